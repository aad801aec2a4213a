package stackbook.c.resolving;

import java.util.List;
import stackbook.c.syntax.Declaration.Item;
import stackbook.c.syntax.Refusals;
import stackbook.c.typed.Method;
import stackbook.c.types.MemberNames;
import stackbook.c.types.Struct;
import stackbook.c.types.Type;
import stackbook.c.types.Type.Pointer;
import stackbook.c.types.Type.Signature;
import stackbook.text.Problem;
import stackbook.text.Span;
import stackbook.text.Typography;

/** Refuses the declarations of methods and operators that C++ does not allow. */
final class MethodRules {
  private MethodRules() {}

  static void check(Method method, Item item, Signature signature) {
    String tag = MemberNames.last(method.owner.name);
    List<Type> parameters = signature.parameters();
    Span span = item.span();
    boolean isConstructor = method.kind == Method.Kind.CONSTRUCTOR;
    if (MemberNames.isQualified(item.name()) && !isConstructor) {
      throw mistake(
          "inside its class, a method is named without `::`", "Write `" + method.name + "`.", span);
    } else if (method.kind == Method.Kind.DESTRUCTOR
        && (!method.name.equals("~" + tag) || !parameters.isEmpty())) {
      throw mistake(
          "a destructor has the name of its class, and no parameters",
          "Write `~" + tag + "()`.",
          span);
    } else if (method.has("virtual") && (isConstructor || method.kind == Method.Kind.STATIC)) {
      throw mistake(
          (isConstructor ? "a constructor" : "a static method") + " cannot be `virtual`",
          "A virtual call needs an object that exists. Remove the `virtual`.",
          span);
    } else if (method.isConst() && method.kind != Method.Kind.ORDINARY) {
      throw mistake("`" + method.name + "` cannot be `const`", "Remove the `const`.", span);
    } else if (isConstructor && parameters.equals(List.of(method.owner.struct))) {
      throw mistake(
          "a copy constructor cannot take its argument by value: it would have to copy it first",
          "Write `" + tag + "(const " + tag + " &other)`.",
          span);
    } else if (signature.isVariadic()) {
      throw Refusals.of("methods with `...`", "Pass an array and its length.", span);
    } else if (MemberNames.isOperator(method.name)) {
      checkOperands(method.name, parameters.size() + 1, true, span);
    }
  }

  /** An operator outside all classes. */
  static void checkOperator(String name, Signature signature, Span span) {
    checkOperands(name, signature.parameters().size(), false, span);
    if (name.matches("operator(=|\\[]|\\(\\)| .*)")) {
      throw mistake("`" + name + "` must be a method", "Declare it inside the class.", span);
    } else if (signature.parameters().stream()
        .map(it -> it instanceof Pointer pointer ? pointer.target() : it)
        .noneMatch(it -> it instanceof Struct struct && !struct.name().matches("[io]stream"))) {
      throw mistake(
          "an operator of your own needs an operand of a class",
          "An `enum` is an `int` here. Write a function with a name.",
          span);
    }
  }

  private static void checkOperands(String name, int count, boolean isMethod, Span span) {
    String symbol = name.substring("operator".length());
    boolean fits =
        switch (symbol) {
          case "()" -> true;
          case "+", "-", "*", "&", "++", "--" -> count == 1 || count == 2;
          case "!", "~" -> count == 1;
          default -> count == (MemberNames.isConversion(name) ? 1 : 2);
        };
    if (!fits) {
      throw mistake(
          "`" + name + "` cannot have " + Typography.counted(count, "operand"),
          isMethod
              ? "The object itself is the first. Leave that parameter out, or declare it `friend`."
              : "Outside a class, each operand is a parameter.",
          span);
    }
  }

  private static Problem mistake(String message, String cure, Span span) {
    return Problem.compile(message).at(span).hint(cure);
  }
}

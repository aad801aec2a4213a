package stackbook.c.types;

import java.util.List;
import java.util.stream.Collectors;
import stackbook.c.types.Type.Array;
import stackbook.c.types.Type.Pointer;
import stackbook.c.types.Type.Signature;
import stackbook.text.Interrupt;
import stackbook.text.Problem;
import stackbook.text.Span;
import stackbook.text.Typography;
import stackbook.text.UnknownNode;

/** Compares types, and writes them as C does. */
public final class Types {
  /** How deep a message goes into a type. Typedefs can make a type huge in a few lines. */
  private static final int SHOWN_DEPTH = 8;

  private Types() {}

  /** Whether two types may describe the same thing. What one leaves open, the other may say. */
  public static boolean compatible(Type first, Type second) {
    Interrupt.check();
    Type element = first.element();
    Type otherElement = second.element();
    if (first == second) {
      return true;
    } else if (first instanceof Struct a && second instanceof Struct b) {
      return areTwins(a, b);
    } else if (first instanceof Pointer a && second instanceof Pointer b) {
      return compatible(a.target(), b.target());
    } else if (element != null && otherElement != null) {
      boolean differ =
          first instanceof Array a
              && second instanceof Array b
              && a.isComplete()
              && b.isComplete()
              && a.length() != b.length();
      return !differ && compatible(element, otherElement);
    }
    return first instanceof Signature a
        && second instanceof Signature b
        && compatible(a.result(), b.result())
        && (!a.isPrototype() || !b.isPrototype() || sameParameters(a, b));
  }

  /** An answer and its check may each define a struct. If they agree it is one type, as in C23. */
  private static boolean areTwins(Struct a, Struct b) {
    boolean isNamed = !a.tag.isEmpty() || !b.tag.isEmpty() || !a.name().endsWith("}");
    if (!isNamed
        || a.isUnion() != b.isUnion()
        || !(a.name().equals(b.name()) || (!a.tag.isEmpty() && a.tag.equals(b.tag)))) {
      return false;
    }
    return !a.isComplete() || !b.isComplete() || layout(a).equals(layout(b));
  }

  private static List<String> layout(Type type) {
    if (type instanceof Struct struct) {
      return struct.fields().stream().map(it -> it.name() + layout(it.type()) + it.bits()).toList();
    } else if (type instanceof Array array) {
      return List.of(layout(array.element()) + "[" + array.length() + "]");
    }
    return List.of(type instanceof Pointer ? "*" : quoted(type));
  }

  private static boolean sameParameters(Signature a, Signature b) {
    boolean same =
        a.isVariadic() == b.isVariadic() && a.parameters().size() == b.parameters().size();
    for (int i = 0; same && i < a.parameters().size(); i++) {
      same = compatible(a.parameters().get(i), b.parameters().get(i));
    }
    return same;
  }

  /** Whether the size of the type, or of what it points to, is computed at run time. */
  public static boolean isVariable(Type type) {
    return type instanceof Type.VariableArray
        || (type instanceof Pointer pointer && pointer.target() instanceof Type.VariableArray);
  }

  public static boolean isCharacter(Type type) {
    return type instanceof Basic basic && basic.bits == Byte.SIZE;
  }

  public static int checkedSize(long cells, Span span) {
    if (cells > Type.MAX_SIZE) {
      throw Problem.limit("this needs more than " + Typography.counted(Type.MAX_SIZE, "cell"))
          .at(span)
          .hint("Use smaller arrays.");
    }
    return (int) cells;
  }

  /** Refuses a type whose size is not known. */
  public static void requireComplete(Type type, String what, Span span) {
    if (type.isComplete()) {
      return;
    }
    String cure;
    if (type instanceof Struct struct) {
      cure =
          List.of("Mutex", "CondVar").contains(struct.tag)
              ? "Use a pointer: `%1$s *p;` and then `p = new%1$s();`.".formatted(struct.tag)
              : "Define " + quoted(type) + " with its fields above this line, or use a pointer.";
    } else if (type instanceof Array) {
      cure = "Write the length between the brackets.";
    } else {
      cure = "Use a type such as `int`, or a pointer to one.";
    }
    throw Problem.compile(what + " has the type " + quoted(type) + ", whose size is not known")
        .at(span)
        .hint(cure);
  }

  public static String quoted(Type type) {
    return "`" + declaration(type, "") + "`";
  }

  /** Such as {@code int (*f)(char *)}. */
  public static String declaration(Type type, String name) {
    return Typography.shorten(written(type, false, name, SHOWN_DEPTH), 120);
  }

  private static String written(Type type, boolean isConst, String inner, int depth) {
    Type element = type.element();
    String base;
    if (type instanceof Basic basic) {
      base = basic.spelling;
    } else if (type instanceof Struct struct) {
      base = struct.name();
    } else if (depth > 0 && type instanceof Pointer pointer) {
      boolean binds = pointer.target().element() != null || pointer.target() instanceof Signature;
      String starred = (pointer.isReference() ? "&" : isConst ? "*const " : "*") + inner;
      return written(
          pointer.target(), pointer.toConst(), binds ? "(" + starred + ")" : starred, depth - 1);
    } else if (depth > 0 && element != null) {
      String length = type instanceof Array array && array.isComplete() ? "" + array.length() : "";
      return written(element, isConst, inner + "[" + length + "]", depth - 1);
    } else if (depth > 0 && type instanceof Signature function) {
      return written(function.result(), false, inner + parameters(function, depth / 2), depth - 1);
    } else if (depth <= 0) {
      base = "…";
    } else {
      throw new UnknownNode(type);
    }
    String gap = inner.isEmpty() || inner.startsWith("[") ? "" : " ";
    return (isConst ? "const " : "") + base + gap + inner;
  }

  private static String parameters(Signature function, int depth) {
    if (function.parameters().isEmpty()) {
      return function.isPrototype() ? "(void)" : "()";
    }
    return function.parameters().stream()
        .limit(SHOWN_DEPTH)
        .map(parameter -> written(parameter, false, "", depth))
        .collect(Collectors.joining(", ", "(", function.isVariadic() ? ", ...)" : ")"));
  }
}

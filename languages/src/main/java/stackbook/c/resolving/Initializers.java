package stackbook.c.resolving;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stackbook.c.preprocessing.Token;
import stackbook.c.syntax.Declaration;
import stackbook.c.syntax.Expr;
import stackbook.c.typed.Command;
import stackbook.c.typed.Constants;
import stackbook.c.typed.Term;
import stackbook.c.typed.Variable;
import stackbook.c.types.Basic;
import stackbook.c.types.Struct;
import stackbook.c.types.Type;
import stackbook.c.types.Type.Array;
import stackbook.c.types.Types;
import stackbook.text.Problem;
import stackbook.text.Span;
import stackbook.text.UnknownNode;

/**
 * Turns the initializer of one variable into assignments. A list in braces moves a path through the
 * variable: on to the next part after each value, down where inner braces are left out, and anew
 * from the top at a designator.
 */
final class Initializers {
  /** One step of the path: the part with this index of the array or struct at this offset. */
  private static final class Step {
    final Type whole;
    final int offset;
    int index;

    Step(Type whole, int offset) {
      this.whole = whole;
      this.offset = offset;
    }

    int parts() {
      if (whole instanceof Array array) {
        return array.isComplete() ? array.length() : Type.MAX_SIZE / Math.max(1, part().size());
      }
      return ((Struct) whole).fields().size();
    }

    Type part() {
      return whole instanceof Array array ? array.element() : field().type();
    }

    int partOffset() {
      return offset + (whole instanceof Array ? index * part().size() : field().offset());
    }

    Struct.Field field() {
      return ((Struct) whole).fields().get(index);
    }

    void advance() {
      index = whole instanceof Struct struct && struct.isUnion() ? parts() : index + 1;
    }
  }

  private final Resolver resolver;
  private final Variable variable;
  private final boolean isStatic;
  private final List<Command> commands = new ArrayList<>();
  private long cellsSet;

  /** The innermost union in which the current value lies. */
  private @Nullable Step union;

  private boolean hasDesignators;

  /**
   * @param isStatic whether the variable is set once, before the program starts, when all is 0
   */
  Initializers(Resolver resolver, Variable variable, boolean isStatic) {
    this.resolver = resolver;
    this.variable = variable;
    this.isStatic = isStatic;
  }

  List<Command> commands(Declaration.Initializer initializer) {
    if (variable.type instanceof Type.VariableArray || variable.isIndirect) {
      throw Problem.compile("an array of variable length cannot have an initializer")
          .at(initializer.span())
          .hint("Fill it in a loop or by `memset`, or give it a constant length.");
    }
    if (variable.type instanceof Array open && !open.isComplete()) {
      variable.type = Array.of(open.element(), object(open, 0, initializer));
    } else {
      Types.requireComplete(variable.type, "`" + variable.name + "`", variable.span);
      object(variable.type, 0, initializer);
    }
    if (!isStatic && (hasDesignators || cellsSet < variable.type.size())) {
      commands.add(
          0, new Command.Clear(new Term.Named(variable, initializer.span()), initializer.span()));
    }
    return commands;
  }

  /** Initializes a part of the variable, and returns how many elements that has been given. */
  private int object(Type type, int offset, Declaration.Initializer initializer) {
    if (offset > 0) {
      Types.requireComplete(type, "this part", initializer.span());
    }
    if (initializer instanceof Declaration.Single single) {
      if (type instanceof Array array && isTextFor(array, single.value())) {
        return text(array, offset, (Expr.Text) single.value());
      } else if (type instanceof Array) {
        throw Problem.compile("an array is initialized by a list in braces")
            .at(single.span())
            .hint("Write `{1, 2, 3}`. Only an array of `char` may take a string instead.");
      }
      store(type, offset, resolver.expressions.value(single.value()));
      return 1;
    }
    List<Declaration.Element> elements = ((Declaration.Braced) initializer).elements();
    boolean lone = elements.size() == 1 && elements.get(0).designators().isEmpty();
    if (lone
        && (type.isScalar()
            || (elements.get(0).initializer() instanceof Declaration.Single single
                && isTextFor(type, single.value())))) {
      return object(type, offset, elements.get(0).initializer());
    } else if (type.isScalar() && !elements.isEmpty()) {
      noteTooMany(type, initializer.span());
      return object(type, offset, elements.get(0).initializer());
    }
    return list(new Step(type, offset), elements);
  }

  private int list(Step top, List<Declaration.Element> elements) {
    Deque<Step> path = new ArrayDeque<>(List.of(top));
    Step outer = union;
    int length = 0;
    for (Declaration.Element element : elements) {
      designate(path, element.designators());
      while (path.element().index >= path.element().parts()) {
        path.pop();
        if (path.isEmpty()) {
          noteTooMany(top.whole, element.initializer().span());
          return length;
        }
        path.element().advance();
      }
      length = Math.max(length, top.index + 1);
      if (element.initializer() instanceof Declaration.Single single) {
        single(path, single);
      } else {
        enterUnions(path);
        object(path.element().part(), path.element().partOffset(), element.initializer());
      }
      union = outer;
      path.element().advance();
    }
    return length;
  }

  /** Goes down to the first part that can take a single value. */
  private void single(Deque<Step> path, Declaration.Single single) {
    Term value =
        single.value() instanceof Expr.Text ? null : resolver.expressions.value(single.value());
    Step step = path.element();
    while (!step.part().isScalar()
        && (value == null
            ? !isTextFor(step.part(), single.value())
            : value.type() != step.part())) {
      step = descend(path, single.span());
    }
    enterUnions(path);
    if (value == null) {
      object(step.part(), step.partOffset(), single);
    } else {
      int bits = step.whole instanceof Struct ? step.field().bits() : 0;
      store(step.part(), step.partOffset(), value, bits);
    }
  }

  private void enterUnions(Deque<Step> path) {
    union =
        path.stream()
            .filter(step -> step.whole instanceof Struct struct && struct.isUnion())
            .findFirst()
            .orElse(union);
  }

  private static Step descend(Deque<Step> path, Span span) {
    Type part = path.element().part();
    if (part.isScalar() || part.size() == 0) {
      throw tooMany(part, span);
    }
    path.push(new Step(part, path.element().partOffset()));
    return path.element();
  }

  private void designate(Deque<Step> path, List<Declaration.Designator> designators) {
    while (!designators.isEmpty() && path.size() > 1) {
      path.pop();
    }
    for (int i = 0; i < designators.size(); i++) {
      hasDesignators = true;
      if (designators.get(i) instanceof Declaration.AtField at) {
        selectField(path, i == 0 ? path.element() : descend(path, at.field().span()), at.field());
      } else if (designators.get(i) instanceof Declaration.AtIndex at) {
        selectElement(i == 0 ? path.element() : descend(path, at.index().span()), at.index());
      } else {
        throw new UnknownNode(designators.get(i));
      }
    }
  }

  private static void selectField(Deque<Step> path, Step step, Token field) {
    if (!(step.whole instanceof Struct struct)) {
      throw Problem.compile(Types.quoted(step.whole) + " has no fields")
          .at(field.span())
          .hint("An element of an array is designated by `[2] = …`.");
    }
    step.index = struct.position(field.text(), field.span());
    if (step.field().name().isEmpty()) {
      selectField(path, descend(path, field.span()), field);
    }
  }

  private void selectElement(Step step, Expr index) {
    long position = Constants.require(resolver.expressions.value(index), "a designator");
    if (!(step.whole instanceof Array) || position < 0 || position >= step.parts()) {
      throw Problem.compile(Types.quoted(step.whole) + " has no element " + position)
          .at(index.span())
          .hint("Elements count from 0, and a field is designated by `.name = …`.");
    }
    step.index = (int) position;
  }

  private static boolean isTextFor(Type type, Expr value) {
    return value instanceof Expr.Text
        && type instanceof Array array
        && Types.isCharacter(array.element());
  }

  /** Copies a string, with its final 0 if there is room for that. */
  private int text(Array array, int offset, Expr.Text text) {
    int letters = text.bytes().length();
    int length = array.isComplete() ? Math.min(array.length(), letters + 1) : letters + 1;
    if (length < letters) {
      String note = "this string is too long for %s, and is cut. With its final 0 it needs %s";
      resolver.note(text.span(), note.formatted(Types.quoted(array), letters + 1));
    }
    if (array.element() == Basic.UCHAR) {
      for (int i = 0; i < Math.min(length, letters); i++) {
        store(
            Basic.UCHAR,
            offset + i,
            new Term.Constant(text.bytes().charAt(i), Basic.INT, text.span()));
      }
    } else if (length > 0) {
      Variable literal = resolver.unit.string(text.bytes(), text.span());
      assign(offset, new Term.Named(literal, 0, Array.of(Basic.CHAR, length), text.span()));
    }
    return length;
  }

  private void store(Type type, int offset, Term value) {
    store(type, offset, value, 0);
  }

  /**
   * @param bits the width of a bit field, or 0
   */
  private void store(Type type, int offset, Term value, int bits) {
    String receiver = (type == variable.type ? "`" : "this part of `") + variable.name + "`";
    Term converted = resolver.conversions.assigned(value, type, receiver);
    converted = bits == 0 ? converted : Conversions.cut(converted, bits);
    if (isStatic && !Constants.isStatic(converted)) {
      resolver.computedAtRunTime("the initializer of `" + variable.name + "`", value.span());
    }
    if (variable.isConst && variable.type.isNumber()) {
      variable.constant = Constants.value(converted);
    }
    assign(offset, converted);
  }

  private void assign(int offset, Term value) {
    Span span = value.type() == variable.type ? variable.span.to(value.span()) : value.span();
    commands.add(Command.assign(place(offset, value.type(), span), value, span));
    // A member of a union may leave some bits of its cell as they were.
    cellsSet += union == null ? value.type().size() : 0;
  }

  private Term place(int offset, Type type, Span span) {
    if (union == null) {
      return new Term.Named(variable, offset, type, span);
    }
    resolver.unit.reinterpretations.add();
    Term member =
        new Term.Member(
            new Term.Named(variable, union.offset, union.whole, span), union.field(), span);
    if (type == member.type()) {
      return member;
    }
    return new Term.Member(
        member, new Struct.Field("", type, false, offset - union.offset, 0), span);
  }

  private void noteTooMany(Type type, Span span) {
    resolver.note(
        span, "there are too many values for " + Types.quoted(type) + ", and the rest is dropped");
  }

  private static Problem tooMany(Type type, Span span) {
    return Problem.compile("there are too many values for " + Types.quoted(type))
        .at(span)
        .hint("Remove some, or declare an array that is long enough.");
  }
}

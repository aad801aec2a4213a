package stackbook.c.resolving;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stackbook.c.typed.Command;
import stackbook.c.typed.Places;
import stackbook.c.typed.Term;
import stackbook.c.types.Basic;
import stackbook.c.types.Struct;
import stackbook.c.types.Type;
import stackbook.c.types.Type.Pointer;
import stackbook.c.types.Type.Signature;
import stackbook.c.types.Types;
import stackbook.text.Problem;
import stackbook.text.Span;

/**
 * Output with {@code <<}, which becomes calls of C's library. The address of an {@code ostream} is
 * the number of its file. Input is a class of the library.
 */
final class Streams {
  private static final Map<String, Integer> FILES = Map.of("cout", 2, "cerr", 3, "clog", 3);

  private final CppResolver resolver;

  Streams(CppResolver resolver) {
    this.resolver = resolver;
  }

  static boolean isOutput(Type type) {
    return type instanceof Struct struct
        && struct.name().endsWith("ostream")
        && struct.name().matches("(class )?ostream");
  }

  static boolean isStream(Type type) {
    return type instanceof Struct struct && struct.name().matches("(class )?[io]stream");
  }

  /** What a name that nothing declares means for output, or null. */
  @Nullable Term named(String name, Span span) {
    Integer file = FILES.get(name);
    if (file != null) {
      Type stream = Objects.requireNonNull(resolver.linker.findTag("ostream"));
      return Bindings.at(new Term.Constant(file, new Pointer(stream, false, true), span), span);
    }
    return switch (name) {
      case "endl" -> new Term.Constant('\n', Basic.CHAR, span);
      case "flush" -> text("", span);
      default -> null;
    };
  }

  /** The stream, once the value has been written to it. A chain is one sequence of commands. */
  Term write(Term stream, Term given, Span span) {
    Term value = Conversions.value(resolver.calls.asScalar(given, null, false));
    if (!value.type().isScalar()) {
      throw unwritable(value);
    }
    List<Command> commands = new ArrayList<>();
    Term file = stream instanceof Term.Dereference it ? it.pointer() : Bindings.address(stream);
    if (file instanceof Term.Sequence chain) {
      commands.addAll(chain.before());
      file = chain.value();
    }
    Pointer type = new Pointer(stream.type(), false, true);
    if (Places.isPure(file)) {
      commands.add(output(file, value));
      return Bindings.at(
          new Term.Sequence(commands, Conversions.convert(file, type), false, span), span);
    }
    Term.Kept kept = new Term.Kept(type, span);
    Term written =
        new Term.Holding(Conversions.convert(file, type), kept, List.of(output(kept, value)), span);
    return Bindings.at(
        commands.isEmpty() ? written : new Term.Sequence(commands, written, false, span), span);
  }

  private static Problem unwritable(Term value) {
    return Problem.compile("`<<` cannot write this: " + Conversions.typed(value))
        .at(value.span())
        .hint(
            value.type() == Basic.VOID
                ? "A `void` function gives nothing to write. Call it in a statement of its own."
                : "Write its attributes, or define `ostream &operator<<(ostream &out, const "
                    + Types.declaration(value.type(), "&x")
                    + ")`.");
  }

  private Command output(Term file, Term value) {
    Span span = value.span();
    Type type = value.type();
    Term call;
    if (Types.isCharacter(type)) {
      call = new Term.Primitive("fputc", List.of(value, file), Basic.INT, span);
    } else if (type instanceof Pointer pointer && Types.isCharacter(pointer.target())) {
      call = new Term.Primitive("fputs", List.of(value, file), Basic.INT, span);
    } else {
      boolean isCode = type instanceof Pointer pointer && pointer.target() instanceof Signature;
      Term number = isCode ? Conversions.convert(value, Basic.BOOL) : value;
      call =
          new Term.Primitive(
              "fprintf", List.of(file, text(format(number.type()), span), number), Basic.INT, span);
    }
    return new Command.Evaluate(call, span);
  }

  private static String format(Type type) {
    if (type instanceof Basic number) {
      return number.isFloating()
          ? "%g"
          : (number.bits == Long.SIZE ? "%l" : "%") + (number.promoted().isSigned() ? "d" : "u");
    }
    return "%#lx";
  }

  private Term text(String bytes, Span span) {
    return Conversions.value(new Term.Named(resolver.unit.string(bytes, span), span));
  }
}

package stackbook.c.resolving;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stackbook.c.typed.Term;
import stackbook.c.typed.Variable;
import stackbook.c.types.Basic;
import stackbook.c.types.Type;
import stackbook.c.types.Types;
import stackbook.cma.watch.Intent.Misfit;
import stackbook.text.Regex;

/**
 * Holds the arguments of printf, scanf and their kin against a format that is a literal. What does
 * not fit is undefined behaviour: it gets a note, and under {@code --strict} the call fails.
 */
final class Formats {
  private static final Pattern CONVERSION =
      Pattern.compile("%([-+ #0-9.*']{0,40})([hlLjzt]{0,2})(\\[\\^?+.[^]]*+]|(?s:.)|$)");
  private static final String FLOATING = "fFeEgGaA";

  private final Resolver resolver;
  private final String function;
  private final List<Term> arguments;
  private int next;

  private Formats(Resolver resolver, String function, List<Term> arguments, int fixed) {
    this.resolver = resolver;
    this.function = function;
    this.arguments = arguments;
    this.next = fixed;
  }

  /**
   * The first misfit, or null.
   *
   * @param fixed the number of arguments up to and including the format
   */
  static @Nullable Misfit check(
      Resolver resolver, String function, List<Term> arguments, int fixed) {
    return arguments.get(fixed - 1) instanceof Term.Convert conversion
            && conversion.operand() instanceof Term.Address address
            && address.place() instanceof Term.Named named
            && named.entity() instanceof Variable literal
            && literal.text != null
        ? new Formats(resolver, function, arguments, fixed).check(literal.text)
        : null;
  }

  private @Nullable Misfit check(String text) {
    boolean reads = function.endsWith("scanf");
    for (MatchResult conversion : Regex.matches(CONVERSION, text).toList()) {
      char letter = conversion.group(3).isEmpty() ? ' ' : conversion.group(3).charAt(0);
      long stars = conversion.group(1).chars().filter(c -> c == '*').count();
      String written = "`" + conversion.group().strip() + "`";
      if (letter == '%' || (reads && stars > 0)) {
        continue;
      } else if (("diouxXbcspn[" + FLOATING).indexOf(letter) < 0) {
        return misfit(
            written + " in the format is no conversion", "A percent sign is written `%%`.");
      }
      next = (int) Math.min(arguments.size(), next + stars);
      if (next >= arguments.size()) {
        return misfit(
            "`" + function + "` has no argument for " + written + " in its format",
            "Add one behind the format. A percent sign is written `%%`.");
      }
      Term argument = arguments.get(next++);
      Arithmetic.scalar(argument);
      String cure =
          reads ? read(letter, conversion.group(2), argument) : printed(written, letter, argument);
      if (cure != null) {
        return misfit(
            "the format " + written + " does not fit its argument: " + Conversions.typed(argument),
            cure);
      }
    }
    if (next < arguments.size()) {
      Term unused = arguments.get(next);
      resolver.note(unused.span(), "the format has no `%` for " + unused.quoted());
    }
    return null;
  }

  private Misfit misfit(String message, String cure) {
    resolver.note(arguments.get(next - 1).span(), message + ". " + cure);
    return new Misfit(message, cure, resolver.origin == Origin.OWN);
  }

  /** The cure, if scanf cannot store there. */
  private static @Nullable String read(char letter, String length, Term argument) {
    if (!(argument.type() instanceof Type.Pointer pointer)) {
      return "Write `&" + argument.span().excerpt(40) + "`, so that it can store what it reads.";
    }
    Type target = pointer.target();
    while (target.element() != null) {
      target = target.element();
    }
    if (target instanceof Type.Pointer && letter != 'p') {
      return "Leave out the `&` before a pointer.";
    } else if (!target.isNumber()) {
      return null;
    }
    Basic given = Basic.of(target);
    boolean floating = FLOATING.indexOf(letter) >= 0;
    int bits =
        "cs[".indexOf(letter) >= 0 || length.equals("hh")
            ? Byte.SIZE
            : length.equals("h") ? Short.SIZE : length.isEmpty() ? Integer.SIZE : Long.SIZE;
    return floating == given.isFloating() && bits == given.bits
        ? null
        : Types.quoted(given) + " is read with `" + conversionFor(given) + "`.";
  }

  /** The cure, if printf would print nonsense. */
  private @Nullable String printed(String written, char letter, Term argument) {
    Type type = argument.type();
    boolean isPointer = type instanceof Type.Pointer;
    if ((letter == 's' && !isPointer) || (FLOATING.indexOf(letter) >= 0) != type.isFloating()) {
      if (isPointer) {
        return "What it points to is `*" + argument.span().excerpt(30) + "`.";
      }
      String fitting = type.isFloating() ? "%f" : conversionFor(Basic.of(type));
      String aside = letter == 's' ? " A character takes `%c`." : "";
      return "Print it with `" + fitting + "`, or convert it with a cast." + aside;
    } else if (isPointer && "spn".indexOf(letter) < 0) {
      resolver.note(
          argument.span(),
          written + " prints an address here, since " + Conversions.typed(argument));
    }
    return null;
  }

  private static String conversionFor(Basic type) {
    String length =
        type.bits == Long.SIZE
            ? (type == Basic.LDOUBLE ? "L" : type.spelling.endsWith("long long") ? "ll" : "l")
            : type.bits == Short.SIZE ? "h" : "";
    return "%"
        + length
        + (type.isFloating() ? "f" : type.bits <= Byte.SIZE ? "c" : type.isSigned() ? "d" : "u");
  }
}

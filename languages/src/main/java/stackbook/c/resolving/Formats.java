package stackbook.c.resolving;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stackbook.c.syntax.Literals;
import stackbook.c.typed.Term;
import stackbook.c.typed.Variable;
import stackbook.c.types.Type;
import stackbook.text.Problem;

/** Holds the arguments of printf, scanf and their kin against a format that is a literal. */
final class Formats {
  private static final Pattern CONVERSION =
      Pattern.compile("%([-+ #0-9.*]{0,40})[hlLjzt]{0,2}(\\[\\^?+.[^]]*+]|[a-zA-Z%])");

  private final Resolver resolver;
  private final String function;
  private final Term format;
  private final List<Term> arguments;
  private int next;

  private Formats(Resolver resolver, String function, List<Term> arguments, int fixed) {
    this.resolver = resolver;
    this.function = function;
    this.format = arguments.get(fixed - 1);
    this.arguments = arguments;
    this.next = fixed;
  }

  /**
   * @param fixed the number of arguments up to and including the format
   */
  static void check(Resolver resolver, String function, List<Term> arguments, int fixed) {
    Term format = arguments.get(fixed - 1);
    if (format instanceof Term.Convert conversion
        && conversion.operand() instanceof Term.Address address
        && address.place() instanceof Term.Named named
        && named.entity() instanceof Variable literal
        && literal.text != null) {
      new Formats(resolver, function, arguments, fixed).check(literal.text);
    }
  }

  private void check(String text) {
    Matcher conversion = CONVERSION.matcher(text);
    while (conversion.find()) {
      char letter = conversion.group(2).charAt(0);
      long stars = conversion.group(1).chars().filter(c -> c == '*').count();
      boolean reads = function.endsWith("scanf");
      if ("fFeEgGaA".indexOf(letter) >= 0) {
        throw Literals.floatingPoint(format.span());
      } else if ("diouxXcspn[".indexOf(letter) < 0 || (reads && stars > 0)) {
        continue;
      }
      next += (int) stars;
      Term argument = take(conversion.group());
      if (reads) {
        checkTarget(argument);
      } else {
        checkPrinted(conversion.group(), letter, argument);
      }
    }
    if (next < arguments.size()) {
      Term unused = arguments.get(next);
      resolver.note(unused.span(), "the format has no `%` for " + unused.quoted());
    }
  }

  private Term take(String conversion) {
    if (next >= arguments.size()) {
      throw Problem.compile("`" + function + "` has no argument for `" + conversion + "`")
          .at(format.span())
          .hint("Add one behind the format. A percent sign is written `%%`.");
    }
    return arguments.get(next++);
  }

  private void checkTarget(Term argument) {
    if (!(argument.type() instanceof Type.Pointer)) {
      throw Problem.compile("`" + function + "` needs the address of " + argument.quoted())
          .at(argument.span())
          .hint(
              "Write `&" + argument.span().excerpt(40) + "`, so that it can store what it reads.");
    }
  }

  private void checkPrinted(String conversion, char letter, Term argument) {
    boolean isPointer = argument.type() instanceof Type.Pointer;
    if (letter == 's' && !isPointer) {
      throw Problem.compile(
              "`" + conversion + "` prints a string, but " + Conversions.typed(argument))
          .at(argument.span())
          .hint("Print a number with `%d`, and a character with `%c`.");
    } else if (isPointer && "spn".indexOf(letter) < 0) {
      resolver.note(
          argument.span(),
          "`" + conversion + "` prints an address here, since " + Conversions.typed(argument));
    }
  }
}

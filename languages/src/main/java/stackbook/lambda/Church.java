package stackbook.lambda;

import java.util.Map;
import java.util.Objects;
import java.util.Set;
import stackbook.secd.Term;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Span;
import stackbook.text.Typography;

/**
 * {@code --church}: the usual combinators, and a definition for each numeral. All are closed terms,
 * so a user's own {@code true} does not change {@code iszero}.
 */
final class Church {
  private static final int GREATEST = 10_000;

  private static final String TRUE = "(λa b. a)";
  private static final String FALSE = "(λa b. b)";
  private static final String PRED = "(λn f x. n (λg h. h (g f)) (λu. x) (λu. u))";
  private static final String IS_ZERO = "(λn. n (λx. " + FALSE + ") " + TRUE + ")";

  private static final Map<String, String> TERMS =
      Map.ofEntries(
          Map.entry("S", "λx y z. x z (y z)"),
          Map.entry("K", "λx y. x"),
          Map.entry("I", "λx. x"),
          Map.entry("Y", "λf. (λx. f (x x)) (λx. f (x x))"),
          Map.entry("succ", "λn f x. f (n f x)"),
          Map.entry("pred", PRED),
          Map.entry("plus", "λm n f x. m f (n f x)"),
          Map.entry("minus", "λm n. n " + PRED + " m"),
          Map.entry("mult", "λm n f x. m (n f) x"),
          Map.entry("pow", "λm n f x. n m f x"),
          Map.entry("iszero", IS_ZERO),
          Map.entry("leq", "λm n. " + IS_ZERO + " (n " + PRED + " m)"),
          Map.entry("true", TRUE),
          Map.entry("false", FALSE),
          Map.entry("not", "λp a b. p b a"),
          Map.entry("and", "λp q. p q p"),
          Map.entry("or", "λp q. p p q"),
          Map.entry("if", "λp a b. p a b"),
          Map.entry("pair", "λa b s. s a b"),
          Map.entry("fst", "λp. p " + TRUE),
          Map.entry("snd", "λp. p " + FALSE));

  private Church() {}

  static Set<String> names() {
    return TERMS.keySet();
  }

  static boolean defines(String name) {
    return TERMS.containsKey(name)
        || (name.matches("[0-9]{1,5}") && Integer.parseInt(name) <= GREATEST);
  }

  /** The term for a name that is defined here. */
  static String text(String name) {
    if (TERMS.containsKey(name)) {
      return TERMS.get(name);
    }
    int n = Integer.parseInt(name);
    return "λf x. " + "f (".repeat(n) + "x" + ")".repeat(n);
  }

  static Syntax.Unit definition(String name) {
    Syntax.Unit term =
        Objects.requireNonNull(
            Parser.parse(Scanner.scan(Source.of("the definition of " + name, text(name)))).main());
    return new Syntax.Unit(name, term.body(), term.labels(), term.span());
  }

  /** A number becomes the name of its numeral. */
  static Term atom(Term term, Span span) {
    if (term instanceof Term.Primitive sign) {
      throw Problem.compile(
              "with --church a number is a function, so `%s` cannot compute with it",
              sign.operator().symbol())
          .at(span)
          .hint("Use `plus`, `minus`, `mult`, `pow`, `iszero` and `leq`, or leave --church out.");
    } else if (term instanceof Term.Numeral number && !defines(Long.toString(number.value()))) {
      String greatest = Typography.grouped(GREATEST);
      throw Problem.compile("a Church numeral that is written out lies between 0 and " + greatest)
          .at(span)
          .hint("There are no negative ones. `mult` and `pow` give greater ones.");
    }
    return term instanceof Term.Numeral number
        ? new Term.Variable(Long.toString(number.value()), span)
        : term;
  }
}

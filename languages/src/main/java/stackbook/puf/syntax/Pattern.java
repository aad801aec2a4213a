package stackbook.puf.syntax;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stackbook.puf.types.Constructor;
import stackbook.text.Span;

/**
 * A pattern. Without a constructor it fits everything, or, if it has parts, what any of them fits.
 *
 * <p>The lecture has only plain patterns, which are names and tuples of them. It takes a tuple
 * apart only in {@code let}, so {@code fn (x, y) => e} is short for {@code fn p => let (x, y) = p
 * in e}.
 *
 * @param names the variables for the whole value, by themselves or by {@code as}
 * @param mayBeName whether it is a built-in constructor such as {@code None}, which is a variable
 *     where the lecture has one
 */
public record Pattern(
    @Nullable Constructor head,
    List<Pattern> parts,
    List<Expr.Name> names,
    boolean mayBeName,
    Span span) {
  static Pattern of(Expr.Name name) {
    return new Pattern(null, List.of(), List.of(name), false, name.span());
  }

  static Pattern of(@Nullable Constructor head, List<Pattern> parts, Span span) {
    return new Pattern(head, parts, List.of(), false, span);
  }

  Pattern alias(Expr.Name name, Span whole) {
    return new Pattern(
        head, parts, Stream.concat(names.stream(), Stream.of(name)).toList(), false, whole);
  }

  public boolean fitsAll() {
    return head == null && parts.isEmpty();
  }

  boolean is(Constructor.Form form) {
    return head != null && head.form() == form && names.isEmpty();
  }

  boolean isName() {
    return mayBeName || (fitsAll() && names.size() == 1);
  }

  boolean isPlain() {
    return isName() || (is(Constructor.Form.TUPLE) && parts.stream().allMatch(Pattern::isPlain));
  }

  /** Whether some part reads as a constructor as well as a name. */
  boolean isAmbiguous() {
    return mayBeName || parts.stream().anyMatch(Pattern::isAmbiguous);
  }

  /** Whether such a part is no variable of this body, which never mentions it. */
  boolean meansConstructorIn(Expr body) {
    return mayBeName
        ? !List.of(body.span().text().split("[^\\w']+")).contains(span.text().replaceAll("\\W", ""))
        : parts.stream().anyMatch(part -> part.meansConstructorIn(body));
  }

  /** Of several choices, the first stands for all. */
  Stream<Expr.Name> variables() {
    return Stream.concat(
            parts.stream().limit(head == null ? 1 : parts.size()).flatMap(Pattern::variables),
            names.stream())
        .filter(name -> !name.text().equals(Expr.Name.WILDCARD));
  }

  /** Of a plain pattern. A tuple has its text for a name, which no variable can clash with. */
  Expr.Name name() {
    return fitsAll()
        ? names.get(0)
        : new Expr.Name(mayBeName && head != null ? head.name() : span.excerpt(40), span);
  }

  static List<Expr.Name> namesOf(List<Pattern> patterns) {
    return patterns.stream().map(Pattern::name).toList();
  }

  /** The body, inside whatever takes the tuples among these plain patterns apart. */
  static Expr around(List<Pattern> patterns, Expr body) {
    Expr inner = body;
    for (int i = patterns.size() - 1; i >= 0; i--) {
      Expr.Name whole = patterns.get(i).name();
      Expr tuple = new Expr.Variable(whole.text(), whole.span());
      inner = patterns.get(i).matching(tuple, inner, whole.span().to(inner.span()));
    }
    return inner;
  }

  /** {@code let this = value in body}, or just the body for a name. */
  Expr matching(Expr value, Expr body, Span whole) {
    if (!isPlain()) {
      return new Expr.Match(List.of(value), List.of(Expr.Arm.of(List.of(this), body, span)), whole);
    }
    return isName() ? body : new Expr.LetTuple(namesOf(parts), value, around(parts, body), whole);
  }
}

package stackbook.proll.resolving;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stackbook.proll.syntax.Term;
import stackbook.text.Span;

/** The counters of gensym/2 last for one run, but the names that it has made may be asserted. */
final class Gensyms {
  private static final Pattern NUMBERED = Pattern.compile("(.*\\D)([1-9]\\d{0,8})");

  private Gensyms() {}

  /** Goals that make gensym go on behind the names in these predicates, if they are dynamic. */
  static List<Term> goingOnBehind(Collection<Declaration> predicates, Span span) {
    Map<String, Long> last = new TreeMap<>();
    predicates.stream()
        .filter(predicate -> predicate.dynamic() != null)
        .flatMap(predicate -> predicate.clauses().stream())
        .flatMap(clause -> clause.head().arguments().stream())
        .flatMap(argument -> argument.subterms().stream())
        .filter(Term.Struct.class::isInstance)
        .map(term -> NUMBERED.matcher(((Term.Struct) term).name()))
        .filter(Matcher::matches)
        .forEach(name -> last.merge(name.group(1), Long.valueOf(name.group(2)), Math::max));
    List<Term> goals = new ArrayList<>();
    last.forEach(
        (name, number) -> {
          Term counter = Term.of("$gensym " + name, span);
          goals.add(Term.of("nb_setval", span, counter, new Term.Int(number, span)));
        });
    return goals;
  }
}

package stackbook.proll.syntax;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stackbook.text.Problem;
import stackbook.text.Span;
import stackbook.wim.term.Names;

/**
 * Turns a grammar rule into a clause. Each nonterminal gets two more arguments: the list before it
 * and the list behind it.
 */
final class Grammar {
  private final Set<String> taken;
  private int lists;

  private Grammar(Term rule) {
    this.taken = new HashSet<>(rule.variables().keySet());
  }

  /**
   *
   *
   * <pre>
   * h --> b        =  h(S0, S) :- b from S0 to S
   * h, list --> b  =  h(S0, S) :- b from S0 to S1, list from S to S1
   * </pre>
   */
  static Term clause(Term rule) {
    Grammar grammar = new Grammar(rule);
    Span span = rule.span();
    Term head = rule.argument(1);
    Term before = grammar.list(span);
    Term behind = Clause.fresh("S", grammar.taken, span);
    if (!head.is(",", 2)) {
      Term left = nonterminal(head, before, behind);
      return Term.of(":-", span, left, grammar.body(rule.argument(2), before, behind));
    }
    Term middle = grammar.list(span);
    Term body =
        both(
            grammar.body(rule.argument(2), before, middle),
            terminals(head.argument(2), behind, middle));
    return Term.of(":-", span, nonterminal(head.argument(1), before, behind), body);
  }

  private Term body(Term b, Term from, Term to) {
    Span span = b.span();
    Term nothing = Term.of("=", span, from, to);
    if (b instanceof Term.Variable) {
      return Term.of("phrase", span, b, from, to);
    } else if (b instanceof Term.Struct pair && (b.is(",", 2) || b.is("->", 2) || b.is("*->", 2))) {
      Term middle = list(span);
      return Term.of(
          pair.name(), span, body(b.argument(1), from, middle), body(b.argument(2), middle, to));
    } else if (b.is(";", 2) || b.is("|", 2)) {
      return Term.of(";", span, body(b.argument(1), from, to), body(b.argument(2), from, to));
    } else if (b.is("\\+", 1)) {
      return both(
          Term.of("\\+", span, body(b.argument(1), from, new Term.Variable("_", span))), nothing);
    } else if (b.is(Names.CURLY, 1)) {
      return both(b.argument(1), nothing);
    } else if (b.is("!", 0)) {
      return both(b, nothing);
    } else if (b.is(Names.CURLY, 0)) {
      return nothing;
    } else if (b.is(Names.NIL, 0) || b.is(Names.CONS, 2) || text(b) != null) {
      return terminals(b, from, to);
    }
    return nonterminal(b, from, to);
  }

  private static Term terminals(Term list, Term from, Term to) {
    List<Term> words = new ArrayList<>();
    String text = text(list);
    if (text != null) {
      text.codePoints().forEach(code -> words.add(new Term.Int(code, list.span())));
    } else if (!list.elements(words).is(Names.NIL, 0)) {
      throw Problem.compile("the terminals of a grammar rule must form a complete list")
          .at(list.span())
          .hint("Write them as `[a, b]` or `\"ab\"`.");
    }
    return Term.of("=", list.span(), from, Term.list(words, to, list.span()));
  }

  /** A string stands for its codes. */
  private static @Nullable String text(Term term) {
    return term instanceof Term.Literal literal && literal.value() instanceof String string
        ? string
        : null;
  }

  private static Term nonterminal(Term term, Term from, Term to) {
    if (!(term instanceof Term.Struct struct) || term.is(Names.CONS, 2)) {
      throw Problem.compile("`" + term.span().excerpt(40) + "` is no nonterminal")
          .at(term.span())
          .hint("A nonterminal starts with a lower-case letter, and terminals stand in a list.");
    }
    List<Term> arguments = new ArrayList<>(struct.arguments());
    arguments.add(from);
    arguments.add(to);
    return new Term.Struct(struct.name(), arguments, term.span());
  }

  private static Term both(Term first, Term second) {
    return Term.of(",", first.span(), first, second);
  }

  private Term list(Span span) {
    return Clause.fresh("S" + lists++, taken, span);
  }
}

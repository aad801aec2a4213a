package stackbook.proll.syntax;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import stackbook.extension.Expansion;
import stackbook.extension.Phrase;
import stackbook.extension.Scheme;
import stackbook.extension.TreeFit;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Span;
import stackbook.wim.term.Operators;

/** The schemes of the extensions in use, for the terms and goals of Proll. */
public final class Schemes extends TreeFit {
  /** In a pattern, a hole; in a program, the name before the arguments of a structure. */
  private record Word(String text) {}

  private record Hole(String name) {}

  private record Structure(Object name, List<?> arguments) {}

  public final Expansion expansion = new Expansion();
  public final List<Scheme> all;
  private final Map<Phrase, Term> terms = new HashMap<>();

  public Schemes(List<Scheme> schemes) {
    this.all = schemes;
    schemes.forEach(this::tree);
    schemes.forEach(this::requireFlat);
  }

  /** {@code p(t1, …, tk)} without arguments is {@code p}. */
  private Term term(Phrase phrase) {
    Term term = terms.get(phrase);
    if (term == null) {
      String text = phrase.text().text().replaceAll("(?<=\\w)\\( ?\\)", "");
      try {
        term = Parser.term(Source.of("", text), new Operators(), Parser.Strings.CODES);
      } catch (Problem problem) {
        problem.passInterrupt();
        throw Problem.syntax(problem.message())
            .at(phrase.span())
            .hint("Here stands a term or a goal, such as `f(t1, …, tn)` or `(X = t)`.");
      }
      terms.put(phrase, term);
    }
    return term;
  }

  @Override
  protected Object parse(Scheme scheme) {
    Term pattern = term(scheme.pattern());
    if (scheme.name().equals("code_G") && (pattern.is(",", 2) || hasGoals(pattern))) {
      throw Problem.compile("a scheme is for one goal that has no goals within it")
          .at(scheme.pattern().span())
          .hint("Such are `p(t1, …, tk)`, `(X = t)`, `(t1 is t2)` and `!`.");
    }
    return tree(pattern, scheme.pattern());
  }

  private static boolean hasGoals(Term goal) {
    return goal.is(";", 2) || goal.is("->", 2) || goal.is("\\+", 1) || goal.is("not", 1);
  }

  private static Object tree(Term term, Phrase pattern) {
    if (term instanceof Term.Variable variable) {
      if (!variable.isAnonymous() && !pattern.holes().contains(variable.name())) {
        throw Problem.name("`" + variable.name() + "` cannot stand in a pattern")
            .at(pattern.span())
            .hint("X, Y and Z stand for variables, and t for any term.");
      }
      return variable.isAnonymous() ? new Word("_") : new Hole(variable.name());
    } else if (term instanceof Term.Struct struct) {
      boolean isHole = pattern.holes().contains(struct.name());
      if (isHole && struct.name().matches("[ta].*") && struct.arguments().isEmpty()) {
        return new Hole(struct.name());
      } else if (isHole && struct.name().matches("[ta].*")) {
        throw Problem.compile("`" + struct.name() + "` cannot have arguments")
            .at(pattern.span())
            .hint("The name before them is f for a term, and p for a goal.");
      }
      return new Structure(
          isHole ? new Hole(struct.name()) : new Word(struct.name()),
          struct.arguments().stream().map(it -> tree(it, pattern)).toList());
    }
    return new Word(Term.root(term));
  }

  /** A program's term in the form of a pattern's tree, down to the depth of that. */
  private static Object like(Object pattern, Term term) {
    if (pattern instanceof Structure shape && term instanceof Term.Struct struct) {
      List<?> samples = shape.arguments;
      Object[] arguments = new Object[struct.arguments().size()];
      for (int i = 0; i < arguments.length; i++) {
        Object sample = samples.isEmpty() ? pattern : samples.get(Math.min(i, samples.size() - 1));
        arguments[i] = samples.isEmpty() ? term : like(sample, struct.arguments().get(i));
      }
      return new Structure(new Word(struct.name()), List.of(arguments));
    } else if (pattern instanceof Word && !(term instanceof Term.Struct)) {
      return new Word(term instanceof Term.Variable variable ? variable.name() : Term.root(term));
    }
    return term;
  }

  @Override
  protected List<?> components(Object node) {
    return node instanceof Structure it
        ? List.of(it.name, it.arguments)
        : List.of(((Word) node).text);
  }

  @Override
  protected @Nullable String hole(Object node) {
    return node instanceof Hole hole ? hole.name : null;
  }

  @Override
  protected boolean admits(String hole, Object node) {
    return switch (hole.charAt(0)) {
      case 't' -> node instanceof Term;
      case 'a' ->
          node instanceof Term t && !(t instanceof Term.Variable) && t.arguments().isEmpty();
      case 'X', 'Y', 'Z' -> node instanceof Term.Variable variable && !variable.isAnonymous();
      default -> node instanceof Word;
    };
  }

  @Override
  protected @Nullable Long number(Object node) {
    return null;
  }

  /** The latest scheme of this name that fits. A constant is no {@code f(t1, …, tn)}. */
  public Optional<Fit> find(String name, Term term, Predicate<Fit> holds) {
    for (Scheme scheme : all) {
      boolean isConstant = !name.equals("code_G") && term.arguments().isEmpty();
      if (scheme.name().equals(name) && !(isConstant && scheme.text().isOpen())) {
        Optional<Fit> fit = fit(scheme.text(), like(tree(scheme), term)).filter(holds);
        if (fit.isPresent()) {
          return fit;
        }
      }
    }
    return Optional.empty();
  }

  /** Whether the pattern leaves the name of its outermost structure open. */
  public boolean hasOpenRoot(Scheme scheme) {
    Object tree = tree(scheme);
    return tree instanceof Hole || (tree instanceof Structure it && it.name instanceof Hole);
  }

  /** The name that an f or a p stands for, or else this text. */
  public static String name(Fit fit, String hole) {
    return fit.parts().get(hole) instanceof Word word ? word.text : hole;
  }

  /** What a use compiles. What the scheme adds has the place of the whole. */
  public Term subject(Fit fit, Scheme.Use use, Span whole) {
    return filled(term(use.subject()), fit, use, whole);
  }

  private static Term filled(Term term, Fit fit, Scheme.Use use, Span whole) {
    if (term instanceof Term.Variable variable) {
      if (!variable.isAnonymous() && !fit.parts().containsKey(variable.name())) {
        throw Problem.name("`" + variable.name() + "` has no cell in the clause's frame")
            .at(use.subject().span())
            .hint("A scheme can use the variables of its pattern, and `_`.");
      }
      return variable.isAnonymous()
          ? new Term.Variable("_", whole)
          : (Term) fit.part(variable.name());
    } else if (term instanceof Term.Struct struct) {
      List<Term> arguments =
          struct.arguments().stream().map(it -> filled(it, fit, use, whole)).toList();
      return arguments.isEmpty() && fit.parts().get(struct.name()) instanceof Term part
          ? part
          : new Term.Struct(name(fit, struct.name()), arguments, whole);
    }
    return term instanceof Term.Int it
        ? new Term.Int(it.value(), whole)
        : new Term.Literal(((Term.Literal) term).value(), whole);
  }

  /** A term that the pattern fits: each hole stands for itself. */
  public Term sample(Scheme scheme) {
    return term(scheme.pattern());
  }
}

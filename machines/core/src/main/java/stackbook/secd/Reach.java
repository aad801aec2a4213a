package stackbook.secd;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import stackbook.text.Interrupt;

/**
 * The names that a term reaches, in itself and through its jumps. A {@code goto} stands for the
 * labelled term, so a lambda around the jump binds that term's variables.
 */
public final class Reach {
  private final Term root;
  private final Map<String, Term> labelled;
  private final Set<String> variables = new LinkedHashSet<>();
  private final Set<String> parameters = new LinkedHashSet<>();
  private final Set<String> labels = new LinkedHashSet<>();

  public Reach(Term root, Map<String, Term> labelled) {
    this.root = root;
    this.labelled = labelled;
    walk(
        term -> {
          if (term instanceof Term.Variable variable) {
            variables.add(variable.name());
          } else if (term instanceof Term.Lambda lambda) {
            parameters.add(lambda.parameter());
          } else if (term instanceof Term.Goto jump) {
            labels.add(jump.label());
          }
          return true;
        });
  }

  /** The variables that occur, free or bound. */
  public Set<String> variables() {
    return variables;
  }

  public Set<String> parameters() {
    return parameters;
  }

  public Set<String> labels() {
    return labels;
  }

  /** Those of the wanted variables that occur free. */
  public List<String> free(Predicate<String> wanted) {
    return variables.stream()
        .filter(wanted)
        .filter(name -> !parameters.contains(name) || occursFree(name))
        .toList();
  }

  private boolean occursFree(String name) {
    Interrupt.check();
    Set<String> met = new HashSet<>();
    walk(
        term -> {
          if (term instanceof Term.Variable variable && variable.name().equals(name)) {
            met.add(name);
          }
          return !(term instanceof Term.Lambda lambda && lambda.parameter().equals(name));
        });
    return !met.isEmpty();
  }

  /** Shows each subterm to the visitor, which says whether to go into it. */
  private void walk(Predicate<Term> visitor) {
    Set<String> followed = new HashSet<>();
    Deque<Term> waiting = new ArrayDeque<>(List.of(root));
    while (!waiting.isEmpty()) {
      Term term = waiting.pop();
      if (!visitor.test(term)) {
        continue;
      }
      if (term instanceof Term.Goto jump && followed.add(jump.label())) {
        waiting.push(Objects.requireNonNull(labelled.get(jump.label())));
      }
      List<Term> parts = term.parts();
      for (int i = parts.size() - 1; i >= 0; i--) {
        waiting.push(parts.get(i));
      }
    }
  }
}

package stackbook.lambda;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import stackbook.secd.Reach;
import stackbook.secd.RegularTerm;
import stackbook.secd.Term;
import stackbook.secd.Term.Goto;
import stackbook.secd.Term.Lambda;
import stackbook.secd.Term.Numeral;
import stackbook.secd.Term.Primitive;
import stackbook.secd.Term.Variable;
import stackbook.text.UnknownNode;

/**
 * Compares terms up to the names of bound variables and of labels. Each side is written in a form
 * that has none of those names: a bound variable is the depth of its lambda, and a label is its
 * number in the order of the jumps.
 */
final class Renaming {
  private final Map<String, Term> labelled;
  private final Map<String, Integer> labelNumbers = new HashMap<>();
  private final Map<String, Integer> depths = new HashMap<>();
  private final StringBuilder form = new StringBuilder();

  private Renaming(RegularTerm program) {
    labelled = program.labelled();
    Term main = program.rows().get(0).term();
    List<String> labels = List.copyOf(new Reach(main, labelled).labels());
    labels.forEach(label -> labelNumbers.put(label, labelNumbers.size()));
    write(main, 0);
    for (String label : labels) {
      List<String> used = usedAt(new Goto(label, null));
      used.forEach(name -> depths.put(name, depths.size()));
      write(Objects.requireNonNull(labelled.get(label)), used.size());
      depths.clear();
    }
  }

  static boolean same(RegularTerm one, RegularTerm other) {
    return new Renaming(one).form.compareTo(new Renaming(other).form) == 0;
  }

  private void write(Term term, int depth) {
    if (term instanceof Variable variable) {
      variable(variable.name());
    } else if (term instanceof Numeral numeral) {
      form.append(numeral.value()).append(' ');
    } else if (term instanceof Primitive primitive) {
      form.append(primitive.operator().symbol()).append(' ');
    } else if (term instanceof Goto jump) {
      // A labelled term is like a function of the variables that it uses.
      form.append(':').append(labelNumbers.get(jump.label())).append(' ');
      usedAt(jump).forEach(this::variable);
      form.append("; ");
    } else if (term instanceof Lambda lambda) {
      Integer hidden = depths.put(lambda.parameter(), depth);
      form.append('\\');
      write(lambda.body(), depth + 1);
      depths.compute(lambda.parameter(), (name, own) -> hidden);
    } else if (term instanceof Term.Application || term instanceof Term.Conditional) {
      form.append(term instanceof Term.Application ? '@' : '?');
      for (Term part : term.parts()) {
        write(part, depth);
      }
    } else {
      throw new UnknownNode(term);
    }
  }

  private void variable(String name) {
    Integer depth = depths.get(name);
    form.append(depth == null ? name : "#" + depth).append(' ');
  }

  private List<String> usedAt(Goto jump) {
    return new Reach(jump, labelled).free(name -> true);
  }
}

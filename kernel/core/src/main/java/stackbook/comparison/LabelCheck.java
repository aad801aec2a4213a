package stackbook.comparison;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import stackbook.code.Label;
import stackbook.code.Operand;
import stackbook.comparison.StepPairing.Fault;
import stackbook.comparison.StepPairing.Row;

/**
 * Checks where the labels of an answer lead. Their names are free, also that of a function which
 * the code only calls. A label that is wrong costs once, however often it is used.
 */
final class LabelCheck {
  private record Use(Operand written, Label right) {}

  private final StepPairing pairing;
  private final ExpandedCode answer;
  private final ExpandedCode model;
  private final Set<Use> blamed = new HashSet<>();

  /** The names of the model's functions. */
  private final Set<String> functions = new HashSet<>();

  // The label that stands for each called function, and the reverse.
  private final Map<Label, Operand> written = new HashMap<>();
  private final Map<Operand, Label> meant = new HashMap<>();

  private LabelCheck(StepPairing pairing) {
    this.pairing = pairing;
    this.answer = pairing.answer;
    this.model = pairing.model;
    Stream.concat(
            model.all.stream().flatMap(step -> step.operands().stream()),
            model.program.marks(0).stream())
        .filter(operand -> operand instanceof Label label && label.name() != null)
        .forEach(label -> functions.add(bare(model.program.text(label))));
  }

  static void check(StepPairing pairing) {
    LabelCheck labels = new LabelCheck(pairing);
    pairing.rows.stream().filter(row -> row.hasBoth() && row.fault == null).forEach(labels::check);
  }

  private void check(Row row) {
    List<String> claimed = predicatesAt(answer, row.answer);
    List<String> defined = predicatesAt(model, row.model);
    if (!defined.isEmpty() && !defined.containsAll(claimed)) {
      row.blame(Fault.TARGET, "The instruction is right, but its label names another predicate.");
      return;
    }
    List<Operand> operands = model.get(row.model).operands();
    for (int i = 0; i < operands.size(); i++) {
      if (operands.get(i) instanceof Label right && pairing.mayBeRenamed(right)) {
        Operand mine = answer.get(row.answer).operands().get(i);
        String reason = model.target(right) < 0 ? ofCall(mine, right) : ofJump(mine, right, row);
        if (!reason.isEmpty() && blamed.add(new Use(mine, right))) {
          row.blame(Fault.TARGET, reason);
        } else if (!reason.isEmpty()) {
          row.excuse = "the same label";
        }
      }
    }
  }

  /** The labels such as {@code p/2} that mark a step. */
  private static List<String> predicatesAt(ExpandedCode code, int at) {
    ExpandedCode.Step step = code.get(at);
    return code.program.labelsAt(step.line().address()).stream()
        .filter(label -> step.isFirst() && label.matches(".+/\\d+"))
        .toList();
  }

  /** What is wrong with the label of a function that is defined elsewhere, or the empty text. */
  private String ofCall(Operand mine, Label right) {
    String name = answer.program.text(mine);
    if (answer.target(mine) >= 0
        || namesAnother(name, right)
        || !right.equals(meant.getOrDefault(mine, right))) {
      return "The instruction is right, but `" + name + "` stands for something else.";
    } else if (!mine.equals(written.getOrDefault(right, mine))
        && !bare(name).equals(bare(answer.program.text(written.getOrDefault(right, mine))))) {
      return "The instruction is right, but this function has another label above.";
    }
    written.put(right, mine);
    meant.put(mine, right);
    return "";
  }

  /** As {@code _g} and {@code code_g} do in place of {@code _f}. */
  private boolean namesAnother(String name, Label right) {
    List<String> words =
        Stream.concat(Stream.of(bare(name)), Stream.of(bare(name).split("_"))).toList();
    String own = bare(model.program.name(right));
    return !bare(name).equals(own)
        && (functions.contains(bare(name))
            || (!words.contains(own) && words.stream().anyMatch(functions::contains)));
  }

  private static String bare(String label) {
    return label.replaceFirst("^_+", "").replace("::", "_").toLowerCase(Locale.ROOT);
  }

  private String ofJump(Operand mine, Label right, Row row) {
    int theirs = pairing.indexOfModel(model.target(right));
    if (answer.target(mine) < 0) {
      Fault there = theirs < pairing.rows.size() ? pairing.rows.get(theirs).fault : null;
      Fault before = theirs > 0 ? pairing.rows.get(theirs - 1).fault : null;
      if (there == Fault.MISSING
          || there == Fault.UNREAD
          || before == Fault.UNREAD
          || (before == Fault.MISSING && theirs == pairing.rows.size())) {
        row.excuse = "its label went with a line";
        return "";
      }
      return mine instanceof Label
          ? "The label `" + answer.program.text(mine) + "` marks no place."
          : "The instruction is right, but it leads to the wrong place.";
    }
    int own = pairing.indexOfAnswer(answer.target(mine));
    List<Row> between = pairing.rows.subList(Math.min(own, theirs), Math.max(own, theirs));
    return between.stream().allMatch(pairing::isTransparent)
        ? ""
        : "The instruction is right, but it leads to the wrong place.";
  }
}

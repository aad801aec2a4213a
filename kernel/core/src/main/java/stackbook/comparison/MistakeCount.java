package stackbook.comparison;

import static stackbook.judge.Alignment.GAP;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stackbook.comparison.ExpandedCode.Line;
import stackbook.comparison.ExpandedCode.Step;
import stackbook.judge.Marking;
import stackbook.judge.Marking.Mark;
import stackbook.text.Problem;

/**
 * Counts the faults of a {@link StepPairing} by lines. Each line that the model needs is one share.
 * It is lost once if it is wrong or missing, and so is one for each line too many. A stack distance
 * that is demanded and not given costs half a share.
 */
final class MistakeCount {
  private final ExpandedCode answer;
  private final ExpandedCode model;
  private final List<Marking.Row> shown = new ArrayList<>();
  private int mistakes;

  // The lines that have cost already.
  private final BitSet ofAnswer = new BitSet();
  private final BitSet ofModel = new BitSet();

  /** A macro may use its wrong operand several times. */
  private final Set<List<Object>> ofMacros = new HashSet<>();

  // The lines in which the row in hand stands, or before which it does.
  private int answerLine;
  private int modelLine;

  private MistakeCount(StepPairing pairing) {
    this.answer = pairing.answer;
    this.model = pairing.model;
  }

  static Marking of(StepPairing pairing, DistanceCheck distances, @Nullable Problem failure) {
    MistakeCount count = new MistakeCount(pairing);
    pairing.rows.forEach(row -> count.add(row, distances));
    count.addEnd(distances.endsWrong);
    BitSet needed = new BitSet();
    for (int at = 0; at < pairing.model.size(); at++) {
      if (!pairing.isOptional(at)) {
        needed.set(pairing.model.get(at).line().index());
      }
    }
    BitSet lacking = (BitSet) distances.lacking.clone();
    lacking.andNot(count.ofAnswer);
    int mistakes = count.mistakes + (lacking.cardinality() + 1) / 2;
    // Lines that do nothing are free, but are not to be a net for the model's.
    int padding = pairing.answer.lines.size() - 2 * pairing.model.lines.size();
    // Nor is a line such as `slide 16`, whose steps find partners all over the model.
    int beyondReach =
        failure == null ? 0 : needed.cardinality() + 1 - 2 * pairing.answer.lines.size();
    int atLeast = Math.max(padding, Math.min(beyondReach, needed.cardinality()));
    return new Marking(count.shown, needed.cardinality(), Math.max(mistakes, atLeast), failure);
  }

  private void add(StepPairing.Row row, DistanceCheck distances) {
    Step mine = row.answer == GAP ? null : answer.get(row.answer);
    Step theirs = row.model == GAP ? null : model.get(row.model);
    answerLine = mine == null ? answerLine : mine.line().index();
    modelLine = theirs == null ? modelLine : theirs.line().index();
    Mark mark = row.excuse.isEmpty() ? Mark.RIGHT : Mark.EXCUSED;
    String remark = row.excuse;
    if (row.fault != null) {
      boolean costs = charge(mine, theirs);
      mistakes += costs ? 1 : 0;
      mark = costs ? mark(row.fault) : Mark.EXCUSED;
      remark = costs ? remark(row.fault) : "the same mistake";
    } else if (mine != null && distances.lacking.get(answerLine)) {
      mark = Mark.WRONG;
      remark = "no distance: half a share";
    }
    show(new Marking.Row(text(answer, mine), text(model, theirs), mark, remark));
    answerLine += mine != null && endsLine(answer, row.answer) ? 1 : 0;
    modelLine += theirs != null && endsLine(model, row.model) ? 1 : 0;
  }

  private static boolean endsLine(ExpandedCode steps, int position) {
    return position + 1 == steps.size() || steps.get(position + 1).isFirst();
  }

  /** Whether this fault is the first of its line. */
  private boolean charge(@Nullable Step mine, @Nullable Step theirs) {
    boolean isNew = theirs == null ? !ofAnswer.get(answerLine) : !ofModel.get(modelLine);
    if (mine != null && theirs != null && mine.line().span() != null) {
      isNew &= ofMacros.add(List.of(mine.line().span(), theirs.line().text())) || !mine.isFirst();
    }
    if (isSwap()) {
      ofAnswer.set(answerLine, answerLine + 2);
      ofModel.set(modelLine, modelLine + 2);
    }
    // A step too many or too few within a line is a fault of the line beside it too.
    if (mine != null || !beginsRow(theirs)) {
      ofAnswer.set(mine == null && answerLine > 0 ? answerLine - 1 : answerLine);
    }
    if (theirs != null) {
      ofModel.set(modelLine);
    }
    return isNew;
  }

  private static boolean beginsRow(@Nullable Step step) {
    return step != null && step.isFirst();
  }

  /** Two lines that have changed places are one mistake. */
  private boolean isSwap() {
    return answerLine + 1 < answer.lines.size()
        && modelLine + 1 < model.lines.size()
        && areAlike(answer.lines.get(answerLine), model.lines.get(modelLine + 1))
        && areAlike(answer.lines.get(answerLine + 1), model.lines.get(modelLine));
  }

  private boolean areAlike(Line mine, Line theirs) {
    return mine.text().equals(theirs.text());
  }

  private static String text(ExpandedCode steps, @Nullable Step step) {
    return step != null && step.isFirst() ? steps.shown(step.line()) : "";
  }

  /** A step within a line on both sides belongs to the row above. */
  private void show(Marking.Row row) {
    if (!row.answer().isEmpty() || !row.model().isEmpty()) {
      shown.add(row);
    } else if (row.mark().costs() && !shown.get(shown.size() - 1).mark().costs()) {
      Marking.Row above = shown.remove(shown.size() - 1);
      shown.add(new Marking.Row(above.answer(), above.model(), Mark.WRONG, ""));
    }
  }

  private void addEnd(boolean isWrong) {
    mistakes += isWrong ? 1 : 0;
    Mark mark = isWrong ? Mark.WRONG : Mark.RIGHT;
    String remark = isWrong ? remark(StepPairing.Fault.DISTANCE) : "";
    show(new Marking.Row(answer.shownEnd(), model.shownEnd(), mark, remark));
  }

  private static Mark mark(StepPairing.Fault fault) {
    return switch (fault) {
      case UNREAD -> Mark.UNREAD;
      case MISSING -> Mark.MISSING;
      case EXTRA -> Mark.EXTRA;
      case INSTRUCTION, OPERAND, TARGET, DISTANCE -> Mark.WRONG;
    };
  }

  private static String remark(StepPairing.Fault fault) {
    return switch (fault) {
      case UNREAD -> "cannot be read";
      case MISSING, EXTRA, INSTRUCTION -> "";
      case OPERAND -> "operand";
      case TARGET -> "label";
      case DISTANCE -> "stack distance";
    };
  }
}

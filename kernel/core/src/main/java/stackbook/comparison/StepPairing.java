package stackbook.comparison;

import static stackbook.judge.Alignment.GAP;
import static stackbook.judge.Alignment.UNLIKE;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stackbook.code.Abbreviation;
import stackbook.code.Label;
import stackbook.code.Operand;
import stackbook.code.Program;
import stackbook.judge.Alignment;

/**
 * The steps of an answer beside those of the model, with the rows marked whose instructions differ.
 * Where labels lead is left to {@link LabelCheck}, and the stack distances to {@link
 * DistanceCheck}.
 */
final class StepPairing implements Alignment.Costs {
  enum Fault {
    UNREAD,
    MISSING,
    EXTRA,
    INSTRUCTION,
    OPERAND,
    TARGET,
    DISTANCE
  }

  /** Two positions, of which one may be a gap. */
  static final class Row {
    final int answer;
    final int model;
    @Nullable Fault fault;

    /** What the student is told of a fault of a target or a distance. */
    String reason = "";

    /** Why a difference costs nothing. */
    String excuse = "";

    Row(Alignment.Pair pair) {
      this.answer = pair.answer();
      this.model = pair.model();
    }

    boolean hasBoth() {
      return answer != GAP && model != GAP;
    }

    void blame(Fault kind, String sentence) {
      fault = kind;
      reason = sentence;
    }
  }

  // What rows cost in the search for the best alignment. The small ones only settle ties.
  private static final int OTHER_OPERAND = 60;
  private static final int NEEDLESS_BESIDE_NEEDED = 4;
  private static final int TIE = 1;

  final ExpandedCode answer;
  final ExpandedCode model;
  final List<Row> rows;
  private final RedundantSteps ofAnswer;
  private final RedundantSteps ofModel;

  /** For each position, and for the end of the code, its row. */
  private final int[] answerRows;

  private final int[] modelRows;

  StepPairing(WrittenCode written, Program right) {
    List<Abbreviation> abbreviations = right.instructionSet().abbreviations();
    answer = new ExpandedCode(written.program(), written.unread(), abbreviations);
    model = new ExpandedCode(right, List.of(), abbreviations);
    BitSet reordered = GlobalVectors.reorder(answer, model);
    ofAnswer = new RedundantSteps(answer);
    ofModel = new RedundantSteps(model);
    rows = Alignment.of(answer.size(), model.size(), this).stream().map(Row::new).toList();
    answerRows = new int[answer.size() + 1];
    modelRows = new int[model.size() + 1];
    Arrays.fill(answerRows, rows.size());
    Arrays.fill(modelRows, rows.size());
    for (int index = 0; index < rows.size(); index++) {
      Row row = rows.get(index);
      if (row.answer != GAP) {
        answerRows[row.answer] = index;
      }
      if (row.model != GAP) {
        modelRows[row.model] = index;
      }
    }
    rows.forEach(row -> judge(row, reordered));
  }

  @Override
  public int pair(int a, int m) {
    ExpandedCode.Step mine = answer.get(a);
    ExpandedCode.Step theirs = model.get(m);
    int ties =
        (mine.line().mnemonic().equals(theirs.line().mnemonic()) ? 0 : TIE)
            + (mine.line().sd() == theirs.line().sd() ? 0 : TIE)
            + (mine.hasLabel() == theirs.hasLabel() ? 0 : TIE)
            + (ofAnswer.isIdle(a) == isOptional(m) ? 0 : NEEDLESS_BESIDE_NEEDED);
    if (!mine.is(theirs.mnemonic())) {
      return (dropAlike(a, m) ? 0 : UNLIKE) + ties;
    }
    return (hasSameOperands(a, m) ? 0 : OTHER_OPERAND) + ties;
  }

  @Override
  public int spareInAnswer(int a) {
    return ofAnswer.idleFrom(a);
  }

  @Override
  public int spareInModel(int m) {
    return ofModel.isUnreachable(m) ? 1 : ofModel.idleFrom(m);
  }

  /** Whether an answer may leave out this step of the model. */
  boolean isOptional(int m) {
    return ofModel.isIdle(m) || ofModel.isUnreachable(m);
  }

  private boolean dropAlike(int a, int m) {
    return answer.onlyDrops(a) && model.onlyDrops(m);
  }

  private boolean hasSameOperands(int a, int m) {
    List<Operand> mine = answer.get(a).operands();
    List<Operand> theirs = model.get(m).operands();
    if (answer.get(a).is("check") && answer.isBuiltIn(answer.get(a))) {
      return ofAnswer.isIdle(a) == ofModel.isIdle(m) && isCheckedNear(m, answer.get(a).number());
    }
    return mine.size() == theirs.size()
        && IntStream.range(0, mine.size()).allMatch(i -> mayStandFor(mine.get(i), theirs.get(i)));
  }

  /** A place in the code may also go by its address. */
  private boolean mayStandFor(Operand mine, Operand theirs) {
    return mayBeRenamed(theirs)
        ? mine instanceof Label || model.target(theirs) >= 0
        : mine.equals(theirs);
  }

  /** Any label may, but for the name of a predicate that is defined elsewhere. */
  boolean mayBeRenamed(Operand operand) {
    return operand instanceof Label label
        && (model.target(label) >= 0 || !model.program.name(label).contains("/"));
  }

  /** The {@code check}s that stand together may come in any order. */
  private boolean isCheckedNear(int m, long variable) {
    int at = m;
    while (at > 0 && model.get(at - 1).is("check") && !model.isTarget(at)) {
      at--;
    }
    for (; at < model.size() && model.get(at).is("check"); at++) {
      if (model.get(at).number() == variable) {
        return true;
      }
    }
    return false;
  }

  private void judge(Row row, BitSet reordered) {
    if (row.answer != GAP && answer.get(row.answer).isUnread()) {
      row.fault = Fault.UNREAD;
    } else if (row.model == GAP) {
      if (ofAnswer.isIdle(row.answer) && !rowOfAnswer(ofAnswer.partner(row.answer)).hasBoth()) {
        row.excuse = "does nothing";
      } else {
        row.fault = Fault.EXTRA;
      }
    } else if (row.answer == GAP) {
      if (ofModel.isUnreachable(row.model)) {
        row.excuse = "never reached";
      } else if (ofModel.isIdle(row.model) && !rowOfModel(ofModel.partner(row.model)).hasBoth()) {
        row.excuse = "does nothing";
      } else {
        row.fault = Fault.MISSING;
      }
    } else if (!answer.get(row.answer).is(model.get(row.model).mnemonic())) {
      if (dropAlike(row.answer, row.model)) {
        row.excuse = "drops the same cells";
      } else {
        row.fault = Fault.INSTRUCTION;
      }
    } else if (!hasSameOperands(row.answer, row.model)) {
      row.fault = Fault.OPERAND;
    } else if (reordered.get(row.answer)
        || (model.get(row.model).is("check")
            && model.get(row.model).number() != answer.get(row.answer).number())) {
      row.excuse = "another order";
    }
  }

  private Row rowOfAnswer(int position) {
    return rows.get(answerRows[position]);
  }

  private Row rowOfModel(int position) {
    return rows.get(modelRows[position]);
  }

  /** The index of a position's row. That of the end of the code is behind the last. */
  int indexOfAnswer(int position) {
    return answerRows[position];
  }

  int indexOfModel(int position) {
    return modelRows[position];
  }

  /** Whether a label may stand before this row as well as behind it. */
  boolean isTransparent(Row row) {
    return !row.hasBoth()
        || row.fault == Fault.UNREAD
        || (ofAnswer.isIdle(row.answer) && ofModel.isIdle(row.model));
  }
}

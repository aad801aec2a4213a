package stackbook.comparison;

import static stackbook.code.Instruction.NO_DISTANCE;
import static stackbook.judge.Alignment.GAP;

import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import stackbook.code.Instruction;
import stackbook.code.Program;
import stackbook.comparison.ExpandedCode.Line;
import stackbook.comparison.StepPairing.Fault;
import stackbook.comparison.StepPairing.Row;
import stackbook.judge.Marking;
import stackbook.text.Problem;
import stackbook.text.Typography;

/**
 * Compares a translation by hand with the compiler's. It tells the student where the first
 * difference is and of what kind, but never gives the right code away.
 */
public final class Comparison {
  private static final String ANOTHER = "Another instruction belongs here.";

  private final String name;
  private final WrittenCode written;
  final StepPairing pairing;
  private final List<Row> rows;
  private final ExpandedCode answer;
  private final DistanceCheck distances;
  private final IntFunction<String> advice;

  Comparison(
      String name,
      WrittenCode written,
      Program right,
      boolean needsDistances,
      IntFunction<String> advice) {
    this.name = name;
    this.written = written;
    this.advice = advice;
    this.pairing = new StepPairing(written, right);
    this.rows = pairing.rows;
    this.answer = pairing.answer;
    LabelCheck.check(pairing);
    this.distances = new DistanceCheck(pairing, written.machine(), needsDistances);
  }

  /**
   * @param name what messages call the answer
   * @param needsDistances whether each instruction of the answer must have its stack distance
   * @param advice a further hint, or none, for the address in the right code of the first
   *     difference
   */
  public static Marking of(
      String name,
      WrittenCode written,
      Program right,
      boolean needsDistances,
      IntFunction<String> advice) {
    if (needsDistances && right.instructions().stream().allMatch(i -> i.sd() == NO_DISTANCE)) {
      throw Problem.usage("--distances needs a translation with stack distances, as PuF's is");
    }
    return new Comparison(name, written, right, needsDistances, advice).marking(needsDistances);
  }

  Marking marking(boolean needsDistances) {
    return MistakeCount.of(pairing, distances, failure(needsDistances));
  }

  private @Nullable Problem failure(boolean needsDistances) {
    if (!written.unread().isEmpty()) {
      Problem first = written.unread().get(0).problem();
      Problem told = new Problem(first.kind(), first.message()).at(first.span());
      first.hints().forEach(told::hint);
      return told.hint(
          "A line is `%s[label:] instruction operands`, and a comment begins with `//`."
              .formatted(needsDistances ? "distance " : ""));
    }
    Problem first = firstDifference();
    if (first != null) {
      written.program().notes().forEach(first::hint);
    }
    return first;
  }

  private @Nullable Problem firstDifference() {
    for (int index = 0; index < rows.size(); index++) {
      Row row = rows.get(index);
      if (row.fault != null) {
        return advised(index, difference(index));
      } else if (row.answer != GAP && distances.lacking.get(line(row).index())) {
        return advised(
            index,
            differs(line(row), "The instruction is right, but its stack distance is missing.")
                .hint("Write it as a bare number in front, as in `2 pushloc 1`."));
      }
    }
    String reason = "The stack distance behind it is not " + answer.program.endDistance() + ".";
    int last = answer.size() - 1;
    return distances.endsWrong && last >= 0 ? differs(answer.get(last).line(), reason) : null;
  }

  private Problem difference(int index) {
    Row row = rows.get(index);
    if (!row.reason.isEmpty()) {
      return differs(line(row), row.reason);
    }
    // A step that is missing within a line of the model is a fault of the line written for that.
    boolean isWithin = row.answer == GAP && !pairing.model.get(row.model).isFirst();
    Row mine = isWithin && isSameKind(index - 1) ? rows.get(index - 1) : next(index, true);
    if (mine == null) {
      return endsTooEarly();
    }
    boolean isBehind = row.model == GAP && !answer.get(row.answer).isFirst();
    Row theirs = isBehind && isSameKind(index - 1) ? rows.get(index - 1) : next(index, false);
    return differs(
        line(mine),
        theirs == null
            ? "The translation is complete before this instruction."
            : reason(line(mine), pairing.model.get(theirs.model).line(), row));
  }

  private boolean isSameKind(int index) {
    Row row = rows.get(index);
    return row.hasBoth()
        && line(row).mnemonic().equals(pairing.model.get(row.model).line().mnemonic());
  }

  /** The first row from this one on that has a step of the answer, or else of the model. */
  private @Nullable Row next(int index, boolean ofAnswer) {
    return rows.stream()
        .skip(index)
        .filter(row -> (ofAnswer ? row.answer : row.model) != GAP)
        .findFirst()
        .orElse(null);
  }

  private String reason(Line mine, Line theirs, Row row) {
    if (mine.mnemonic().equals(theirs.mnemonic()) && !mine.text().equals(theirs.text())) {
      return operands(mine) != operands(theirs)
          ? "The instruction is right, but not the number of its operands."
          : "The instruction is right, but not its operand" + (operands(mine) > 1 ? "s." : ".");
    }
    // Of `loada 7` in place of `loadc 8; add`, it would be false to say that it is half right.
    boolean onlyOperands =
        rows.stream()
            .filter(each -> each.answer != GAP && line(each).index() == mine.index())
            .allMatch(each -> each.fault == null || each.fault == Fault.OPERAND);
    return row.fault == Fault.OPERAND && onlyOperands
        ? "The instruction is right, but not its operand."
        : ANOTHER;
  }

  private static int operands(Line line) {
    Instruction instruction = Objects.requireNonNull(line.instruction());
    return instruction.operands().size();
  }

  private Line line(Row row) {
    return answer.get(row.answer).line();
  }

  private Problem endsTooEarly() {
    String count = Typography.counted(answer.lines.size(), "instruction");
    Problem problem = Problem.wrong(name + " ends too early, after " + count);
    return answer.size() == 0
        ? problem.hint("Write the code below the magic line.")
        : problem.at(answer.get(answer.size() - 1).line().span()).hint("It is right up to here.");
  }

  private Problem differs(Line line, String reason) {
    return Problem.wrong("%s first differs at address %s, `%s`", name, line.address(), line.text())
        .at(line.span())
        .hint(reason);
  }

  private Problem advised(int index, Problem problem) {
    Row row = next(index, false);
    String hint = row == null ? "" : advice.apply(pairing.model.get(row.model).line().address());
    return hint.isEmpty() ? problem : problem.hint(hint);
  }
}

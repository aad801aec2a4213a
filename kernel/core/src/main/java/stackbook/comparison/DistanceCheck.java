package stackbook.comparison;

import static stackbook.code.Instruction.NO_DISTANCE;
import static stackbook.judge.Alignment.GAP;

import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import stackbook.comparison.ExpandedCode.Step;
import stackbook.comparison.StepPairing.Fault;
import stackbook.comparison.StepPairing.Row;
import stackbook.language.MachineCode;

/**
 * Checks the stack distances of an answer. Who has gone wrong once and counts on from there has all
 * later distances shifted, and with them the operands of {@code pushloc}. Only a new shift for
 * which there is no such reason is a mistake.
 */
final class DistanceCheck {
  private static final String FOLLOWS = "follows from above";

  /** Their operand does not tell how far the stack grows. */
  private static final Set<String> PUSHING_ONE = Set.of("loadc", "pushloc", "pushglob");

  /** The lines without a distance, if those are demanded. */
  final BitSet lacking = new BitSet();

  /** Whether the distance behind the last instruction is a mistake of its own. */
  boolean endsWrong;

  private final ExpandedCode answer;
  private final ExpandedCode model;
  private final boolean areDemanded;
  private final boolean areLineNumbers;

  /** The distances that the answer's instructions give rise to, whatever stands before them. */
  private final IntFunction<Optional<Long>> truth;

  /** The shift of the last distance, and whether a mistake since then may have changed it. */
  private long shift;

  private boolean isDisturbed;

  // The same for the ways that lead to each label of the model.
  private final Map<Integer, Set<Long>> shiftsAt = new HashMap<>();
  private final BitSet disturbedAt = new BitSet();

  DistanceCheck(StepPairing pairing, MachineCode machine, boolean areDemanded) {
    this.answer = pairing.answer;
    this.model = pairing.model;
    this.areDemanded = areDemanded;
    int start = model.size() == 0 ? NO_DISTANCE : model.get(0).line().sd();
    this.areLineNumbers =
        answer.program.hasLineNumbersBeyondDoubt()
            && !(areDemanded && answer.get(0).line().sd() == start);
    this.truth =
        start == NO_DISTANCE
            ? address -> Optional.empty()
            : machine.stackDistances(answer.program, start);
    pairing.rows.forEach(this::follow);
    int written = answer.program.endDistance();
    int right = model.program.endDistance();
    boolean areGiven = written != NO_DISTANCE && right != NO_DISTANCE && !areLineNumbers;
    endsWrong = areGiven && !isExplained((long) written - right, model.size());
  }

  private void follow(Row row) {
    if (row.hasBoth()
        && row.fault != Fault.UNREAD
        && answer.get(row.answer).isFirst()
        && model.get(row.model).line().sd() != NO_DISTANCE) {
      check(row, answer.get(row.answer), model.get(row.model));
    }
    isDisturbed |=
        row.fault != null
            && row.fault != Fault.TARGET
            && row.fault != Fault.DISTANCE
            && !(row.fault == Fault.OPERAND
                && PUSHING_ONE.contains(model.get(row.model).mnemonic()));
    for (int target : row.model == GAP ? List.<Integer>of() : model.targetsOf(row.model)) {
      shiftsAt.computeIfAbsent(target, key -> new HashSet<>()).add(shift);
      disturbedAt.set(target, isDisturbed || disturbedAt.get(target));
    }
  }

  private void check(Row row, Step mine, Step theirs) {
    int written = areLineNumbers ? NO_DISTANCE : mine.line().sd();
    long right = rightDistance(row.model);
    if (written == NO_DISTANCE) {
      lacking.set(mine.line().index(), areDemanded);
      truth
          .apply(mine.line().address())
          .ifPresent(sd -> excuseOperand(row, mine, theirs, sd - right));
      return;
    }
    long own = written - right;
    excuseOperand(row, mine, theirs, own);
    if (row.fault == null && !isExplained(own, row.model)) {
      row.blame(
          Fault.DISTANCE,
          "The instruction is right, but the stack distance is not " + written + ".");
    } else if (row.fault == null && own != 0) {
      row.excuse = FOLLOWS;
    }
    shift = own;
    isDisturbed = false;
  }

  /** Within the model's {@code slide k}, each step has dropped one cell. */
  private long rightDistance(int position) {
    int first = position;
    while (!model.get(first).isFirst()) {
      first--;
    }
    return (long) model.get(position).line().sd() - (position - first);
  }

  private static void excuseOperand(Row row, Step mine, Step theirs, long shift) {
    if (row.fault == Fault.OPERAND
        && (mine.is("pushloc") || mine.is("move"))
        && mine.number() - theirs.number() == shift
        && mine.operands().stream()
            .skip(1)
            .toList()
            .equals(theirs.operands().stream().skip(1).toList())) {
      row.fault = null;
      row.excuse = FOLLOWS;
    }
  }

  private boolean isExplained(long own, int position) {
    return own == 0
        || own == shift
        || isDisturbed
        || disturbedAt.get(position)
        || shiftsAt.getOrDefault(position, Set.of()).contains(own);
  }
}

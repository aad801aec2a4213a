package stackbook.view;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.LongStream;
import stackbook.execution.Replay;
import stackbook.execution.Run;
import stackbook.machine.Machine;
import stackbook.machine.Reading;
import stackbook.text.Interrupt;
import stackbook.text.Typography;

/**
 * What a run has used, measured on a replay.
 *
 * @param stack the greatest size in each of some equal stretches of the run; likewise {@code heap}
 * @param sampled whether the run was too long to look at every step
 */
record Costs(long steps, List<Long> stack, List<Long> heap, boolean sampled, List<Reading> others) {
  private static final int STRETCHES = 280;
  private static final long EVERY_STEP = 5_000_000;
  private static final long SAMPLES = 100_000;

  static Costs of(Run.Ending ending) {
    long steps = ending.steps();
    // An odd stride is less likely to keep in step with a loop.
    long stride = steps <= EVERY_STEP ? 1 : (steps / SAMPLES) | 1;
    int stretches = (int) Math.min(STRETCHES, steps + 1);
    long[] stack = new long[stretches];
    long[] heap = new long[stretches];
    Replay replay = ending.replay();
    Machine machine = replay.machine();
    while (true) {
      int at = (int) Math.min(stretches - 1, machine.steps() * stretches / (steps + 1));
      stack[at] = Math.max(stack[at], machine.stackCells());
      heap[at] = Math.max(heap[at], machine.heapCells());
      if (replay.ended()) {
        List<Long> inStack = LongStream.of(stack).boxed().toList();
        List<Long> inHeap = LongStream.of(heap).boxed().toList();
        return new Costs(steps, inStack, inHeap, stride > 1, machine.statistics());
      }
      Interrupt.check();
      replay.runTo(machine.steps() + stride);
    }
  }

  List<Reading> readings() {
    List<Reading> readings = new ArrayList<>();
    readings.add(new Reading("steps", Typography.grouped(steps)));
    readings.add(new Reading("greatest stack", greatest(stack)));
    readings.add(new Reading("heap cells", greatest(heap)));
    readings.addAll(others);
    return readings;
  }

  private String greatest(List<Long> sizes) {
    return (sampled ? "≥ " : "") + Typography.grouped(Collections.max(sizes));
  }
}

package stackbook.cma.threads;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Decides which ready thread runs next, and when the running one is interrupted. */
final class Scheduler {
  /** A ready queue shorter than this is walked along; in a longer one, tids are drawn. */
  private static final int SHORT_QUEUE = 64;

  private final ThreadTable threads;
  private final @Nullable Random random;
  private final long preempt;
  private final Deque<Schedule.Turn> turns;

  /** The steps at which the schedule's current turn, and the running thread's time, are over. */
  private long turnEnd;

  private long timeEnd;

  Scheduler(ThreadTable threads, Setup setup) {
    this.threads = threads;
    // Neighbouring seeds would give Random nearly the same first numbers.
    this.random =
        setup.seed() == null ? null : new Random(new SplittableRandom(setup.seed()).nextLong());
    this.preempt = setup.preempt();
    this.turns = new ArrayDeque<>(setup.schedule().turns());
    switched(0);
  }

  /** dequeue(RQ), or with a seed any ready thread. RQ must not be empty. */
  int choose() {
    Set<Integer> ready = threads.ready;
    if (random == null) {
      return ready.iterator().next();
    } else if (ready.size() < SHORT_QUEUE) {
      return ready.stream().skip(random.nextInt(ready.size())).findFirst().orElseThrow();
    }
    return random.ints(0, threads.count()).filter(ready::contains).findFirst().orElseThrow();
  }

  void switched(long step) {
    timeEnd = preempt == 0 ? Long.MAX_VALUE : step + preempt;
  }

  /** Whether the step with this number belongs to a turn of the schedule. */
  boolean dictates(long step) {
    return step <= turnEnd;
  }

  /** The turn that begins after this many steps, or null. */
  Schedule.@Nullable Turn beginTurn(long steps) {
    Schedule.Turn turn = steps < turnEnd ? null : turns.poll();
    turnEnd += turn == null ? 0 : turn.steps();
    return turn;
  }

  /** After how many steps the machine must ask again. */
  long nextInterruption(long steps) {
    return steps < turnEnd ? turnEnd : timeEnd;
  }
}

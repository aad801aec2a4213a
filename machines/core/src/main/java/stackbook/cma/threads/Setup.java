package stackbook.cma.threads;

import org.jspecify.annotations.Nullable;

/**
 * How a threaded CMa is to run.
 *
 * @param seed null for round robin
 * @param preempt after how many steps a thread is interrupted, or 0 for never
 * @param schedule the first turns, which no {@code yield} and no preemption cuts short
 */
public record Setup(
    Stacks stacks, boolean freeList, @Nullable Long seed, long preempt, Schedule schedule) {

  Setup following(Schedule newSchedule) {
    return new Setup(stacks, freeList, seed, preempt, newSchedule);
  }
}

package stackbook.machine;

import org.jspecify.annotations.Nullable;
import stackbook.text.Directory;
import stackbook.text.Problem;
import stackbook.text.Typography;

/**
 * What a run may use.
 *
 * @param stack cells, or null for the machine's default
 * @param heap cells, or null for the machine's default
 * @param translator what makes a long run faster, or null to make each step by itself
 * @param disk the files that it may read
 */
public record Limits(
    long steps,
    @Nullable Integer stack,
    @Nullable Integer heap,
    @Nullable Translator translator,
    Disk disk) {
  public static final long DEFAULT_STEPS = 1_000_000_000;
  public static final int DEFAULT_CELLS = 16_000_000;
  public static final int MAX_CELLS = 1_000_000_000;

  /** For a run that finds no files. */
  public Limits(
      long steps,
      @Nullable Integer stack,
      @Nullable Integer heap,
      @Nullable Translator translator) {
    this(steps, stack, heap, translator, new Disk(Directory.NONE));
  }

  public Limits interpreted() {
    return new Limits(steps, stack, heap, null, disk);
  }

  public Limits withCells(@Nullable Integer newStack, @Nullable Integer newHeap) {
    return new Limits(steps, newStack, newHeap, translator, disk);
  }

  public int stackCells() {
    return stack == null ? DEFAULT_CELLS : stack;
  }

  public int heapCells() {
    return heap == null ? DEFAULT_CELLS : heap;
  }

  public Problem stepsExceeded() {
    return Problem.limit("no end after " + Typography.counted(steps, "step") + " (--steps)")
        .hint("Look for a loop or a recursion that never ends, or allow more with `--steps N`.");
  }

  public static Problem stackExceeded(long cells) {
    return Problem.limit(
            "stack overflow: more than " + Typography.counted(cells, "cell") + " (--stack)")
        .hint("Look for a recursion that never ends, or allow more with `--stack N`.");
  }

  public static Problem heapExceeded(long cells) {
    return Problem.limit(
            "the heap is full: more than " + Typography.counted(cells, "cell") + " (--heap)")
        .hint("Look for data that grows without end, or allow more with `--heap N`.");
  }
}

package stackbook.cma.threads;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A piece of the stack space: a thread's whole stack, or one frame. It spans {@code size}
 * addresses, but its array grows only as far as it is used. While it is in use, SP and FP are
 * indices into that array.
 */
public final class Block {
  public final long address;
  final int size;

  /** The block that holds the frame below this one, where each frame has its own. */
  public final @Nullable Block caller;

  /** How many cells of the same thread lie in the blocks below. */
  final int depth;

  long[] cells = new long[0];

  /** The index of the topmost cell, while the machine works on another block. */
  int top = -1;

  Block(long address, int size, @Nullable Block caller) {
    this.address = address;
    this.size = size;
    this.caller = caller;
    this.depth = caller == null ? 0 : caller.depth + caller.top + 1;
  }

  /** Makes the array long enough for this index. */
  Block reaching(int index) {
    if (index >= cells.length) {
      cells = Arrays.copyOf(cells, (int) Math.min(size, Math.max(index + 16L, 2L * cells.length)));
    }
    return this;
  }
}

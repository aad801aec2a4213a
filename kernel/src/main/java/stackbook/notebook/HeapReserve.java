package stackbook.notebook;

import java.lang.ref.SoftReference;
import org.jspecify.annotations.Nullable;
import stackbook.text.Interrupt;

/**
 * Lets memory run out at a safe place. In a heap that is full to the last byte, any thread fails at
 * any place: a socket dies, and a class whose initializer fails is lost for good.
 *
 * <p>So a cell keeps a block that nobody needs. Java takes it before it lets anything fail, and all
 * threads go on. The cell's own thread then asks for it again, and that is what fails.
 */
final class HeapReserve {
  private static final long HEAP = Runtime.getRuntime().maxMemory();
  private static final int BYTES = (int) Math.min(HEAP / 8, 16 << 20);

  /** Asking Java for the size of the heap takes longer than a look at the stop button should. */
  private static final int CALLS_PER_LOOK = 16;

  private volatile @Nullable SoftReference<byte[]> block;
  private int calls;

  private HeapReserve() {}

  /** A stop button, at each look at which a new reserve is seen to. */
  static Interrupt guardingInterrupt() {
    return new Interrupt(new HeapReserve()::renew);
  }

  /** Throws an OutOfMemoryError if there is no room for the block. A small heap needs none yet. */
  private void renew() {
    SoftReference<byte[]> held = block;
    boolean isWanted =
        held == null ? calls++ % CALLS_PER_LOOK == 0 && isTight() : held.get() == null;
    if (isWanted) {
      block = new SoftReference<>(new byte[BYTES]);
    }
  }

  private static boolean isTight() {
    Runtime runtime = Runtime.getRuntime();
    return runtime.totalMemory() - runtime.freeMemory() > HEAP / 4;
  }
}

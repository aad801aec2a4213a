package stackbook.jvm;

import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;

/**
 * Lets memory run out at a safe place. In a heap that is full to the last byte, any thread fails at
 * any place: a socket dies, and a class whose initializer fails is lost for good.
 *
 * <p>So a cell keeps a block that nobody needs. Java takes it before it lets anything fail, and all
 * threads go on. The cell's own thread then asks for it again, and that is what fails.
 */
final class HeapReserve implements Runnable {
  private static final long HEAP = Runtime.getRuntime().maxMemory();
  private static final int BYTES = (int) Math.min(HEAP / 8, 16 << 20);

  /** Asking Java for the size of the heap takes longer than a look at the stop button should. */
  private static final int CALLS_PER_LOOK = 16;

  /** The next cell takes it over, or each would clear megabytes. An idle kernel lets it go. */
  private static volatile WeakReference<byte[]> newest = new WeakReference<>(null);

  private SoftReference<byte[]> block = new SoftReference<>(newest.get());
  private boolean isHeld;
  private int calls;

  /** Throws an OutOfMemoryError if there is no room for the block. A small heap needs none yet. */
  @Override
  public void run() {
    boolean isLost = block.get() == null;
    if (isLost && (isHeld || calls++ % CALLS_PER_LOOK == 0) && isTight()) {
      block = new SoftReference<>(new byte[BYTES]);
      newest = new WeakReference<>(block.get());
    }
    isHeld = block.get() != null;
  }

  private static boolean isTight() {
    Runtime runtime = Runtime.getRuntime();
    return runtime.totalMemory() - runtime.freeMemory() > HEAP / 4;
  }
}

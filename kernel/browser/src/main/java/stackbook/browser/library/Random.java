package stackbook.browser.library;

import java.util.stream.IntStream;

/** The generator that Java's documentation prescribes. Tasks and schedules depend on it. */
public final class Random {
  private static final long FACTOR = 0x5DEECE66DL;
  private static final long MASK = (1L << 48) - 1;

  private long state;

  public Random() {
    this((long) (Math.random() * MASK));
  }

  public Random(long seed) {
    state = (seed ^ FACTOR) & MASK;
  }

  public int nextInt() {
    state = (state * FACTOR + 11) & MASK;
    return (int) (state >>> 16);
  }

  public long nextLong() {
    return ((long) nextInt() << 32) + nextInt();
  }

  public int nextInt(int bound) {
    return Integer.bitCount(bound) == 1
        ? (int) ((bound * (long) (nextInt() >>> 1)) >> 31)
        : evenlyBelow(bound);
  }

  public IntStream ints(int low, int high) {
    int count = high - low;
    return IntStream.generate(
        () -> low + (Integer.bitCount(count) == 1 ? nextInt() & (count - 1) : evenlyBelow(count)));
  }

  private int evenlyBelow(int bound) {
    int drawn = nextInt() >>> 1;
    return drawn - drawn % bound + (bound - 1) < 0 ? evenlyBelow(bound) : drawn % bound;
  }
}

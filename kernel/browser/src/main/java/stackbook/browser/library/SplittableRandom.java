package stackbook.browser.library;

/** SplitMix64, as on the JVM. */
public final class SplittableRandom {
  private long state;

  public SplittableRandom(long seed) {
    state = seed;
  }

  public long nextLong() {
    state += 0x9e3779b97f4a7c15L;
    long mixed = (state ^ (state >>> 30)) * 0xbf58476d1ce4e5b9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94d049bb133111ebL;
    return mixed ^ (mixed >>> 31);
  }

  public long nextLong(long bound) {
    if (Long.bitCount(bound) == 1) {
      return nextLong() & (bound - 1);
    }
    long drawn = nextLong() >>> 1;
    return drawn - drawn % bound + (bound - 1) < 0 ? nextLong(bound) : drawn % bound;
  }

  public double nextDouble(double low, double high) {
    return Math.min((nextLong() >>> 11) * 0x1p-53 * (high - low) + low, Math.nextDown(high));
  }
}

package stackbook.cma.library;

import java.util.function.LongConsumer;
import java.util.function.LongSupplier;

/** The sequence of glibc's {@code rand}: r(i) = r(i - 3) + r(i - 31), without its lowest bit. */
final class Rand {
  private static final int LONG_LAG = 31;
  private static final int SHORT_LAG = 3;
  private static final int DISCARDED = 310;

  private final int[] r = new int[LONG_LAG];
  private int seed = 1;

  /** How many numbers the program has drawn since it set the seed. */
  private long drawn;

  /** How many numbers {@link #r} has produced, or -1 if it has not been filled for this seed. */
  private long produced = -1;

  long seed(int newSeed) {
    seed = newSeed == 0 ? 1 : newSeed;
    drawn = 0;
    produced = -1;
    return 0;
  }

  int next() {
    if (produced < 0 || produced > DISCARDED + drawn) {
      fill();
    }
    while (produced < DISCARDED + drawn) {
      produce();
    }
    drawn++;
    return produce() >>> 1;
  }

  private void fill() {
    r[0] = seed;
    for (int i = 1; i < LONG_LAG; i++) {
      r[i] = Math.floorMod(16_807L * r[i - 1], Integer.MAX_VALUE);
    }
    produced = 0;
  }

  private int produce() {
    int back = (int) (produced++ % LONG_LAG);
    int front = (back + SHORT_LAG) % LONG_LAG;
    r[front] += r[back];
    return r[front];
  }

  void save(LongConsumer out) {
    out.accept(seed);
    out.accept(drawn);
  }

  void restore(LongSupplier in) {
    int savedSeed = (int) in.getAsLong();
    if (savedSeed != seed) {
      seed(savedSeed);
    }
    drawn = in.getAsLong();
  }
}

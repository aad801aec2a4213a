package stackbook.cma.threads;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;

/** A machine's state as a row of numbers, packed so that very many fit into memory. */
final class State {
  private final byte[] bytes;

  private State(byte[] bytes) {
    this.bytes = bytes;
  }

  /** Each number takes seven bits a byte, with its sign in the lowest bit. */
  static State of(Consumer<LongConsumer> numbers) {
    ByteArrayOutputStream out = new ByteArrayOutputStream(256);
    numbers.accept(
        number -> {
          long rest = (number << 1) ^ (number >> 63);
          for (; rest >>> 7 != 0; rest >>>= 7) {
            out.write((int) rest | 0x80);
          }
          out.write((int) rest);
        });
    return new State(out.toByteArray());
  }

  LongSupplier reader() {
    return new LongSupplier() {
      private int at;

      @Override
      public long getAsLong() {
        long packed = 0;
        for (int shift = 0; ; shift += 7) {
          byte part = bytes[at++];
          packed |= (part & 0x7fL) << shift;
          if (part >= 0) {
            return (packed >>> 1) ^ -(packed & 1);
          }
        }
      }
    };
  }

  int size() {
    return bytes.length;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof State that && Arrays.equals(bytes, that.bytes);
  }

  /**
   * States differ in a few small numbers, for which the factor 31 of Arrays.hashCode is too small.
   */
  @Override
  public int hashCode() {
    int hash = 0;
    for (byte part : bytes) {
      hash = (hash ^ part) * 0x01000193;
    }
    return hash;
  }
}

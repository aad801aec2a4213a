package stackbook.snapshot;

import org.jspecify.annotations.Nullable;

/** A register, and the place that it points at, if any. */
public record Register(String name, String value, @Nullable Place target) {
  public static Register number(String name, long value) {
    return new Register(name, Long.toString(value), null);
  }

  /** A register that holds an address in this area. A negative address points nowhere. */
  public static Register pointer(String name, String area, long address) {
    Place target = address < 0 ? null : new Place(area, address);
    return new Register(name, Long.toString(address), target);
  }

  public boolean pointsIntoHeap() {
    return target != null && target.inHeap();
  }

  /** The same value, shown without an arrow. */
  public Register withoutTarget() {
    return new Register(name, value, null);
  }
}

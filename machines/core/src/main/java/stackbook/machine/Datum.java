package stackbook.machine;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import stackbook.snapshot.Snapshot;

/**
 * A variable or a part of one, as a debugger shows it.
 *
 * @param parts what it unfolds to; null if nothing
 * @param picture a state that holds just this datum and what it leads to; null for a mere number
 */
public record Datum(
    String name,
    String text,
    @Nullable Supplier<List<Datum>> parts,
    @Nullable Supplier<Snapshot> picture) {
  /** About how long a text may be. */
  public static final int LENGTH = 80;

  /** How many parts are listed at once. */
  public static final int MAX_PARTS = 100;

  public static Datum plain(String name, String text) {
    return new Datum(name, text, null, null);
  }

  /**
   * The elements with the indices from {@code from} up to {@code to}, in groups if they are many.
   */
  public static List<Datum> elements(int from, int to, IntFunction<Datum> element) {
    int group = 1;
    while (to - from > (long) group * MAX_PARTS) {
      group *= MAX_PARTS;
    }
    List<Datum> data = new ArrayList<>();
    for (int start = from; start < to; start += group) {
      int first = start;
      int end = Math.min(to, start + group);
      String range = "[" + first + " … " + (end - 1) + "]";
      data.add(
          group == 1
              ? element.apply(first)
              : new Datum(range, "", () -> elements(first, end, element), null));
    }
    return data;
  }

  /** Whether it only bundles some of the {@link #elements} of another datum. */
  public boolean isGroup() {
    return name.contains(" … ");
  }
}

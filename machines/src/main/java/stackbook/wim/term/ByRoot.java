package stackbook.wim.term;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stackbook.release.Internal;

/** A value for each of some predicates, found by the number of the name in a goal's root. */
@Internal
public final class ByRoot<T> {
  /** The predicates that share a name form a chain. */
  private record Entry<T>(long root, T value, @Nullable Entry<T> next) {}

  private final List<@Nullable Entry<T>> byName = new ArrayList<>();

  public @Nullable T get(long root) {
    Entry<T> entry = Cells.name(root) < byName.size() ? byName.get(Cells.name(root)) : null;
    while (entry != null && entry.root != root) {
      entry = entry.next;
    }
    return entry == null ? null : entry.value;
  }

  public void put(long root, T value) {
    int name = Cells.name(root);
    while (byName.size() <= name) {
      byName.add(null);
    }
    byName.set(name, new Entry<>(root, value, byName.get(name)));
  }
}

package stackbook.picture;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/**
 * What has been worked out for one state of a sequence, kept for the others. A still picture has no
 * others, and is spared the hashing.
 */
final class Memo<K, V> {
  private final boolean still;
  private final Map<K, V> known = new HashMap<>();

  Memo(boolean still) {
    this.still = still;
  }

  V get(K key, Function<K, V> work) {
    return still ? work.apply(key) : known.computeIfAbsent(key, work);
  }
}

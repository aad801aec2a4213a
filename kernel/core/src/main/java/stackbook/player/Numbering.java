package stackbook.player;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Numbers values, so that the player gets each of them once. */
final class Numbering<T> {
  static final int NONE = -1;

  private final Map<T, Integer> numbers = new HashMap<>();
  private final List<T> values = new ArrayList<>();

  int number(@Nullable T value) {
    if (value == null) {
      return NONE;
    }
    int number = numbers.computeIfAbsent(value, it -> values.size());
    if (number == values.size()) {
      values.add(value);
    }
    return number;
  }

  List<T> values() {
    return values;
  }
}

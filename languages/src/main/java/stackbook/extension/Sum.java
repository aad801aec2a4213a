package stackbook.extension;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** A number in a scheme, such as {@code sd+1}: a constant, and how often each name is added. */
public record Sum(long constant, Map<String, Long> counts) {
  public static final String SD = "sd";

  Sum plus(Sum other, long sign) {
    Map<String, Long> all = new HashMap<>(counts);
    other.counts.forEach((name, count) -> all.merge(name, sign * count, Long::sum));
    return new Sum(constant + sign * other.constant, all);
  }

  public long value(Map<String, Long> numbers) {
    return constant
        + counts.entrySet().stream()
            .mapToLong(it -> it.getValue() * Objects.requireNonNull(numbers.get(it.getKey())))
            .sum();
  }
}

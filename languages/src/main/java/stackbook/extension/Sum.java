package stackbook.extension;

import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongBinaryOperator;
import java.util.function.ToLongFunction;

/**
 * A number in a scheme, such as {@code sd+1}.
 *
 * @param names what it depends on, such as {@code sd}, {@code q}, {@code |e1|} and {@code ρ x}
 */
public record Sum(Set<String> names, ToLongFunction<Map<String, Long>> formula) {
  public static final String SD = "sd";

  /** Begins the name of an address. */
  public static final String RHO = "ρ ";

  /** Begins and ends the name of a size. */
  public static final String BAR = "|";

  static Sum of(long constant) {
    return new Sum(Set.of(), numbers -> constant);
  }

  static Sum named(String name) {
    return new Sum(Set.of(name), numbers -> Objects.requireNonNull(numbers.get(name)));
  }

  Sum with(Sum other, LongBinaryOperator operator) {
    Set<String> all = new HashSet<>(names);
    all.addAll(other.names);
    return new Sum(all, numbers -> operator.applyAsLong(value(numbers), other.value(numbers)));
  }

  /** The {@code _f}, if this is the address of a function of C. */
  public Optional<String> function() {
    return names.stream().filter(it -> it.startsWith("_")).findAny();
  }

  public long value(Map<String, Long> numbers) {
    return formula.applyAsLong(numbers);
  }
}

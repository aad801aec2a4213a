package stackbook.language;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import stackbook.extension.Extension;
import stackbook.text.Problem;

/** The options given for one cell, in the order of their writing. Choices are already checked. */
public record Options(Map<String, String> values, List<Extension> extensions) {
  public static final Options NONE = new Options(Map.of(), List.of());

  /** These options with what their {@code --with} stands for. */
  public Options using(List<Extension> named) {
    return new Options(values, named);
  }

  /** These options and one more, which replaces an earlier value. */
  public Options with(Option option, String value) {
    return overriddenBy(new Options(Map.of(option.name(), value), List.of()));
  }

  public Options with(Option flag) {
    return with(flag, "");
  }

  public Options without(Option option) {
    Map<String, String> rest = new LinkedHashMap<>(values);
    rest.remove(option.name());
    return new Options(rest, extensions);
  }

  /** Those of these options that are in the table. */
  public Options only(List<Option> table) {
    Map<String, String> some = new LinkedHashMap<>(values);
    some.keySet().retainAll(table.stream().map(Option::name).toList());
    return new Options(some, extensions);
  }

  public Options overriddenBy(Options later) {
    Map<String, String> merged = new LinkedHashMap<>(values);
    merged.keySet().removeAll(later.values.keySet());
    merged.putAll(later.values);
    return new Options(merged, extensions);
  }

  public boolean has(Option option) {
    return values.containsKey(option.name());
  }

  /** Whether a switch is on and not followed by its opposite, as {@code --cbv} by {@code --cbn}. */
  public boolean prefers(Option flag, Option opposite) {
    List<String> names = List.copyOf(values.keySet());
    return names.indexOf(flag.name()) > names.indexOf(opposite.name());
  }

  public Optional<String> text(Option option) {
    return Optional.ofNullable(values.get(option.name()));
  }

  /** The items of a value with commas. */
  public List<String> list(Option option) {
    String value = values.getOrDefault(option.name(), "").strip();
    return value.isEmpty() ? List.of() : List.of(value.split("\\s*,\\s*"));
  }

  /** A whole number within bounds. It may be written as 1000000, 1_000_000, 1e6 or 10^6. */
  public Optional<Long> number(Option option, long least, long most) {
    return text(option).map(written -> number(option, written, least, most));
  }

  private static long number(Option option, String written, long least, long most) {
    String need = "%s needs a whole number from %s to %s, not `%s`";
    Supplier<Problem> wrong = () -> Problem.usage(need, option.name(), least, most, written);
    String[] parts = written.replace("_", "").replaceFirst("^10\\^", "1e").split("e", 2);
    try {
      long value = Long.parseLong(parts[0]);
      int zeros = parts.length == 1 ? 0 : Integer.parseInt(parts[1]);
      for (int i = 0; i < zeros && value != 0; i++) {
        value = Math.multiplyExact(value, 10);
      }
      if (zeros < 0 || value < least || value > most) {
        throw wrong.get();
      }
      return value;
    } catch (NumberFormatException | ArithmeticException e) {
      throw wrong.get();
    }
  }

  /** The options as they would stand on a magic line. */
  @Override
  public String toString() {
    StringBuilder line = new StringBuilder();
    values.forEach(
        (name, value) -> {
          String written = value.contains(" ") ? '"' + value + '"' : value;
          line.append(name + " " + written + (value.isEmpty() ? "" : " "));
        });
    return line.toString().strip();
  }
}

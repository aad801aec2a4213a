package stackbook.c.preprocessing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import stackbook.text.Span;

/** The macros in force while a cell is read: its own, in front of those that it inherits. */
public final class Macros {
  private final Function<String, @Nullable Macro> inherited;
  private final Map<String, Macro> fixed;
  private final Map<String, Optional<Macro>> own = new LinkedHashMap<>();
  private final Map<String, Macro> expanded = new HashMap<>();
  private final Map<String, Span> firstBorrowed = new LinkedHashMap<>();
  private Set<String> spared = Set.of();

  /**
   * @param fixed newer definitions, which win over the cell's own when an old cell is read again
   */
  public Macros(Function<String, @Nullable Macro> inherited, Map<String, Macro> fixed) {
    this.inherited = inherited;
    this.fixed = fixed;
  }

  /** Has the cell's {@code #define} and {@code #undef} of these names passed over. */
  public Macros sparing(Set<String> names) {
    spared = names;
    return this;
  }

  public @Nullable Macro find(String name) {
    Optional<Macro> macro = own.get(name);
    return macro == null ? inherited.apply(name) : macro.orElse(null);
  }

  void define(Macro macro) {
    if (!spared.contains(macro.name())) {
      own.put(macro.name(), Optional.of(fixed.getOrDefault(macro.name(), macro)));
    }
  }

  void undefine(String name) {
    if (!spared.contains(name)) {
      own.put(name, Optional.empty());
    }
  }

  /** The lines with {@code #include} that end in a semicolon. */
  public final List<Span> straySemicolons = new ArrayList<>();

  void noteExpansion(Macro macro, Span use) {
    expanded.put(macro.name(), macro);
    if (!own.containsKey(macro.name())) {
      firstBorrowed.putIfAbsent(macro.name(), use);
    }
  }

  /** What the cell has defined, and as empty values what it has undefined. */
  public Map<String, Optional<Macro>> own() {
    return own;
  }

  public Map<String, Macro> expanded() {
    return expanded;
  }

  /** An inherited macro whose name stands in the line of an error, not behind it. */
  public @Nullable String borrowedNear(Span error) {
    String nearest = null;
    for (Map.Entry<String, Span> entry : firstBorrowed.entrySet()) {
      Span use = entry.getValue();
      if (use.source() == error.source()
          && use.line() == error.line()
          && use.start() <= error.start()
          && use.text().startsWith(entry.getKey())) {
        nearest = entry.getKey();
      }
    }
    return nearest;
  }
}

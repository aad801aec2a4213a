package stackbook.proll.syntax;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import stackbook.language.Workspace.Definition;

/** The flags that decide how a program is read and compiled. They stay as operators do. */
public final class Flags {
  private static final String QUOTES = "flag double_quotes";
  private static final String OCCURS_CHECK = "flag occurs_check";

  private final Map<String, Term> values = new LinkedHashMap<>();

  /** Obeys a goal that gives one of these flags a value that it can have. False for any other. */
  boolean set(Term goal) {
    if (!goal.is("set_prolog_flag", 2)) {
      return false;
    }
    Term value = goal.argument(2);
    if (goal.argument(1).is("double_quotes", 0) && meaning(value).isPresent()) {
      values.put(QUOTES, value);
    } else if (goal.argument(1).is("occurs_check", 0)
        && (value.is("true", 0) || value.is("false", 0))) {
      values.put(OCCURS_CHECK, value);
    } else {
      return false;
    }
    return true;
  }

  private static Optional<Parser.Strings> meaning(Term value) {
    return Arrays.stream(Parser.Strings.values())
        .filter(it -> value.is(it.name().toLowerCase(Locale.ROOT), 0))
        .findFirst();
  }

  /** These flags, and over them those later ones whose names count. */
  public Flags with(Flags later, Predicate<String> counts) {
    Flags both = new Flags();
    both.values.putAll(values);
    later.values.keySet().stream()
        .filter(counts)
        .forEach(name -> both.values.put(name, later.values.get(name)));
    return both;
  }

  /** These flags behind a module, whose double quotes are its own affair. */
  Flags behind(Flags module) {
    return with(module, name -> !name.equals(QUOTES));
  }

  public Parser.Strings strings(Parser.Strings unlessSet) {
    return Optional.ofNullable(values.get(QUOTES)).flatMap(Flags::meaning).orElse(unlessSet);
  }

  /** Whether the occurs check is on, if a directive has said so. */
  public Optional<Boolean> occursCheck() {
    return Optional.ofNullable(values.get(OCCURS_CHECK)).map(value -> value.is("true", 0));
  }

  public List<Definition> definitions() {
    return values.entrySet().stream()
        .map(it -> new Definition(it.getKey(), it.getValue().span()))
        .toList();
  }
}

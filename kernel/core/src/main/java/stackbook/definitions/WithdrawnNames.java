package stackbook.definitions;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import stackbook.text.Problem;
import stackbook.text.Regex;

/** The names that have gone with their cells, each with the reason. */
final class WithdrawnNames {
  private static final Pattern QUOTED = Pattern.compile("`([^`]+)`");

  private record Key(String space, String name) {}

  private final Map<Key, String> reasons = new HashMap<>();

  void add(String space, String name, String cell, String reason) {
    reasons.put(new Key(space, name), "`%s` came from %s. %s".formatted(name, cell, reason));
  }

  Stream<String> reason(String space, String name) {
    return Optional.ofNullable(reasons.get(new Key(space, name))).stream();
  }

  /** Adds the reason for each name that the problem quotes, and that is still missing. */
  void explain(Problem problem, String space, Predicate<String> isMissing) {
    boolean missesName =
        problem.kind() == Problem.Kind.NAME || problem.kind() == Problem.Kind.USAGE;
    Regex.matches(QUOTED, problem.message())
        .map(quoted -> quoted.group(1))
        // In other errors a plain word may be a local variable, unlike `p/2` or `struct s`.
        .filter(name -> missesName || name.contains("/") || name.contains(" "))
        .filter(name -> reasons.containsKey(new Key(space, name)) && isMissing.test(name))
        .map(name -> reasons.getOrDefault(new Key(space, name), ""))
        .filter(reason -> !problem.explanation().contains(reason))
        .forEach(problem::hint);
  }
}

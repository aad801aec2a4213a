package stackbook.definitions;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import stackbook.language.Author;
import stackbook.language.Contribution;
import stackbook.language.Workspace.Definition;
import stackbook.text.Grading;
import stackbook.text.Problem;

/**
 * What cells with {@code --given} have defined in one name space. Another cell's attempt on it is
 * an error. While points count it is passed over instead, so that the rest of that cell is graded.
 */
final class GivenDefinitions {
  private record Given(Definition definition, String cell) {
    /** As when two cells include the same file. */
    boolean isRepeatedBy(Definition other) {
      return !other.spans().isEmpty() && texts(definition).equals(texts(other));
    }
  }

  private final Grading grading;
  private final Map<String, Given> byName = new HashMap<>();

  GivenDefinitions(Grading grading, Stream<Ledger.Entry> entries) {
    this.grading = grading;
    entries.forEach(
        entry ->
            entry.definitions().forEach(it -> byName.put(it.name(), new Given(it, entry.title))));
  }

  /** The names of a cell's definitions that do not count. */
  Set<String> passedOver(Contribution attempt) {
    String advice = "Use it as it is, or choose another name for yours.";
    return passedOver(attempt, true, "this cell cannot replace it or add to it", advice);
  }

  /** The predicates whose changes by a run do not last. */
  Set<String> passedOverInRun(Contribution attempt) {
    String advice = "Make the changes in a query with `--no-keep`, where they end with it.";
    return passedOver(
        attempt, false, "what this run has asserted and retracted cannot stay", advice);
  }

  private Set<String> passedOver(
      Contribution attempt, boolean isWritten, String so, String advice) {
    Set<String> names = new HashSet<>();
    for (Definition mine : attempt.definitions()) {
      Given given = byName.get(mine.name());
      if (given != null) {
        if (grading != Grading.AUTOGRADE && !given.isRepeatedBy(mine)) {
          throw Problem.compile("`%s` is given in %s, so %s".formatted(mine.name(), given.cell, so))
              .at(isWritten && !mine.spans().isEmpty() ? mine.spans().get(0) : null)
              .hint(advice);
        }
        names.add(mine.name());
      }
    }
    return names;
  }

  /** A lecturer may give a name anew. A student who does so learns that it will not count. */
  Optional<String> noteOnReplacing(Contribution later, Author author) {
    for (Definition mine : later.definitions()) {
      Given given = byName.get(mine.name());
      if (given != null && !given.isRepeatedBy(mine) && !author.before().contains(mine.name())) {
        return Optional.of(
            "`%s` is given in %s too. In grading, `--given` counts only in read-only cells."
                .formatted(mine.name(), given.cell));
      }
    }
    return Optional.empty();
  }

  private static List<String> texts(Definition definition) {
    return definition.spans().stream()
        .map(it -> it.text().strip().replaceAll("\\s+", " "))
        .toList();
  }
}

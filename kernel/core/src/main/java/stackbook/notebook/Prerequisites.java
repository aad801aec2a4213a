package stackbook.notebook;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import stackbook.definitions.Ledger;
import stackbook.language.Language;
import stackbook.registry.Languages;
import stackbook.text.Regex;

/**
 * Which other cells a cell has built on, so that a link can take them along and no others.
 *
 * <p>A cell is needed if it has defined a name that stands in a needed text. So a local variable
 * may bring a cell along in vain, but none is missed.
 */
final class Prerequisites {
  /** What a cell had left in one name space. */
  private record Earlier(String text, String space, List<String> names) {}

  /** What a cell found when it last ran. */
  private record Run(String text, Optional<Language> language, List<Earlier> before) {}

  /** Prolog's flags and the operators of C++ take effect without their names. */
  private static final String UNNAMED = "flag .*|operator\\W.*";

  private final Map<String, Run> runs = new HashMap<>();

  /** Called just before a cell runs. */
  void note(String cellId, String text, Optional<Language> language, Ledger ledger) {
    List<Earlier> before = new ArrayList<>();
    for (Ledger.Names left : ledger.names()) {
      Run run = runs.get(left.cell());
      if (run != null && !left.cell().equals(cellId)) {
        before.add(new Earlier(run.text, left.space(), left.names()));
      }
    }
    runs.put(cellId, new Run(text, language, before));
  }

  void forget(List<String> cellIds) {
    cellIds.forEach(runs::remove);
  }

  /** The texts of those cells, in the order in which they ran. Empty if this text has not run. */
  Optional<List<String>> of(String cellId, String text) {
    Run run = runs.get(cellId);
    if (run == null || !run.text.equals(text)) {
      return Optional.empty();
    }
    List<Earlier> visible = run.before.stream().filter(it -> isVisible(it, run)).toList();
    Set<String> needed = new HashSet<>();
    List<String> unread = new ArrayList<>(List.of(text));
    while (!unread.isEmpty()) {
      for (String found : usedBy(unread.remove(unread.size() - 1), visible, run)) {
        if (needed.add(found)) {
          unread.add(found);
        }
      }
    }
    return Optional.of(
        visible.stream().map(Earlier::text).filter(needed::contains).distinct().toList());
  }

  /** The languages share no definitions, and each has its own {@code %default}. */
  private static boolean isVisible(Earlier earlier, Run run) {
    String language = run.language.map(Language::name).orElse("");
    if (earlier.space.equals(Ledger.DEFAULTS)) {
      String sets = "(?i)%default\\s+%*" + language + "\\b";
      return !language.isEmpty() && Pattern.compile(sets).matcher(earlier.text).find();
    }
    return earlier.space.equals(language) || Languages.find(earlier.space).isEmpty();
  }

  /** The last cell that has defined a name counts, or all of them where they may add up. */
  private static List<String> usedBy(String text, List<Earlier> visible, Run run) {
    boolean addsUp = run.language.filter(Language::addsToDefinitions).isPresent();
    Set<String> words = new HashSet<>(Regex.words(text));
    Set<String> found = new HashSet<>();
    List<String> used = new ArrayList<>();
    for (int i = visible.size() - 1; i >= 0; i--) {
      Earlier earlier = visible.get(i);
      for (String name : earlier.names) {
        boolean isUnnamed = earlier.space.equals(Ledger.DEFAULTS) || name.matches(UNNAMED);
        boolean counts = found.add(earlier.space + " " + name) || addsUp;
        if (isUnnamed || (counts && stands(name, text, words))) {
          used.add(earlier.text);
        }
      }
    }
    return used;
  }

  /**
   * A text has {@code app/3} as {@code app}, {@code struct t} as {@code t}, {@code A::f()} as
   * {@code A}.
   */
  private static boolean stands(String name, String text, Set<String> words) {
    String bare =
        name.replaceFirst("^(\\w+)(::|\\().*", "$1")
            .replaceFirst("^\\w+ ", "")
            .replaceFirst("/+\\d+$", "")
            .replaceAll("^['(]|[')]$", "");
    return bare.matches("[" + Regex.WORD + "]+") ? words.contains(bare) : text.contains(bare);
  }
}

package stackbook.exercise;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import stackbook.language.Option;
import stackbook.language.Options;
import stackbook.magic.Magic;
import stackbook.magic.Markers;
import stackbook.magic.OptionParser;
import stackbook.text.Source;

/**
 * The exercises of a notebook for self-study. Their cells have {@code --exercise NAME}. While the
 * answer is still the stub, they say so and do not fail, so that "Run All" goes on.
 */
public final class Exercises {
  public static final Option EXERCISE =
      Option.value(
          "--exercise", "NAME", "While this exercise has no answer, say so and do not fail.");

  private final Set<String> answered = new HashSet<>();

  /** What to say in place of running this cell, if it belongs to an open exercise. */
  public Optional<String> open(Source cell, Optional<Magic> magic) {
    Optional<String> name =
        magic.filter(Magic::forCell).flatMap(it -> pick(it).options().text(EXERCISE));
    if (name.isEmpty()) {
      return Optional.empty();
    } else if (isCheck(magic.get())) {
      String reminder = "Exercise %s is open. This cell checks it once you have run your answer.";
      return name.filter(it -> !answered.contains(it)).map(reminder::formatted);
    } else if (Markers.stub(cell).isPresent()) {
      answered.remove(name.get());
      return Optional.of(
          "Exercise "
              + name.get()
              + " is open. Put your answer in place of the marked line, and run the cell.");
    }
    answered.add(name.get());
    return Optional.empty();
  }

  /** The words of a magic without the option that is handled here. */
  public static List<String> otherWords(Magic magic) {
    return pick(magic).others();
  }

  private static OptionParser.Parsed pick(Magic magic) {
    return magic.rest().text().contains("exercise")
        ? new OptionParser(magic.written(), List.of(EXERCISE)).pick(magic.words())
        : new OptionParser.Parsed(Options.NONE, magic.words());
  }

  private static boolean isCheck(Magic magic) {
    return magic.name().equals("check")
        || magic.words().stream().anyMatch(word -> word.matches("--(compare|predict|grade)(=.*)?"));
  }
}

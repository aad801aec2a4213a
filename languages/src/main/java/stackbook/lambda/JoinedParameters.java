package stackbook.lambda;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import stackbook.secd.RegularTerm;
import stackbook.secd.Term;
import stackbook.text.Texts;

/** Finds a lambda such as {@code λfx.f x}, whose body uses the letters of its one parameter. */
final class JoinedParameters {
  private static final int MAX_LETTERS = 4;

  private final Predicate<String> isDefined;
  private final Map<String, Integer> bound = new HashMap<>();

  /** For each letter, the innermost parameter around the present term that is spelt with it. */
  private final Map<Character, String> words = new HashMap<>();

  private JoinedParameters(Predicate<String> isDefined) {
    this.isDefined = isDefined;
  }

  static Optional<String> noteOn(RegularTerm program, Predicate<String> isDefined) {
    String note = "`\\%s.` has one parameter. For several, write `\\%s.`, or use `--letters`.";
    return program.rows().stream()
        .flatMap(row -> new JoinedParameters(isDefined).find(row.term()).stream())
        .findFirst()
        .map(word -> note.formatted(word, String.join(" ", Texts.characters(word))));
  }

  private Optional<String> find(Term term) {
    if (term instanceof Term.Variable variable) {
      return joinedIn(variable.name());
    } else if (term instanceof Term.Lambda lambda) {
      return inBody(lambda);
    }
    for (Term part : term.parts()) {
      Optional<String> found = find(part);
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  private Optional<String> inBody(Term.Lambda lambda) {
    String name = lambda.parameter();
    boolean isWord =
        name.length() > 1
            && name.length() <= MAX_LETTERS
            && name.chars().allMatch(Character::isLetter)
            && name.chars().distinct().count() == name.length();
    Map<Character, String> outer = isWord ? new HashMap<>(words) : Map.of();
    if (isWord) {
      name.chars().forEach(letter -> words.put((char) letter, name));
    }
    bound.merge(name, 1, Integer::sum);
    Optional<String> found = find(lambda.body());
    bound.merge(name, -1, Integer::sum);
    if (isWord) {
      words.clear();
      words.putAll(outer);
    }
    return found;
  }

  private Optional<String> joinedIn(String name) {
    boolean isFree = bound.getOrDefault(name, 0) == 0 && !isDefined.test(name);
    IntPredicate isBound =
        c -> words.containsKey((char) c) || bound.getOrDefault(Texts.of(c), 0) > 0;
    return isFree && name.chars().allMatch(isBound)
        ? name.chars().mapToObj(c -> words.get((char) c)).filter(Objects::nonNull).findFirst()
        : Optional.empty();
  }
}

package stackbook.extension;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stackbook.text.Problem;
import stackbook.text.Span;
import stackbook.text.TokenCursor;

/** Parses the constructs whose patterns begin with a new word. Patterns may share a beginning. */
public final class NewWords {
  /** A language's parser, as far as it is needed here. */
  public interface Reader {
    boolean sees(String literal);

    /** Whether the next token could be what this hole stands for. */
    boolean fits(String hole);

    /**
     * @param follower the next word of the pattern, or the empty text
     */
    Object read(String hole, String follower);
  }

  /** A node of a syntax tree that is such a construct. */
  public interface Node {
    Instance instance();
  }

  /** A construct as it stands in a program, with its parts by their holes. */
  public record Instance(List<String> pattern, Map<String, Object> parts) {
    /** What tells patterns apart: their words, and the kinds of their holes. */
    private static String key(List<String> pattern) {
      return pattern.stream()
          .map(word -> Phrase.isHole(word) ? word.substring(0, 1).replace('y', 'x') : word)
          .collect(Collectors.joining(" "));
    }

    /** The same parts by the holes of another pattern, or null if that has another key. */
    @Nullable Map<String, Object> by(List<String> other) {
      if (!key(pattern).equals(key(other))) {
        return null;
      }
      Map<String, Object> renamed = new LinkedHashMap<>();
      for (int i = 0; i < other.size(); i++) {
        if (Phrase.isHole(other.get(i))) {
          renamed.put(other.get(i), Objects.requireNonNull(parts.get(pattern.get(i))));
        }
      }
      return renamed;
    }

    public String title() {
      return pattern.stream()
          .filter(word -> !Phrase.isHole(word) && Character.isLetter(word.charAt(0)))
          .collect(Collectors.joining(" "));
    }

    public Problem unknown(Span place) {
      return Problem.compile("`" + title() + "` has no scheme here")
          .at(place)
          .hint("Give this cell the `--with` of the cell that has it.");
    }
  }

  private NewWords() {}

  /** Reads the longest pattern that fits. At each place, a word goes before a part. */
  public static Instance read(
      List<List<String>> patterns, TokenCursor<?, ?> tokens, Reader reader) {
    List<List<String>> left = patterns;
    List<@Nullable Object> parts = new ArrayList<>();
    for (int i = 0; ; i++) {
      int at = i;
      List<List<String>> longer = left.stream().filter(it -> it.size() > at).toList();
      Optional<List<String>> complete = left.stream().filter(it -> it.size() == at).findFirst();
      Optional<List<String>> chosen =
          longer.stream()
              .filter(
                  it ->
                      Phrase.isHole(it.get(at)) ? reader.fits(it.get(at)) : reader.sees(it.get(at)))
              .min(
                  Comparator.comparing(
                      it ->
                          Phrase.isHole(it.get(at))
                              ? 1 + "qxyes".indexOf(it.get(at).charAt(0))
                              : 0));
      if (chosen.isEmpty()) {
        if (complete.isEmpty()) {
          List<String> first = longer.get(0);
          throw tokens.expected(wanted(first.get(at))).hint("Write `%s`.", String.join(" ", first));
        }
        List<String> pattern = complete.get();
        Map<String, Object> named = new LinkedHashMap<>();
        IntStream.range(0, at)
            .filter(j -> parts.get(j) != null)
            .forEach(j -> named.put(pattern.get(j), Objects.requireNonNull(parts.get(j))));
        return new Instance(pattern, named);
      }
      List<String> pattern = chosen.get();
      String word = pattern.get(at);
      left =
          longer.stream()
              .filter(it -> Instance.key(List.of(it.get(at))).equals(Instance.key(List.of(word))))
              .toList();
      if (Phrase.isHole(word)) {
        parts.add(reader.read(word, at + 1 < pattern.size() ? pattern.get(at + 1) : ""));
      } else {
        parts.add(null);
        tokens.next();
      }
    }
  }

  private static String wanted(String word) {
    return !Phrase.isHole(word)
        ? "`" + word + "`"
        : switch (word.charAt(0)) {
          case 'e' -> "an expression";
          case 's' -> "a statement";
          case 'q' -> "a number";
          default -> "a name";
        };
  }
}

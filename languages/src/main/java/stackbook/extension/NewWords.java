package stackbook.extension;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stackbook.text.Problem;
import stackbook.text.Span;
import stackbook.text.TokenCursor;

/** Parses the constructs that extensions add to a language. Patterns may share a beginning. */
public final class NewWords {
  /** A language's parser, as far as it is needed here. */
  public interface Reader {
    SchemeTable<?> schemes();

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
          .map(word -> Phrase.isHole(word) ? "" + Phrase.kind(word) : word)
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
      List<String> own = pattern.stream().filter(word -> !Phrase.isHole(word)).toList();
      List<String> words = own.stream().filter(it -> Character.isLetter(it.charAt(0))).toList();
      return words.isEmpty() ? own.get(0) : String.join(" ", words);
    }

    public Problem unknown(Span place) {
      return Problem.compile("`" + title() + "` has no scheme here")
          .at(place)
          .hint("Give this cell the `--with` of the cell that has it.")
          .hint("Or its scheme asks for a tag, an address or a size that these parts do not have.");
    }
  }

  private NewWords() {}

  /**
   * The operator like which a new sign binds: the one that it begins with. The empty text for a
   * word and for a sign that looks like an assignment. These bind most weakly.
   */
  public static String model(String sign) {
    return sign.matches("[-+*/%<>=&|^].*") && !sign.matches("<-+|<->|[^<>=]+=")
        ? sign.substring(0, 1)
        : "";
  }

  /** Of those that bind most weakly, signs group to the right and words to the left. */
  public static boolean groupsToTheRight(String operator) {
    return !Character.isLetter(operator.charAt(0));
  }

  public static boolean isPostfix(List<String> pattern) {
    return !Phrase.isHole(pattern.get(pattern.size() - 1));
  }

  /**
   * Reads what begins with a word of the language: a new construct if possible, and else the
   * built-in one. If neither fits, the one that gets further tells why.
   *
   * @param failures why no new construct begins at a position, so that nested ones are tried once
   */
  public static <N> N either(
      TokenCursor<?, ?> tokens,
      Map<Integer, Problem> failures,
      Supplier<N> invented,
      Supplier<N> builtIn) {
    int start = tokens.position();
    if (!failures.containsKey(start)) {
      try {
        return invented.get();
      } catch (Problem problem) {
        if (problem.kind() != Problem.Kind.SYNTAX) {
          throw problem;
        }
        failures.put(start, problem);
        tokens.backTo(start);
      }
    }
    try {
      return builtIn.get();
    } catch (Problem problem) {
      Problem other = Objects.requireNonNull(failures.get(start));
      throw problem.kind() == Problem.Kind.SYNTAX && place(other) > place(problem)
          ? other
          : problem;
    }
  }

  private static int place(Problem problem) {
    Span span = problem.span();
    return span == null ? 0 : span.start();
  }

  /** Reads the longest pattern that fits. At each place, a word goes before a part. */
  public static Instance read(
      List<List<String>> patterns, TokenCursor<?, ?> tokens, Reader reader) {
    return read(patterns, List.of(), tokens, reader);
  }

  /**
   * @param begun the part before an operator, which has been read already
   */
  public static Instance read(
      List<List<String>> patterns, List<Object> begun, TokenCursor<?, ?> tokens, Reader reader) {
    List<List<String>> left = patterns;
    List<@Nullable Object> parts = new ArrayList<>(begun);
    for (int i = begun.size(); ; i++) {
      int at = i;
      left = grown(left, at, reader.schemes());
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
                              ? 1 + "qxes".indexOf(Phrase.kind(it.get(at)))
                              : 0));
      if (chosen.isEmpty()) {
        if (complete.isEmpty()) {
          List<String> first = longer.get(0);
          throw tokens
              .expected(wanted(first.get(at)))
              .hint("Write `%s`.", reader.schemes().written(first));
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

  /** A pattern with {@code …} gets one more part as long as that could matter for the next word. */
  private static List<List<String>> grown(List<List<String>> left, int at, SchemeTable<?> schemes) {
    List<List<String>> all = new ArrayList<>(left);
    for (List<String> pattern : left) {
      List<String> next = schemes.longer(pattern).orElse(pattern);
      int common = Math.min(at + 2, pattern.size());
      boolean differs =
          common < at + 2 || !next.subList(0, common).equals(pattern.subList(0, common));
      if (differs && !all.contains(next) && next.subList(0, at).equals(pattern.subList(0, at))) {
        all.add(0, next);
      }
    }
    return all;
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

package stackbook.text;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What Java's regular expressions have on the JVM, and lack in a browser. */
public final class Regex {
  /** Within brackets: a letter, a digit of any kind, or an underscore. */
  public static final String WORD = "\\p{L}\\p{Nd}\\p{Nl}\\p{No}_";

  private static final Pattern WORDS = Pattern.compile("[" + WORD + "]++");

  private Regex() {}

  /** The words of a text. A browser gets a negated class of such characters wrong. */
  public static List<String> words(String text) {
    return matches(WORDS, text).map(MatchResult::group).toList();
  }

  /** The matches from left to right. Each is looked for when it is needed. */
  public static Stream<MatchResult> matches(Pattern pattern, CharSequence text) {
    Matcher matcher = pattern.matcher(text);
    Supplier<@Nullable MatchResult> next = () -> matcher.find() ? matcher.toMatchResult() : null;
    return Stream.generate(next).takeWhile(Objects::nonNull);
  }

  /** Replaces each match by a text, in which no character has a special meaning. */
  public static String replace(Pattern pattern, String text, Function<MatchResult, String> by) {
    StringBuilder replaced = new StringBuilder();
    int from = 0;
    for (Matcher match = pattern.matcher(text); match.find(); from = match.end()) {
      replaced.append(text, from, match.start()).append(by.apply(match));
    }
    return replaced.append(text, from, text.length()).toString();
  }
}

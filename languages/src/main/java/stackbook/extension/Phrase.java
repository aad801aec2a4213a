package stackbook.extension;

import java.util.List;
import java.util.regex.Pattern;
import stackbook.text.Source;
import stackbook.text.Span;

/**
 * A piece of the language within a scheme: its pattern, or what a scheme on its right side
 * compiles. Only the language can parse it.
 *
 * @param holes the names in it that stand for a part of the program, each once
 * @param isHole whether it is nothing but one of those
 */
public record Phrase(Span span, List<String> holes, boolean isHole) {
  private static final Pattern HOLE = Pattern.compile("[esxyq]_?[0-9]*_*");

  /** Primes become underscores, since C has no such names. */
  static String plain(String text) {
    return text.replaceAll("(?<=\\b[esxyq][0-9₀-₉]{0,9}['′]{0,9})['′]", "_");
  }

  public static boolean isHole(String word) {
    return HOLE.matcher(word).matches();
  }

  /** What the language's scanner is to read. It has the length of the span. */
  public Source text() {
    return Source.of(span.source().name(), plain(span.text()));
  }

  /** The place in the extension of a piece of {@link #text}. */
  public Span place(Span piece) {
    return span.source().span(span.start() + piece.start(), span.start() + piece.end());
  }
}

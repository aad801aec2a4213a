package stackbook.extension;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import stackbook.pseudo.Word;
import stackbook.text.Source;
import stackbook.text.Span;

/**
 * A piece of the language within a scheme: its pattern, or what a scheme on its right side
 * compiles. Only the language can parse it.
 */
public final class Phrase {
  /** The holes of C and PuF. */
  static final String HOLE = "[esxyqtfgch]_?[0-9]*_*";

  private static final Pattern ANY_HOLE = Pattern.compile(HOLE);

  private final Span span;
  private final List<String> holes;
  private final List<Word> words;
  private final Source text;

  /** Where each word begins in the text. */
  private final int[] starts;

  /**
   * @param words with each {@code …} written out
   */
  Phrase(Span span, List<String> holes, List<Word> words) {
    this.span = span;
    this.holes = holes;
    this.words = words;
    this.starts = new int[words.size()];
    StringBuilder joined = new StringBuilder();
    for (int i = 0; i < starts.length; i++) {
      Word word = words.get(i);
      joined.append(i == 0 || touches(words.get(i - 1), word) ? "" : " ");
      starts[i] = joined.length();
      joined.append(holes.contains(plain(word.text())) ? plain(word.text()) : word.text());
    }
    this.text = Source.of(span.source().name(), joined.toString());
  }

  static boolean touches(Word first, Word second) {
    return first.span().end() == second.span().start();
  }

  /** Primes become underscores, since C has no such names. */
  static String plain(String word) {
    return word.replace('\'', '_').replace('′', '_');
  }

  public static boolean isHole(String word) {
    return ANY_HOLE.matcher(word).matches();
  }

  /** One of e, s and q, or x for all names. */
  public static char kind(String hole) {
    return "esq".indexOf(hole.charAt(0)) >= 0 ? hole.charAt(0) : 'x';
  }

  /** Whether it is nothing but a hole. */
  public boolean isHole() {
    return words.size() == 1 && holes.size() == 1;
  }

  public Span span() {
    return span;
  }

  /** The names in it that stand for a part of the program, each once. */
  public List<String> holes() {
    return holes;
  }

  /** What the language's scanner is to read. */
  public Source text() {
    return text;
  }

  /** The place in the extension of a piece of {@link #text}. */
  public Span place(Span piece) {
    int start = offset(piece.start(), false);
    return span.source().span(start, Math.max(start, offset(piece.end(), true)));
  }

  private int offset(int at, boolean isEnd) {
    int found = Arrays.binarySearch(starts, isEnd ? at - 1 : at);
    int i = Math.max(0, found >= 0 ? found : -found - 2);
    Span written = words.get(i).span();
    boolean isWhole = isEnd && at - starts[i] >= words.get(i).text().length();
    return isWhole ? written.end() : Math.min(written.start() + at - starts[i], written.end());
  }
}

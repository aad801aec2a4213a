package stackbook.code;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Span;
import stackbook.text.Typography;

/**
 * Splits machine code into lines of words. Blanks and commas separate words, a colon ends a label,
 * and {@code //} or {@code ;} starts a comment. A symbol that holds one of these stands in quotes.
 */
final class AssemblyScanner {
  private static final Pattern COMMENT_IN_TABLE = Pattern.compile("(//|;)\\s*+[^\\t]*+");

  record Word(String text, boolean isLabel, Span span) {
    private static final Pattern NUMBER = Pattern.compile("[-+]?[0-9]+");
    private static final Pattern DOTS = Pattern.compile("[.•·⋯⋮]+");

    boolean isNumber() {
      return NUMBER.matcher(text).matches();
    }

    /** Whether it is a label, an address or a stack distance, which stand before a mnemonic. */
    boolean isPrefix() {
      return isLabel || isNumber();
    }

    /** A slide writes dots for the code that it leaves out. */
    boolean isDots() {
      return DOTS.matcher(text).matches();
    }
  }

  private final Source source;
  private final String text;
  private final boolean inTable;
  private int at;

  private AssemblyScanner(Source source, boolean inTable) {
    this.source = source;
    this.text = Typography.plain(source.text());
    this.inTable = inTable;
  }

  static List<List<Word>> scan(Source source) {
    return new AssemblyScanner(source, false).lines();
  }

  /** Scans a table with tabs between its columns, where a comment ends with its column. */
  static List<List<Word>> scanTable(Source source) {
    return new AssemblyScanner(source, true).lines();
  }

  private List<List<Word>> lines() {
    return IntStream.rangeClosed(source.firstLine(), source.lastLine())
        .mapToObj(number -> line(source.line(number)))
        .toList();
  }

  private List<Word> line(Span line) {
    List<Word> words = new ArrayList<>();
    at = line.start();
    while (at < line.end()) {
      if (atComment()) {
        Matcher comment = COMMENT_IN_TABLE.matcher(text).region(at, line.end());
        at = inTable && comment.lookingAt() ? comment.end() : line.end();
      } else if (atSeparator()) {
        at++;
      } else if (text.charAt(at) != ':') {
        add(word(line.end()), words);
      } else if (words.isEmpty() || words.get(words.size() - 1).isLabel()) {
        throw Problem.syntax("a label needs a name before its colon").at(source.span(at, at + 1));
      } else {
        Word name = words.remove(words.size() - 1);
        words.add(new Word(name.text(), true, name.span()));
        at++;
      }
    }
    return words;
  }

  /** Text out of a PDF has blanks before a subscript or an arity, and between three dots. */
  private static void add(Word word, List<Word> words) {
    Word last = words.isEmpty() ? null : words.get(words.size() - 1);
    if (last != null
        && !last.isLabel()
        && last.span().end() + 1 == word.span().start()
        && (word.span().text().matches("[₀-₉]+|/[0-9]+") || (last.isDots() && word.isDots()))) {
      words.set(
          words.size() - 1,
          new Word(last.text() + word.text(), false, last.span().to(word.span())));
    } else {
      words.add(word);
    }
  }

  private Word word(int end) {
    int start = at;
    StringBuilder word = new StringBuilder();
    if (text.charAt(at) == '\'' || text.charAt(at) == '"') {
      word.append(quoted(end));
    }
    int rest = at;
    while (at < end && !atSeparator() && !atComment() && text.charAt(at) != ':') {
      at++;
    }
    word.append(Typography.name(text.substring(rest, at)));
    return new Word(word.toString(), false, source.span(start, at));
  }

  /**
   * A quoted text with its quotes. A typographic quote closes only what a typographic one opens.
   */
  private String quoted(int end) {
    int start = at;
    char quote = text.charAt(at);
    String view = source.text().charAt(at) == quote ? source.text() : text;
    for (at++; at < end; at++) {
      if (view.charAt(at) == '\\' || view.startsWith("" + quote + quote, at)) {
        at++;
      } else if (view.charAt(at) == quote) {
        return quote + source.text().substring(start + 1, at++) + quote;
      }
    }
    throw Problem.syntax("this quote is not closed")
        .at(source.span(start, start + 1))
        .hint("Add a closing " + quote + " in the same line.");
  }

  private boolean atSeparator() {
    return Character.isWhitespace(text.charAt(at)) || text.charAt(at) == ',';
  }

  private boolean atComment() {
    return text.charAt(at) == ';' || text.startsWith("//", at);
  }
}

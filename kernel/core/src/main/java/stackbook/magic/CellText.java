package stackbook.magic;

import java.util.Optional;
import java.util.function.Predicate;
import stackbook.text.Source;
import stackbook.text.Span;
import stackbook.text.Typography;

/** Takes a cell apart from the top: its magics one by one, and then the body that remains. */
public final class CellText {
  private final Source source;
  private final String plain;
  private int line;

  public CellText(Source source) {
    this.source = source;
    this.plain = Typography.plain(source.text());
    this.line = source.firstLine();
  }

  /** The first line that remains and is not blank. */
  public Optional<Span> peek() {
    return firstLineFrom(start());
  }

  private Optional<Span> firstLineFrom(int offset) {
    int at = offset;
    while (at < plain.length() && Character.isWhitespace(plain.charAt(at))) {
      at++;
    }
    return at == plain.length() ? Optional.empty() : Optional.of(source.line(source.lineOf(at)));
  }

  /**
   * The next magic, if only comments stand before it. In Prolog a magic looks like a comment, so
   * behind other comments a line magic counts only if no program follows without a magic.
   *
   * @param isMeant whether a line is a magic where it comes first
   * @param isKnown whether it is one behind a comment
   */
  public Optional<Magic> nextMagic(Predicate<Magic> isMeant, Predicate<Magic> isKnown) {
    Optional<Magic> first = peek().flatMap(Magic::on).filter(isMeant);
    Optional<Magic> found = Optional.empty();
    int at = start();
    while (first.isEmpty() && at >= 0) {
      Optional<Span> next = firstLineFrom(at);
      Optional<Magic> magic = next.flatMap(Magic::on).filter(isKnown);
      found = found.or(() -> magic);
      if (next.isEmpty()
          || magic.filter(it -> it.forCell() || it.name().equals("default")).isPresent()) {
        return found;
      }
      at = Preamble.behindComment(plain, at);
    }
    return first;
  }

  /** Goes on behind this magic. */
  public void take(Magic magic) {
    line = magic.line().line() + 1;
  }

  /** Goes on behind the lines that tools put at the top of a cell. */
  public void skipLinesOfTools() {
    for (int end = Preamble.behindLineOfTool(plain, start());
        end >= 0;
        end = Preamble.behindLineOfTool(plain, start())) {
      line = source.lineOf(end) + 1;
    }
  }

  /** Whether only comments remain, as when a cell has been commented out with its magic. */
  public boolean isAllComment(boolean hasLanguage) {
    return Preamble.isAllComment(plain.substring(start()), hasLanguage);
  }

  /** What remains, with the line numbers that it has in the cell. */
  public Source body() {
    return source.part(source.text().substring(start()), line);
  }

  private int start() {
    return line > source.lastLine() ? source.text().length() : source.line(line).start();
  }
}

package stackbook.value;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stackbook.text.Span;
import stackbook.text.Typography;

/** Cuts a written text into pieces, and leaves whole what stands in brackets or quotes. */
public final class Brackets {
  private static final Pattern SIGN = Pattern.compile(Remarks.QUOTED + "|([(\\[{⟨])|([)\\]}⟩])");
  private static final char FILLER = '·';

  private Brackets() {}

  /** The plain text, with a filler for all that is enclosed. The outermost brackets stay. */
  public static String outline(Span span) {
    String plain = Typography.plain(span.text());
    char[] outline = plain.toCharArray();
    int depth = 0;
    int opened = 0;
    for (Matcher sign = SIGN.matcher(plain); sign.find(); ) {
      if (sign.group(1) != null) {
        opened = depth++ == 0 ? sign.end() : opened;
      } else if (sign.group(2) == null) {
        Arrays.fill(outline, sign.start() + 1, sign.end() - 1, FILLER);
      } else if (depth > 0 && --depth == 0) {
        Arrays.fill(outline, opened, sign.start(), FILLER);
      }
    }
    return new String(outline);
  }

  /** The pieces between the separators, but for the blank ones. */
  public static List<Span> split(Span span, Pattern separator) {
    List<Span> pieces = new ArrayList<>();
    int start = 0;
    for (Matcher gap = separator.matcher(outline(span)); gap.find(); start = gap.end()) {
      pieces.add(part(span, start, gap.start()));
    }
    pieces.add(from(span, start));
    pieces.removeIf(piece -> piece.text().isEmpty());
    return pieces;
  }

  /** What a pair of brackets encloses, if that is all of the text. */
  public static Optional<Span> inside(Span span) {
    Span whole = from(span, 0);
    return outline(whole).matches("[(\\[{⟨]" + FILLER + "*+[)\\]}⟩]")
        ? Optional.of(part(whole, 1, whole.text().length() - 1))
        : Optional.empty();
  }

  /** The part between two offsets within a span, without the blanks at its ends. */
  public static Span part(Span span, int start, int end) {
    String text = Typography.plain(span.text().substring(start, end));
    int first = span.start() + end - text.stripLeading().length();
    return span.source().span(first, first + text.strip().length());
  }

  public static Span from(Span span, int start) {
    return part(span, start, span.end() - span.start());
  }
}

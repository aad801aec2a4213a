package stackbook.proll.notebook;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stackbook.text.Regex;
import stackbook.text.Source;
import stackbook.text.Span;
import stackbook.text.Typography;

/**
 * Cuts written solutions into their equations and goals. It knows our own layout, those of other
 * Prologs, and substitutions as on a blackboard: <code>{X ↦ a, Y/b}</code>.
 */
final class SolutionSplitter {
  /** What stands before a part, from the weakest to the strongest. */
  enum Gap {
    COMMA,
    LINE,
    /** A semicolon, a full stop, or the bracket of a substitution. */
    END
  }

  /**
   * @param text the part as Prolog reads it
   */
  record Part(Gap before, Span span, String text) {}

  private static final String VARIABLE = "[\\p{Lu}_][" + Regex.WORD + "]*+";
  private static final Pattern BINDING =
      Pattern.compile(VARIABLE + "\\s*+(\\|->|->|<-|:=|=>|[↦→←⇒/:]|is\\b)");
  private static final Pattern GOAL = Pattern.compile("\\s*+(?:dif\\(|" + VARIABLE + "\\s*+[=↦])");
  private static final Pattern LEAD =
      Pattern.compile(
          "\\?-.*+|(?:(?:[α-ω]|theta|sigma)[\\d₀-₉]*+\\s*+=\\s*+)?(?<open>[{\\[])|(?<close>[}\\]])");
  private static final Pattern PIECE =
      Pattern.compile(
          "0'(?:\\\\.|''|.)|\"(?:[^\"\\\\]++|\\\\.)*+\"|'(?:[^'\\\\]++|\\\\.)*+'|(?:\\d++\\.(?=\\d))?["
              + Regex.WORD
              + "]++"
              + "|[-+*/\\\\^<>=~:.?@#&$]++|(?s:.)");

  private final Source source;
  private final String text;
  private final Matcher piece;
  private final List<Part> parts = new ArrayList<>();
  private Gap gap = Gap.END;
  private boolean inSubstitution;
  private int at;

  private SolutionSplitter(Source source) {
    this.source = source;
    this.text = Typography.plain(source.text());
    this.piece = PIECE.matcher(text);
  }

  static List<Part> parts(Source source) {
    SolutionSplitter layout = new SolutionSplitter(source);
    while (layout.at < layout.text.length()) {
      layout.next();
    }
    return layout.parts;
  }

  private void next() {
    String next = piece();
    Matcher lead = LEAD.matcher(text).region(at, text.length());
    if (lead.lookingAt()) {
      if (lead.group("close") != null && inSubstitution && gap == Gap.END) {
        parts.add(new Part(gap, source.span(at, lead.end()), "true"));
      }
      inSubstitution = lead.group("open") != null;
      gap = Gap.END;
      at = lead.end();
    } else if (next.isBlank() || isSeparator(next)) {
      if (next.matches("[;.?∨]|or")) {
        gap = Gap.END;
      } else if (next.equals("\n") && gap == Gap.COMMA && !inSubstitution && !followsComma()) {
        gap = Gap.LINE;
      } else if (next.equals(",") && gap == Gap.LINE) {
        gap = Gap.COMMA;
      }
      at += next.length();
    } else {
      part();
    }
  }

  private boolean followsComma() {
    return !text.substring(parts.get(parts.size() - 1).span().end(), at).isBlank();
  }

  private static boolean isSeparator(String piece) {
    return switch (piece) {
      case ",", ";", ".", "?", "∧", "∨", "and", "or" -> true;
      default -> false;
    };
  }

  /** A part goes on while a bracket is open, or while it ends in an operator. */
  private void part() {
    int start = at;
    Matcher binding = BINDING.matcher(text).region(at, text.length());
    boolean binds = binding.lookingAt();
    at = binds ? binding.end() : at;
    int end = at;
    boolean awaitsOperand = binds;
    for (int depth = 0; at < text.length(); ) {
      String next = piece();
      boolean closes = ")]}".contains(next);
      boolean ends =
          switch (next) {
            case "and", "or" -> goalFollows(next);
            case "\n" -> !awaitsOperand || goalFollows(next);
            default -> isSeparator(next) || (closes && inSubstitution);
          };
      if (depth <= 0 && ends) {
        break;
      }
      depth += closes ? -1 : "([{".contains(next) ? 1 : 0;
      at += next.length();
      if (!next.isBlank()) {
        end = at;
        awaitsOperand = "=+-*/^:\\<>".indexOf(next.charAt(next.length() - 1)) >= 0;
      }
    }
    StringBuilder plain = new StringBuilder(source.text().substring(start, end));
    if (binds) {
      plain.replace(binding.start(1) - start, binding.end(1) - start, " = ");
    }
    parts.add(new Part(gap, source.span(start, end), plain.toString()));
    gap = Gap.COMMA;
  }

  /** Otherwise {@code and} is an atom or an operator, as in {@code F = p and q}. */
  private boolean goalFollows(String next) {
    return GOAL.matcher(text).region(at + next.length(), text.length()).lookingAt();
  }

  private String piece() {
    return piece.region(at, text.length()).lookingAt() ? piece.group() : "";
  }
}

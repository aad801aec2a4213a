package stackbook.value;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stackbook.text.Problem;
import stackbook.text.Regex;
import stackbook.text.Source;
import stackbook.text.Span;
import stackbook.text.Typography;

/** Terms with arrows between them, as one writes a reduction. */
public final class ReductionChain {
  /**
   * Any arrow, with a star or the name of its rule, as in {@code ->*}, {@code →β} or {@code -b->}.
   * A {@code b} names the rule if it clings to an arrow that stands apart from both terms.
   */
  private static final String ARROW =
      "(?<!\\S)(?:[-=]{1,3}>{1,2}|[→⇒⟶↠=])\\*?b\\*?(?=\\s++[\\w(\\\\λ])|"
          + "(?:-{1,2}(?:[αβη]|beta|alpha|b)-{1,2}>|[-=~]{1,3}>{1,2}|[\\u2190-\\u21ff\\u27f5-\\u27ff⊳▷≡]|(?<![=!<>])=(?!=))"
          + "[*+]?(?: ?[_^]?[({]?(?:[αβηᵦß𝛽]|beta\\b|alpha\\b)[)}]?|_[ab]\\b)?\\*?";

  private static final Pattern ARROWS = Pattern.compile(ARROW);
  private static final Pattern BREAK = Pattern.compile(ARROW + "|[()\\n]");
  private static final Pattern END = Pattern.compile("[.,;]\\s*+$");

  /** The lambda of Haskell, OCaml or PuF, whose arrow would pass for a step. */
  private static final Pattern FOREIGN_LAMBDA =
      Pattern.compile("(?:[\\\\λ]|\\bfu?n +(?=\\w))[\\w', ]{1,80}+([-=]>|[→⇒↦])");

  private ReductionChain() {}

  private static String plain(Source text) {
    String plain = Typography.plain(text.text());
    Matcher lambda = FOREIGN_LAMBDA.matcher(plain);
    if (lambda.find()) {
      throw Problem.syntax("a lambda has a dot behind its parameters, and no arrow")
          .at(text.span(lambda.start(1), lambda.end(1)));
    }
    return plain;
  }

  /** The text with all but its last term blanked. */
  public static Source last(Source text) {
    String plain = plain(text);
    StringBuilder term = new StringBuilder(text.text());
    Remarks.blank(term, 0, Regex.matches(ARROWS, plain).mapToInt(it -> it.end()).max().orElse(0));
    Regex.matches(END, plain).forEach(end -> Remarks.blank(term, end.start(), end.end()));
    return text.part(term.toString(), text.firstLine());
  }

  /** The end of a line parts two terms too, unless a bracket is open or a body is still to come. */
  public static List<Span> terms(Source text) {
    String plain = plain(text);
    List<Span> terms = new ArrayList<>();
    int start = 0;
    int depth = 0;
    for (Matcher sign = BREAK.matcher(plain); sign.find(); ) {
      if (sign.group().equals("(") || sign.group().equals(")")) {
        depth += sign.group().equals("(") ? 1 : -1;
      } else if (!sign.group().equals("\n")
          || (depth <= 0 && !awaitsBody(plain.substring(start, sign.start())))) {
        add(text, plain, start, sign.start(), terms);
        start = sign.end();
        depth = 0;
      }
    }
    add(text, plain, start, plain.length(), terms);
    return terms;
  }

  private static boolean awaitsBody(String term) {
    int lambda = Math.max(term.lastIndexOf('\\'), term.lastIndexOf('λ'));
    return lambda >= 0 && term.indexOf('.', lambda) == term.stripTrailing().length() - 1;
  }

  private static void add(Source text, String plain, int start, int end, List<Span> terms) {
    String term = END.matcher(plain.substring(start, end)).replaceFirst("").stripTrailing();
    if (term.contains("\n") && term.replace(")", "").length() > term.replace("(", "").length()) {
      // A bracket that is never closed spoils its own line, and not those below.
      int at = start;
      for (String line : term.split("\n")) {
        add(text, plain, at, at + line.length(), terms);
        at += line.length() + 1;
      }
    } else if (!term.isEmpty()) {
      terms.add(text.span(start + term.length() - term.strip().length(), start + term.length()));
    }
  }
}

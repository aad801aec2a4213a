package stackbook.puf.syntax;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import stackbook.language.Salvage;
import stackbook.puf.syntax.Token.Kind;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Span;

/** Signs that mean something else in the languages which students bring along. */
public final class Misreadings {
  private static final String DASHES = "`--` is two minus signs. A comment begins with `//`.";

  /** What follows a division in Python, and hardly begins a comment. */
  private static final Pattern DIVISOR =
      Pattern.compile(" ?// ?(?:[0-9]+|\\p{L}\\w*) *(?:;|\\)+;?) *$", Pattern.MULTILINE);

  private static final Pattern NUMBER = Pattern.compile(" ?// ?[0-9]+ *$", Pattern.MULTILINE);

  private Misreadings() {}

  public static List<String> in(List<Token> tokens) {
    return Stream.of(dashes(tokens).map(line -> "Line " + line + ": " + DASHES), division(tokens))
        .flatMap(Optional::stream)
        .toList();
  }

  /** What is behind {@code --} is mostly no PuF at all, and the error then says why. */
  public static Problem explain(Problem problem, Source cell) {
    Span place = problem.span();
    if (place != null && place.source().equals(cell) && problem.kind() != Problem.Kind.LIMIT) {
      dashes(Salvage.scan(cell, Scanner::scan))
          .map(line -> line + cell.firstLine() - 1)
          .filter(line -> line <= place.line())
          .ifPresent(line -> problem.hint("In line " + line + ", " + DASHES));
    }
    return problem;
  }

  /** The line of the first {@code --}, unless it is as in {@code n--1}. */
  private static Optional<Integer> dashes(List<Token> tokens) {
    for (int i = 0; i + 2 < tokens.size(); i++) {
      Token next = tokens.get(i + 2);
      boolean followsTightly = i > 0 && touch(tokens.get(i - 1), tokens.get(i));
      boolean isOperand = next.is(Kind.NUMBER) || next.is(Kind.LEFT_PAREN);
      boolean negates =
          touch(tokens.get(i + 1), next) && (isOperand || (followsTightly && next.is(Kind.NAME)));
      if (tokens.get(i).kind() == Kind.MINUS
          && tokens.get(i + 1).kind() == Kind.MINUS
          && touch(tokens.get(i), tokens.get(i + 1))
          && !negates) {
        return Optional.of(tokens.get(i).span().line());
      }
    }
    return Optional.empty();
  }

  private static boolean touch(Token left, Token right) {
    return left.span().end() == right.span().start();
  }

  /** {@code half n = n // 2}. Behind an expression, {@code // 120} rather tells its value. */
  private static Optional<String> division(List<Token> tokens) {
    int lineOfEquals = -1;
    for (Token token : tokens) {
      Span span = token.span();
      lineOfEquals = token.kind() == Kind.EQUALS ? span.line() : lineOfEquals;
      boolean isName = token.kind() == Kind.NAME;
      if (((isName || token.kind() == Kind.NUMBER || token.kind() == Kind.RIGHT_PAREN)
              && follows(span, DIVISOR))
          || (isName && follows(span, NUMBER) && lineOfEquals == span.line())) {
        return Optional.of(
            "Line " + span.line() + ": `//` begins a comment. To divide, write `/`.");
      }
    }
    return Optional.empty();
  }

  private static boolean follows(Span span, Pattern pattern) {
    String text = span.source().text();
    return (text.startsWith("//", span.end()) || text.startsWith(" //", span.end()))
        && pattern.matcher(text).region(span.end(), text.length()).lookingAt();
  }
}

package stackbook.lambda;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import stackbook.lambda.Token.Kind;
import stackbook.language.TextCursor;
import stackbook.secd.Operator;
import stackbook.text.Interrupt;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Typography;

/** Splits a cell into tokens. A name may hold any letter but λ, and primes. */
final class Scanner extends TextCursor {
  static final Map<String, Kind> KEYWORDS =
      Map.of(
          "def", Kind.DEF,
          "goto", Kind.GOTO,
          "while", Kind.WHILE,
          "break", Kind.BREAK,
          "continue", Kind.CONTINUE);

  static final Map<String, Operator> OPERATORS =
      Arrays.stream(Operator.values())
          .collect(Collectors.toUnmodifiableMap(Operator::symbol, operator -> operator));

  private static final Map<String, Kind> SIGNS =
      Map.of(
          ".", Kind.DOT,
          "(", Kind.OPEN,
          "{", Kind.OPEN,
          ")", Kind.CLOSE,
          "}", Kind.CLOSE,
          "?", Kind.QUESTION,
          ":", Kind.COLON,
          ";", Kind.SEMICOLON,
          "=", Kind.EQUALS);

  private static final Map<String, String> TYPESET =
      Map.of("≤", "<=", "≥", ">=", "≠", "!=", "×", "*", "·", "*", "÷", "/");

  /** The backslash, and λ as Greek and as mathematical fonts have it. */
  private static final String LAMBDAS = "\\λ𝛌𝜆𝝀𝝺𝞴";

  private final List<Token> tokens = new ArrayList<>();
  private int lineStart;
  private boolean startsLine = true;

  private Scanner(Source source) {
    super(source);
  }

  static List<Token> scan(Source source) {
    Scanner scanner = new Scanner(source);
    while (scanner.at < scanner.text.length()) {
      Interrupt.check();
      scanner.next();
    }
    int end =
        scanner.tokens.isEmpty() ? 0 : scanner.tokens.get(scanner.tokens.size() - 1).span().end();
    scanner.tokens.add(new Token(Kind.END, "", source.span(end, end), 0, true));
    return scanner.tokens;
  }

  private void next() {
    start = at;
    int c = text.codePointAt(at);
    at += Character.charCount(c);
    if (c == '\n') {
      lineStart = at;
      startsLine = true;
    } else if (text.startsWith("//", start)) {
      skip(other -> other != '\n');
    } else if (isLambda(c)) {
      add(Kind.LAMBDA, "\\");
    } else if (isDigit(c)) {
      number();
    } else if (Character.isLetter(c) || c == '_') {
      skip(Scanner::isNamePart);
      String name = Typography.name(taken());
      add(KEYWORDS.getOrDefault(name, Kind.NAME), name);
    } else if (!Character.isWhitespace(c)) {
      sign();
    }
  }

  private void number() {
    skip(c -> isDigit(c));
    int end = at;
    if (peek(0) == '.' && isDigit(peek(1))) {
      throw Problem.syntax("there are only whole numbers")
          .at(source.span(start, at + 2))
          .hint("Count in a smaller unit, as with 15 for 1.5.");
    }
    skip(Scanner::isNamePart);
    if (at > end) {
      throw error("a name cannot start with a digit")
          .hint("Put a blank between a number and a name, or `*` to multiply them.");
    }
    add(Kind.NUMBER, taken());
  }

  private void sign() {
    String pair = text.substring(start, Math.min(start + 2, text.length()));
    if (OPERATORS.containsKey(pair) || Mistakes.isForeign(pair)) {
      at = start + pair.length();
    }
    String written = taken();
    String sign = TYPESET.getOrDefault(written, written);
    Kind kind = OPERATORS.containsKey(sign) ? Kind.OPERATOR : SIGNS.get(sign);
    if (kind == null) {
      throw Mistakes.foreign(sign, span());
    }
    add(kind, sign);
  }

  private void add(Kind kind, String plain) {
    tokens.add(new Token(kind, plain, span(), start - lineStart, startsLine));
    startsLine = false;
  }

  private static boolean isLambda(int c) {
    return LAMBDAS.indexOf(c) >= 0;
  }

  private static boolean isNamePart(int c) {
    return (Typography.isNamePart(c) && !isLambda(c)) || c == '\'';
  }
}

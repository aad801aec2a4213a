package stackbook.proll.syntax;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stackbook.language.BlockComment;
import stackbook.language.TextCursor;
import stackbook.proll.syntax.Token.Kind;
import stackbook.text.Interrupt;
import stackbook.text.Problem;
import stackbook.text.Reals;
import stackbook.text.Source;
import stackbook.text.Typography;
import stackbook.wim.term.Constants;
import stackbook.wim.term.LargeIntegers;
import stackbook.wim.term.Names;

/**
 * Splits Prolog text into tokens. Beyond the standard, a variable may end in primes, as in {@code
 * X'}, and the slides' arrow is a token of its own.
 */
final class Scanner extends TextCursor {
  static final String ARROW = "<-";

  private static final Pattern FLOAT_TAIL =
      Pattern.compile("\\.[0-9]+([eE][-+]?[0-9]+)?|[eE][-+]?[0-9]+");

  private static final int MAX_DIGITS = 100_000;

  private final List<Token> tokens = new ArrayList<>();
  private boolean spaced = true;
  private int indentation;

  private Scanner(Source source) {
    super(source);
  }

  static List<Token> scan(Source source) {
    Scanner scanner = new Scanner(source);
    for (scanner.skipLayout(); scanner.peek(0) >= 0; scanner.skipLayout()) {
      Interrupt.check();
      scanner.token();
    }
    scanner.start = scanner.at;
    scanner.add(Kind.END, "");
    return scanner.tokens;
  }

  private void skipLayout() {
    int from = at;
    while (at < text.length()) {
      if (Character.isWhitespace(peek(0))) {
        at++;
      } else if (peek(0) == '%') {
        skip(c -> c != '\n');
      } else if (text.startsWith("/*", at)) {
        at = BlockComment.AS_IN_C.end(source, text, at);
      } else {
        break;
      }
    }
    int lineEnd = text.substring(from, at).lastIndexOf('\n');
    spaced = at > from;
    indentation = lineEnd >= 0 || from == 0 ? at - from - lineEnd - 1 : -1;
  }

  private void token() {
    start = at;
    int c = text.codePointAt(at);
    if (isDigit(c)) {
      add(Kind.NUMBER, number());
    } else if (Names.startsVariable(c)) {
      add(Kind.VARIABLE, variable());
    } else if (Character.isLetter(c)) {
      add(Kind.ATOM, Typography.name(word()));
    } else if (c == '\'' || c == '"' || c == '`') {
      add(c == '\'' ? Kind.QUOTED_ATOM : c == '"' ? Kind.STRING : Kind.BACK_QUOTED, quoted());
    } else if ("()[]{},|".indexOf(c) >= 0) {
      add(Kind.PUNCTUATION, String.valueOf(text.charAt(at++)));
    } else if (c == '!' || c == ';') {
      add(Kind.ATOM, String.valueOf(text.charAt(at++)));
    } else if (c == '←' || c == '⟵') {
      at++;
      add(Kind.ATOM, ARROW);
    } else if (c == '.' && (peek(1) < 0 || peek(1) == '%' || Character.isWhitespace(peek(1)))) {
      at++;
      add(Kind.FULL_STOP, ".");
    } else if (Names.isSymbol(c)) {
      skip(Names::isSymbol);
      add(Kind.ATOM, taken());
    } else {
      throw Problem.syntax("the character " + Typography.describe(c) + " cannot stand here")
          .at(source.span(at, at + Character.charCount(c)))
          .hint("Remove it, or put the atom that holds it in single quotes.");
    }
  }

  private String word() {
    at = text.offsetByCodePoints(at, 1);
    skip(Typography::isNamePart);
    return taken();
  }

  private String variable() {
    word();
    skip(c -> c == '\'' || Overlines.isSign(c));
    return Overlines.plain(taken(), text);
  }

  /**
   * number = digits [fraction] | "0'" character | "0x" digits | "0o" digits | "0b" digits | base
   * "'" digits
   */
  private String number() {
    int prefixed =
        peek(0) != '0' ? 0 : peek(1) == 'x' ? 16 : peek(1) == 'o' ? 8 : peek(1) == 'b' ? 2 : 0;
    if (text.startsWith("0'", at) && peek(2) >= 0) {
      at += 2;
      return Integer.toString(characterCode());
    } else if (isDigit(peek(2), prefixed)) {
      at += 2;
      return digits(prefixed).toString();
    }
    BigInteger value = digits(10);
    Matcher fraction = FLOAT_TAIL.matcher(text).region(at, text.length());
    if (fraction.lookingAt()) {
      at = fraction.end();
      double real = Reals.parse(value + fraction.group().replace('E', 'e'), false);
      if (Double.isInfinite(real)) {
        throw error("this float is too large").hint("The greatest is about 1.8e308.");
      }
      return Constants.operand(real);
    } else if (peek(0) == '\'' && at - start <= 2 && isDigit(peek(1), value.intValue())) {
      at++;
      return digits(value.intValue()).toString();
    }
    return value.toString();
  }

  private BigInteger digits(int base) {
    int from = at;
    while (isDigit(peek(0), base) || (peek(0) == '_' && isDigit(peek(1), base))) {
      at++;
    }
    if (at - from > MAX_DIGITS) {
      throw Problem.limit("this number has more than " + Typography.counted(MAX_DIGITS, "digit"))
          .at(span());
    }
    return LargeIntegers.read(text.substring(from, at).replace("_", ""), base);
  }

  private static boolean isDigit(int c, int base) {
    return c >= 0 && c < 0x80 && Character.digit(c, base) >= 0;
  }

  private int characterCode() {
    if (peek(0) == '\\') {
      return escape();
    }
    int c = source.text().codePointAt(at);
    at += text.startsWith("''", at) ? 2 : Character.charCount(c);
    return c;
  }

  /** What stands between quotes. A typographic quote closes only what a typographic one opens. */
  private String quoted() {
    char quote = text.charAt(at);
    String view = source.text().charAt(at++) == quote ? source.text() : text;
    StringBuilder content = new StringBuilder();
    while (peek(0) >= 0 && peek(0) != '\n') {
      if (text.startsWith("\\\n", at)) {
        at += 2;
      } else if (text.startsWith("\\c", at)) {
        at += 2;
        skip(Character::isWhitespace);
      } else if (peek(0) == '\\') {
        content.appendCodePoint(escape());
      } else if (view.charAt(at) != quote) {
        content.append(source.text().charAt(at++));
      } else if (peek(1) == quote) {
        content.append(quote);
        at += 2;
      } else {
        at++;
        return content.toString();
      }
    }
    throw Problem.syntax("this quote is not closed")
        .at(source.span(start, start + 1))
        .hint("Add a closing " + quote + " in the same line. Within quotes, write it twice.");
  }

  /** escape = "\" (letter | octal ["\"] | "x" hex ["\"] | "u" 4 hex | "U" 8 hex) */
  private int escape() {
    int from = at;
    int c = peek(1);
    at = Math.min(at + 2, text.length());
    int simple = (Names.ESCAPES + "\"`es").indexOf(c);
    if (simple >= 0) {
      return (Names.ESCAPED + "\"`\033 ").charAt(simple);
    }
    boolean octal = isDigit(c, 8);
    int base = octal ? 8 : 16;
    int width = c == 'u' ? 4 : 8;
    at -= octal ? 1 : 0;
    long code = 0;
    int count = 0;
    for (; count < width && isDigit(peek(0), base); count++) {
      code = base * code + Character.digit(text.charAt(at++), base);
    }
    boolean open = octal || c == 'x';
    boolean complete = open ? count > 0 : (c == 'u' || c == 'U') && count == width;
    if (!complete || code > Character.MAX_CODE_POINT) {
      throw Problem.syntax("this backslash begins no escape sequence")
          .at(source.span(from, Math.min(from + 2, text.length())))
          .hint("Write `\\\\` for a backslash, `\\n` for a new line, `\\x41\\` for a code.");
    }
    at += open && peek(0) == '\\' ? 1 : 0;
    return (int) code;
  }

  private void add(Kind kind, String value) {
    tokens.add(new Token(kind, value, span(), spaced, indentation));
  }
}

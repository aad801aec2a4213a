package stackbook.c.preprocessing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import stackbook.c.preprocessing.Token.Gap;
import stackbook.c.preprocessing.Token.Kind;
import stackbook.language.BlockComment;
import stackbook.language.TextCursor;
import stackbook.text.Interrupt;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Texts;
import stackbook.text.Typography;

/**
 * Cuts text into the tokens that the preprocessor works on. Numbers and quoted texts stay as they
 * are spelt: {@code Literals} gives them their values later.
 */
public final class Scanner extends TextCursor {
  private static final Set<String> SYMBOLS =
      Set.of(
          ("... <<= >>= -> ++ -- << >> <= >= == != && || += -= *= /= %= &= |= ^= ## "
                  + "[ ] ( ) { } . & * + - ~ ! / % < > ^ | ? : ; = , #")
              .split(" "));
  private static final Map<Character, String> SLIDE_SYMBOLS =
      Map.of('≤', "<=", '≥', ">=", '≠', "!=", '→', "->", '·', "*", '…', "...");

  private final List<Token> tokens = new ArrayList<>();

  private Scanner(Source source) {
    super(source);
  }

  public static List<Token> scan(Source source) {
    Scanner scanner = new Scanner(source);
    scanner.skipGap();
    for (Gap gap = Gap.LINE; scanner.at < scanner.text.length(); gap = scanner.skipGap()) {
      Interrupt.check();
      scanner.tokens.add(scanner.token(gap));
    }
    return scanner.tokens;
  }

  /** Why a stray token is no C. */
  static Problem complaint(Token stray) {
    Problem problem =
        switch (stray.text()) {
          case "\"" ->
              Problem.syntax("this string has no closing `\"`")
                  .hint("End it on the same line. A line break is written `\\n`.");
          case "'" ->
              Problem.syntax("this character has no closing `'`")
                  .hint("Write a character as `'a'`, and an apostrophe as `'\\''`.");
          default ->
              Problem.syntax(
                      Typography.describe(stray.text().codePointAt(0)) + " has no meaning in C")
                  .hint("Remove it, or put it in a string or a comment.");
        };
    return problem.at(stray.span());
  }

  private Gap skipGap() {
    Gap gap = Gap.NONE;
    while (true) {
      if (peek(0) == '\n') {
        at++;
        gap = Gap.LINE;
      } else if (!skipBlank()) {
        return gap;
      } else if (gap == Gap.NONE) {
        gap = Gap.BLANK;
      }
    }
  }

  private boolean skipBlank() {
    if (Character.isWhitespace(peek(0))) {
      at++;
    } else if (text.startsWith("//", at)) {
      while (at < text.length() && peek(0) != '\n') {
        at += text.startsWith("\\\n", at) ? 2 : 1;
      }
    } else if (text.startsWith("/*", at)) {
      at = BlockComment.AS_IN_C.end(source, text, at);
    } else {
      return skipSplice();
    }
    return true;
  }

  /** A backslash at the end of a line joins it to the next. */
  private boolean skipSplice() {
    if (peek(0) != '\\') {
      return false;
    }
    int length = 1;
    while (peek(length) == ' ' || peek(length) == '\t') {
      length++;
    }
    if (peek(length) != '\n') {
      return false;
    }
    at += length + 1;
    return true;
  }

  private Token token(Gap gap) {
    start = at;
    int first = text.codePointAt(at);
    if (first == '"' || first == '\'') {
      return quoted(gap);
    }
    if (isDigit(first) || (first == '.' && isDigit(peek(1)))) {
      while (continuesNumber()) {
        at++;
      }
      return token(Kind.NUMBER, taken(), gap);
    }
    if (Character.isLetter(first) || first == '_' || first == '$') {
      skip(c -> Typography.isNamePart(c) || c == '$');
      return token(Kind.NAME, Typography.name(taken()), gap);
    }
    for (int end = Math.min(start + 3, text.length()); end > start; end--) {
      if (SYMBOLS.contains(text.substring(start, end))) {
        at = end;
        return token(Kind.SYMBOL, text.substring(start, end), gap);
      }
    }
    String symbol = SLIDE_SYMBOLS.get(text.charAt(at));
    at += Character.charCount(first);
    return symbol == null
        ? token(Kind.STRAY, Texts.of(first), gap)
        : token(Kind.SYMBOL, symbol, gap);
  }

  private boolean continuesNumber() {
    int c = peek(0);
    boolean signOfExponent = (c == '+' || c == '-') && "eEpP".indexOf(peek(-1)) >= 0;
    return signOfExponent || c == '.' || (c >= 0 && Typography.isNamePart(c));
  }

  /** Typographic quotes inside keyboard quotes are content, unless the text would stay open. */
  private Token quoted(Gap gap) {
    char quote = text.charAt(at);
    String written = source.text();
    for (String view : written.charAt(at) == quote ? List.of(written, text) : List.of(text)) {
      StringBuilder spelling = new StringBuilder().append(quote);
      at = start + 1;
      while (at < text.length() && peek(0) != '\n' && view.charAt(at) != quote) {
        if (!skipSplice()) {
          boolean escape = peek(0) == '\\' && at + 1 < text.length();
          spelling.append(written.charAt(at++));
          if (escape) {
            spelling.append(text.charAt(at++));
          }
        }
      }
      if (peek(0) == quote) {
        at++;
        Kind kind = quote == '"' ? Kind.STRING : Kind.CHARACTER;
        return token(kind, spelling.append(quote).toString(), gap);
      }
    }
    return token(Kind.STRAY, String.valueOf(quote), gap);
  }

  private Token token(Kind kind, String spelling, Gap gap) {
    return new Token(kind, spelling, span(), gap);
  }
}

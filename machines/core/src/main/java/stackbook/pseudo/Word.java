package stackbook.pseudo;

import stackbook.text.Problem;
import stackbook.text.Span;
import stackbook.text.TokenCursor.Lexeme;
import stackbook.text.Typography;

/**
 * A word or a symbol of an extension.
 *
 * @param text its plain spelling; empty at the end
 * @param comment the lines of comment right above it, as one text
 */
public record Word(String text, Span span, boolean startsLine, String comment)
    implements Lexeme<String> {
  @Override
  public boolean is(String spelling) {
    return text.equals(spelling);
  }

  public boolean isName() {
    return !text.isEmpty() && (Character.isLetter(text.codePointAt(0)) || text.startsWith("_"));
  }

  public boolean isNumber() {
    return text.matches("[0-9].*");
  }

  public boolean isCapitalized() {
    return isName() && Character.isUpperCase(text.codePointAt(0));
  }

  @Override
  public String describe() {
    return text.isEmpty() ? "the end" : "`" + Typography.shorten(text, 40) + "`";
  }

  public long number() {
    try {
      return Long.parseLong(text);
    } catch (NumberFormatException e) {
      throw Problem.syntax(describe() + " is not a number of 64 bits").at(span);
    }
  }
}

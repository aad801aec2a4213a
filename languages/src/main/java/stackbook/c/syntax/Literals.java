package stackbook.c.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stackbook.c.preprocessing.Token;
import stackbook.c.types.Basic;
import stackbook.cma.library.Decimals;
import stackbook.text.Problem;
import stackbook.text.Texts;
import stackbook.text.Typography;

/** The values of numbers, characters and strings. As under gcc, a string is its UTF-8 bytes. */
final class Literals {
  private static final Pattern INTEGER =
      Pattern.compile(
          "(?:0[xX]([0-9a-fA-F]+)|0[bB]([01]+)|(0[0-7]*)|([1-9][0-9]*))"
              + "([uU]?(?:ll|LL|[lL])?|(?:ll|LL|[lL])[uU])");
  private static final int[] RADIX_OF_GROUP = {0, 16, 2, 8, 10};
  private static final Pattern FLOATING =
      Pattern.compile("(?i)(\\d*\\.\\d*(e[-+]?\\d+)?|\\d+e[-+]?\\d+|0x[\\w.]+p[-+]?\\d+)[fl]?");
  private static final Pattern NUMERIC_ESCAPE =
      Pattern.compile("([0-7]{1,3})|x0*(\\p{XDigit}{1,3})|u(\\p{XDigit}{4})|U00(\\p{XDigit}{6})");
  private static final String ESCAPES = "abefnrtv'\"?\\";
  private static final String ESCAPED = "\007\b\033\f\n\r\t\013'\"?\\";

  private Literals() {}

  /** A number has the first type that its suffix allows and that holds it. */
  static Expr.Numeral number(Token token) {
    Matcher parts = INTEGER.matcher(token.text());
    if (!parts.matches()) {
      if (FLOATING.matcher(token.text()).matches()) {
        return floating(token);
      }
      throw Problem.syntax("`" + token.span().excerpt(40) + "` is not a number")
          .at(token.span())
          .hint(
              token.text().matches("0\\d+")
                  ? "A leading 0 means octal, with the digits 0 to 7. Leave it out."
                  : "A name cannot begin with a digit, and a product needs its `*`.");
    }
    int group = 1;
    while (parts.group(group) == null) {
      group++;
    }
    int radix = RADIX_OF_GROUP[group];
    long value = magnitude(parts.group(group), radix, token);
    String suffix = parts.group(5).toLowerCase(Locale.ROOT);
    boolean unsigned = suffix.contains("u");
    List<Basic> types =
        List.of(Basic.INT, Basic.UINT, Basic.LONG, Basic.ULONG, Basic.LLONG, Basic.ULLONG);
    for (Basic type : types.subList(2 * suffix.replace("u", "").length(), types.size())) {
      boolean allowed = type.isSigned() ? !unsigned : unsigned || radix != 10;
      if (allowed && type.wrap(value) == value && (value >= 0 || !type.isSigned())) {
        return new Expr.Numeral(value, type, token.span());
      }
    }
    return new Expr.Numeral(value, Basic.ULONG, token.span());
  }

  private static Expr.Numeral floating(Token token) {
    String text = token.text().toLowerCase(Locale.ROOT);
    Basic type =
        text.endsWith("f") ? Basic.FLOAT : text.endsWith("l") ? Basic.LDOUBLE : Basic.DOUBLE;
    String hint = "Write, for example, `2.5`, `1e-3` or `0x1p4`.";
    long bits =
        Decimals.parse(text.replaceFirst("[fl]$", ""), type == Basic.FLOAT)
            .orElseThrow(
                () ->
                    Problem.syntax(token.describe() + " is not a number")
                        .at(token.span())
                        .hint(hint));
    return new Expr.Numeral(bits, type, token.span());
  }

  private static long magnitude(String digits, int radix, Token token) {
    String significant = digits.replaceFirst("^0+(?=.)", "");
    if (significant.length() > Long.SIZE
        || new BigInteger(significant, radix).bitLength() > Long.SIZE) {
      throw Problem.compile("this number is too large for any integer type")
          .at(token.span())
          .hint("The largest is 18446744073709551615, an `unsigned long`.");
    }
    return new BigInteger(significant, radix).longValue();
  }

  private static void append(ByteArrayOutputStream bytes, byte[] more) {
    bytes.write(more, 0, more.length);
  }

  static Expr.Numeral character(Token token) {
    byte[] bytes = bytes(token);
    if (bytes.length == 1) {
      return new Expr.Numeral(bytes[0], Basic.INT, token.span());
    }
    String content = new String(bytes, UTF_8);
    if (content.codePointCount(0, content.length()) == 1) {
      throw Problem.syntax(Typography.describe(content.codePointAt(0)) + " does not fit a `char`")
          .at(token.span())
          .hint("It takes " + bytes.length + " of them. Write it as a string, in double quotes.");
    }
    if (bytes.length > 1) { // As under gcc, the last four become the bytes of an int.
      int value = 0;
      for (byte each : bytes) {
        value = (value << Byte.SIZE) | (each & 0xff);
      }
      return new Expr.Numeral(value, Basic.INT, token.span());
    }
    throw Problem.syntax("single quotes hold exactly one character")
        .at(token.span())
        .hint("A string stands in double quotes: \"" + Typography.shorten(content, 40) + "\".");
  }

  /** What stands between the quotes, with the escapes worked out. */
  static byte[] bytes(Token token) {
    String text = token.text().substring(1, token.text().length() - 1);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    int at = 0;
    for (int escape = text.indexOf('\\'); escape >= 0; escape = text.indexOf('\\', at)) {
      append(bytes, text.substring(at, escape).getBytes(UTF_8));
      at = escape(token, text, escape + 1, bytes);
    }
    append(bytes, text.substring(at).getBytes(UTF_8));
    return bytes.toByteArray();
  }

  /** Writes the value of the escape behind a backslash, and returns where it ends. */
  private static int escape(Token token, String text, int at, ByteArrayOutputStream bytes) {
    int simple = at < text.length() ? ESCAPES.indexOf(text.charAt(at)) : -1;
    if (simple >= 0) {
      bytes.write(ESCAPED.charAt(simple));
      return at + 1;
    }
    Matcher numeric = NUMERIC_ESCAPE.matcher(text).region(at, text.length());
    if (!numeric.lookingAt() && at < text.length() && "xuU".indexOf(text.charAt(at)) < 0) {
      return at; // As under gcc, the backslash is dropped.
    } else if (!numeric.lookingAt()) {
      String written = text.substring(at - 1, Math.min(at + 1, text.length()));
      throw Problem.syntax("`" + written + "` is not an escape sequence")
          .at(token.span())
          .hint("Write a backslash as `\\\\`, a line break as `\\n`, and `%%` for printf's `%`.");
    }
    boolean octal = numeric.group(1) != null;
    boolean isByte = octal || numeric.group(2) != null;
    int value = Integer.parseInt(numeric.group().substring(octal ? 0 : 1), octal ? 8 : 16);
    if (value > (isByte ? 0xff : Character.MAX_CODE_POINT)) {
      throw Problem.syntax("`\\" + numeric.group() + "` is too large for a character")
          .at(token.span())
          .hint("If its last digit is meant as text, begin a new string there: \"\\x41\" \"B\".");
    }
    append(bytes, isByte ? new byte[] {(byte) value} : Texts.of(value).getBytes(UTF_8));
    return numeric.end();
  }
}

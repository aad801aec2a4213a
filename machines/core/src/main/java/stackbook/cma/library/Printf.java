package stackbook.cma.library;

import java.util.Locale;
import stackbook.text.Problem;
import stackbook.text.Typography;

/**
 * The formats of {@code printf}.
 *
 * <pre>conversion = "%" {flag} [width] ["." precision] [length] letter</pre>
 */
final class Printf {
  private static final int MAX_LENGTH = 10_000_000;

  private final Strings strings;
  private final Format format;
  private final StringBuilder out = new StringBuilder();

  private String flags = "";
  private int width;

  /** Negative if there is none. */
  private int precision;

  private Printf(Strings strings, Format format) {
    this.strings = strings;
    this.format = format;
  }

  static String format(Strings strings, Format format) {
    return new Printf(strings, format).text();
  }

  private String text() {
    while (format.hasMore()) {
      if (format.beginsConversion()) {
        conversion();
      } else {
        out.append(format.take());
      }
      if (out.length() > MAX_LENGTH) {
        throw Problem.limit("a format may give at most " + Typography.counted(MAX_LENGTH, "byte"));
      }
    }
    strings.spend(out.length());
    return out.toString();
  }

  private void conversion() {
    flags = "";
    while ("-+ #0'".indexOf(format.peek()) >= 0) {
      char flag = format.take();
      flags += has(flag) ? "" : flag;
    }
    width = format.accept('*') ? widthArgument() : format.number();
    precision = -1;
    if (format.accept('.')) {
      precision =
          format.accept('*') ? format.bounded(format.intArgument()) : Math.max(0, format.number());
    }
    int bits = format.bits();
    char letter = format.take();
    switch (letter) {
      case 'd', 'i' -> signed(Format.convert(format.argument(), bits, true));
      case 'u' -> unsigned(bits, 10, "");
      case 'o' -> unsigned(bits, 8, "0");
      case 'x', 'X' -> unsigned(bits, 16, "0" + letter);
      case 'b' -> unsigned(bits, 2, "0b");
      case 'c' -> pad(String.valueOf((char) (format.argument() & 0xff)));
      case 's' -> string(format.argument());
      case 'p' -> pointer(format.argument());
      case 'n' -> strings.set(format.argument(), out.length());
      case '%' -> out.append('%');
      case 'f', 'F', 'e', 'E', 'g', 'G', 'a', 'A' -> floating(letter, format.argument());
      // glibc prints what it does not understand.
      default -> out.append(format.written());
    }
  }

  private int widthArgument() {
    int given = format.bounded(format.intArgument());
    flags += given < 0 ? "-" : "";
    return Math.abs(given);
  }

  private boolean has(char flag) {
    return flags.indexOf(flag) >= 0;
  }

  private void signed(long value) {
    number(sign(value), digits(value < 0 ? -value : value, 10));
  }

  private String sign(long value) {
    return value < 0 ? "-" : has('+') ? "+" : has(' ') ? " " : "";
  }

  private void floating(char letter, long bits) {
    double size = Math.abs(Double.longBitsToDouble(bits));
    String text = Decimals.convert(Character.toLowerCase(letter), size, precision, has('#'));
    int prefix = text.startsWith("0x") ? 2 : 0;
    text = Character.isUpperCase(letter) ? text.toUpperCase(Locale.ROOT) : text;
    precision = Double.isFinite(size) ? -1 : 0;
    number(sign(bits) + text.substring(0, prefix), text.substring(prefix));
  }

  private void unsigned(int bits, int radix, String prefix) {
    long value = Format.convert(format.argument(), bits, false);
    String digits = digits(value, radix);
    boolean prefixed = has('#') && (radix == 8 ? !digits.startsWith("0") : value != 0);
    number(prefixed ? prefix : "", prefix.equals("0X") ? digits.toUpperCase(Locale.ROOT) : digits);
  }

  private String digits(long magnitude, int radix) {
    String digits = magnitude == 0 && precision == 0 ? "" : Long.toUnsignedString(magnitude, radix);
    return zeros(precision - digits.length()) + digits;
  }

  private void number(String prefix, String digits) {
    boolean zeroFilled = has('0') && !has('-') && precision < 0;
    pad(prefix + zeros(zeroFilled ? width - prefix.length() - digits.length() : 0) + digits);
  }

  private void string(long address) {
    if (address == 0) {
      pad(precision < 0 || precision >= "(null)".length() ? "(null)" : "");
    } else {
      pad(strings.text(address, precision < 0 ? Long.MAX_VALUE : precision));
    }
  }

  private void pointer(long address) {
    if (address == 0) {
      pad("(nil)");
    } else {
      number("0x", digits(address, 16));
    }
  }

  private void pad(String text) {
    String blanks = " ".repeat(Math.max(0, width - text.length()));
    out.append(has('-') ? text + blanks : blanks + text);
  }

  private static String zeros(int count) {
    return "0".repeat(Math.max(0, count));
  }
}

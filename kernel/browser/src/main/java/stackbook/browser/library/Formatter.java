package stackbook.browser.library;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What {@code String.format} runs on. In TeaVM's, {@code %%} uses up an argument, and the tables of
 * all locales come along.
 */
public final class Formatter {
  private final StringBuilder out = new StringBuilder();

  public Formatter() {}

  public Formatter(Locale ignored) {}

  /** For {@code System.err}, which the parser of TOML names and nobody reads. */
  public Formatter(Appendable unread, Locale ignored) {}

  public @Nullable IOException ioException() {
    return null;
  }

  /** Knows {@code %[argument$][flags][width][.precision]letter}. */
  public Formatter format(String format, Object... arguments) {
    int next = 0;
    int from = 0;
    for (int at = format.indexOf('%'); at >= 0; at = format.indexOf('%', from)) {
      out.append(format, from, at);
      int end = at + 1;
      while ("0123456789$-+,.".indexOf(format.charAt(end)) >= 0) {
        end++;
      }
      String shape = format.substring(at + 1, end);
      char letter = format.charAt(end);
      int dollar = shape.indexOf('$');
      if (letter == '%' || letter == 'n') {
        out.append(letter == 'n' ? '\n' : '%');
      } else {
        int index = dollar < 0 ? next++ : Integer.parseInt(shape.substring(0, dollar)) - 1;
        out.append(field(shape.substring(dollar + 1), letter, arguments[index]));
      }
      from = end + 1;
    }
    out.append(format, from, format.length());
    return this;
  }

  private static String field(String shape, char letter, Object value) {
    if (shape.isEmpty()) {
      return converted(letter, value, 6);
    }
    String[] parts = shape.split("\\.");
    String width = parts[0].replaceFirst("^[-+,0]*", "");
    String flags = parts[0].substring(0, parts[0].length() - width.length());
    String text = converted(letter, value, parts.length > 1 ? Integer.parseInt(parts[1]) : 6);
    text = flags.contains(",") ? grouped(text) : text;
    text = flags.contains("+") && !text.startsWith("-") ? "+" + text : text;
    int room = width.isEmpty() ? 0 : Math.max(0, Integer.parseInt(width) - text.length());
    if (flags.contains("0")) {
      int sign = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
      return text.substring(0, sign) + "0".repeat(room) + text.substring(sign);
    }
    return flags.contains("-") ? text + " ".repeat(room) : " ".repeat(room) + text;
  }

  private static String grouped(String number) {
    StringBuilder text = new StringBuilder(number);
    for (int at = number.length() - 3; at > (number.startsWith("-") ? 1 : 0); at -= 3) {
      text.insert(at, ',');
    }
    return text.toString();
  }

  private static String converted(char letter, Object value, int decimals) {
    return switch (letter) {
      case 's', 'd' -> String.valueOf(value);
      case 'o' -> Long.toOctalString(unsigned(value));
      case 'x' -> Long.toHexString(unsigned(value));
      case 'X' -> Long.toHexString(unsigned(value)).toUpperCase(Locale.ROOT);
      case 'f' ->
          new BigDecimal(value.toString()).setScale(decimals, RoundingMode.HALF_UP).toPlainString();
      default -> throw new IllegalArgumentException("%" + letter);
    };
  }

  private static long unsigned(Object value) {
    return value instanceof Integer small ? Integer.toUnsignedLong(small) : (Long) value;
  }

  @Override
  public String toString() {
    return out.toString();
  }
}

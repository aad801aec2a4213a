package stackbook.wim.builtin;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.PrimitiveIterator;
import stackbook.machine.IntStack;
import stackbook.text.Reals;
import stackbook.text.Texts;
import stackbook.wim.term.Constants;
import stackbook.wim.term.LargeIntegers;
import stackbook.wim.term.Writer.Style;

/**
 * One call of format/2. The text since the last column stop is held back, because the next stop may
 * insert padding at the places that {@code ~t} has marked.
 */
final class Format {
  private static final int NO_ARGUMENT = -1;
  private static final int MAX_DECIMALS = 1000;

  private record Fill(int position, int character) {}

  private final Engine engine;
  private final WriteStream out;
  private final IntStack arguments = new IntStack();
  private final StringBuilder pending = new StringBuilder();
  private final List<Fill> fills = new ArrayList<>();
  private int used;
  private int lastStop;

  /** The arguments are a list, or else a single term. */
  Format(Engine engine, WriteStream out, int argumentList) {
    this.out = out;
    this.engine = engine;
    this.lastStop = out.column();
    if (!engine.heap.isNil(engine.elements(argumentList, arguments))) {
      arguments.clear();
      arguments.push(argumentList);
    }
  }

  void print(String template) {
    try {
      for (PrimitiveIterator.OfInt text = template.codePoints().iterator(); text.hasNext(); ) {
        int c = text.nextInt();
        if (c == '~') {
          directive(text);
        } else if (c == '\n') {
          newLines(1);
        } else {
          pending.appendCodePoint(c);
        }
        engine.heap.tick();
        Text.limit(pending.length());
      }
      if (used < arguments.size()) {
        throw error("too many arguments");
      }
    } finally {
      flush();
    }
  }

  /** directive = "~" [digits | "*" | "`" character] [":"] letter */
  private void directive(PrimitiveIterator.OfInt text) {
    long n = NO_ARGUMENT;
    int c = next(text);
    if (c == '*' || c == '`') {
      n = c == '*' ? engine.natural(argument()) : next(text);
      c = next(text);
    }
    for (; c >= '0' && c <= '9'; c = next(text)) {
      Text.limit(n);
      n = 10 * Math.max(0, n) + c - '0';
    }
    Text.limit(n);
    // A colon asks for the locale's way, and the locale is C.
    directive(c == ':' ? next(text) : c, (int) n);
  }

  private void directive(int letter, int n) {
    switch (letter) {
      case 'w' -> pending.append(Output.text(engine, argument(), Style.PLAIN));
      case 'p', 'q' -> pending.append(Output.text(engine, argument(), Style.QUOTED));
      case 'k' -> pending.append(Output.lettered(engine, argument(), Style.CANONICAL));
      case 'W' -> pending.append(Output.withOptions(engine, argument(), argument()));
      case '@' -> pending.append(outputOfGoal());
      case 'a' -> pending.append(Text.of(engine, argument()));
      case 's' -> pending.append(Text.ofList(engine, argument()));
      case 'c' -> pending.append(Output.repeated(Text.character(engine, argument()), or(n, 1)));
      case 'd' -> pending.append(fixedPoint(integer(), or(n, 0), ""));
      case 'D' -> pending.append(fixedPoint(integer(), or(n, 0), ","));
      case 'I' -> pending.append(grouped(integer(), Math.max(1, or(n, 3)), "_"));
      case 'f', 'e', 'g' -> real(engine.arithmetic.value(argument()), or(n, 6), Texts.of(letter));
      case 'r' -> pending.append(inRadix(n));
      case 'R' -> pending.append(inRadix(n).toUpperCase(Locale.ROOT));
      case 'i' -> argument();
      case '~' -> pending.append('~');
      case 'n' -> newLines(or(n, 1));
      case 'N' -> newLines(column() > 0 ? 1 : 0);
      case 't' -> fills.add(new Fill(pending.length(), Character.isValidCodePoint(n) ? n : ' '));
      case '|' -> stopAt(or(n, column()));
      case '+' -> stopAt(lastStop + or(n, 8));
      default -> throw error("unknown directive ~" + Texts.of(letter));
    }
  }

  private static int or(int n, int otherwise) {
    return n == NO_ARGUMENT ? otherwise : n;
  }

  /** The last digits of the integer are decimals, and the separator groups the others. */
  private String fixedPoint(BigInteger x, int decimals, String separator) {
    BigInteger unit = BigInteger.TEN.pow(decimals(decimals));
    String whole = grouped(LargeIntegers.quotient(x.abs(), unit), 3, separator);
    String fraction = LargeIntegers.remainder(x.abs(), unit).add(unit).toString().substring(1);
    return (x.signum() < 0 ? "-" : "") + whole + (decimals == 0 ? "" : "." + fraction);
  }

  private static String grouped(BigInteger x, int size, String separator) {
    String digits = LargeIntegers.text(x.abs(), 10);
    StringBuilder text = new StringBuilder(x.signum() < 0 ? "-" : "");
    for (int i = 0; i < digits.length(); i++) {
      text.append(i > 0 && (digits.length() - i) % size == 0 ? separator : "")
          .append(digits.charAt(i));
    }
    return text.toString();
  }

  /** The leading digits of an integer, and a last one that tells rounding whether others follow. */
  private static BigDecimal leading(BigInteger x) {
    String digits = LargeIntegers.text(x, 10);
    int kept = MAX_DECIMALS + 4;
    if (digits.length() <= kept) {
      return new BigDecimal(x);
    }
    boolean isExact = digits.chars().skip(kept).allMatch(c -> c == '0');
    BigInteger first = new BigInteger(digits.substring(0, kept) + (isExact ? "0" : "1"));
    return new BigDecimal(first, kept + 1 - digits.length());
  }

  private void real(Number x, int decimals, String conversion) {
    if (x instanceof Double real && !Double.isFinite(real)) {
      pending.append(Constants.text(x, false));
    } else if (!(x instanceof Double) && conversion.equals("f")) {
      pending.append(Constants.text(x, false));
      pending.append(decimals == 0 ? "" : "." + "0".repeat(decimals(decimals)));
    } else {
      BigDecimal exact =
          x instanceof Double real ? new BigDecimal(real) : leading(Constants.big(x));
      if (conversion.equals("g")) {
        general(exact, Math.max(1, decimals));
      } else if (conversion.equals("e")) {
        scientific(exact, decimals);
      } else {
        pending.append(exact.setScale(decimals(decimals), RoundingMode.HALF_EVEN).toPlainString());
      }
    }
  }

  /** As C's %g: the shorter of two forms, without zeros at the end. */
  private void general(BigDecimal exact, int digits) {
    BigDecimal value =
        Reals.significant(exact, digits, RoundingMode.HALF_EVEN).stripTrailingZeros();
    int exponent = Reals.exponent(value);
    if (exponent < -4 || exponent >= digits) {
      scientific(value, Reals.digits(value) - 1);
    } else {
      pending.append(value.toPlainString());
    }
  }

  /** format/3 has run the goal, and has put what it wrote in its place. */
  private String outputOfGoal() {
    int term = argument();
    if (!engine.heap.is(term, "$output", 1)) {
      throw error("~@ must stand in the goal itself, or be given to format/3");
    }
    return Text.of(engine, engine.heap.argument(term, 1));
  }

  private BigInteger integer() {
    int term = argument();
    if (!engine.heap.isNumber(engine.bound(term)) || engine.heap.number(term) instanceof Double) {
      throw error("~d expects an integer");
    }
    return Constants.big(engine.heap.number(term));
  }

  private void scientific(BigDecimal value, int decimals) {
    BigDecimal rounded = Reals.significant(value, decimals(decimals) + 1, RoundingMode.HALF_UP);
    pending.append(Reals.exponential(rounded, decimals, false));
  }

  private int decimals(int wanted) {
    if (wanted > MAX_DECIMALS) {
      throw error("too many decimals");
    }
    return wanted;
  }

  private String inRadix(int radix) {
    if (radix < Character.MIN_RADIX || radix > Character.MAX_RADIX) {
      throw error("~r needs a radix from 2 to 36");
    }
    return LargeIntegers.text(integer(), radix);
  }

  private void newLines(int count) {
    pending.append("\n".repeat(count));
    if (count > 0) {
      flush();
      lastStop = 0;
    }
  }

  /** Shares the padding among the fills; the last ones get what is left over. */
  private void stopAt(int stop) {
    int padding = Math.max(0, stop - column());
    if (fills.isEmpty()) {
      fills.add(new Fill(pending.length(), ' '));
    }
    for (int i = fills.size() - 1; i >= 0; i--) {
      int share = padding / fills.size() + (fills.size() - i <= padding % fills.size() ? 1 : 0);
      pending.insert(fills.get(i).position, Output.repeated(fills.get(i).character, share));
    }
    flush();
    lastStop = Math.max(stop, 0);
  }

  private int column() {
    return WriteStream.columnAfter(out.column(), pending.toString());
  }

  private void flush() {
    String text = pending.toString();
    pending.setLength(0);
    fills.clear();
    out.print(text);
  }

  private int argument() {
    if (used == arguments.size()) {
      throw error("too few arguments");
    }
    return arguments.get(used++);
  }

  private int next(PrimitiveIterator.OfInt text) {
    if (!text.hasNext()) {
      throw error("the last directive is not complete");
    }
    return text.nextInt();
  }

  private Thrown error(String message) {
    return engine.errors.other("format", message);
  }
}

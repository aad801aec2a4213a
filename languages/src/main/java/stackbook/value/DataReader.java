package stackbook.value;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.regex.Pattern;
import stackbook.text.Nesting;
import stackbook.text.Source;
import stackbook.text.Span;
import stackbook.text.Typography;
import stackbook.value.Value.Numeral;
import stackbook.value.Value.Precision;

/** What the notations of PuF, C and the CMa share: numbers, truth values, and rows in brackets. */
public abstract class DataReader {
  protected static final Pattern DOTS = Pattern.compile("\\.{2,}+|…");
  protected static final Pattern SEPARATOR = Pattern.compile("[,;]");

  private static final Pattern HEXADECIMAL = Pattern.compile("0[xX](\\p{XDigit}{1,99})[uUlL]*\\b");
  private static final Pattern NUMBER =
      Pattern.compile(
          "(\\d{1,999}+)(\\.(?!\\.)\\d{1,999}+|\\.(?=\\s*[,}\\]]))?+([eE][-+]?\\d{1,3})?+([fF]?)[uUlL]*+(?!\\w)");
  private static final Pattern FRACTION = Pattern.compile("(\\.\\d{1,999})\\b");
  private static final Pattern SIGN = Pattern.compile("([-+~])\\s*+(?=[\\d.iInN])");
  private static final Pattern SPECIAL = Pattern.compile("(?i)(inf|nan)(?:inity)?\\b");
  private static final Pattern TRUTH = Pattern.compile("(?:([tT]rue)|[fF]alse)(?![\\w'])");
  private static final Pattern UNDERSCORE = Pattern.compile("_(?!\\w)");
  private static final Pattern END = Pattern.compile("[,;.\\s]*+$");

  protected final ValueCursor pieces;
  protected final Role role;
  private final Nesting nesting = new Nesting();
  private final IdentityHashMap<Value, Span> spans = new IdentityHashMap<>();

  protected DataReader(Source text, Role role) {
    this.pieces = new ValueCursor(text);
    this.role = role;
  }

  /** A value in the language's own notation. */
  protected abstract Value own();

  protected final Value value() {
    int start = pieces.offset();
    nesting.enter(pieces.since(start));
    Value value = own();
    nesting.leave();
    return placed(value, start);
  }

  /** Notes that this value was read from that offset on. */
  protected final Value placed(Value value, int start) {
    spans.put(value, pieces.since(start));
    return value;
  }

  protected final Written written(Value value, int start) {
    return new Written(value, pieces.since(start), spans);
  }

  /** Whether nothing but closing punctuation is left. */
  protected final boolean isOver() {
    return !pieces.sees(DOTS) && pieces.sees(END);
  }

  /** scalar = number | "true" | "false" | "_" | "..." */
  protected final Value scalar() {
    int start = pieces.offset();
    if (pieces.take(DOTS)) {
      return role.dots(pieces.since(start));
    } else if (pieces.take(UNDERSCORE)) {
      return role.underscore(new Value.Unknown());
    } else if (pieces.take(TRUTH)) {
      return Value.whole(pieces.group(1).isEmpty() ? 0 : 1);
    }
    boolean negative = pieces.take(SIGN) && !pieces.group(1).equals("+");
    if (pieces.take(SPECIAL)) {
      return Value.of(pieces.group(1).equalsIgnoreCase("nan") ? "nan" : negative ? "-inf" : "inf");
    }
    Numeral size = unsigned();
    return negative ? new Numeral(size.number().negate(), size.precision()) : size;
  }

  private Numeral unsigned() {
    if (pieces.take(HEXADECIMAL)) {
      return new Numeral(new BigDecimal(new BigInteger(pieces.group(1), 16)), Precision.EXACT);
    } else if (pieces.take(FRACTION)) {
      return new Numeral(new BigDecimal(pieces.group(1)), Precision.DOUBLE);
    } else if (!pieces.take(NUMBER)) {
      throw pieces.unexpected();
    }
    String rest = pieces.group(2) + Typography.plain(pieces.group(3));
    Precision plain = rest.isEmpty() ? Precision.EXACT : Precision.DOUBLE;
    Precision precision = pieces.group(4).isEmpty() ? plain : Precision.FLOAT;
    return new Numeral(new BigDecimal(pieces.group(1) + rest), precision);
  }

  protected final boolean seesTruth() {
    return pieces.sees(TRUTH);
  }

  /** row = [value {separator value} [separator]] close */
  protected final List<Value> row(String close) {
    List<Value> parts = new ArrayList<>();
    while (!pieces.take(close)) {
      parts.add(value());
      separator(close);
    }
    return parts;
  }

  /** Between two parts of a row, the end of a line will do. */
  protected final void separator(String close) {
    if (!pieces.take(SEPARATOR)
        && !pieces.sees(close)
        && !pieces.sees(DOTS)
        && !pieces.startsLine()) {
      throw pieces.unexpected();
    }
  }
}

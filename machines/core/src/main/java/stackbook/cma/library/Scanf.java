package stackbook.cma.library;

import static stackbook.cma.library.Library.EOF;

import java.util.BitSet;
import java.util.OptionalLong;
import java.util.function.IntPredicate;
import stackbook.text.Problem;

/**
 * The formats of {@code scanf}.
 *
 * <pre>conversion = "%" ["*"] [width] [length] (letter | "[" ["^"] characters "]")</pre>
 */
final class Scanf implements Input {
  private final Input in;
  private final Strings strings;
  private final Format format;
  private int consumed;
  private int assigned;

  /** Whether the current conversion is to be stored. */
  private boolean stores;

  private Scanf(Input in, Strings strings, Format format) {
    this.in = in;
    this.strings = strings;
    this.format = format;
  }

  /** Tells how many values it has stored. */
  static int scan(Input in, Strings strings, Format format) {
    return new Scanf(in, strings, format).scan();
  }

  @Override
  public int peek() {
    return in.peek();
  }

  @Override
  public int take() {
    consumed++;
    return in.take();
  }

  private int scan() {
    while (format.hasMore()) {
      if (!(format.beginsConversion() ? conversion() : literal(format.take()))) {
        return assigned == 0 && peek() == EOF ? EOF : assigned;
      }
    }
    return assigned;
  }

  private boolean literal(char c) {
    if (Ctype.isSpace(c)) {
      skipSpace();
      return true;
    }
    return peek() == c && take() == c;
  }

  private boolean conversion() {
    stores = !format.accept('*');
    int given = format.number();
    int width = given > 0 ? given : Integer.MAX_VALUE;
    int bits = format.bits();
    char letter = format.take();
    if ("c[n".indexOf(letter) < 0) {
      skipSpace();
    }
    return switch (letter) {
      case 'd' -> number(width, 10, bits, true);
      case 'i' -> number(width, 0, bits, true);
      case 'u' -> number(width, 10, bits, false);
      case 'o' -> number(width, 8, bits, false);
      case 'x', 'X', 'p' -> number(width, 16, bits, false);
      case 'c' -> characters(Math.max(1, given), c -> true, false);
      case 's' -> characters(width, c -> !Ctype.isSpace(c), true);
      case '[' -> characters(width, set()::get, true);
      case 'n' -> count();
      case '%' -> literal('%');
      case 'f', 'F', 'e', 'E', 'g', 'G', 'a', 'A' -> floating(width, bits < Long.SIZE);
      default -> throw format.unknown();
    };
  }

  private boolean number(int width, int base, int bits, boolean signed) {
    Numeral numeral = new Numeral(this, width);
    long value = numeral.read(base, signed);
    if (numeral.length() > 0 && stores) {
      strings.set(target(), Format.convert(value, bits, signed));
      assigned++;
    }
    return numeral.length() > 0;
  }

  private boolean floating(int width, boolean isFloat) {
    OptionalLong value = Decimals.parse(Numeral.floating(this, width), isFloat);
    if (value.isPresent() && stores) {
      strings.set(target(), value.getAsLong());
      assigned++;
    }
    return value.isPresent();
  }

  private boolean characters(int width, IntPredicate belongs, boolean terminated) {
    StringBuilder text = new StringBuilder();
    while (text.length() < width && peek() != EOF && belongs.test(peek())) {
      text.append((char) take());
    }
    if (!text.isEmpty() && stores) {
      strings.putBytes(target(), terminated ? text + "\0" : text.toString());
      assigned++;
    }
    return !text.isEmpty();
  }

  private boolean count() {
    if (stores) {
      strings.set(target(), consumed);
    }
    return true;
  }

  private long target() {
    long address = format.argument();
    if (address == 0) {
      throw Problem.machine("null pointer: `scanf` has no cell to store its value in")
          .hint("Pass the variable's address, as in `scanf(\"%d\", &n)`.");
    }
    return address;
  }

  private BitSet set() {
    BitSet set = new BitSet();
    boolean negated = format.accept('^');
    do {
      char first = format.take();
      set.set(first);
      if (format.accept('-')) {
        char last = format.peek() == ']' ? 0 : format.take();
        if (last >= first) {
          set.set(first, last + 1);
        } else {
          set.set('-');
          set.set(last);
        }
      }
    } while (format.hasMore() && format.peek() != ']');
    if (!format.accept(']')) {
      throw format.unknown();
    }
    if (negated) {
      set.flip(0, 0x100);
    }
    return set;
  }
}

package stackbook.c.types;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stackbook.cma.Doubles;

/**
 * {@code void} and the arithmetic types, with the ranges that gcc gives them on a 64-bit machine.
 * Each takes one cell of 64 bits, which holds its mathematical value; only an {@code unsigned long}
 * of 2^63 or more looks negative there. A floating type holds the bits of a {@code double}.
 */
public enum Basic implements Type {
  VOID("void", 0, false),
  BOOL("_Bool", 1, false),
  CHAR("char", 8, true),
  SCHAR("signed char", 8, true),
  UCHAR("unsigned char", 8, false),
  SHORT("short", 16, true),
  USHORT("unsigned short", 16, false),
  INT("int", 32, true),
  UINT("unsigned int", 32, false),
  LONG("long", 64, true),
  ULONG("unsigned long", 64, false),
  LLONG("long long", 64, true),
  ULLONG("unsigned long long", 64, false),
  FLOAT("float", 32, true),
  DOUBLE("double", 64, true),
  LDOUBLE("long double", 64, true);

  private static final List<String> KEYWORDS =
      List.of(
          "void", "_Bool", "char", "short", "int", "long", "signed", "unsigned", "float", "double");

  public final String spelling;
  public final int bits;
  private final boolean signed;

  Basic(String spelling, int bits, boolean signed) {
    this.spelling = spelling;
    this.bits = bits;
    this.signed = signed;
  }

  public static boolean isKeyword(String word) {
    return KEYWORDS.contains(word);
  }

  /** The type that keywords in any order stand for, or null. */
  public static @Nullable Basic spelt(List<String> keywords) {
    List<String> rest = new ArrayList<>(keywords);
    boolean unsigned = rest.remove("unsigned");
    boolean signed = !unsigned && rest.remove("signed");
    if (rest.contains("short") || rest.contains("long")) {
      rest.remove("int");
    }
    Basic type =
        switch (String.join(" ", rest)) {
          case "void" -> keywords.size() == 1 ? VOID : null;
          case "_Bool" -> keywords.size() == 1 ? BOOL : null;
          case "char" -> signed ? SCHAR : CHAR;
          case "short" -> SHORT;
          case "int", "" -> INT;
          case "long" -> LONG;
          case "long long" -> LLONG;
          case "float" -> keywords.size() == 1 ? FLOAT : null;
          case "double" -> keywords.size() == 1 ? DOUBLE : null;
          case "long double", "double long" -> keywords.size() == 2 ? LDOUBLE : null;
          default -> null;
        };
    return type != null && unsigned ? type.unsigned() : type;
  }

  /** How a scalar lies in its cell: a pointer is a {@code long}. */
  public static Basic of(Type scalar) {
    return scalar instanceof Basic basic ? basic : LONG;
  }

  @Override
  public int size() {
    return this == VOID ? 0 : 1;
  }

  @Override
  public boolean isComplete() {
    return this != VOID;
  }

  @Override
  public boolean isInteger() {
    return this != VOID && !isFloating();
  }

  @Override
  public boolean isFloating() {
    return compareTo(FLOAT) >= 0;
  }

  public boolean isSigned() {
    return signed;
  }

  public Basic unsigned() {
    return switch (this) {
      case CHAR, SCHAR -> UCHAR;
      case SHORT -> USHORT;
      case INT -> UINT;
      case LONG -> ULONG;
      case LLONG -> ULLONG;
      default -> this;
    };
  }

  /** The integer promotion: nothing is computed in less than an {@code int}. */
  public Basic promoted() {
    return bits < INT.bits ? INT : this;
  }

  /** The usual arithmetic conversions: the type in which two operands meet. */
  public Basic commonWith(Basic other) {
    Basic higher = (compareTo(other) > 0 ? this : other).promoted();
    Basic lower = (compareTo(other) > 0 ? other : this).promoted();
    return !higher.isFloating() && !lower.signed && lower.bits == higher.bits
        ? higher.unsigned()
        : higher;
  }

  /** Whether a cell with a value of another type needs no change to be of this one. */
  public boolean holds(Basic other) {
    return bits == Long.SIZE
        || this == other
        || (other.signed ? signed && bits >= other.bits : bits > other.bits);
  }

  /** The content of a cell of another type, converted to this one. */
  public long convert(long cell, Basic from) {
    if (isFloating()) {
      return wrap(
          from.isFloating()
              ? cell
              : from.signed ? Doubles.ofSigned(cell) : Doubles.ofUnsigned(cell));
    }
    return wrap(
        !from.isFloating()
            ? cell
            : this == BOOL ? 1 - Doubles.equal(cell, 0) : Doubles.truncate(cell));
  }

  /** A value cut or rounded to the bits of this type. */
  public long wrap(long value) {
    if (isFloating()) {
      return this == FLOAT ? Doubles.shorten(value) : value;
    }
    if (this == BOOL) {
      return value == 0 ? 0 : 1;
    }
    int unused = Long.SIZE - bits;
    return signed ? (value << unused) >> unused : (value << unused) >>> unused;
  }
}

package stackbook.cma.library;

/** The classes of characters in the locale "C". A test that holds gives glibc's bit for it. */
final class Ctype {
  private Ctype() {}

  static long classify(Routine test, long c) {
    boolean upper = toLower(c) != c;
    boolean lower = toUpper(c) != c;
    boolean digit = c >= '0' && c <= '9';
    boolean alnum = upper || lower || digit;
    boolean graph = c > ' ' && c < 0x7f;
    return switch (test) {
      case ISUPPER -> upper ? 0x100 : 0;
      case ISLOWER -> lower ? 0x200 : 0;
      case ISALPHA -> upper || lower ? 0x400 : 0;
      case ISDIGIT -> digit ? 1 : 0; // gcc works this one out itself
      case ISXDIGIT -> digitValue(c) < 16 ? 0x1000 : 0;
      case ISSPACE -> isSpace(c) ? 0x2000 : 0;
      case ISPRINT -> graph || c == ' ' ? 0x4000 : 0;
      case ISGRAPH -> graph ? 0x8000 : 0;
      case ISBLANK -> c == ' ' || c == '\t' ? 1 : 0;
      case ISCNTRL -> (c >= 0 && c < ' ') || c == 0x7f ? 2 : 0;
      case ISPUNCT -> graph && !alnum ? 4 : 0;
      case ISALNUM -> alnum ? 8 : 0;
      default -> throw new IllegalArgumentException(test + " tests no character");
    };
  }

  static boolean isSpace(long c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
  }

  static long toLower(long c) {
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
  }

  static long toUpper(long c) {
    return c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c;
  }

  /** The value of a digit or a letter; for any other character, more than any base allows. */
  static int digitValue(long c) {
    int value = c >= 0 && c < 0x80 ? Character.digit((int) c, Character.MAX_RADIX) : -1;
    return value < 0 ? Integer.MAX_VALUE : value;
  }
}

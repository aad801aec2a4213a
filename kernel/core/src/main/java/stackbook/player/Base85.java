package stackbook.player;

/** Ascii85 with digits that mean nothing in a script's string or in a template. */
final class Base85 {
  static final String DIGITS =
      "!#()*+,-./0123456789:;=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[]^_abcdefghijklmnopqrstuvwxyz|}~";

  private Base85() {}

  /** Four bytes become five digits, and a last group of n bytes n + 1. */
  static String of(byte[] bytes) {
    StringBuilder text = new StringBuilder();
    char[] digits = new char[5];
    for (int at = 0; at < bytes.length; at += 4) {
      long group = 0;
      for (int i = at; i < at + 4; i++) {
        group = group * 256 + (i < bytes.length ? bytes[i] & 0xff : 0);
      }
      for (int i = 4; i >= 0; i--) {
        digits[i] = DIGITS.charAt((int) (group % 85));
        group /= 85;
      }
      text.append(digits, 0, Math.min(4, bytes.length - at) + 1);
    }
    return text.toString();
  }
}

package stackbook.cma.library;

import java.util.OptionalLong;
import java.util.function.IntFunction;
import stackbook.text.Problem;
import stackbook.text.Typography;

/** A format of {@code printf} or {@code scanf} being read, with the arguments behind it. */
final class Format {
  /** The greatest width or precision. */
  private static final int MAX_WIDTH = 1_000_000;

  private final String text;
  private final IntFunction<OptionalLong> arguments;
  private int taken;
  private int at;
  private int conversionStart;

  private Format(String text, IntFunction<OptionalLong> arguments) {
    this.text = text;
    this.arguments = arguments;
  }

  /** The format is the argument with this index, and the others follow it. */
  static Format of(Strings strings, long[] arguments, int index) {
    int first = index + 1;
    return new Format(
        strings.text(arguments[index], Long.MAX_VALUE),
        i ->
            first + i < arguments.length
                ? OptionalLong.of(arguments[first + i])
                : OptionalLong.empty());
  }

  /** The same where a {@code va_list} follows it: the address of the others. */
  static Format ofList(Strings strings, long[] arguments, int index) {
    return new Format(
        strings.text(arguments[index], Long.MAX_VALUE),
        i -> OptionalLong.of(strings.get(arguments[index + 1], i)));
  }

  boolean hasMore() {
    return at < text.length();
  }

  /** The next character, or 0 at the end. */
  char peek() {
    return hasMore() ? text.charAt(at) : 0;
  }

  char take() {
    return hasMore() ? text.charAt(at++) : 0;
  }

  boolean accept(char c) {
    boolean there = peek() == c;
    at += there ? 1 : 0;
    return there;
  }

  /** Takes the {@code %} that begins a conversion, if it is next. */
  boolean beginsConversion() {
    conversionStart = at;
    return accept('%');
  }

  /** A width or a precision, or -1 if no digit is next. */
  int number() {
    long number = -1;
    while (peek() >= '0' && peek() <= '9') {
      number = bounded(10 * Math.max(0, number) + take() - '0');
    }
    return (int) number;
  }

  int bounded(long width) {
    if (Math.abs(width) > MAX_WIDTH) {
      throw Problem.limit("a width in a format may be at most " + Typography.grouped(MAX_WIDTH));
    }
    return (int) width;
  }

  /** Reads a length modifier, and gives the bits of the integer type that it stands for. */
  int bits() {
    if (accept('h')) {
      return accept('h') ? Byte.SIZE : Short.SIZE;
    }
    int bits = Integer.SIZE;
    for (; "lzjtLq".indexOf(peek()) >= 0; take()) {
      bits = Long.SIZE;
    }
    return bits;
  }

  static long convert(long value, int bits, boolean signed) {
    int unused = Long.SIZE - bits;
    return signed ? (value << unused) >> unused : (value << unused) >>> unused;
  }

  long argument() {
    OptionalLong argument = arguments.apply(taken++);
    if (argument.isEmpty()) {
      throw Problem.machine("there is no argument for `" + conversion() + "` in the format")
          .hint("Give one argument for each conversion. A percent sign is written `%%`.");
    }
    return argument.getAsLong();
  }

  /** The fault for a conversion that does not exist. */
  Problem unknown() {
    return Problem.machine("`" + conversion() + "` in the format is no conversion")
        .hint("Use one of %d %i %u %x %o %f %e %g %c %s %p. A percent sign is written `%%`.");
  }

  /** The conversion as it was written. */
  String written() {
    return text.substring(conversionStart, at);
  }

  private String conversion() {
    return Typography.shorten(Console.decode(text.substring(conversionStart, at)).strip(), 20);
  }

  /** The next argument as an {@code int}, which is what {@code *} stands for. */
  int intArgument() {
    return (int) argument();
  }
}

package stackbook.magic;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stackbook.host.Host;
import stackbook.language.Option;
import stackbook.language.Options;
import stackbook.machine.Disk;
import stackbook.machine.Limits;
import stackbook.text.Texts;

/** The options of every run, in a cell or in a check. */
public final class RunOptions {
  private static final Option STEPS =
      Option.value("--steps", "N", "Stop after this many instructions (default 10^9).");
  private static final Option STACK = Option.value("--stack", "N", "Limit the stack to N cells.");
  private static final Option HEAP = Option.value("--heap", "N", "Limit the heap to N cells.");
  private static final Option NO_JIT =
      Option.flag("--no-jit", "Only interpret: translate nothing to JVM bytecode.");
  private static final Option INPUT =
      Option.value("--input", "TEXT", "The standard input, with \\n between its lines.");

  public static final List<Option> ALL = List.of(STEPS, STACK, HEAP, NO_JIT, INPUT);

  private RunOptions() {}

  public static Limits limits(Options options, Host host) {
    return new Limits(
        options.number(STEPS, 1, Long.MAX_VALUE).orElse(Limits.DEFAULT_STEPS),
        cells(options, STACK),
        cells(options, HEAP),
        options.has(NO_JIT) ? null : host.translator(),
        new Disk(host.files()));
  }

  private static @Nullable Integer cells(Options options, Option option) {
    return options.number(option, 1, Limits.MAX_CELLS).map(Long::intValue).orElse(null);
  }

  /** The lines of {@code --input}, or null if the user is to be asked. */
  public static @Nullable List<String> input(Options options) {
    return options.text(INPUT).map(text -> Texts.lines(unescape(text)).toList()).orElse(null);
  }

  /** Reads {@code \n}, {@code \t}, {@code \"} and {@code \\}. Any other backslash stays. */
  public static String unescape(String text) {
    StringBuilder result = new StringBuilder();
    for (int at = 0; at < text.length(); at++) {
      boolean escapes = text.charAt(at) == '\\' && at + 1 < text.length();
      int kind = escapes ? "nt\"\\".indexOf(text.charAt(at + 1)) : -1;
      if (kind >= 0) {
        at++;
      }
      result.append(kind >= 0 ? "\n\t\"\\".charAt(kind) : text.charAt(at));
    }
    return result.toString();
  }
}

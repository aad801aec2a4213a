package stackbook.execution;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import stackbook.host.Frontend;
import stackbook.machine.Terminal;
import stackbook.text.Interrupt;
import stackbook.text.Problem;
import stackbook.text.Typography;

/** A run's standard input and output. It bounds the output, and keeps the input for replays. */
public final class Console implements Terminal {
  /** The most characters that a run may print, and that its result may have. */
  public static final int MAX_OUTPUT = 1_000_000;

  /**
   * Jupyter's server drops all that a cell sends once its text has taken 3,000,000 bytes in three
   * seconds. It counts whole messages, so this leaves room for their headers.
   */
  private static final int MAX_BYTES = 2_900_000;

  private static final long PROGRESS_AFTER_NANOS = 1_000_000_000L;
  private static final long PROGRESS_EVERY_NANOS = 250_000_000L;

  private final List<String> lines = new ArrayList<>();
  private boolean inputComplete;
  private int linesRead;
  private boolean hasRead;
  private boolean repeating;

  private Consumer<String> output;
  private @Nullable Frontend frontend;
  private Purpose purpose = Purpose.SHOWN;
  private int room;
  private long printed;
  private long bytes;
  private long nextProgress;
  private boolean showsProgress;

  /**
   * @param input all of the input, or null to ask the user for it line by line
   */
  public Console(@Nullable List<String> input, Consumer<String> output) {
    this.output = output;
    if (input != null) {
      lines.addAll(input);
      inputComplete = true;
    }
  }

  /** Connects the run to a user, who sees its output and its progress, and may be asked. */
  public Console attach(Frontend user) {
    frontend = user;
    output = user::print;
    printed = 0;
    bytes = 0;
    nextProgress = System.nanoTime() + PROGRESS_AFTER_NANOS;
    return this;
  }

  /** Says that a judge, and no user, gets the output and the result. */
  public Console serving(Purpose newPurpose, int newRoom) {
    room = newRoom;
    purpose = newPurpose;
    return this;
  }

  @Override
  public Purpose purpose() {
    return purpose;
  }

  @Override
  public int room() {
    return room;
  }

  @Override
  public void print(String text) {
    if (repeating) {
      return;
    }
    for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
      int c = text.codePointAt(at);
      printed += Character.charCount(c);
      bytes += bytesInJson(c);
      if (printed > MAX_OUTPUT || bytes > MAX_BYTES) {
        output.accept(text.substring(0, at));
        String amount =
            printed > MAX_OUTPUT
                ? Typography.counted(MAX_OUTPUT, "character")
                : Typography.counted(MAX_BYTES, "byte");
        throw Problem.limit("more than " + amount + " of output")
            .hint("Look for a loop that prints without end.");
      }
    }
    output.accept(text);
  }

  /** The length of a character in a message: in UTF-8, or as an escape sequence. */
  private static int bytesInJson(int c) {
    if ("\"\\\b\f\n\r\t".indexOf(c) >= 0) {
      return 2;
    } else if (c < ' ' || c == 0x2028 || c == 0x2029) {
      return 6;
    }
    return c < 0x80 ? 1 : c < 0x800 ? 2 : c < 0x10000 ? 3 : 4;
  }

  @Override
  public @Nullable String readLine() {
    hasRead = true;
    if (linesRead == lines.size() && !inputComplete) {
      clearProgress();
      String line = frontend == null ? null : frontend.readLine();
      Interrupt.check();
      nextProgress = System.nanoTime() + PROGRESS_AFTER_NANOS;
      inputComplete = line == null;
      if (line != null) {
        lines.add(line);
      }
    }
    return linesRead < lines.size() ? lines.get(linesRead++) : null;
  }

  @Override
  public void progress(long steps) {
    if (frontend != null && System.nanoTime() - nextProgress > 0) {
      showStatus("Running: " + Typography.counted(steps, "step"));
      nextProgress = System.nanoTime() + PROGRESS_EVERY_NANOS;
    }
  }

  boolean hasRead() {
    return hasRead;
  }

  /** Puts a text into the line of progress. The empty text takes that line away. */
  public void showStatus(String text) {
    if (frontend != null && (showsProgress || !text.isEmpty())) {
      frontend.progress(text);
      showsProgress = !text.isEmpty();
    }
  }

  public void clearProgress() {
    showStatus("");
  }

  /** Serves the first part of the run once more: with the same input, and without output. */
  void repeat(Runnable part) {
    linesRead = 0;
    repeating = true;
    try {
      part.run();
    } finally {
      repeating = false;
    }
  }

  /** The input as far as it is known. */
  public List<String> input() {
    return List.copyOf(lines);
  }

  /** A terminal that reads the same input again and prints to another. */
  Terminal again(Terminal target) {
    return Terminal.of(input(), target::print);
  }
}

package stackbook.machine;

import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a running program sees of the outside world. */
public interface Terminal {
  /** What becomes of the printed text. A search of all schedules has many such texts. */
  enum Purpose {
    SHOWN,
    /** A check compares it with one text. */
    COMPARED,
    IGNORED
  }

  /** Shows nothing and has no input. */
  Terminal NONE = of(List.of(), text -> {});

  /** A terminal that reads these lines, and hands what is printed to the printer. */
  static Terminal of(List<String> input, Consumer<String> printer) {
    Iterator<String> lines = input.iterator();
    return new Terminal() {
      @Override
      public void print(String text) {
        printer.accept(text);
      }

      @Override
      public @Nullable String readLine() {
        return lines.hasNext() ? lines.next() : null;
      }
    };
  }

  /** Writes to standard output. Throws a LimitError if the program has printed too much. */
  void print(String text);

  /** The next line of standard input without its line end, or null at the end of the input. */
  @Nullable String readLine();

  /** Called every few milliseconds while a machine runs. */
  default void progress(long steps) {}

  default Purpose purpose() {
    return Purpose.SHOWN;
  }

  /**
   * How many parts a result may have beyond those that a display shows. A judge asks for as many as
   * it can compare, so that a long value comes whole and an endless one still ends.
   */
  default int room() {
    return 0;
  }

  /** A judge gets results in the standard notation, and nothing of what goes to stderr. */
  default boolean isJudge() {
    return room() > 0;
  }
}

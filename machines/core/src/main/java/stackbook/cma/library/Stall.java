package stackbook.cma.library;

import stackbook.text.Problem;

/** Finds the loop in which {@code scanf} fails again and again on one unread character. */
final class Stall {
  /** A loop with a bound may try a few times in vain, and far more often if it prints little. */
  private static final int LEAST_FAILURES = 30;

  private static final int MOST_EFFORT = 1_000_000;
  private static final int EFFORT_OF_CHARACTER = 100;

  private long stream;
  private long position;
  private int failures;

  /** One for each failure, and more for each character that was printed between them. */
  private long effort;

  void forget() {
    failures = 0;
    effort = 0;
  }

  void printed(int characters) {
    effort += (long) EFFORT_OF_CHARACTER * characters;
  }

  /** A call has stored nothing, and has left this stream at this position. */
  void failed(String function, long number, long at, Input in) {
    if (failures == 0 || number != stream || at != position) {
      forget();
      stream = number;
      position = at;
    }
    failures++;
    effort++;
    if (failures >= LEAST_FAILURES && effort >= MOST_EFFORT && in.peek() != Library.EOF) {
      throw problem(function, in.peek());
    }
  }

  private static Problem problem(String function, int next) {
    String stuck = "`" + function + "` fails again and again, since ";
    String character =
        next == '\n'
            ? "the end of a line"
            : next >= ' ' && next < 0x7f ? "`" + (char) next + "`" : "the byte " + next;
    return Problem.machine(stuck + character + " does not fit its format and stays unread")
        .hint("Test its result, which is the number of values that it has read.")
        .hint("After a failure, skip the rest of the line: `scanf(\"%*[^\\n]\");`.");
  }
}

package stackbook.task;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stackbook.text.Problem;

/**
 * A program whose threads A and B have a few statements each. A statement touches shared memory at
 * most once, so a schedule is an order of statements, and can be run as a program without threads.
 *
 * @param start the first value of {@code x}
 * @param claim what {@code main} asserts in the end
 */
record TwoThreads(int start, List<String> a, List<String> b, String claim) {
  enum Ending {
    HOLDS,
    BREAKS,
    BLOCKS
  }

  /** An order is a text of the letters A and B, one for each statement that runs. */
  static int count(String order, char thread) {
    return (int) order.chars().filter(letter -> letter == thread).count();
  }

  TwoThreads claiming(String newClaim) {
    return new TwoThreads(start, a, b, newClaim);
  }

  List<String> statements(char thread) {
    return thread == 'A' ? a : b;
  }

  boolean isComplete(String order) {
    return order.length() == a.size() + b.size();
  }

  /** The orders that are longer by one statement. */
  List<String> continuations(String order) {
    return Stream.of('A', 'B')
        .filter(thread -> count(order, thread) < statements(thread).size())
        .map(thread -> order + thread)
        .toList();
  }

  private boolean hasMutex() {
    return a.contains("lock(m);") || b.contains("lock(m);");
  }

  private String globals() {
    return "int x = " + start + ";\n" + (hasMutex() ? "Mutex *m;\n" : "");
  }

  String text() {
    return globals()
        + thread('A', "s")
        + thread('B', "t")
        + "int main() {\n"
        + (hasMutex() ? "  m = newMutex();\n" : "")
        + "  int a = create(A, 0), b = create(B, 0);\n  join(a); join(b);\n  assert("
        + claim
        + ");\n  return 0;\n}";
  }

  private String thread(char name, String local) {
    StringBuilder text = new StringBuilder("int " + name + "(int " + local + ") {\n");
    for (int i = 0; i < statements(name).size(); i++) {
      text.append("  %-14s // %s%d\n".formatted(statements(name).get(i), name, i + 1));
    }
    return text + "  return 0;\n}\n";
  }

  /** The same statements in one thread, which prints the variables behind each. */
  Cell telling(String order) {
    return inOrder(
        order,
        statement ->
            statement
                + " printf(\"%-14s x = %%d, s = %%d, t = %%d\\n\", x, s, t);".formatted(statement),
        "return x;");
  }

  /**
   * One thread that does these statements, and then {@code last}. It blocks at a mutex that is
   * held.
   */
  private Cell inOrder(String order, UnaryOperator<String> written, String last) {
    StringBuilder text = new StringBuilder(globals() + "int main() {\nint s = 0, t = 0;\n");
    text.append(hasMutex() ? "m = newMutex();\n" : "");
    for (int i = 0; i < order.length(); i++) {
      char thread = order.charAt(i);
      text.append(written.apply(statements(thread).get(count(order.substring(0, i), thread))))
          .append('\n');
    }
    return new Cell("threadedc", "", text + last + "\n}");
  }

  /** The value of {@code x} in the end, or the empty text if the order blocks. */
  String value(String order) {
    return inOrder(order, it -> it, "return x;").result().replace("main returned ", "");
  }

  Ending ending(String order) {
    String end = isComplete(order) ? "assert(" + claim + "); return 0;" : "return 0;";
    return ending(inOrder(order, it -> it, end).run().problem());
  }

  static Ending ending(@Nullable Problem problem) {
    return problem == null
        ? Ending.HOLDS
        : problem.message().startsWith("assertion") ? Ending.BREAKS : Ending.BLOCKS;
  }

  /** Whether some way to go on from this order breaks the claim. */
  boolean canBreak(String order) {
    return isComplete(order)
        ? ending(order) == Ending.BREAKS
        : (!hasMutex() || ending(order) != Ending.BLOCKS)
            && continuations(order).stream().anyMatch(this::canBreak);
  }
}

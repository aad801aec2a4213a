package stackbook.cma.watch;

import java.util.Map;
import stackbook.text.Span;

/**
 * What a compiler tells the {@link Watch}, by the addresses of the instructions.
 *
 * @param parts where the address on top is that of an array within a larger object
 * @param strict whether undefined behaviour ends the run
 * @param reinterprets whether the program may see one cell as several types
 */
public record Intents(
    Map<Integer, Intent> meant, Map<Integer, Inner> parts, boolean strict, boolean reinterprets) {
  public static final Intents NONE = new Intents(Map.of(), Map.of(), false, false);

  /**
   * An array that is a field, or a row of a matrix.
   *
   * @param isField a pointer into a row may walk the whole matrix once it has been stored
   */
  public record Inner(Span source, int cells, int element, boolean isField) {}

  public boolean isEmpty() {
    return meant.isEmpty();
  }
}

package stackbook.language;

import java.util.function.Function;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Span;

/** Gets tokens out of a cell that has an error, so that the names it defines can be told. */
public final class Salvage {
  private static final int MAX_ERRORS = 20;

  private Salvage() {}

  /** What a scanner makes of the text, once each line is cut off where it refuses to go on. */
  public static <T> T scan(Source cell, Function<Source, T> scanner) {
    String text = cell.text();
    for (int i = 0; i < MAX_ERRORS; i++) {
      try {
        return scanner.apply(Source.of(cell.name(), text));
      } catch (Problem problem) {
        Span place = problem.span();
        if (place == null) {
          break;
        }
        int end = place.source().line(place.line()).end();
        text = text.substring(0, place.start()) + text.substring(end);
      }
    }
    return scanner.apply(Source.of(cell.name(), ""));
  }
}

package stackbook.snapshot;

import java.util.List;

/**
 * A column of cells, drawn with its lowest address at the bottom.
 *
 * @param name its title, by which a {@link Place} refers to it
 * @param cells by ascending address; where addresses are skipped, cells are left out
 */
public record Area(String name, List<Cell> cells, List<Frame> frames) {
  public static final String STACK = "stack";

  /**
   * The cells from {@code first} to {@code last} belong together.
   *
   * @param title the function or predicate
   * @param remark such as {@code backtrack point}, which makes the frame stand out; or empty
   */
  public record Frame(long first, long last, String title, String remark) {}

  /** The cells of the area with this name, if there is one. */
  public static List<Cell> cellsOf(List<Area> areas, String name) {
    for (Area area : areas) {
      if (area.name.equals(name)) {
        return area.cells;
      }
    }
    return List.of();
  }

  /** Whether it begins with the globals or the query. A snapshot may lack those of a high stack. */
  public boolean reachesBottom() {
    return !name.equals(STACK) || cells.isEmpty() || cells.get(0).address() <= 1;
  }
}

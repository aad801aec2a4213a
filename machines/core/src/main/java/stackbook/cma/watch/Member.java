package stackbook.cma.watch;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A member of a union. */
public final class Member {
  /** So many cells at the start of a union are followed. */
  public static final int FOLLOWED = 64;

  final String name;
  final List<@Nullable Width> layout;
  final int cells;
  final boolean sharesBits;

  /**
   * @param layout the widths of its first cells
   * @param cells the size of the union
   * @param sharesBits whether it is a number whose cell holds its bytes as gcc lays them out
   */
  public Member(String name, List<@Nullable Width> layout, int cells, boolean sharesBits) {
    this.name = name;
    this.layout = layout;
    this.cells = cells;
    this.sharesBits = sharesBits;
  }

  /** Whether a cell of the other member has the same bytes as this one's, or lies beyond them. */
  boolean agrees(Member other, long offset) {
    if (this == other || (sharesBits && other.sharesBits)) {
      return true;
    }
    for (int i = 0; i <= offset && i < layout.size() && i < other.layout.size(); i++) {
      if (layout.get(i) != other.layout.get(i) || layout.get(i) == Width.PIECE) {
        return false;
      }
    }
    return true;
  }
}

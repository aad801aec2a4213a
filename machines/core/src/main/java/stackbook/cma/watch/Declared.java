package stackbook.cma.watch;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A variable of the source. */
public final class Declared {
  final String name;
  final boolean isGlobal;
  final int address;
  final int cells;

  /** The size of its elements, or 0 if it is no array. */
  final int element;

  /** The widths of its cells, which repeat in an array. Null stands for a cell of a union. */
  private final List<@Nullable Width> layout;

  final Tag.Unset unset;
  private int first;
  private int end = Integer.MAX_VALUE;

  public Declared(
      String name,
      boolean isGlobal,
      int address,
      int cells,
      int element,
      List<@Nullable Width> layout) {
    this.layout = layout;
    this.name = name;
    this.isGlobal = isGlobal;
    this.address = address;
    this.cells = cells;
    this.element = element;
    this.unset = new Tag.Unset(() -> "`" + name + "`", false);
  }

  /** Tells where the code of its block lies. */
  public void livesIn(int firstInstruction, int endOfBlock) {
    first = firstInstruction;
    end = endOfBlock;
  }

  @Nullable Width widthAt(long offset) {
    return layout.isEmpty() ? null : layout.get((int) offset % layout.size());
  }

  boolean livesAt(int instruction) {
    return instruction >= first && instruction < end;
  }
}

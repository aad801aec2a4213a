package stackbook.snapshot;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an arrow points at: a cell of the area with this name, or else the heap object, or the field
 * of one, with this address. The snapshot need not contain it.
 */
public record Place(String area, long address) {
  public static final String HEAP = "heap";

  public static Place heap(long address) {
    return new Place(HEAP, address);
  }

  public boolean inHeap() {
    return area.equals(HEAP);
  }

  /** Whether one of these areas shows a cell that begins here. */
  public boolean isIn(List<Area> areas) {
    return Area.cellsOf(areas, area).stream().anyMatch(cell -> cell.address() == address);
  }

  // Each picture has places as keys. Java 17 takes a tenth of the launch to make these two itself.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Place place && address == place.address && area.equals(place.area);
  }

  @Override
  public int hashCode() {
    return 31 * area.hashCode() + Long.hashCode(address);
  }
}

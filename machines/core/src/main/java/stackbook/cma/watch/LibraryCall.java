package stackbook.cma.watch;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stackbook.cma.library.Routine;

/**
 * The pointers that a function of the library has been given, so that its accesses can be checked.
 */
final class LibraryCall {
  /** These work on any cells, so one row stands for its whole matrix. */
  private static final Set<Routine> ON_CELLS =
      Set.of(
          Routine.MEMSET,
          Routine.MEMCPY,
          Routine.MEMMOVE,
          Routine.MEMCMP,
          Routine.MEMCHR,
          Routine.FREAD,
          Routine.FWRITE,
          Routine.CALLOC,
          Routine.REALLOC);

  /**
   * @param holder the cell of the argument
   */
  record Pointer(long holder, long value, Tag.Bounds bounds) {}

  final Routine routine;
  private final boolean isOnText;
  private final List<Pointer> pointers = new ArrayList<>();

  LibraryCall(Routine routine) {
    this.routine = routine;
    this.isOnText = !ON_CELLS.contains(routine);
  }

  boolean isOnText() {
    return isOnText;
  }

  void add(long holder, long value, Tag.Bounds bounds) {
    pointers.add(new Pointer(holder, value, isOnText() ? bounds : bounds.lasting()));
  }

  /** The argument that has this value, or else one from which the value may have been computed. */
  @Nullable Pointer source(long value) {
    Pointer found = null;
    for (Pointer pointer : pointers) {
      if (pointer.value == value) {
        return pointer;
      } else if (value > pointer.value && pointer.bounds.hold(value, 1)) {
        found = pointer;
      }
    }
    return found;
  }
}

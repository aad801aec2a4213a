package stackbook.cma.watch;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What is known of a cell beyond its content. A plain number has no tag. */
sealed interface Tag {
  /**
   * A value that was never set. Copying it is allowed.
   *
   * @param origin the object in which it began, or the function that did not return it
   */
  record Unset(Supplier<String> origin, boolean isResult) implements Tag {}

  /**
   * Says what was stored in a cell that has no declared type. It stays there when the value is
   * loaded.
   *
   * @param width null if the cell was not written itself, but another one of the member
   * @param member that of a union, if the store went through one
   * @param isBlank whether just a 0 was stored, which reads the same in every member
   * @param unset what the cell was, if it was not written itself
   */
  record Stored(
      @Nullable Width width, @Nullable Member member, boolean isBlank, @Nullable Unset unset)
      implements Tag {}

  /**
   * A value that is taken for one of another width. Copying it is allowed.
   *
   * @param width its own, or null if that is not known, and so any use is allowed
   */
  record Foreign(@Nullable Width width, Width takenFor) implements Tag {}

  /**
   * A pointer, with the cells that it may reach.
   *
   * @param part null if those are all of the object
   * @param wider the bounds from which these were taken
   */
  record Bounds(
      Allocation object, long first, long end, Intents.@Nullable Inner part, @Nullable Bounds wider)
      implements Tag {
    boolean hold(long address, long cells) {
      return address >= first && address <= end - cells;
    }

    /** Whether C defines this access. */
    boolean allow(long address, long cells, boolean writes) {
      return hold(address, cells)
          && object.isAlive()
          && !(writes && object.kind == Allocation.Kind.LITERAL);
    }

    Bounds narrowed(long address, Intents.Inner inner) {
      return hold(address, inner.cells())
          ? new Bounds(object, address, address + inner.cells(), inner, this)
          : this;
    }

    /** The bounds that a pointer keeps in a variable. */
    Bounds lasting() {
      return wider == null || part == null || part.isField() ? this : wider.lasting();
    }
  }
}

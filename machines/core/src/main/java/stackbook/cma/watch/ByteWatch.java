package stackbook.cma.watch;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stackbook.cma.watch.Tag.Bounds;
import stackbook.cma.watch.Tag.Foreign;
import stackbook.cma.watch.Tag.Stored;
import stackbook.cma.watch.Tag.Unset;
import stackbook.text.Problem;

/**
 * The part of the {@link Watch} that knows how wide each value is. A cell has no bytes, so a value
 * that is read with another width is {@link Foreign}: it may be copied, and is itself again in a
 * place of its own width. Any other use would give what gcc does not, and ends the run.
 */
final class ByteWatch {
  private static final List<Stored> STORED =
      Arrays.stream(Width.values()).map(width -> new Stored(width, null, false, null)).toList();

  private final Store store;
  private final Shadow shadow;

  /** For each member the address of the union in which it was last selected. */
  private final IdentityHashMap<Member, Long> unions = new IdentityHashMap<>();

  ByteWatch(Store store, Shadow shadow) {
    this.store = store;
    this.shadow = shadow;
  }

  static Problem refusal(Width width, Width takenFor) {
    return Problem.machine(
            width == Width.PIECE || takenFor == Width.PIECE
                ? "this needs the bytes of a value that was stored in other parts, but a cell has none"
                : "this takes the bytes of %s for %s, but a cell has no bytes"
                    .formatted(width.words, takenFor.words))
        .hint(
            "Here every number takes one cell, whatever its type. Only whole cells can be copied.")
        .hint(
            "Get a byte by `(x >> 8 * i) & 0xff`, and the bits of a `float` by a union with an `unsigned`.");
  }

  void select(Member member, long union) {
    unions.put(member, union);
  }

  /** Refuses an address that lies beyond its object in cells, but would lie within it in bytes. */
  void reach(Bounds pointer, long address, Width taken) {
    if (address >= pointer.end() && pointer.part() == null && pointer.end() > pointer.first()) {
      Width width = widthAt(pointer, pointer.end() - 1);
      if (width != null
          && taken.bytes > 0
          && address - pointer.first()
              < (pointer.end() - pointer.first()) * (width.bytes / taken.bytes)) {
        throw refusal(width, taken);
      }
    }
  }

  /** Refuses the library a byte of a wider value. Beyond its object, a cell is another finding. */
  void requireByte(@Nullable Tag pointer, long address) {
    Width width = widthAt(pointer, address);
    if (width != null
        && width != Width.CHAR
        && pointer instanceof Bounds bounds
        && bounds.hold(address, 1)) {
      throw refusal(width, Width.CHAR);
    }
  }

  /** The tag of the value that this access loads. */
  @Nullable Tag loaded(@Nullable Tag pointer, long address, Intent.Accesses access) {
    Tag tag = shadow.get(address);
    Member member = access.member();
    if (tag instanceof Bounds bounds) {
      return bounds.lasting();
    } else if (tag instanceof Unset) {
      return tag;
    } else if (member != null && tag instanceof Stored stored && stored.member() != null) {
      if (stored.isBlank()
          || stored.member().agrees(member, offset(member, address))
          || narrows(stored, member, access)) {
        return stored.unset();
      }
      boolean isPiece = stored.width() == null || stored.width() == access.width();
      return new Foreign(isPiece ? Width.PIECE : stored.width(), access.width());
    } else if (tag instanceof Stored stored && stored.unset() != null) {
      return stored.unset();
    }
    Width width = widthAt(pointer, address);
    return width != null
            && (serves(width, access, address) || isZeros(pointer, address, width, access.width()))
        ? null
        : new Foreign(width, access.width());
  }

  /** The compiler cuts a number that is read from a union, so a wider one serves for it. */
  private static boolean narrows(Stored stored, Member member, Intent.Accesses access) {
    Width width = stored.width();
    return width != null
        && stored.member() != null
        && stored.member().layout.size() == 1
        && member.layout.size() == 1
        && width != Width.FLOAT
        && access.width() != Width.FLOAT
        && access.width() != Width.PIECE
        && width.bytes >= access.width().bytes;
  }

  /** An {@code int} and a {@code long} begin with the same bytes if the value fits both. */
  private boolean serves(Width width, Intent.Accesses access, long cell) {
    Width taken = access.width();
    return width == taken
        || (!access.isIndexed()
            && (width == Width.INT || width == Width.LONG)
            && (taken == Width.INT || taken == Width.LONG)
            && store.cell(cell) == (int) store.cell(cell));
  }

  /** Whether a wider value is read from narrow cells that are all 0, as in a fresh pool. */
  private boolean isZeros(@Nullable Tag pointer, long address, Width width, Width taken) {
    if (width.bytes == 0 || width.bytes > taken.bytes || store.cell(address) != 0) {
      return false;
    }
    for (int i = 1; i < taken.bytes / width.bytes; i++) {
      if (widthAt(pointer, address + i) == width && store.cell(address + i) != 0) {
        return false;
      }
    }
    return true;
  }

  /** Follows the store of the value in the cell {@code from}. */
  void stores(@Nullable Tag pointer, long address, long from, Intent.Accesses access) {
    Tag value = shadow.get(from);
    Member member = access.member();
    boolean isZero = store.cell(from) == 0;
    if (value instanceof Bounds) {
      shadow.set(address, value);
    } else if (member != null && !(value instanceof Foreign foreign && foreign.width() != null)) {
      boolean isBlank = isZero && !(shadow.get(address) instanceof Stored old && !old.isBlank());
      if (!isBlank) {
        occupy(member, address);
      }
      shadow.set(address, new Stored(access.width(), member, isBlank, null));
    } else if (value instanceof Foreign foreign) {
      place(pointer, address, foreign.width(), isZero);
    } else {
      Width declared = declared(pointer, address);
      Width width = declared != null && serves(declared, access, from) ? declared : access.width();
      place(pointer, address, width, isZero);
    }
  }

  /** A store to this address has changed bytes that other members have in other cells. */
  void occupy(Member member, long address) {
    long offset = offset(member, address);
    long first = address - offset;
    for (long cell = first; cell < first + Math.min(member.cells, Member.FOLLOWED); cell++) {
      Tag tag = shadow.get(cell);
      Stored old = tag instanceof Stored stored ? stored : null;
      Member owner = old == null || old.isBlank() ? null : old.member();
      if (!(tag instanceof Bounds || tag instanceof Foreign)
          && (owner == null || !owner.agrees(member, offset))) {
        Unset unset = tag instanceof Unset never ? never : old == null ? null : old.unset();
        shadow.set(cell, new Stored(null, member, false, unset));
      }
    }
  }

  private long offset(Member member, long address) {
    return address - unions.getOrDefault(member, address);
  }

  /** Follows the library's copy of one cell. */
  void copies(@Nullable Tag target, long to, @Nullable Tag source, long from) {
    Tag tag = shadow.get(from);
    if (tag instanceof Bounds
        || tag instanceof Unset
        || (tag instanceof Stored && declared(target, to) == null)) {
      shadow.set(to, tag);
    } else {
      place(target, to, widthAt(source, from), store.cell(from) == 0);
    }
  }

  /** A value of this width, if that is known, comes to lie at an address. */
  void place(@Nullable Tag pointer, long address, @Nullable Width width, boolean isZero) {
    Width declared = declared(pointer, address);
    if (width == null || width == declared || (isZero && width != Width.PIECE)) {
      shadow.set(address, null);
    } else {
      shadow.set(
          address, declared == null ? STORED.get(width.ordinal()) : new Foreign(width, declared));
    }
  }

  private @Nullable Width widthAt(@Nullable Tag pointer, long address) {
    Tag tag = shadow.get(address);
    return tag instanceof Stored stored
        ? stored.width()
        : tag instanceof Foreign foreign ? foreign.width() : declared(pointer, address);
  }

  private static @Nullable Width declared(@Nullable Tag pointer, long address) {
    return pointer instanceof Bounds bounds
            && bounds.object().variable != null
            && bounds.object().whole.hold(address, 1)
        ? bounds.object().variable.widthAt(address - bounds.object().whole.first())
        : null;
  }
}

package stackbook.snapshot;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A cell of an area, or a field of a heap object.
 *
 * @param text its content; for a reference, the address, which a picture may replace by the arrow
 * @param name the variable or the purpose, such as {@code x}, {@code a[2]} or {@code FPold}; or
 *     empty
 * @param size how many cells it stands for; more than one only in a compact snapshot
 * @param parts the rows of an array or a struct, whose names head the columns; or none
 */
public record Cell(
    long address,
    String text,
    String name,
    Role role,
    @Nullable Place target,
    int size,
    List<List<Cell>> parts) {
  public enum Role {
    /** A value or a reference. */
    DATA,
    /** An organizational cell of a frame. */
    ORGANIZATIONAL,
    /** Not yet set, or dead. */
    UNUSED,
    /** A reference whose text is the value that it leads to, so that it needs no arrow. */
    IN_PLACE,
    /** No cell, but a word among the parts of one: the index of a row, or an ellipsis. */
    LABEL
  }

  public Cell(long address, String text, String name, Role role, @Nullable Place target) {
    this(address, text, name, role, target, 1, List.of());
  }

  public static Cell inPlace(long address, String value, Place target) {
    return new Cell(address, value, "", Role.IN_PLACE, target);
  }

  public static Cell label(String text) {
    return new Cell(-1, text, "", Role.LABEL, null);
  }

  public static Cell aggregate(long address, int size, List<List<Cell>> parts) {
    return new Cell(address, "", "", Role.DATA, null, size, parts);
  }

  /** Where its arrow leads, if it has one. */
  public @Nullable Place arrow() {
    return role == Role.IN_PLACE ? null : target;
  }

  /** The class in front of the name, as in {@code Shape::id}; or empty. */
  public String owner() {
    return name.startsWith("\"") ? "" : name.substring(0, Math.max(0, name.lastIndexOf("::")));
  }

  /** The name without its {@link #owner}. */
  public String ownName() {
    return owner().isEmpty() ? name : name.substring(owner().length() + "::".length());
  }

  public boolean covers(long other) {
    return other >= address && other < address + size;
  }

  public Cell withRole(Role newRole) {
    return new Cell(address, text, name, newRole, target, size, parts);
  }

  public Cell pointing(String newText, @Nullable Place newTarget) {
    return new Cell(address, newText, name, role, newTarget, size, parts);
  }

  public static Cell value(long address, String text) {
    return new Cell(address, text, "", Role.DATA, null);
  }

  public static Cell reference(long address, Place target) {
    return new Cell(address, Long.toString(target.address()), "", Role.DATA, target);
  }

  public static Cell unused(long address) {
    return new Cell(address, "", "", Role.UNUSED, null);
  }

  public Cell named(String newName) {
    return new Cell(address, text, newName, role, target, size, parts);
  }

  public Cell organizational(String purpose) {
    return new Cell(address, text, purpose, Role.ORGANIZATIONAL, target);
  }
}

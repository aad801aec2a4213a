package stackbook.snapshot;

import java.util.List;

/**
 * A box in the heap: a tag and a row of fields.
 *
 * @param tag such as {@code B}, {@code F} or {@code S}; or empty
 * @param caption a few words beside the box, such as the function's name; or empty
 * @param region the part of the heap, such as {@code to-space}, where there are several; or empty
 * @param next the field by which a list goes on, or -1 if the fields are branches of a tree
 */
public record HeapObject(
    long address,
    String tag,
    List<Cell> fields,
    String caption,
    Look look,
    String region,
    int next) {
  public enum Look {
    PLAIN,
    /** Marked by the collector, or the term in hand. */
    MARKED,
    /** Garbage, freed, or left behind by the collector. */
    FADED
  }

  public HeapObject(long address, String tag, List<Cell> fields, String caption) {
    this(address, tag, fields, caption, Look.PLAIN, "", -1);
  }

  public HeapObject looking(Look newLook) {
    return new HeapObject(address, tag, fields, caption, newLook, region, next);
  }

  public HeapObject in(String newRegion) {
    return new HeapObject(address, tag, fields, caption, look, newRegion, next);
  }

  public HeapObject goingOnBy(int field) {
    return new HeapObject(address, tag, fields, caption, look, region, field);
  }

  public HeapObject with(List<Cell> newFields, String newCaption) {
    return new HeapObject(address, tag, newFields, newCaption, look, region, next);
  }
}

package stackbook.language;

import java.util.List;
import java.util.Map;
import stackbook.text.Source;

/**
 * Where the compiler puts what an object of a class has. All offsets count from the object's start.
 *
 * @param parts the offset of the part for each class that it inherits from, and 0 for itself
 * @param attributes the offset of each, the inherited ones too, in their order
 * @param tables its own, and then those for further bases
 */
public record ClassLayout(
    String name,
    int size,
    Map<String, Integer> parts,
    Map<String, Integer> attributes,
    List<Table> tables) {
  /** The table whose address is in the first cell of a part. */
  public record Table(String part, int offset, List<Entry> entries) {}

  public record Entry(String owner, String method, boolean isPure) {}

  /** A language with classes. */
  public interface Teller {
    /** Those of the classes that these declarations define, in their order. */
    List<ClassLayout> layouts(Source declarations);
  }
}

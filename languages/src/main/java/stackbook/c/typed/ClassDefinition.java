package stackbook.c.typed;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stackbook.c.types.Access;
import stackbook.c.types.Struct;
import stackbook.c.types.Types;

/**
 * A class of C++. Its cells are those of its {@link Struct}: the address of its table if it needs a
 * cell of its own for that, a field for the part of each base class, and then its attributes.
 */
public final class ClassDefinition {
  /** The name of the field that holds the address of a table. */
  public static final String TABLE = "(table)";

  public record Base(ClassDefinition type, Access access, Struct.Field part) {}

  /** An attribute, a method, a static variable, a constant or a type. */
  public record Member(Access access, Symbol symbol) {}

  /**
   * @param offset where the part of the method's class begins in the whole object
   */
  public record Entry(Function method, int offset) {}

  /**
   * The virtual methods for the part of an object that begins at an offset. That part's first cell
   * holds the table's address.
   */
  public record Table(int offset, ClassDefinition part, List<Entry> entries) {}

  public final Struct struct;
  public final String name;

  /** The class in which this one is defined. */
  public final @Nullable ClassDefinition outer;

  public final List<Base> bases = new ArrayList<>();
  public final List<Symbol.Attribute> attributes = new ArrayList<>();

  /** By their names, without those of the base classes. Only methods share a name. */
  public final Map<String, List<Member>> members = new LinkedHashMap<>();

  public final List<Function> constructors = new ArrayList<>();

  /** Null if there is nothing to do at the end of an object. */
  public @Nullable Function destructor;

  /** Its own at offset 0, which the first base class shares, and those for its other parts. */
  public final List<Table> tables = new ArrayList<>();

  /** The globals that hold the tables, once the program makes such an object. */
  public final List<Variable> tableVariables = new ArrayList<>();

  public final Set<String> friends = new HashSet<>();
  public boolean isFinal;

  /** Whether it is copied as its cells are, and needs no destructor. */
  public boolean isPassedInCells;

  /** Whether it is a struct as C has them. */
  public boolean isPlain;

  /** Fetches the definitions of a member, if earlier cells have them outside the class. */
  public final Consumer<String> definitions;

  public ClassDefinition(
      Struct struct, String name, @Nullable ClassDefinition outer, Consumer<String> definitions) {
    this.struct = struct;
    this.name = name;
    this.outer = outer;
    this.definitions = definitions;
  }

  public void add(String memberName, Access access, Symbol symbol) {
    members.computeIfAbsent(memberName, key -> new ArrayList<>()).add(new Member(access, symbol));
  }

  /** The names of its members, with those that it inherits. */
  public Set<String> names() {
    Set<String> names = new LinkedHashSet<>(members.keySet());
    bases.forEach(base -> names.addAll(base.type.names()));
    return names;
  }

  /** What a name means here or in the first base class that has it. */
  public @Nullable Symbol lookUp(String memberName) {
    List<Member> own = members.get(memberName);
    return own != null
        ? own.get(0).symbol
        : bases.stream()
            .map(base -> base.type.lookUp(memberName))
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
  }

  /** Its own methods of a name. */
  public List<Function> methods(String methodName) {
    return members.getOrDefault(methodName, List.of()).stream()
        .map(Member::symbol)
        .filter(Function.class::isInstance)
        .map(Function.class::cast)
        .toList();
  }

  /** The ways down to the nearest classes, this one included, that pass a test. */
  public List<List<Base>> pathsTo(Predicate<ClassDefinition> wanted) {
    if (wanted.test(this)) {
      return List.of(List.of());
    }
    List<List<Base>> paths = new ArrayList<>();
    for (Base base : bases) {
      for (List<Base> rest : base.type.pathsTo(wanted)) {
        paths.add(Stream.concat(Stream.of(base), rest.stream()).toList());
      }
    }
    return paths;
  }

  public List<List<Base>> pathsTo(ClassDefinition base) {
    return pathsTo(it -> Types.compatible(it.struct, base.struct));
  }

  /** Where the part at the end of a path begins. */
  public static int offset(List<Base> path) {
    return path.stream().mapToInt(base -> base.part.offset()).sum();
  }

  /** The pure methods that it has not overridden. With any, it is abstract. */
  public List<Function> pureMethods() {
    return tables.stream()
        .flatMap(table -> table.entries.stream())
        .map(Entry::method)
        .filter(method -> Method.of(method).isPure())
        .toList();
  }
}

package stackbook.puf.types;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stackbook.text.Span;

/** The data types that can be used at some point. A later one replaces an earlier of its name. */
public final class Types {
  /**
   * @param constructors none for a second name of another type
   */
  public record DataType(String name, List<Constructor> constructors, Span span) {
    /** The names that its declaration takes. Types have a name space of their own. */
    public Stream<String> names() {
      return Stream.concat(Stream.of("type " + name), constructors.stream().map(Constructor::name));
    }

    public DataType only(Predicate<String> counts) {
      return new DataType(
          name, constructors.stream().filter(it -> counts.test(it.name())).toList(), span);
    }
  }

  private static final List<Constructor> GIVEN =
      List.of(
          Constructor.data("None", "option", 0, 0),
          Constructor.data("Some", "option", 1, 0),
          Constructor.data("Nothing", "Maybe", 0, 0),
          Constructor.data("Just", "Maybe", 1, 0),
          Constructor.number("False", 0),
          Constructor.number("True", 1));

  private static final Set<String> BASIC =
      Set.of("int", "bool", "unit", "Int", "Integer", "Bool", "Maybe");

  public static final Types BUILT_IN = new Types(Map.of(), List.of());

  private final Map<String, DataType> declared;
  private final Map<String, Constructor> constructors = new LinkedHashMap<>();

  /** Those of an answer, which its check's types may hide. */
  private final Collection<Constructor> hidden;

  private Types(Map<String, DataType> declared, Collection<Constructor> hidden) {
    this.hidden = hidden;
    this.declared = declared;
    Stream.concat(
            GIVEN.stream(), declared.values().stream().flatMap(type -> type.constructors.stream()))
        .forEach(constructor -> constructors.put(constructor.name(), constructor));
  }

  public Types with(List<DataType> more) {
    Map<String, DataType> all = new LinkedHashMap<>(declared);
    for (DataType type : more) {
      all.remove(type.name);
      all.put(type.name, type);
    }
    return more.isEmpty() ? this : new Types(all, hidden);
  }

  public Types over(Types answers) {
    return new Types(declared, answers.constructors.values());
  }

  public Collection<DataType> declared() {
    return declared.values();
  }

  public Set<String> constructorNames() {
    return constructors.keySet();
  }

  public @Nullable Constructor constructor(String name) {
    return constructors.get(name);
  }

  /** The name of a constructor that is only built in may serve as a variable too. */
  public boolean declares(String name) {
    Constructor found = constructors.get(name);
    return found != null && !isBuiltIn(found);
  }

  boolean isBuiltIn(Constructor constructor) {
    return GIVEN.contains(constructor)
        && declared.values().stream().noneMatch(type -> type.constructors.contains(constructor));
  }

  public boolean isType(String name) {
    return BASIC.contains(name) || declared.containsKey(name);
  }

  /** All constructors of the type of this one. */
  public List<Constructor> siblings(Constructor one) {
    return Stream.concat(constructors.values().stream(), hidden.stream())
        .filter(each -> each.type().equals(one.type()))
        .distinct()
        .toList();
  }
}

package stackbook.pseudo;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The words that a body may use on one machine. It can reach nothing else.
 *
 * @param <A> what carries them out in a run
 */
public final class Dialect<A extends Access> {
  /** The arity of {@code new}, which depends on its tag. */
  public static final int ANY = -1;

  /** Puts a value in the place that the first value selects. */
  public interface Store<A> {
    void put(A access, Value where, Value value);
  }

  /** A register, an array or a field. What selects the place is an index, or the object. */
  record Slot(BiFunction<Access, Value, Value> reader, @Nullable Store<Access> writer) {}

  record Routine(int arity, BiFunction<Access, List<Value>, Value> body) {}

  final Map<String, Slot> registers = new LinkedHashMap<>();
  final Map<String, Slot> arrays = new LinkedHashMap<>();
  final Map<String, Routine> routines = new LinkedHashMap<>();
  final Set<String> tags = new LinkedHashSet<>();
  final Set<String> fields = new LinkedHashSet<>();

  boolean hasObjects;

  private final Class<A> type;

  public Dialect(Class<A> type) {
    this.type = type;
    procedure("stop", 0, (access, none) -> access.processor.stop());
    register("PC", it -> Value.address(it.processor.pc()), (it, to) -> it.jump(to.number()));
  }

  /**
   * @param writer null if it can only be read
   */
  public Dialect<A> register(
      String name, Function<A, Value> reader, @Nullable BiConsumer<A, Value> writer) {
    registers.put(
        name,
        slot(
            (access, none) -> reader.apply(access),
            writer == null ? null : (access, none, value) -> writer.accept(access, value)));
    return this;
  }

  public Dialect<A> array(
      String name, BiFunction<A, Value, Value> reader, @Nullable Store<A> writer) {
    arrays.put(name, slot(reader, writer));
    return this;
  }

  private Slot slot(BiFunction<A, Value, Value> reader, @Nullable Store<A> writer) {
    return new Slot(
        (access, where) -> reader.apply(type.cast(access), where),
        writer == null
            ? null
            : (access, where, value) -> writer.put(type.cast(access), where, value));
  }

  public Dialect<A> function(String name, int arity, BiFunction<A, List<Value>, Value> body) {
    routines.put(
        name, new Routine(arity, (access, arguments) -> body.apply(type.cast(access), arguments)));
    return this;
  }

  public Dialect<A> procedure(String name, int arity, BiConsumer<A, List<Value>> body) {
    return function(
        name,
        arity,
        (access, arguments) -> {
          body.accept(access, arguments);
          return Value.of(0);
        });
  }

  public Dialect<A> tags(String... names) {
    tags.addAll(List.of(names));
    return this;
  }

  public Dialect<A> fields(String... names) {
    fields.addAll(List.of(names));
    return this;
  }

  /** Lets an extension declare kinds of heap object. */
  public Dialect<A> withObjects() {
    hasObjects = true;
    return this;
  }

  public List<String> words() {
    return Stream.of(registers.keySet(), arrays.keySet(), routines.keySet(), tags)
        .flatMap(Set::stream)
        .toList();
  }
}

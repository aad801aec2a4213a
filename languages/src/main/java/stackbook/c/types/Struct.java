package stackbook.c.types;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import stackbook.c.types.Type.Qualified;
import stackbook.text.Problem;
import stackbook.text.Span;

/**
 * A struct or a union. It is incomplete until its fields are known, so that they can point to it.
 *
 * <p>ρ c1 = 0 and ρ ci = ρ ci-1 + |ti-1|. In a union all fields lie at 0.
 */
public final class Struct implements Type {
  /**
   * A field. One without a name is a struct or union whose fields count as its owner's.
   *
   * @param bits the width of a bit field, which has a cell to itself all the same; otherwise 0
   */
  public record Field(String name, Type type, boolean isConst, int offset, int bits) {
    /** The bits of a scalar field. */
    public int width() {
      return bits > 0 ? bits : Math.max(Byte.SIZE, Basic.of(type).bits);
    }
  }

  public final String keyword;

  /** Whether it is a class of C++. */
  public boolean isClass;

  /** The fields that are the parts of its base classes. */
  public final List<Field> bases = new ArrayList<>();

  final String tag;
  private final List<Field> fields = new ArrayList<>();
  private final Map<String, Integer> positions = new HashMap<>();
  private int size;
  private boolean complete;
  private @Nullable Runnable completion;
  private String alias = "";

  /** How many places of the program keep a pointer to one of a union's narrow numbers. */
  private int pointers;

  public Struct(String keyword, String tag) {
    this.keyword = keyword;
    this.tag = tag;
  }

  public boolean isUnion() {
    return keyword.equals("union");
  }

  /** Whether this is a number of a union that has it beside a scalar of another type. */
  public boolean overlays(Field field) {
    Predicate<Field> differs =
        it -> Basic.of(it.type) != Basic.of(field.type) || it.bits != field.bits;
    return isUnion()
        && field.type.isScalar()
        && fields.stream().filter(it -> it.type.isScalar()).anyMatch(differs);
  }

  /**
   * Whether the field is such a number, and the cell holds its bytes as gcc lays them out. A
   * pointer expects the plain value there, so a union that is pointed into cannot have that.
   */
  public boolean sharesBits(Field field) {
    return pointers == 0 && overlays(field);
  }

  public void countPointers(Field field, int change) {
    pointers += overlays(field) && field.width() < Long.SIZE ? change : 0;
  }

  /** What messages call it: by its first typedef name if it has one. */
  public String name() {
    return alias.isEmpty() ? keyword + " " + (tag.isEmpty() ? "{…}" : tag) : alias;
  }

  public void alias(String typedefName) {
    alias = alias.isEmpty() ? typedefName : alias;
  }

  /** A struct of an earlier cell gets its fields only when they are needed. */
  public void completeBy(Runnable addFields) {
    completion = addFields;
  }

  public void add(String name, Qualified type, Span span) {
    add(name, type, 0, span);
  }

  public void add(String name, Qualified type, int bits, Span span) {
    int offset = isUnion() ? 0 : size;
    size = Types.checkedSize(Math.max(size, (long) offset + type.type().size()), span);
    boolean lends = name.isEmpty() && type.type() instanceof Struct;
    for (String each : lends ? ((Struct) type.type()).names() : Set.of(name)) {
      if (positions.put(each, fields.size()) != null) {
        throw Problem.compile("`" + name() + "` has two fields named `" + each + "`")
            .at(span)
            .hint("Rename one of them.");
      }
    }
    fields.add(new Field(name, type.type(), type.isConst(), offset, bits));
  }

  /** The field that was added last. */
  public Field newest() {
    return fields.get(fields.size() - 1);
  }

  public void finish() {
    size = Math.max(1, size);
    complete = true;
  }

  /** Whether the program has needed its fields, if it is from an earlier cell. */
  public boolean isResolved() {
    return complete;
  }

  @Override
  public boolean isComplete() {
    Runnable pending = completion;
    completion = null;
    if (pending != null) {
      pending.run();
    }
    return complete;
  }

  @Override
  public int size() {
    return isComplete() ? size : 0;
  }

  public List<Field> fields() {
    return isComplete() ? fields : List.of();
  }

  public Set<String> names() {
    return positions.keySet();
  }

  /** The number of the field that has this name, or that lends it. */
  public int position(String field, Span span) {
    Integer position = isComplete() ? positions.get(field) : null;
    if (position == null) {
      List<String> known = names().stream().sorted().limit(12).toList();
      throw Problem.name("`" + name() + "` has no field `" + field + "`")
          .at(span)
          .suggest(field, names())
          .hint("Its fields are " + String.join(", ", known) + (names().size() > 12 ? ", …" : "."));
    }
    return position;
  }
}

package stackbook.c.resolving;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stackbook.c.typed.ClassDefinition;
import stackbook.c.typed.Symbol;
import stackbook.c.types.Type;

/** The names that a block declares, within those of the blocks around it. */
final class Names {
  final Map<String, Symbol> symbols = new HashMap<>();

  /** The tags of structs and unions. That of an enum stands for {@code int}. */
  final Map<String, Type> tags = new HashMap<>();

  /** Null for the names of the file. */
  final @Nullable Names outer;

  /** The class whose members these names are, if it is no block. */
  final @Nullable ClassDefinition owner;

  Names(@Nullable Names outer) {
    this(outer, null);
  }

  Names(@Nullable Names outer, @Nullable ClassDefinition owner) {
    this.outer = outer;
    this.owner = owner;
  }

  private @Nullable Symbol own(String name) {
    return owner == null ? symbols.get(name) : owner.lookUp(name);
  }

  /** The innermost block or class that has this name, or else the file. */
  private Names holder(String name) {
    Names block = this;
    while (block.outer != null && block.own(name) == null) {
      block = block.outer;
    }
    return block;
  }

  /** The class around this place that a name is a member of, unless a block hides it. */
  @Nullable ClassDefinition classWith(String name) {
    return holder(name).owner;
  }

  @Nullable ClassDefinition innermostClass() {
    return owner != null || outer == null ? owner : outer.innermostClass();
  }

  /** Whether a class lies between this place and the block that has the name. */
  boolean isOutsideClass(String name) {
    return innermostClass() != holder(name).innermostClass();
  }

  /** Looks in the blocks only: the {@link Linker} knows the names of the file. */
  @Nullable Symbol local(String name) {
    Names block = holder(name);
    return block.outer == null ? null : block.own(name);
  }

  @Nullable Type localTag(String tag) {
    Names block = this;
    while (block.outer != null && !block.tags.containsKey(tag)) {
      block = block.outer;
    }
    return block.outer == null ? null : block.tags.get(tag);
  }

  List<String> visible() {
    List<String> names = new ArrayList<>();
    for (Names block = this; block != null; block = block.outer) {
      names.addAll(block.owner == null ? block.symbols.keySet() : block.owner.names());
    }
    return names;
  }
}

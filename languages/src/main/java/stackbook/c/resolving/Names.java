package stackbook.c.resolving;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stackbook.c.typed.Symbol;
import stackbook.c.types.Type;

/** The names that a block declares, within those of the blocks around it. */
final class Names {
  final Map<String, Symbol> symbols = new HashMap<>();

  /** The tags of structs and unions. That of an enum stands for {@code int}. */
  final Map<String, Type> tags = new HashMap<>();

  /** Null for the names of the file. */
  final @Nullable Names outer;

  Names(@Nullable Names outer) {
    this.outer = outer;
  }

  /** Looks in the blocks only: the {@link Linker} knows the names of the file. */
  @Nullable Symbol local(String name) {
    Names block = this;
    while (block.outer != null && !block.symbols.containsKey(name)) {
      block = block.outer;
    }
    return block.outer == null ? null : block.symbols.get(name);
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
      names.addAll(block.symbols.keySet());
    }
    return names;
  }
}

package stackbook.proll.resolving;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stackbook.wim.term.Functor;

/**
 * The predicates that a cell sees: its own, and those of earlier cells that it does not replace.
 */
public record Definitions(
    NavigableMap<Functor, Declaration> own, NavigableMap<Functor, Declaration> kept) {
  public @Nullable Declaration find(Functor name) {
    Declaration found = own.get(name);
    return found != null ? found : kept.get(name);
  }

  public boolean has(Functor name) {
    return find(name) != null;
  }

  /** The predicates with this name, of any arity. */
  List<Functor> named(String name) {
    Functor least = new Functor(name, 0);
    List<Functor> found = new ArrayList<>(own.subMap(least, least.withMostArguments()).keySet());
    found.addAll(kept.subMap(least, least.withMostArguments()).keySet());
    return found;
  }

  List<Declaration> ofOtherCells() {
    return kept.values().stream().filter(it -> !own.containsKey(it.name())).toList();
  }

  public Set<Functor> all() {
    Set<Functor> all = new LinkedHashSet<>(own.keySet());
    all.addAll(kept.keySet());
    return all;
  }
}

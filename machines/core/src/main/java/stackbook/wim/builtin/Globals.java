package stackbook.wim.builtin;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import stackbook.wim.term.Cells;
import stackbook.wim.term.Heap;

/**
 * Assignment: global variables and setarg/3. Where backtracking must take one back, the trail gets
 * a note: {@code undo(Structure, Index, Old)}, {@code undo(Key, Old)} or {@code undo(Key)}.
 */
public final class Globals {
  private final Engine engine;

  /** What nb_setval/2 has stored, by the cell of the key. */
  private final Map<Long, Disequalities.Kept> lasting = new LinkedHashMap<>();

  /** The heap addresses that b_setval/2 has stored. They hide the lasting values. */
  private final Map<Long, Integer> passing = new LinkedHashMap<>();

  Globals(Engine engine) {
    this.engine = engine;
  }

  static void define(Builtins table) {
    table.action("nb_setval", 2, e -> e.globals.setLasting());
    table.action("b_setval", 2, e -> e.globals.setPassing(e.arg(1), e.arg(2)));
    table.predicate("nb_getval", 2, e -> e.unify(2, e.globals.value()));
    table.predicate("b_getval", 2, e -> e.unify(2, e.globals.value()));
    table.predicate("nb_current", 2, e -> e.globals.exists() && e.unify(2, e.globals.value()));
    table.action("nb_delete", 1, e -> e.globals.delete());
    table.predicate("setarg", 3, e -> setarg(e, false));
    table.predicate("nb_setarg", 3, e -> setarg(e, true));
  }

  private long key() {
    engine.atom(engine.arg(1));
    return engine.heap.cells[engine.arg(1)];
  }

  private void setLasting() {
    passing.remove(key());
    Disequalities.Kept old = lasting.put(key(), engine.keep(engine.arg(2)));
    if (old != null) {
      engine.release(old);
    }
  }

  void setPassing(int name, int value) {
    engine.atom(name);
    Integer old = passing.put(engine.heap.cells[name], value);
    int[] parts = old == null ? new int[] {name} : new int[] {name, old};
    engine.control.trailAssignment(engine.heap.newTerm("undo", parts));
  }

  OptionalInt passing(String name) {
    Integer address = passing.get(Cells.atom(engine.heap.atoms.number(name)));
    return address == null ? OptionalInt.empty() : OptionalInt.of(address);
  }

  // Stacks for the built-ins themselves. Each is a list that backtracking restores.

  void push(String name, int element) {
    Heap heap = engine.heap;
    int rest = passing(name).orElseGet(heap::newList);
    setPassing(heap.newAtom(name), heap.newList(new int[] {element}, rest));
  }

  OptionalInt top(String name) {
    OptionalInt list = passing(name);
    return list.isPresent() && engine.heap.isCons(list.getAsInt())
        ? OptionalInt.of(engine.heap.argument(list.getAsInt(), 1))
        : OptionalInt.empty();
  }

  void pop(String name) {
    if (top(name).isPresent()) {
      setPassing(engine.heap.newAtom(name), engine.heap.argument(passing(name).orElseThrow(), 2));
    }
  }

  boolean isSet(String name) {
    return lasting.containsKey(Cells.atom(engine.heap.atoms.number(name)));
  }

  private void delete() {
    passing.remove(key());
    Optional.ofNullable(lasting.remove(key())).ifPresent(engine::release);
  }

  private boolean exists() {
    return passing.containsKey(key()) || lasting.containsKey(key());
  }

  private int value() {
    Integer address = passing.get(key());
    Disequalities.Kept copy = lasting.get(key());
    if (address != null) {
      return address;
    } else if (copy == null) {
      throw engine.errors.existence("variable", engine.arg(1));
    }
    return engine.difs.instance(copy);
  }

  private static boolean setarg(Engine e, boolean forGood) {
    long i = e.natural(e.arg(1));
    int term = e.structure(e.arg(2));
    if (i < 1 || i > e.heap.arity(term)) {
      return false;
    }
    int cell = term + (int) i;
    if (forGood) {
      int value = e.difs.instance(e.difs.copy(e.arg(3)));
      e.heap.cells[cell] = value;
      e.database.noteLastingAssignment();
      e.control.keepHeapAsLongAs(term);
    } else {
      e.control.trailAssignment(e.heap.newTerm("undo", term, e.arg(1), (int) e.heap.cells[cell]));
      e.heap.cells[cell] = e.arg(3);
    }
    e.heap.ground.forget();
    return true;
  }

  public void undo(int note) {
    Heap heap = engine.heap;
    int subject = heap.argument(note, 1);
    int old = (int) heap.cells[note + heap.arity(note)];
    switch (heap.arity(note)) {
      case 1 -> passing.remove(heap.cells[subject]);
      case 2 -> passing.put(heap.cells[subject], old);
      default -> heap.cells[subject + (int) heap.integer(heap.argument(note, 2))] = old;
    }
  }

  /** Lets the collector see and change each heap address that is kept here. */
  public void moveRoots(IntUnaryOperator move) {
    passing.replaceAll((key, address) -> move.applyAsInt(address));
  }
}

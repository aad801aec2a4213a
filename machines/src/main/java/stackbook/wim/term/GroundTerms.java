package stackbook.wim.term;

import java.util.BitSet;
import stackbook.release.Internal;

/**
 * The large terms in which the occurs check has found no unbound variable. Without this memory it
 * would walk the rest of the input at each step of a grammar. Whatever may change or move a marked
 * cell must tell.
 */
@Internal
public final class GroundTerms {
  /** The structures, and the bound variables within them. */
  private final BitSet marks = new BitSet();

  boolean has(int structure) {
    return marks.get(structure);
  }

  /** Marks a term that has no unbound variable. */
  void add(Heap heap, int term) {
    Ints waiting = new Ints();
    waiting.push(term);
    while (!waiting.isEmpty()) {
      heap.tick();
      int v = waiting.pop();
      if (!marks.get(v)) {
        marks.set(v);
        if (Cells.isReference(heap.cells[v])) {
          waiting.push((int) heap.cells[v]);
        }
        for (int i = 1; i <= heap.arity(v); i++) {
          waiting.push((int) heap.cells[v + i]);
        }
      }
    }
  }

  public void noteUnbinding(int variable) {
    if (marks.get(variable)) {
      forget();
    }
  }

  /** The cells from this address on are given up. */
  public void noteCut(int address) {
    if (address < marks.length()) {
      marks.clear(address, marks.length());
    }
  }

  public void forget() {
    marks.clear();
  }
}

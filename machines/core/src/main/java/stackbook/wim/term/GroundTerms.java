package stackbook.wim.term;

import java.util.Arrays;
import stackbook.machine.IntStack;

/**
 * The large terms in which the occurs check has found no unbound variable. Without this memory it
 * would walk the rest of the input at each step of a grammar. Whatever may change or move a marked
 * cell must tell.
 */
public final class GroundTerms {
  /** The structures, and the bound variables within them. */
  private boolean[] marks = new boolean[0];

  /** No cell from here on is marked. A BitSet would search for this at each backtrack. */
  private int end;

  boolean has(int cell) {
    return cell < end && marks[cell];
  }

  /** Marks a term that has no unbound variable. */
  void add(Heap heap, int term) {
    if (marks.length < heap.cells.length) {
      marks = Arrays.copyOf(marks, heap.cells.length);
    }
    IntStack waiting = new IntStack();
    waiting.push(term);
    while (!waiting.isEmpty()) {
      heap.tick();
      int v = waiting.pop();
      if (!marks[v]) {
        marks[v] = true;
        end = Math.max(end, v + 1);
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
    if (has(variable)) {
      forget();
    }
  }

  /** The cells from this address on are given up. */
  public void noteCut(int address) {
    if (address < end) {
      Arrays.fill(marks, Math.max(0, address), end, false);
      end = Math.max(0, address);
    }
  }

  public void forget() {
    noteCut(0);
  }
}

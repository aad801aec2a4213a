package stackbook.wim.builtin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import stackbook.wim.term.Copy;

/**
 * A sequence of asserted clauses, with the logical update view: a cursor sees the clauses as they
 * were when it was opened. Therefore no place in the array is ever written twice. An erased clause
 * is only stamped, and dropped when the rest moves to a new array.
 */
final class Clauses {
  /** The key of an unbound argument. Any other has its root as its key. */
  static final long ANY = 0;

  static final class Clause {
    /** The term {@code Head :- Body}. */
    final Copy term;

    /** What {@link ClauseIndex#key} and {@link Fingerprints#of} give for its head. */
    final long key;

    final long fingerprint;

    /** The time at which it was erased. */
    long erased = Long.MAX_VALUE;

    /** Whether it came by asserta/1. */
    final boolean inFront;

    Clause(Copy term, long key, long fingerprint, boolean inFront) {
      this.inFront = inFront;
      this.term = term;
      this.key = key;
      this.fingerprint = fingerprint;
    }

    boolean isErased() {
      return erased != Long.MAX_VALUE;
    }
  }

  /** Goes through the clauses whose key may match a goal's, and knows whether another follows. */
  static final class Cursor {
    private final Clause[] items;
    private final int end;
    private final long key;
    private final long time;
    private long fingerprint;
    private int next;

    private Cursor(Clauses clauses, long key, long fingerprint, long time) {
      this.items = clauses.items;
      this.end = clauses.end;
      this.key = key;
      this.fingerprint = fingerprint;
      this.time = time;
      this.next = seek(clauses.firstLive);
    }

    boolean hasNext() {
      return next < end;
    }

    Clause take() {
      Clause clause = items[next];
      next = seek(next + 1);
      return clause;
    }

    void forgetFingerprint() {
      fingerprint = Fingerprints.NONE;
    }

    /** False only if the clause cannot unify with the goal. */
    boolean mayFit(Clause clause) {
      return Fingerprints.mayUnify(fingerprint, clause.fingerprint);
    }

    /** Passes the clauses that cannot fit, but never the last. Tells how many. */
    int passMisfits() {
      int from = next;
      for (int at = next + 1; at < end && !mayFit(items[next]); at++) {
        if (isCandidate(items[at])) {
          next = at;
        }
      }
      return next - from;
    }

    private int seek(int from) {
      int at = from;
      while (at < end && !isCandidate(items[at])) {
        at++;
      }
      return at;
    }

    private boolean isCandidate(Clause clause) {
      return clause.erased > time && (clause.key == key || key == ANY || clause.key == ANY);
    }
  }

  private Clause[] items = new Clause[1];
  private int start;
  private int firstLive;
  private int end;
  private int live;

  int size() {
    return live;
  }

  List<Clause> toList() {
    return Arrays.stream(items, firstLive, end).filter(clause -> !clause.isErased()).toList();
  }

  /** How these clauses differ from those that {@link #toList} gave earlier. */
  DatabaseChanges.Change since(List<Clause> original) {
    BitSet erased = new BitSet();
    for (int i = 0; i < original.size(); i++) {
      erased.set(i, original.get(i).isErased());
    }
    Set<Clause> old = new HashSet<>(original);
    List<Copy> inFront = new ArrayList<>();
    List<Copy> behind = new ArrayList<>();
    for (Clause clause : toList()) {
      if (!old.contains(clause)) {
        (clause.inFront ? inFront : behind).add(clause.term);
      }
    }
    return new DatabaseChanges.Change(inFront, erased, behind);
  }

  Cursor open(long key, long fingerprint, long time) {
    return new Cursor(this, key, fingerprint, time);
  }

  void add(Clause clause) {
    if (clause.inFront) {
      addFirst(clause);
    } else {
      addLast(clause);
    }
  }

  void addLast(Clause clause) {
    if (end == items.length) {
      rebuild();
    }
    items[end++] = clause;
    live++;
  }

  private void addFirst(Clause clause) {
    if (start == 0) {
      rebuild();
    }
    items[--start] = clause;
    firstLive = start;
    live++;
  }

  /** Takes note that one of the clauses has been stamped as erased. */
  void noteErased() {
    live--;
    while (firstLive < end && items[firstLive].isErased()) {
      firstLive++;
    }
    if (end - start > 2 * live + 4) {
      rebuild();
    }
  }

  private void rebuild() {
    int room = live / 2 + 2;
    Clause[] rebuilt = new Clause[room + live + room];
    int next = room;
    for (int at = firstLive; at < end; at++) {
      if (!items[at].isErased()) {
        rebuilt[next++] = items[at];
      }
    }
    items = rebuilt;
    start = firstLive = room;
    end = next;
  }
}

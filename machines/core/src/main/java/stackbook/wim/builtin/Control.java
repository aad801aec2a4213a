package stackbook.wim.builtin;

/** What built-in predicates may ask of the machine, besides its heap. */
public interface Control {
  /** Unifies two dereferenced terms. After a failure the machine must backtrack. */
  boolean unify(int u, int v);

  boolean unifyWithOccursCheck(int u, int v);

  /** Notes on the trail that backtracking must call {@link Globals#undo} with this term. */
  void trailAssignment(int note);

  /** BP. */
  int backtrackPoint();

  /** Removes the backtrack points above this one. */
  void cutBackTo(long point);

  /** Removes the current frame's backtrack point, if it is the latest. */
  void dropOwnBacktrackPoint();

  /** Whether goals with this root call compiled code or a built-in. */
  boolean isStatic(long root);

  /** Lets no backtracking free the heap in use, unless it frees this term too. */
  void keepHeapAsLongAs(int term);
}

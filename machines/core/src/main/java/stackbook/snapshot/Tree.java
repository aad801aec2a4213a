package stackbook.snapshot;

import java.util.List;

/**
 * A syntax tree or a search tree, ready to be drawn.
 *
 * @param edge the text on the edge from the parent, such as {@code then} or {@code clause 2}
 */
public record Tree(String label, String edge, Kind kind, List<Tree> children) {
  public enum Kind {
    PLAIN,
    SUCCESS,
    FAILURE,
    /** An alternative that a cut removed. */
    PRUNED,
    /** An alternative that has not been tried yet. */
    OPEN,
    /** Stands for nodes that are left out. */
    OMITTED
  }

  public static Tree of(String label, List<Tree> children) {
    return new Tree(label, "", Kind.PLAIN, children);
  }

  public static Tree of(String label, Tree... children) {
    return of(label, List.of(children));
  }

  public Tree as(String newEdge) {
    return new Tree(label, newEdge, kind, children);
  }
}

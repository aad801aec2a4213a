package stackbook.text;

/** Ends a walk over a sealed type, so that a new kind of node is never taken for another. */
public final class UnknownNode extends IllegalStateException {
  private static final long serialVersionUID = 1;

  public UnknownNode(Object node) {
    super("this walk has no case for " + node.getClass().getName());
  }
}

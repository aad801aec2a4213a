package stackbook.machine;

/**
 * Thrown by a machine whose store is too small for the run, where a larger one would have other
 * addresses. Whoever has {@linkplain Machine#allowOutgrowing allowed} this begins the run again.
 */
public final class Outgrown extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Limits limits;

  public Outgrown(Limits limits) {
    super(null, null, false, false);
    this.limits = limits;
  }

  public Limits limits() {
    return limits;
  }
}

package stackbook.secd;

/** How tightly a form of term holds together, from the loosest to the tightest. */
public enum Level {
  /** A lambda or a conditional, which reach as far to the right as they can. */
  TERM,
  COMPARISON,
  SUM,
  PRODUCT,
  /** What may stand beside an operator but not in an application, such as {@code -1}. */
  OPERAND,
  APPLICATION,
  ATOM;

  public boolean isLooserThan(Level other) {
    return compareTo(other) < 0;
  }

  /** The level of an operator's right operand. */
  public Level tighter() {
    return switch (this) {
      case TERM -> COMPARISON;
      case COMPARISON -> SUM;
      case SUM -> PRODUCT;
      case PRODUCT -> OPERAND;
      case OPERAND -> APPLICATION;
      case APPLICATION, ATOM -> ATOM;
    };
  }
}

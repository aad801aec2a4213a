package stackbook.secd;

import stackbook.machine.Launcher;

/** The orders of evaluation, each with its machine. */
public enum Order {
  /** An argument is evaluated before the function is applied to it. */
  APPLICATIVE,
  /** The leftmost, outermost redex goes first. This finds a normal form whenever there is one. */
  NORMAL;

  /**
   * @param countsNumerals whether a result that is a Church numeral is written as its number
   */
  public Launcher launcher(RegularTerm program, boolean countsNumerals) {
    return (limits, terminal) ->
        this == APPLICATIVE
            ? new Seqcd(program, countsNumerals, limits, terminal)
            : new NormalOrder(program, countsNumerals, limits, terminal);
  }
}

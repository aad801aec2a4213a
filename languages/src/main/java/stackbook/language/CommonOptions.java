package stackbook.language;

/** The options of every cell that a language must know of too. */
public final class CommonOptions {
  public static final Option NO_RUN =
      Option.flag("--no-run", "Translate the cell, but do not run it.");

  public static final Option GIVEN =
      Option.flag("--given", "No other cell can replace this cell's definitions, or add to them.");

  public static final Option NAME =
      Option.value(
          "--name", "NAME", "Keep this cell as an answer, for --compare, --link and %%check.");

  private CommonOptions() {}
}

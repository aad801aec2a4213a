package stackbook.puf.generation;

import java.util.List;
import stackbook.language.Option;
import stackbook.language.Options;

/**
 * The options that change how an expression is compiled.
 *
 * @param lazy call by need rather than call by value
 * @param closures no closures for constants, variables, functions, tuples and lists (§22, §24.5)
 * @param lastCall last calls reuse their frame (§25)
 * @param disentangle bodies of functions and closures stand behind the main program (§23)
 * @param globals closures share global vectors (§21)
 */
public record Settings(
    boolean lazy, boolean closures, boolean lastCall, boolean disentangle, boolean globals) {
  public static final Option CBN = Option.flag("--cbn", "call by need (the default)");
  public static final Option CBV = Option.flag("--cbv", "call by value");
  public static final Option OPT =
      Option.someOf(
          "--opt",
          "NAME,…",
          List.of("closures", "lastcall", "disentangle", "globals"),
          "optimizations: closures, lastcall, disentangle, globals");
  public static final Option OPTIMIZE = Option.flag("-O", "all optimizations but globals");

  public static Settings of(Options options) {
    List<String> chosen = options.list(OPT);
    boolean all = options.has(OPTIMIZE);
    return new Settings(
        !options.prefers(CBV, CBN),
        all || chosen.contains("closures"),
        all || chosen.contains("lastcall"),
        all || chosen.contains("disentangle"),
        chosen.contains("globals"));
  }
}

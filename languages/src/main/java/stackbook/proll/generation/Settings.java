package stackbook.proll.generation;

import static stackbook.language.Option.Concern.CHANGES;
import static stackbook.language.Option.Concern.DEFINITIONS;
import static stackbook.language.Option.Concern.RUN;

import java.util.List;
import stackbook.language.Option;
import stackbook.language.Options;
import stackbook.proll.syntax.Flags;
import stackbook.proll.syntax.Parser;
import stackbook.text.Problem;

/**
 * The options that change how a program is translated.
 *
 * @param match unification matches terms rather than building them first (§30)
 * @param lastCall last calls reuse their frame (§34)
 * @param trim dead variables are popped (§35)
 * @param index the first argument selects a try chain (§36)
 */
public record Settings(
    boolean match, boolean occursCheck, boolean lastCall, boolean trim, boolean index) {
  public static final Option UNIFY =
      Option.oneOf(
          "--unify", List.of("build", "match"), "how X = t is translated; match is the default");
  public static final Option NO_OCCURS_CHECK =
      Option.flag("--no-occurs-check", "let a variable be bound to a term that holds it");
  public static final Option OPT =
      Option.someOf(
          "--opt",
          "NAME,…",
          List.of("lastcall", "trim", "index"),
          "optimizations: lastcall, trim, index");
  public static final Option OPTIMIZE = Option.flag("-O", "all optimizations");
  public static final Option SOLUTIONS =
      Option.value("--solutions", "N|all", "how many solutions to find; 1 is the default")
          .about(RUN);

  public static final Option SWI =
      Option.flag("--swi", "as in SWI-Prolog: \"ab\" is a string, and there is no occurs check");
  public static final Option ADD =
      Option.flag("--add", "add the clauses to those of other cells, and replace none")
          .about(DEFINITIONS);
  public static final Option KEEP =
      Option.flag("--keep", "let checks too see what the query asserts and retracts")
          .about(CHANGES);
  public static final Option NO_KEEP =
      Option.flag("--no-keep", "what the query asserts and retracts ends with it").about(CHANGES);

  public static Settings of(Options options) {
    List<String> chosen = options.has(OPTIMIZE) ? OPT.choices() : options.list(OPT);
    return new Settings(
        options.text(UNIFY).orElse("match").equals("match"),
        !options.has(NO_OCCURS_CHECK) && !options.has(SWI),
        chosen.contains("lastcall"),
        chosen.contains("trim"),
        chosen.contains("index"));
  }

  public static Parser.Strings strings(Options options) {
    return options.has(SWI) ? Parser.Strings.STRING : Parser.Strings.CODES;
  }

  public static long solutions(Options options) {
    if (options.text(SOLUTIONS).orElse("").equalsIgnoreCase("all")) {
      return Long.MAX_VALUE;
    }
    try {
      return options.number(SOLUTIONS, 1, Integer.MAX_VALUE).orElse(1L);
    } catch (Problem problem) {
      throw problem.hint("`--solutions all` asks for all of them.");
    }
  }

  Settings forLibrary() {
    return new Settings(true, occursCheck, true, false, true);
  }

  /** The options under which a program with these flags is compiled. */
  public static Options obeying(Flags flags, Options options) {
    Options off = options.with(NO_OCCURS_CHECK);
    Options on = options.without(SWI).without(NO_OCCURS_CHECK);
    return flags.occursCheck().map(checks -> checks ? on : off).orElse(options);
  }
}

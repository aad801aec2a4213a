package stackbook.proll.notebook;

import static stackbook.language.Option.Concern.FRAGMENT;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stackbook.language.Compilation;
import stackbook.language.Option;
import stackbook.language.Options;
import stackbook.proll.WimCode;
import stackbook.proll.generation.Compiler;
import stackbook.proll.generation.Env;
import stackbook.proll.generation.Settings;
import stackbook.proll.generation.TermCompiler;
import stackbook.proll.resolving.Resolver;
import stackbook.proll.syntax.Overlines;
import stackbook.proll.syntax.Parser;
import stackbook.proll.syntax.SyntaxTree;
import stackbook.proll.syntax.Term;
import stackbook.proll.syntax.Unit;
import stackbook.proll.typed.Goal;
import stackbook.proll.typed.Rule;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Typography;
import stackbook.wim.term.Operators;

/** Translates a term, a goal, a clause or a predicate by one scheme, as slides and exams do. */
public final class Fragment {
  public static final Option SCHEME =
      Option.oneOf(
              "--scheme",
              List.of("A", "U", "G", "C", "P"),
              "translate a fragment by this scheme, and do not run it")
          .about(FRAGMENT);
  public static final Option ENV =
      Option.value("--env", "X=1,…", "the address environment for the schemes A, U and G")
          .about(FRAGMENT);
  public static final Option BOUND =
      Option.value("--bound", "X,…", "the variables that are already initialized");

  private static final Pattern ADDRESS = Pattern.compile("([^=\\s]+)\\s*=\\s*0*([1-9][0-9]{0,3})");

  private Fragment() {}

  static boolean isAskedFor(Options options) {
    return options.has(SCHEME) || options.has(ENV) || options.has(BOUND);
  }

  static Compilation compile(Source cell, Options options, Operators operators) {
    if (options.text(SCHEME).isEmpty()) {
      throw Problem.usage("--env and --bound describe a fragment")
          .hint("Name its scheme too, as in `--scheme G`.");
    }
    String scheme = options.text(SCHEME).get();
    Settings settings = Settings.of(options);
    Compiler compiler = new Compiler(settings, p -> p, WimCode.additions(options.extensions()));
    List<Term> sentences;
    if (scheme.equals("C") || scheme.equals("P")) {
      Unit unit = Unit.read(cell, operators, Parser.Strings.CODES);
      sentences = clauses(unit, scheme.equals("P"), options, compiler);
    } else {
      Term term = Parser.term(cell, operators, Parser.Strings.CODES);
      List<Goal> goals =
          scheme.equals("G") ? new Resolver(p -> false, false).goals(term) : List.of();
      Env env = environment(term, goals, options);
      TermCompiler terms = compiler.goals(env).terms();
      switch (scheme) {
        case "A" -> terms.codeA(term);
        case "U" -> terms.codeU(term);
        default -> compiler.goals(env).sequence(goals, false);
      }
      sentences = List.of(term);
    }
    return Compilation.of(compiler.code().build())
        .derived(() -> SyntaxTree.of(sentences), compiler.code().derivations());
  }

  /** A clause on its own counts as the last of its predicate. */
  private static List<Term> clauses(
      Unit unit, boolean asPredicates, Options options, Compiler compiler) {
    if (options.has(ENV) || options.has(BOUND)) {
      throw Problem.usage("a clause makes its own address environment")
          .hint("Leave out --env and --bound.");
    } else if (unit.query != null || unit.predicates.isEmpty()) {
      throw Problem.usage("the schemes C and P translate clauses, and no query")
          .hint("Use `--scheme G` for a goal, or no scheme for a whole program.");
    }
    Resolver resolver = new Resolver(unit.predicates::containsKey, false);
    unit.predicates.forEach(
        (name, clauses) -> {
          Resolver.requireDefinable(clauses.get(0).head());
          List<Rule> rules = clauses.stream().map(resolver::rule).toList();
          if (asPredicates) {
            compiler.codeP(name, rules);
          } else {
            for (int i = 1; i <= rules.size(); i++) {
              compiler.codeC(rules.get(i - 1), i, i == rules.size());
            }
          }
        });
    return unit.sentences;
  }

  /** Without {@code --env}, variables are numbered by their first occurrence. */
  private static Env environment(Term term, List<Goal> goals, Options options) {
    List<String> cells = options.has(ENV) ? cells(options) : List.copyOf(term.variables().keySet());
    for (Term part : options.has(ENV) ? term.subterms() : List.<Term>of()) {
      if (part instanceof Term.Variable variable
          && !variable.isAnonymous()
          && !cells.contains(variable.name())) {
        throw Problem.name("the variable `" + variable.name() + "` has no address")
            .at(part.span())
            .hint("Add it to --env, as in `" + variable.name() + "=" + (cells.size() + 1) + "`.");
      }
    }
    Env env = new Env(cells, goals, false);
    for (String written : options.list(BOUND)) {
      if (env.address(name(written)) == 0) {
        throw Problem.usage("--bound names `" + written + "`, which has no address")
            .hint("Add it to --env.");
      }
      env.initialize(name(written));
    }
    Overlines.initialized(term).forEach(env::initialize);
    return env;
  }

  /** The names of the frame's cells, with an empty one where --env leaves a gap. */
  private static List<String> cells(Options options) {
    List<String> cells = new ArrayList<>();
    for (String item : options.list(ENV)) {
      Matcher match = ADDRESS.matcher(item);
      if (!match.matches()) {
        throw Problem.usage("--env cannot read `" + item + "`")
            .hint("Give each variable an address from 1 to 9999, as in `--env X=1,Y=2`.");
      }
      int address = Integer.parseInt(match.group(2));
      cells.addAll(Collections.nCopies(Math.max(0, address - cells.size()), ""));
      if (cells.contains(name(match.group(1)))
          || !cells.set(address - 1, name(match.group(1))).isEmpty()) {
        throw Problem.usage("--env repeats a variable or an address in `" + item + "`")
            .hint("Give each variable a cell of its own.");
      }
    }
    return cells;
  }

  private static String name(String written) {
    return Overlines.plain(Typography.plain(written), "");
  }
}

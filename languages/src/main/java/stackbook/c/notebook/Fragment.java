package stackbook.c.notebook;

import static stackbook.language.Option.Concern.FRAGMENT;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stackbook.c.generation.Compiler;
import stackbook.c.generation.Compiler.Address;
import stackbook.c.generation.Target;
import stackbook.c.resolving.Definitions;
import stackbook.c.resolving.Linker;
import stackbook.c.resolving.Origin;
import stackbook.c.resolving.Resolver;
import stackbook.c.resolving.StatementResolver;
import stackbook.c.syntax.Cell;
import stackbook.c.syntax.Declaration;
import stackbook.c.syntax.Expr;
import stackbook.c.syntax.Stmt;
import stackbook.c.syntax.SyntaxTree;
import stackbook.c.typed.Command;
import stackbook.c.typed.Places;
import stackbook.c.typed.Term;
import stackbook.c.typed.Unit;
import stackbook.extension.Additions;
import stackbook.language.Compilation;
import stackbook.language.Option;
import stackbook.language.Options;
import stackbook.text.Problem;
import stackbook.text.Regex;
import stackbook.text.Span;
import stackbook.text.Typography;

/**
 * A piece of a program under {@code --scheme}, as slides and exams have them: declarations, and
 * then an expression or statements. It is translated and not run.
 */
public final class Fragment {
  public static final Option SCHEME =
      Option.oneOf(
              "--scheme",
              List.of("R", "L", "S"),
              "Translate by code_R, by code_L or as statements; do not run.")
          .about(FRAGMENT);
  public static final Option ENV =
      Option.value("--env", "x=4,y=L1", "The address environment for --scheme.").about(FRAGMENT);

  /** {@code x=4}, {@code x=L1}, or {@code x ↦ (L, 1)} as on a slide. */
  private static final Pattern ENTRY =
      Pattern.compile(
          "([\\p{L}_]["
              + Regex.WORD
              + "]*+) *(?:=|↦|->) *\\(? *([LlGg]?) *,? *(-?[0-9]{1,8}) *\\)?(?:[ ,]+|$)");

  private Fragment() {}

  static boolean isAskedFor(Options options) {
    return options.has(SCHEME) || options.has(ENV);
  }

  static Compilation compile(
      Cell cell, Definitions earlier, Options options, Target target, Additions additions) {
    Map<String, Address> env = environment(options.text(ENV).orElse(""));
    List<Stmt> items = cell.items;
    Stmt last = items.isEmpty() ? null : items.get(items.size() - 1);
    String scheme = options.text(SCHEME).orElse(last instanceof Stmt.Result ? "R" : "S");
    Unit unit = new Unit(Unit.Kind.FRAGMENT);
    env.keySet().stream()
        .filter(it -> !Objects.requireNonNull(env.get(it)).isGlobal())
        .forEach(unit.givenAsLocal::add);
    Resolver resolver = new Linker(unit, cell, earlier).resolver(cell, Origin.OWN);
    for (String name : env.keySet()) {
      if (!cell.names.containsKey(name)) {
        resolver.declaration(Declaration.ofInt(name, cell.source.span(0, 0)));
      }
    }
    Compiler compiler;
    if (scheme.equalsIgnoreCase("S")) {
      List<Command> commands = new StatementResolver(resolver).body(items);
      compiler = new Compiler(unit, target, additions, env);
      commands.forEach(compiler.statements::code);
      compiler.functions();
    } else {
      Expr expression = lastExpression(items, scheme, cell.source.whole());
      new StatementResolver(resolver).body(items.subList(0, items.size() - 1));
      boolean wantsAddress = scheme.equalsIgnoreCase("L");
      Term term =
          wantsAddress
              ? resolver.expressions.term(expression)
              : resolver.expressions.value(expression);
      compiler = new Compiler(unit, target, additions, env);
      if (wantsAddress) {
        Places.requirePlace(term, "Its value is translated with `--scheme R`.");
        compiler.expressions.codeL(term);
      } else {
        compiler.expressions.codeR(term);
      }
    }
    return Compilation.of(compiler.build())
        .derived(() -> SyntaxTree.of(items), compiler.derivations())
        .noting(List.copyOf(unit.notes));
  }

  private static Expr lastExpression(List<Stmt> items, String scheme, Span whole) {
    Stmt first = items.stream().filter(it -> !(it instanceof Declaration)).findFirst().orElse(null);
    if (first != null && items.indexOf(first) == items.size() - 1) {
      if (first instanceof Stmt.Result result) {
        return result.expression();
      } else if (first instanceof Stmt.Evaluate evaluate) {
        return evaluate.expression();
      }
    }
    throw Problem.syntax("`--scheme " + scheme + "` needs one expression, behind any declarations")
        .at(first == null ? whole : first.span())
        .hint("Statements and functions are translated with `--scheme S`.");
  }

  private static Map<String, Address> environment(String written) {
    String text = Typography.plain(written).replaceAll("[{}]", "").strip();
    Map<String, Address> env = new LinkedHashMap<>();
    Matcher entry = ENTRY.matcher(text);
    for (int at = 0; at < text.length(); at = entry.end()) {
      boolean found = entry.region(at, text.length()).lookingAt();
      boolean isGlobal = !found || !entry.group(2).equalsIgnoreCase("L");
      if (!found || (isGlobal && entry.group(3).startsWith("-"))) {
        throw Problem.usage("--env cannot read `%s`", Typography.shorten(text.substring(at), 40))
            .hint("Write `--env x=4,y=7` for globals, and `x=L1` for a local.");
      }
      env.put(
          Typography.name(entry.group(1)), new Address(isGlobal, Integer.parseInt(entry.group(3))));
    }
    return env;
  }
}

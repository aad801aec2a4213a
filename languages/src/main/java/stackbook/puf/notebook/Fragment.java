package stackbook.puf.notebook;

import static stackbook.language.Option.Concern.FRAGMENT;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import stackbook.language.Compilation;
import stackbook.language.CourseEdition;
import stackbook.language.Option;
import stackbook.language.Options;
import stackbook.puf.generation.Compiler;
import stackbook.puf.generation.Env;
import stackbook.puf.generation.Settings;
import stackbook.puf.resolving.Resolver;
import stackbook.puf.syntax.Expr;
import stackbook.puf.syntax.Expr.Name;
import stackbook.puf.syntax.Misreadings;
import stackbook.puf.syntax.Parser;
import stackbook.puf.syntax.Scanner;
import stackbook.puf.syntax.Surroundings;
import stackbook.puf.syntax.SyntaxTree;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Span;
import stackbook.text.Typography;

/** Translates one expression by a given scheme, ρ and sd, as slides and exams do. */
public final class Fragment {
  public static final Option SCHEME =
      Option.oneOf(
              "--scheme",
              List.of("V", "B", "C"),
              "translate by code_V, code_B or code_C; do not run")
          .about(FRAGMENT);
  public static final Option ENV =
      Option.value("--env", "x=L1,y=G0", "the address environment for --scheme").about(FRAGMENT);
  public static final Option SD =
      Option.value("--sd", "N", "the stack distance for --scheme").about(FRAGMENT);

  private static final int MAX_DISTANCE = 1_000_000;

  /** {@code b=L1}, or {@code b ↦ (L, 1)} as on a slide. */
  private static final java.util.regex.Pattern ENTRY =
      java.util.regex.Pattern.compile(
          "([^\\s=↦,{}]+?) *(?:=|↦|->) *\\(? *([LlGg]) *,? *(-?[0-9]{1,5}) *\\)?(?:[ ,]+|$)");

  private final Map<String, Integer> locals = new LinkedHashMap<>();
  private final Map<Integer, String> globals = new HashMap<>();

  private Fragment(String environment) {
    String text = Typography.plain(environment).replaceAll("[{}∅]", "").strip();
    Matcher entry = ENTRY.matcher(text);
    for (int at = 0; at < text.length(); at = entry.end()) {
      if (!entry.region(at, text.length()).lookingAt()) {
        throw misuse("cannot read `" + Typography.shorten(text.substring(at), 40) + "`");
      }
      String name = Typography.name(entry.group(1));
      int i = Integer.parseInt(entry.group(3));
      if (locals.containsKey(name) || globals.containsValue(name)) {
        throw misuse("gives `" + name + "` two addresses");
      } else if (entry.group(2).equalsIgnoreCase("L")) {
        locals.put(name, i);
      } else if (i < 0 || globals.put(i, name) != null) {
        throw misuse("needs a different index from 0 up for each global variable");
      }
    }
  }

  private static Problem misuse(String complaint) {
    return Problem.usage("--env " + complaint)
        .hint("Write `--env b=L1,c=G0` for {b ↦ (L, 1), c ↦ (G, 0)}.");
  }

  static boolean isAskedFor(Options options) {
    if (!options.has(SCHEME) && (options.has(ENV) || options.has(SD))) {
      throw Problem.usage("--env and --sd belong to --scheme").hint("Add `--scheme V`.");
    }
    return options.has(SCHEME);
  }

  static Compilation compile(Source cell, Options options, Surroundings around) {
    Fragment fragment = new Fragment(options.text(ENV).orElse(""));
    int sd = fragment.stackDistance(options);
    Expr e = parse(cell, around.knowing(fragment::hasAddress));
    Resolver resolver =
        new Resolver(
            e,
            use -> fragment.hasAddress(use.name()) ? null : around.types().constructor(use.name()));
    Env env = fragment.environment(e, resolver);
    Compiler compiler = new Compiler(resolver, around, Settings.of(options));
    switch (options.text(SCHEME).orElseThrow().toUpperCase(Locale.ROOT)) {
      case "B" -> compiler.codeB(e, env, sd);
      case "C" -> compiler.codeC(e, env, sd);
      default -> compiler.codeV(e, env, sd);
    }
    return Compilation.of(compiler.build(sd + 1))
        .derived(() -> new SyntaxTree(CourseEdition.of(options)).of(e), compiler.derivations())
        .noting(Misreadings.in(Scanner.scan(cell)));
  }

  private boolean hasAddress(String name) {
    return locals.containsKey(name) || globals.containsValue(name);
  }

  /** Without --sd, the topmost local variable is on top of the stack. */
  private int stackDistance(Options options) {
    int least = Math.max(0, locals.values().stream().max(Integer::compare).orElse(0));
    int sd = options.number(SD, 0, MAX_DISTANCE).orElse((long) least).intValue();
    if (sd < least) {
      throw Problem.usage("(L, " + least + ") lies above the top of the stack when --sd is " + sd)
          .hint("The stack distance is at least the greatest local address.");
    }
    return sd;
  }

  private Env environment(Expr e, Resolver resolver) {
    Map<String, Name> used = new HashMap<>();
    List<String> known = new ArrayList<>(locals.keySet());
    known.addAll(globals.values());
    for (Resolver.Unbound variable : resolver.unbound()) {
      String name = variable.name().text();
      if (!known.contains(name)) {
        throw Resolver.undefined(e, variable.use(), known)
            .hint("With --scheme, a free variable needs an address: `--env " + name + "=L1`.");
      }
      used.put(name, variable.name());
    }
    Span nowhere = e.span();
    List<Name> vector = new ArrayList<>();
    for (int i = 0; !globals.isEmpty() && i <= Collections.max(globals.keySet()); i++) {
      String name = globals.getOrDefault(i, Name.WILDCARD);
      vector.add(used.getOrDefault(name, new Name(name, nowhere)));
    }
    Env env = new Env(() -> "main", new Env.Globals(vector));
    for (Map.Entry<String, Integer> local : locals.entrySet()) {
      String name = local.getKey();
      env = env.with(used.getOrDefault(name, new Name(name, nowhere)), local.getValue());
    }
    return env;
  }

  private static Expr parse(Source cell, Surroundings around) {
    try {
      return Parser.parseExpression(cell, around);
    } catch (Problem problem) {
      boolean declares = cell.text().matches("(?s)\\s*(data|type)\\s[^=]*=.*");
      throw declares
          ? problem.hint("--scheme takes one expression. Declare the type in a cell above.")
          : problem;
    }
  }
}

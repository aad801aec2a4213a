package stackbook.puf;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stackbook.code.Code;
import stackbook.code.Program;
import stackbook.language.Dependencies;
import stackbook.language.Examiner;
import stackbook.language.Options;
import stackbook.language.Translation;
import stackbook.language.Workspace;
import stackbook.mama.MaMa;
import stackbook.puf.Env.Globals;
import stackbook.puf.Expr.Binding;
import stackbook.puf.Expr.Letrec;
import stackbook.puf.Expr.Name;
import stackbook.puf.Expr.Nil;
import stackbook.puf.Expr.Variable;
import stackbook.puf.Parser.Unit;
import stackbook.puf.Resolver.Unbound;
import stackbook.snapshot.Tree;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Span;
import stackbook.text.Typography;

/**
 * A notebook's PuF definitions. The program that runs for an expression e is {@code letrec
 * definitions in e}, with just those definitions that e reaches.
 */
final class PufWorkspace implements Workspace {
  private static final String MAIN = "main";
  private static final int MAX_NOTES = 5;

  private final Map<String, Declaration> kept = new LinkedHashMap<>();
  private long serial;

  @Override
  public Translation translate(Source cell, Options options) {
    try {
      return Fragment.isAskedFor(options)
          ? Fragment.translate(cell, options)
          : translate(Parser.parse(cell), options);
    } catch (Problem problem) {
      throw Misreadings.explain(problem, cell);
    }
  }

  private Translation translate(Unit unit, Options options) {
    Map<String, Declaration> own = declarations(unit);
    Expr goal = unit.expression() != null ? unit.expression() : main(unit, own);
    Settings settings = Settings.of(options);
    Translation translation =
        goal != null ? program(goal, own, settings) : definitionsOnly(unit, settings);
    return translation
        .noting(notes(unit, own))
        .keeping(
            () -> {
              kept.putAll(own);
              own.values().forEach(each -> serial = Math.max(serial, each.serial() + 1));
            });
  }

  @Override
  public @Nullable Code codeOfDefinitions(Source cell, Options options) {
    return definitionsOnly(Parser.parse(cell), Settings.of(options)).code();
  }

  private Map<String, Declaration> declarations(Unit unit) {
    Map<String, Declaration> own = new LinkedHashMap<>();
    long next = serial;
    for (Binding binding : Includes.definitions(unit)) {
      own.put(binding.name().text(), Declaration.of(binding, next++));
    }
    return own;
  }

  @Override
  public List<String> namesIn(Source cell, Options options) {
    return options.has(Fragment.SCHEME)
        ? List.of()
        : Parser.namesIn(cell).stream().filter(name -> !name.equals(MAIN)).toList();
  }

  @Override
  public Examiner examiner(Examiner.Rules rules) {
    rules.requireNothingForbidden();
    Unit unit = Parser.parse(rules.definitions());
    if (unit.expression() != null) {
      throw Examiner.Rules.noDefinition(unit.expression().span());
    }
    Map<String, Declaration> own = declarations(unit);
    return line -> program(Parser.parseExpression(line), own, Settings.of(rules.options()));
  }

  @Override
  public Translation question(Source program, Options options) {
    return examiner(Examiner.Rules.of(options)).question(program);
  }

  @Override
  public List<Definition> definitions() {
    return kept.values().stream()
        .map(each -> new Definition(each.name(), List.of(each.binding().span())))
        .toList();
  }

  /** The right side of this cell's {@code main}, or that name itself if it is recursive. */
  private @Nullable Expr main(Unit unit, Map<String, Declaration> own) {
    for (Binding binding : unit.definitions()) {
      if (binding.name().text().equals(MAIN)) {
        boolean recursive = reached(binding.value(), own).contains(MAIN);
        return recursive ? new Variable(MAIN, binding.name().span()) : binding.value();
      }
    }
    return null;
  }

  private Translation program(Expr goal, Map<String, Declaration> own, Settings settings) {
    List<Declaration> needed =
        reached(goal, own).stream()
            .map(name -> declaration(name, own))
            .sorted(Comparator.comparingLong(Declaration::serial))
            .toList();
    List<Binding> bindings = bindings(settings.lazy() ? needed : Ordering.byValue(needed));
    Expr e = bindings.isEmpty() ? goal : new Letrec(bindings, goal, extent(bindings, goal.span()));
    Compiler compiler = new Compiler(new Resolver(e), settings);
    compiler.program(e);
    Program program = compiler.build(1);
    return Translation.of(program)
        .running((limits, terminal) -> new MaMa(program, false, limits, terminal))
        .derived(() -> SyntaxTree.of(e), compiler.derivations());
  }

  /** The definitions that an expression uses, directly or through others. All must exist. */
  private Set<String> reached(Expr goal, Map<String, Declaration> own) {
    return Dependencies.reached(
        defined(goal, Declaration.usesOf(goal), own),
        name -> {
          Declaration user = declaration(name, own);
          return defined(user.binding().value(), user.uses(), own);
        });
  }

  private List<String> defined(Expr user, List<Variable> uses, Map<String, Declaration> own) {
    for (Variable use : uses) {
      if (!own.containsKey(use.name()) && !kept.containsKey(use.name())) {
        throw undefined(user, use, own);
      }
    }
    return uses.stream().map(Variable::name).toList();
  }

  private Declaration declaration(String name, Map<String, Declaration> own) {
    return Objects.requireNonNull(own.getOrDefault(name, kept.get(name)));
  }

  private Problem undefined(Expr expression, Variable use, Map<String, Declaration> own) {
    List<String> known = new ArrayList<>(kept.keySet());
    known.addAll(own.keySet());
    Problem problem = Resolver.undefined(expression, use, known);
    return problem.hints().isEmpty()
        ? problem.hint("Define it in this cell, or run the cell that does. Nothing is built in.")
        : problem;
  }

  /** Shows the code of a cell's definitions. What they use from elsewhere counts as global. */
  private static Translation definitionsOnly(Unit unit, Settings settings) {
    List<Binding> bindings = unit.definitions();
    if (bindings.isEmpty()) {
      return Translation.of(null);
    }
    Span span = extent(bindings, bindings.get(bindings.size() - 1).span());
    Letrec letrec = new Letrec(bindings, new Nil(span), span);
    Resolver resolver = new Resolver(letrec);
    List<Name> outside = resolver.unbound().stream().map(Unbound::name).toList();
    Compiler compiler = new Compiler(resolver, settings);
    compiler.definitions(letrec, new Env(() -> MAIN, new Globals(outside)));
    return Translation.of(compiler.build(bindings.size()))
        .derived(() -> Tree.of("definitions", SyntaxTree.of(bindings)), compiler.derivations());
  }

  private List<String> notes(Unit unit, Map<String, Declaration> own) {
    Function<String, @Nullable Expr> defined =
        name -> {
          Declaration found = own.getOrDefault(name, kept.get(name));
          return found == null ? null : found.binding().value();
        };
    Stream<String> calls =
        Stream.concat(
                Resolver.values(unit.definitions()).stream(), Stream.ofNullable(unit.expression()))
            .flatMap(e -> TupleCalls.noteOn(e, defined).stream());
    return Stream.of(unit.notes().stream(), calls, undefinedNames(own))
        .flatMap(notes -> notes)
        .limit(MAX_NOTES)
        .toList();
  }

  /** A definition may use names that later cells define, but often it is a slip of the pen. */
  private Stream<String> undefinedNames(Map<String, Declaration> own) {
    return own.values().stream()
        .flatMap(
            user ->
                user.uses().stream()
                    .filter(use -> !own.containsKey(use.name()) && !kept.containsKey(use.name()))
                    .map(
                        use ->
                            "`%s` uses `%s`, which is not defined yet."
                                .formatted(user.name(), Typography.shorten(use.name(), 40))));
  }

  private static List<Binding> bindings(Collection<Declaration> declarations) {
    return declarations.stream().map(Declaration::binding).toList();
  }

  /** From the first of these definitions that stands in the same text, up to the end. */
  private static Span extent(List<Binding> bindings, Span end) {
    int start =
        bindings.stream()
            .map(Binding::span)
            .filter(span -> span.source().equals(end.source()))
            .mapToInt(Span::start)
            .reduce(end.start(), Math::min);
    return end.source().span(start, end.end());
  }
}

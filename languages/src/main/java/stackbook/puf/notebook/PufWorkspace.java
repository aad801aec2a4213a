package stackbook.puf.notebook;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stackbook.code.Code;
import stackbook.code.Program;
import stackbook.extension.Additions;
import stackbook.extension.Extension;
import stackbook.language.Author;
import stackbook.language.Compilation;
import stackbook.language.Contribution;
import stackbook.language.CourseEdition;
import stackbook.language.Dependencies;
import stackbook.language.Examiner;
import stackbook.language.Options;
import stackbook.language.Workspace;
import stackbook.mama.MaMa;
import stackbook.puf.generation.Compiler;
import stackbook.puf.generation.Env;
import stackbook.puf.generation.SchemeCompiler;
import stackbook.puf.generation.Settings;
import stackbook.puf.library.Prelude;
import stackbook.puf.resolving.CheckNames;
import stackbook.puf.resolving.Decisions;
import stackbook.puf.resolving.Declaration;
import stackbook.puf.resolving.DefinitionOrder;
import stackbook.puf.resolving.Redefinitions;
import stackbook.puf.resolving.Resolver;
import stackbook.puf.resolving.TupleCalls;
import stackbook.puf.syntax.Expr;
import stackbook.puf.syntax.Expr.Binding;
import stackbook.puf.syntax.Expr.Letrec;
import stackbook.puf.syntax.Expr.Name;
import stackbook.puf.syntax.Expr.Nil;
import stackbook.puf.syntax.Expr.Variable;
import stackbook.puf.syntax.Misreadings;
import stackbook.puf.syntax.Operator;
import stackbook.puf.syntax.Parser;
import stackbook.puf.syntax.Parser.Unit;
import stackbook.puf.syntax.Scanner;
import stackbook.puf.syntax.Schemes;
import stackbook.puf.syntax.Surroundings;
import stackbook.puf.syntax.SyntaxTree;
import stackbook.puf.syntax.TypeDeclarations;
import stackbook.puf.types.Constructor;
import stackbook.puf.types.Types;
import stackbook.snapshot.Tree;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Span;
import stackbook.text.Typography;

/**
 * A notebook's PuF definitions. The program that runs for an expression e is {@code letrec
 * definitions in e}, with just those definitions that e reaches.
 */
public final class PufWorkspace implements Workspace {
  private static final String MAIN = "main";

  private final Map<String, Declaration> kept = new LinkedHashMap<>();
  private Types keptTypes = Types.BUILT_IN;
  private long serial;

  /**
   * A cell that has been read, with the definitions of its own and of the files that it includes.
   *
   * @param check the name of the cell if it is a check, and otherwise null
   */
  private record Cell(
      Unit unit, Map<String, Declaration> own, Surroundings around, @Nullable String check) {}

  @Override
  public Compilation compile(Source cell, Options options, Author author) {
    try {
      return Fragment.isAskedFor(options)
          ? Fragment.compile(cell, options, surroundings(options))
          : compile(read(cell, options, author, CheckNames.NONE), options, author);
    } catch (Problem problem) {
      throw Misreadings.explain(problem, cell);
    }
  }

  private Compilation compile(Cell cell, Options options, Author author) {
    Redefinitions redefinitions = new Redefinitions(kept, author);
    redefinitions.refuseIn(cell.unit);
    Expr goal = goal(cell, Settings.of(options));
    Compilation compilation =
        goal != null ? program(goal, cell, options) : definitionsOnly(cell, options);
    return compilation.noting(notes(cell, redefinitions)).keeping(contribution(cell));
  }

  /** By value, each {@code let _ = e} is evaluated first. The last may be all that is asked. */
  private @Nullable Expr goal(Cell cell, Settings settings) {
    Expr goal = cell.unit.expression() != null ? cell.unit.expression() : main(cell);
    List<Binding> first = new ArrayList<>(cell.unit.discarded());
    if (goal == null && !first.isEmpty()) {
      goal = first.remove(first.size() - 1).value();
    }
    return goal == null || first.isEmpty() || settings.lazy()
        ? goal
        : new Expr.Let(first, false, goal, extent(first, goal.span()));
  }

  private Contribution contribution(Cell cell) {
    List<Types.DataType> types =
        cell.unit.types().declared().stream()
            .filter(it -> !keptTypes.declared().contains(it))
            .toList();
    List<Declaration> own = List.copyOf(cell.own.values());
    List<Definition> names = new ArrayList<>();
    types.forEach(
        type -> type.names().forEach(name -> names.add(new Definition(name, type.span()))));
    own.stream()
        .filter(it -> !it.name().equals(MAIN))
        .map(PufWorkspace::listed)
        .forEach(names::add);
    if (own.isEmpty() && types.isEmpty()) {
      return Contribution.NONE;
    }
    return new Contribution(
        names,
        counts -> {
          Stream<Types.DataType> counting =
              types.stream().filter(it -> counts.test("type " + it.name()));
          keptTypes = keptTypes.with(counting.map(it -> it.only(counts)).toList());
          own.stream().filter(it -> counts.test(it.name())).forEach(it -> kept.put(it.name(), it));
        });
  }

  @Override
  public void clear() {
    kept.clear();
    keptTypes = Types.BUILT_IN;
  }

  private static Definition listed(Declaration declaration) {
    return new Definition(declaration.name(), declaration.binding().span());
  }

  @Override
  public @Nullable Code codeOfDefinitions(Source cell, Options options) {
    return definitionsOnly(read(cell, options, Author.NONE, CheckNames.NONE), options).code();
  }

  private Surroundings surroundings(Options options) {
    Schemes schemes = new Schemes(Schemes.additions(options.extensions()));
    return new Surroundings(keptTypes, kept::containsKey, schemes, DefinitionOrder::ofWhere);
  }

  /** Checks an extension, and tells what it adds. */
  public Additions examine(Extension extension) {
    Surroundings around = surroundings(Options.NONE.using(List.of(extension)));
    SchemeCompiler.tryAll(around);
    return around.schemes().additions;
  }

  /** The types of all files are known before any of them is parsed. */
  private Cell read(Source source, Options options, Author author, CheckNames names) {
    List<Source> files = IncludedFiles.of(source);
    Surroundings around = surroundings(options);
    for (Source file : files) {
      around =
          around.with(
              around.types().with(new TypeDeclarations(Scanner.scan(file), around.types()).types));
    }
    Map<String, Declaration> own = new LinkedHashMap<>();

    Unit unit = null;
    for (Source text : Stream.concat(files.stream(), Stream.of(source)).toList()) {
      unit =
          Parser.parse(names.scan(text), around.knowing(around.isDefined().or(own::containsKey)));
      Resolver.requireDistinct(Resolver.names(unit.definitions()));
      for (Binding binding : unit.definitions()) {
        own.put(binding.name().text(), Declaration.of(binding, serial++, author));
      }
    }
    return new Cell(Objects.requireNonNull(unit), own, around.with(unit.types()), null);
  }

  @Override
  public List<String> namesIn(Source cell, Options options) {
    return options.has(Fragment.SCHEME)
        ? List.of()
        : Parser.namesIn(cell, surroundings(options)).stream()
            .filter(name -> !name.equals(MAIN))
            .toList();
  }

  @Override
  public List<String> freeVariables(Source expression, Options options) {
    Surroundings around = surroundings(options);
    Expr e = Parser.parseExpression(expression, around);
    Predicate<String> isCapitalized = name -> Character.isUpperCase(name.codePointAt(0));
    Resolver resolver =
        new Resolver(
            e,
            use -> isCapitalized.test(use.name()) ? around.types().constructor(use.name()) : null);
    return resolver.unbound().stream()
        .map(it -> it.name().text())
        .filter(name -> !name.equals(Operator.APPEND_NAME))
        .toList();
  }

  @Override
  public Examiner examiner(Examiner.Rules rules) {
    rules.requireNothingForbidden();
    Cell plain = read(rules.definitions(), rules.options(), Author.NONE, CheckNames.NONE);
    CheckNames names =
        new CheckNames(
            plain.own.keySet().stream().filter(this::isStudents).collect(Collectors.toSet()));
    Cell marked = read(rules.definitions(), rules.options(), Author.NONE, names);
    Cell cell = new Cell(marked.unit, marked.own, marked.around, rules.definitions().name());
    if (cell.unit.expression() != null) {
      throw Examiner.Rules.noDefinition(cell.unit.expression().span());
    }
    Surroundings around = cell.around.knowing(name -> declaration(name, cell) != null);
    return (line, expected) -> {
      Expr goal = Parser.parseTemplate(names.scan(line), around, Map.of());
      return program(goal, cell, rules.options());
    };
  }

  /** A check may put its own in place of what is given: the lecturer knows both. */
  private boolean isStudents(String name) {
    return kept.containsKey(name) ? !kept.get(name).author().isGiven() : keptTypes.declares(name);
  }

  @Override
  public List<Definition> definitions() {
    return Stream.concat(
            keptTypes.declared().stream().map(type -> new Definition(type.name(), type.span())),
            kept.values().stream().map(PufWorkspace::listed))
        .toList();
  }

  /** The right side of this cell's {@code main}, or that name itself if it is recursive. */
  private @Nullable Expr main(Cell cell) {
    for (Binding binding : cell.unit.definitions()) {
      if (binding.name().text().equals(MAIN)) {
        boolean recursive = reached(binding.value(), cell).contains(MAIN);
        return recursive ? new Variable(MAIN, binding.name().span()) : binding.value();
      }
    }
    return null;
  }

  private Compilation program(Expr goal, Cell cell, Options options) {
    Settings settings = Settings.of(options);
    SyntaxTree tree = new SyntaxTree(CourseEdition.of(options));
    List<Declaration> needed =
        reached(goal, cell).stream()
            .map(name -> Objects.requireNonNull(declaration(name, cell)))
            .sorted(Comparator.comparingLong(Declaration::serial))
            .toList();
    List<Binding> bindings = bindings(settings.lazy() ? needed : DefinitionOrder.byValue(needed));
    Expr e = bindings.isEmpty() ? goal : new Letrec(bindings, goal, extent(bindings, goal.span()));
    Surroundings around =
        cell.check == null ? cell.around : cell.around.with(cell.unit.types().over(keptTypes));
    Compiler compiler =
        new Compiler(new Resolver(e, use -> constructor(use, cell)), around, settings);
    compiler.program(e);
    Program program = compiler.build(1);
    return Compilation.of(program)
        .running(
            (limits, terminal) ->
                new MaMa(
                    program, cell.around.schemes().additions.changeAnything(), limits, terminal))
        .derived(() -> tree.of(e), compiler.derivations());
  }

  /** The definitions that an expression uses, directly or through others. All must exist. */
  private Set<String> reached(Expr goal, Cell cell) {
    return Dependencies.reached(
        defined(goal, Declaration.usesOf(goal), cell),
        name -> {
          Declaration user = Objects.requireNonNull(declaration(name, cell));
          return defined(user.binding().value(), user.uses(), cell);
        });
  }

  private List<String> defined(Expr user, List<Variable> uses, Cell cell) {
    for (Variable use : uses) {
      if (!isKnown(use, cell)) {
        throw undefined(user, use, cell);
      }
    }
    return uses.stream().filter(use -> constructor(use, cell) == null).map(Variable::name).toList();
  }

  private @Nullable Declaration declaration(String name, Cell cell) {
    return name.equals(Operator.APPEND_NAME)
        ? Prelude.APPEND
        : cell.own.getOrDefault(name, kept.get(name));
  }

  /** A definition hides a built-in constructor, and a declared constructor hides a definition. */
  private @Nullable Constructor constructor(Variable use, Cell cell) {
    String name = use.name();
    boolean isOfAnswer = cell.check != null && !cell.check.equals(use.span().source().name());
    boolean answerKnows = kept.containsKey(name) || keptTypes.constructor(name) != null;
    Types types = isOfAnswer && answerKnows ? keptTypes : cell.unit.types();
    return types.declares(name) || declaration(name, cell) == null ? types.constructor(name) : null;
  }

  private boolean isKnown(Variable use, Cell cell) {
    return declaration(use.name(), cell) != null || constructor(use, cell) != null;
  }

  private Problem undefined(Expr expression, Variable use, Cell cell) {
    List<String> known = new ArrayList<>(kept.keySet());
    known.addAll(cell.own.keySet());
    boolean isCapitalized = Character.isUpperCase(use.name().codePointAt(0));
    cell.unit.types().constructorNames().stream()
        .filter(it -> isCapitalized || cell.unit.types().declares(it))
        .forEach(known::add);
    Problem problem = Resolver.undefined(expression, use, known);
    return problem.hints().isEmpty()
        ? problem.hint("Define it in this cell, or run the cell that does. Nothing is built in.")
        : problem;
  }

  /** Shows the code of a cell's definitions. What they use from elsewhere counts as global. */
  private Compilation definitionsOnly(Cell cell, Options options) {
    List<Binding> bindings = cell.unit.definitions();
    if (bindings.isEmpty()) {
      return Compilation.of(null);
    }
    Span span = extent(bindings, bindings.get(bindings.size() - 1).span());
    Letrec letrec = new Letrec(bindings, new Nil(span), span);
    Resolver resolver = new Resolver(letrec, use -> constructor(use, cell));
    List<Name> outside = resolver.unbound().stream().map(Resolver.Unbound::name).toList();
    SyntaxTree tree = new SyntaxTree(CourseEdition.of(options));
    Compiler compiler = new Compiler(resolver, cell.around, Settings.of(options));
    compiler.definitions(letrec, new Env(() -> MAIN, new Env.Globals(outside)));
    return Compilation.of(compiler.build(bindings.size()))
        .derived(() -> Tree.of("definitions", tree.of(bindings)), compiler.derivations());
  }

  private List<String> notes(Cell cell, Redefinitions redefinitions) {
    Function<String, @Nullable Expr> defined =
        name -> {
          Declaration found = declaration(name, cell);
          return found == null ? null : found.binding().value();
        };
    List<Expr> written = new ArrayList<>(Resolver.values(cell.unit.definitions()));
    Optional.ofNullable(cell.unit.expression()).ifPresent(written::add);
    Stream<String> calls = written.stream().flatMap(e -> TupleCalls.noteOn(e, defined).stream());
    Stream<String> cases =
        written.stream()
            .flatMap(e -> e.all().stream())
            .filter(Expr.Match.class::isInstance)
            .flatMap(e -> new Decisions((Expr.Match) e, cell.unit.types()).notes())
            .distinct();
    Stream<String> outer = redefinitions.notesOn(cell.unit.definitions());
    Stream<String> inner = written.stream().flatMap(Redefinitions::notesOnInner);
    return Stream.of(cell.unit.notes().stream(), outer, inner, calls, cases, undefinedNames(cell))
        .flatMap(notes -> notes)
        .limit(MAX_NOTES)
        .toList();
  }

  /** A definition may use names that later cells define, but often it is a slip of the pen. */
  private Stream<String> undefinedNames(Cell cell) {
    return cell.own.values().stream()
        .flatMap(
            user ->
                user.uses().stream()
                    .filter(use -> !isKnown(use, cell))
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

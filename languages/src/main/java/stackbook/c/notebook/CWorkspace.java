package stackbook.c.notebook;

import static stackbook.language.Option.Concern.RUN;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stackbook.c.generation.Compiler;
import stackbook.c.generation.Target;
import stackbook.c.library.Library;
import stackbook.c.preprocessing.Macro;
import stackbook.c.preprocessing.Macros;
import stackbook.c.preprocessing.Scanner;
import stackbook.c.resolving.CellResolver;
import stackbook.c.resolving.Definitions;
import stackbook.c.resolving.ForeignFunctions;
import stackbook.c.resolving.Linker;
import stackbook.c.resolving.Origin;
import stackbook.c.resolving.Resolver;
import stackbook.c.resolving.StatementResolver;
import stackbook.c.syntax.Cell;
import stackbook.c.syntax.Declaration;
import stackbook.c.syntax.Outline;
import stackbook.c.syntax.Schemes;
import stackbook.c.syntax.Stmt;
import stackbook.c.syntax.SyntaxTree;
import stackbook.c.typed.Unit;
import stackbook.cma.Edition;
import stackbook.cma.Image;
import stackbook.cmacode.CmaOptions;
import stackbook.code.Label;
import stackbook.code.Program;
import stackbook.extension.Additions;
import stackbook.extension.Expansion;
import stackbook.extension.Extension;
import stackbook.language.Author;
import stackbook.language.CommonOptions;
import stackbook.language.Compilation;
import stackbook.language.CourseEdition;
import stackbook.language.Examiner;
import stackbook.language.Option;
import stackbook.language.Options;
import stackbook.language.Salvage;
import stackbook.language.Workspace;
import stackbook.text.Problem;
import stackbook.text.Regex;
import stackbook.text.Source;
import stackbook.text.Span;

/** A notebook's definitions in C or in ThreadedC, and the way of a cell through the compiler. */
public final class CWorkspace implements Workspace {
  /** How many inherited macros a cell may set aside by declaring their names. */
  private static final int MAX_HIDDEN = 8;

  public static final Option NO_ABBREVIATIONS =
      Option.flag("--no-abbreviations", "Write out loada, storea, loadr and storer.");

  public static final Option STRICT =
      Option.flag("--strict", "Make undefined behaviour an error, and watch the whole run for it.")
          .about(RUN);

  public static final Option ARGS =
      Option.value("--args", "\"WORDS\"", "The arguments of main. Single quotes hold one together.")
          .about(RUN);

  private static final Pattern WORD = Pattern.compile("(?:'[^']*+'|\\S)++");

  private static final Pattern EXIT = Pattern.compile("exit\\s*+\\(");

  private final Library library;
  private final Definitions real;
  private final Definitions definitions;
  private final LinkedCode linked;

  public CWorkspace(Library library) {
    this.library = library;
    this.real = library.definitions();
    this.definitions = new Definitions(real);
    this.linked = LinkedCode.NONE;
  }

  private CWorkspace(CWorkspace notebook, Definitions definitions, LinkedCode linked) {
    this.linked = linked;
    this.library = notebook.library;
    this.real = notebook.real;
    this.definitions = definitions;
  }

  @Override
  public Compilation compile(Source cell, Options options, Author author) {
    if (!author.isGiven()) {
      return compile(cell, options, definitions::macro);
    }
    Set<String> declared = Outline.names(Salvage.scan(cell, Scanner::scan));
    return compile(cell, options, name -> definitions.macroForGiven(name, declared));
  }

  @Override
  public void clear() {
    definitions.clear();
  }

  /**
   * A check is read with its own macros, the library's and the given ones, and with no student's.
   */
  @Override
  public Examiner examiner(Examiner.Rules rules) {

    for (String name : rules.forbidden()) {
      if (real.owner(name) == null) {
        throw Examiner.Rules.notInLibrary(name, real.words());
      }
    }
    Set<String> declared = Outline.names(Salvage.scan(rules.definitions(), Scanner::scan));
    Predicate<String> isType =
        name -> real.owner(name) != null ? real.isType(name) : definitions.isType(name);
    Function<Macros, Cell> reader =
        macros ->
            new Cell(
                rules.definitions(),
                macros,
                isType,
                new Schemes(additions(rules.options()).schemes()),
                library == Library.CPP);
    Cell own = read(name -> definitions.macroForCheck(name, declared), Set.of(), reader);
    for (Stmt item : own.items) {
      if (!(item instanceof Declaration || item instanceof Stmt.StaticAssert)) {
        throw Examiner.Rules.noDefinition(item.span());
      }
    }
    LinkedCode code = linked.forCheck(own);
    Definitions all = definitions.forCheck(own, Set.copyOf(rules.forbidden()), code.demanded());
    CWorkspace scope = new CWorkspace(this, all, code);
    return (program, expected) -> scope.compile(program, rules.options(), own.macros::find);
  }

  @Override
  public Workspace linkedWith(Map<String, Program> code) {
    return new CWorkspace(this, definitions, new LinkedCode(code, Set.of()));
  }

  @Override
  public Optional<Functions> functionsFor(Program caller, Options options) {
    ForeignFunctions foreign = new ForeignFunctions(List.of(caller), Set.of());
    Additions additions = additions(options);
    Source nothing = Source.of("the compiled functions", "{}");
    Macros macros = new Macros(definitions::macro, Map.of());
    Cell cell =
        new Cell(nothing, macros, definitions::isType, new Schemes(additions.schemes()), false);
    Unit unit = CellResolver.resolve(cell, definitions, List.of(), foreign);
    if (!foreign.callsCompiled()) {
      return Optional.empty();
    }
    Compiler compiler = new Compiler(unit, target(options), additions, Map.of());
    compiler.program(nothing.whole());
    Program code = compiler.build();
    // A function of the library or a given one does not take a label from the caller.
    UnaryOperator<Label> labels =
        label ->
            foreign
                .meaning(label)
                .orElse(code.address(label) < 0 ? label : Label.named(caller.name(label) + "'"));
    int globalCells = unit.allGlobals().stream().mapToInt(it -> it.type.size()).sum();
    return Optional.of(new Functions(code, globalCells, labels));
  }

  @Override
  public List<String> namesIn(Source cell, Options options) {
    if (Fragment.isAskedFor(options)) {
      return List.of();
    }
    return Outline.names(Salvage.scan(cell, Scanner::scan)).stream()
        .filter(name -> !name.equals("main"))
        .toList();
  }

  @Override
  public List<Definition> definitions() {
    return definitions.listed();
  }

  private Compilation compile(
      Source source, Options options, Function<String, @Nullable Macro> macroOwner) {
    Additions additions = additions(options);
    Function<Macros, Cell> cell =
        macros ->
            new Cell(
                source,
                macros,
                definitions::isType,
                new Schemes(additions.schemes()),
                library == Library.CPP);
    return read(macroOwner, Set.of(), macros -> compile(cell.apply(macros), options, additions));
  }

  /**
   * A program that declares {@code int N;} is right even if an earlier cell has defined the macro
   * N. So where an inherited macro is next to an error, the cell is tried without it.
   */
  private static <T> T read(
      Function<String, @Nullable Macro> macroOwner,
      Set<String> hidden,
      Function<Macros, T> reader) {
    Macros macros =
        new Macros(name -> hidden.contains(name) ? null : macroOwner.apply(name), Map.of());
    try {
      return reader.apply(macros);
    } catch (Problem problem) {
      Span place = problem.span();
      String suspect = place == null ? null : macros.borrowedNear(place);
      if (place == null
          || suspect == null
          || problem.kind() != Problem.Kind.SYNTAX
          || hidden.size() == MAX_HIDDEN) {
        throw problem;
      }
      Set<String> more = new HashSet<>(hidden);
      more.add(suspect);
      try {
        return read(macroOwner, more, reader);
      } catch (Problem next) {
        boolean isFurther = next.span() == null || next.span().line() > place.line();
        throw isFurther ? next : problem;
      }
    }
  }

  private Edition edition(Options options) {
    return library == Library.CPP
        ? Edition.BOOK
        : CmaOptions.edition(options, library == Library.THREADED_C);
  }

  private Additions additions(Options options) {
    return CmaOptions.additions(
        options.extensions(), edition(options).instructionSet(), library == Library.THREADED_C);
  }

  /** Checks an extension. Where no edition is named, it may fit either. */
  public Additions examine(Extension extension, Options edition) {
    Options options = edition.using(List.of(extension));
    try {
      return examine(options);
    } catch (Problem problem) {
      try {
        return examine(CourseEdition.named(edition).orElse(CourseEdition.BOOK).in(options));
      } catch (Problem again) {
        throw problem;
      }
    }
  }

  /** Resolving a sample of each pattern finds unknown names, and schemes that never end. */
  private Additions examine(Options options) {
    Additions additions = additions(options);
    additions.checkDistances();
    Schemes schemes = new Schemes(additions.schemes());
    schemes.expansion.limitTo(Expansion.TRIAL);
    Cell empty = Cell.empty(schemes);
    for (Stmt sample : schemes.samples()) {
      try {
        new StatementResolver(
                new Resolver(
                    new Linker(new Unit(Unit.Kind.FRAGMENT), empty, definitions), null, Origin.OWN))
            .body(List.of(sample));
      } catch (Problem problem) {
        // A part that is no `int` in a program is one here.
        if (problem.kind() != Problem.Kind.COMPILE || problem.message().contains("forever")) {
          throw problem;
        }
      }
    }
    return additions;
  }

  private Target target(Options options) {
    boolean hasFreeList =
        CmaOptions.SEQUENTIAL.stream().anyMatch(it -> options.list(it).contains("list"));
    return new Target(edition(options), hasFreeList, !options.has(NO_ABBREVIATIONS));
  }

  private Compilation compile(Cell cell, Options options, Additions additions) {
    Edition edition = edition(options);
    Target target = target(options);
    if (Fragment.isAskedFor(options)) {
      return Fragment.compile(cell, definitions, options, target, additions);
    }
    List<String> arguments =
        Regex.matches(WORD, options.text(ARGS).orElse(""))
            .map(word -> word.group().replaceAll("'([^']*)'", "$1"))
            .toList();
    ForeignFunctions foreign = linked.functions();
    Unit unit = CellResolver.resolve(cell, definitions, arguments, foreign);
    if (library == Library.CPP
        && CourseEdition.named(options).orElse(null) == CourseEdition.LECTURE) {
      unit.notes.add(
          "The lecture of 2002 has no classes, so this code has the frames of the book.");
    }
    cell.macros.straySemicolons.forEach(
        line -> unit.note(line, "`#include` takes no `;`. Remove it"));
    Compiler compiler = new Compiler(unit, target, additions, Map.of());
    if (unit.runs) {
      compiler.program(cell.source.whole());
    } else {
      compiler.functions();
    }
    Program program = compiler.build();
    Compilation compilation =
        Compilation.of(program.instructions().isEmpty() ? null : program)
            .derived(() -> SyntaxTree.of(cell.items), compiler.derivations())
            .noting(List.copyOf(unit.notes))
            .keeping(definitions.contribution(cell, options.has(CommonOptions.GIVEN)));
    if (!unit.runs) {
      return compilation;
    }
    // An answer must not pass a check's `main` by ending the run before its tests.
    boolean mayExit = !definitions.areOfCheck() || EXIT.matcher(cell.source.text()).find();
    Image image =
        Image.compiled(
                program, compiler.globals(), halted -> Results.of(unit, edition, halted, mayExit))
            .watchedBy(compiler.intents(options.has(STRICT)));
    if (!linked.programs().isEmpty()) {
      image = linked.behind(image, foreign, definitions.areOfCheck());
    }
    return compilation.running(image.program(), CmaOptions.launcher(image, options));
  }
}

package stackbook.lambda;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import stackbook.code.Code;
import stackbook.lambda.Syntax.Cell;
import stackbook.lambda.Syntax.Unit;
import stackbook.language.Author;
import stackbook.language.CommonOptions;
import stackbook.language.Compilation;
import stackbook.language.Contribution;
import stackbook.language.Dependencies;
import stackbook.language.Examiner;
import stackbook.language.Options;
import stackbook.language.Salvage;
import stackbook.language.Workspace;
import stackbook.secd.Order;
import stackbook.secd.Reach;
import stackbook.secd.RegularTerm;
import stackbook.text.Interrupt;
import stackbook.text.Problem;
import stackbook.text.Source;

/** A notebook's definitions. A cell's program is its term and the definitions that it reaches. */
final class LambdaWorkspace implements Workspace {

  private final Map<String, Unit> kept = new LinkedHashMap<>();
  private final Set<String> given = new HashSet<>();

  @Override
  public Compilation compile(Source source, Options options, Author author) {
    Cell cell = parse(source, options);
    Map<String, Unit> own = new LinkedHashMap<>();
    cell.definitions().forEach(definition -> own.put(definition.name(), definition));

    // All of the cell is compiled, so that a definition is refused where it is written.
    Compiler compiler = new Compiler(options.has(Lambda.CHURCH));
    List<Unit> units = new ArrayList<>(cell.definitions());
    Unit main = cell.main();
    if (main != null) {
      units.add(main);
    }
    List<String> notes = new ArrayList<>(cell.notes());
    Set<String> known = new HashSet<>(kept.keySet());
    known.addAll(options.has(Lambda.CHURCH) ? Church.names() : Set.of());
    for (Unit unit : units) {
      Reach reach = compiler.add(unit);
      if (notes.size() < MAX_NOTES && units.size() <= Mistakes.MAX_UNITS) {
        notes.addAll(Mistakes.suspiciousNames(reach, own.keySet(), known));
      }
    }
    JoinedParameters.noteOn(
            compiler.program(), name -> own.containsKey(name) || isKnown(name, options))
        .ifPresent(note -> notes.add(0, note));
    if (units.isEmpty()) {
      return Compilation.of(null);
    }
    Compilation compilation =
        main == null ? Compilation.of(compiler.program()) : program(main, own, options);
    return compilation
        .derived(() -> SyntaxTree.of(cell), List.of())
        .keeping(contribution(own, options.has(CommonOptions.GIVEN)))
        .noting(notes);
  }

  private Contribution contribution(Map<String, Unit> own, boolean isGiven) {
    return Contribution.of(
        own.values(),
        LambdaWorkspace::listed,
        unit -> {
          kept.put(unit.name(), unit);
          if (isGiven) {
            given.add(unit.name());
          }
        });
  }

  @Override
  public void clear() {
    kept.clear();
    given.clear();
  }

  private Cell parse(Source source, Options options) {
    return Parser.parse(reading(Scanner.scan(source), options));
  }

  private List<Token> reading(List<Token> tokens, Options options) {
    return options.has(Lambda.LETTERS)
        ? Letters.split(tokens, name -> isKnown(name, options))
        : tokens;
  }

  private boolean isKnown(String name, Options options) {
    return kept.containsKey(name) || (options.has(Lambda.CHURCH) && Church.defines(name));
  }

  @Override
  public List<String> namesIn(Source cell, Options options) {
    List<Token> tokens = Salvage.scan(cell, Scanner::scan);
    return IntStream.range(1, tokens.size())
        .filter(
            i ->
                tokens.get(i - 1).kind() == Token.Kind.DEF
                    && tokens.get(i).kind() == Token.Kind.NAME)
        .mapToObj(i -> tokens.get(i).text())
        .distinct()
        .toList();
  }

  @Override
  public Examiner examiner(Examiner.Rules rules) {
    rules.requireNothingForbidden();
    Options options = rules.options();
    Cell own = parse(rules.definitions(), options);
    if (own.main() != null) {
      throw Examiner.Rules.noDefinition(own.main().span());
    }
    compile(rules.definitions(), options);
    return (program, expected) -> {
      // In `id a ==> a` the name `a` is to stay as it is, whoever has defined it.
      Set<String> free = freeNames(program, options);
      free.retainAll(freeNames(expected, options));
      free.removeIf(name -> options.has(Lambda.CHURCH) && Church.defines(name));
      return forCheck(own.definitions(), free).compile(program, options);
    };
  }

  /** None for a text that is no term. Whoever reads it in earnest says why. */
  @Override
  public List<String> freeVariables(Source expression, Options options) {
    Code code = compile(expression, options).code();
    return code == null ? List.of() : code.freeNames();
  }

  private Set<String> freeNames(Source text, Options options) {
    try {
      Unit main = parse(text, options).main();
      return new HashSet<>(
          main == null ? List.of() : new Compiler(false).add(main).free(name -> true));
    } catch (Problem problem) {
      Interrupt.check();
      return new HashSet<>();
    }
  }

  /**
   * What a line of a check sees. An answer's definition gets primes where the check has that name
   * too, so that it stays the answer's. What is given, a check may replace.
   */
  private LambdaWorkspace forCheck(List<Unit> own, Set<String> freeInLine) {
    Set<String> ofCheck = new HashSet<>(freeInLine);
    own.forEach(unit -> ofCheck.add(unit.name()));
    Map<String, String> primed = new HashMap<>();
    for (String name : ofCheck) {
      if (kept.containsKey(name) && !given.contains(name)) {
        primed.put(name, name + "'''");
      }
    }
    LambdaWorkspace scope = new LambdaWorkspace();
    kept.values().stream()
        .map(unit -> unit.renaming(primed))
        .forEach(unit -> scope.kept.put(unit.name(), unit));
    own.forEach(unit -> scope.kept.put(unit.name(), unit));
    return scope;
  }

  private Compilation program(Unit main, Map<String, Unit> own, Options options) {
    Compiler compiler = new Compiler(options.has(Lambda.CHURCH));
    Predicate<String> isDefined = name -> own.containsKey(name) || isKnown(name, options);
    Dependencies.reached(
        compiler.add(main).free(isDefined),
        name ->
            compiler
                .add(
                    Objects.requireNonNullElseGet(
                        own.getOrDefault(name, kept.get(name)), () -> Church.definition(name)))
                .free(isDefined));
    RegularTerm program = compiler.program();
    boolean normal =
        options.text(Lambda.ORDER).map("normal"::equals).orElse(options.has(Lambda.CHURCH));
    Order order = normal ? Order.NORMAL : Order.APPLICATIVE;
    return Compilation.of(program).running(order.launcher(program, options.has(Lambda.CHURCH)));
  }

  @Override
  public List<Definition> definitions() {
    return kept.values().stream().map(LambdaWorkspace::listed).toList();
  }

  private static Definition listed(Unit unit) {
    return new Definition(unit.name(), unit.span());
  }
}

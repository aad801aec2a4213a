package stackbook.proll.notebook;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stackbook.code.Code;
import stackbook.code.Program;
import stackbook.extension.Scheme;
import stackbook.language.Author;
import stackbook.language.Compilation;
import stackbook.language.Contribution;
import stackbook.language.Examiner;
import stackbook.language.Options;
import stackbook.language.Workspace;
import stackbook.proll.WimCode;
import stackbook.proll.generation.Compiler;
import stackbook.proll.generation.Settings;
import stackbook.proll.library.Library;
import stackbook.proll.resolving.CellDefinitions;
import stackbook.proll.resolving.Declaration;
import stackbook.proll.resolving.Definitions;
import stackbook.proll.resolving.Resolver;
import stackbook.proll.syntax.Clause;
import stackbook.proll.syntax.Flags;
import stackbook.proll.syntax.Mistakes;
import stackbook.proll.syntax.Parser;
import stackbook.proll.syntax.SyntaxTree;
import stackbook.proll.syntax.Term;
import stackbook.proll.syntax.Unit;
import stackbook.proll.typed.Rule;
import stackbook.text.Source;
import stackbook.wim.Wim;
import stackbook.wim.term.Functor;
import stackbook.wim.term.Operators;

/** A notebook's predicates and operators. */
public final class ProllWorkspace implements Workspace {

  private final KeptPredicates predicates = new KeptPredicates();
  private final NavigableMap<Functor, Declaration> kept = predicates.all;
  private Operators operators = new Operators();

  /** A given cell is read with these: no other cell's change to an operator that is known. */
  private Operators forGiven = new Operators();

  private Flags flags = new Flags();
  private Flags flagsForGiven = new Flags();

  @Override
  public Compilation compile(Source cell, Options written, Author author) {
    if (Fragment.isAskedFor(written)) {
      return Fragment.compile(cell, written, operators);
    }
    Flags before = author.isGiven() ? flagsForGiven : flags;
    Parser.Strings strings = before.strings(Settings.strings(written));
    Unit unit = Unit.read(cell, author.isGiven() ? forGiven : operators, strings);
    Options options = Settings.obeying(before.with(unit.flags, name -> true), written);
    CellDefinitions own =
        new CellDefinitions(unit, author, options.has(Settings.ADD), kept, predicates::nextSerial);
    Definitions definitions = new Definitions(own.predicates, kept);
    unit.passOverUnknownDirectives(
        p -> definitions.has(p) || Resolver.isReserved(p) || Library.offers(p));
    long solutions = Settings.solutions(options);
    // This also finds the mistakes in those clauses that the query does not reach.
    Resolver resolver = new Resolver(definitions::has, false);
    Map<Functor, List<Rule>> rules = rules(unit, resolver);
    boolean runs = unit.query != null || !unit.directives.isEmpty();
    Compilation compilation =
        runs
            ? Query.compile(unit, definitions, options, solutions, null)
            : definitionsOnly(unit, rules, definitions, options);
    AssertedChanges asserted =
        new AssertedChanges(unit, cell, author, options, definitions, predicates);
    return compilation
        .noting(
            notes(
                unit,
                own,
                runs ? List.of() : withoutScheme(resolver.calls.keySet(), options),
                definitions))
        .settling(machine -> asserted.settle(((Wim) machine).engine.database.changes()))
        .keeping(contribution(unit, own, author));
  }

  private Contribution contribution(Unit unit, CellDefinitions own, Author author) {
    List<Definition> names = new ArrayList<>(own.definitions);
    names.addAll(unit.flags.definitions());
    unit.declaredOperators.forEach((op, span) -> names.add(new Definition(nameOf(op), span)));
    if (own.predicates.isEmpty() && names.isEmpty()) {
      return Contribution.NONE;
    }
    return new Contribution(
        names,
        counts -> {
          predicates.change(true, all -> own.applyTo(all, counts));
          flags = flags.with(unit.flags, counts);
          if (author.isGiven()) {
            flagsForGiven = flagsForGiven.with(unit.flags, counts);
          }
          for (Operators.Operator op : unit.declaredOperators.keySet()) {
            if (counts.test(nameOf(op))) {
              operators.declare(op);
              if (author.isGiven() || !forGiven.isOperator(op.name())) {
                forGiven.declare(op);
              }
            }
          }
        });
  }

  private static String nameOf(Operators.Operator op) {
    return "op " + op.name();
  }

  @Override
  public void clear() {
    predicates.change(true, Map::clear);
    operators = new Operators();
    forGiven = new Operators();
    flags = new Flags();
    flagsForGiven = new Flags();
  }

  private static Map<Functor, List<Rule>> rules(Unit unit, Resolver resolver) {
    Map<Functor, List<Rule>> rules = new LinkedHashMap<>();
    unit.predicates.forEach(
        (name, clauses) -> rules.put(name, clauses.stream().map(resolver::rule).toList()));
    return rules;
  }

  @Override
  public @Nullable Code codeOfDefinitions(Source cell, Options options) {
    Unit unit = Unit.read(cell, operators, flags.strings(Settings.strings(options)));
    Definitions definitions =
        new Definitions(
            new CellDefinitions(unit, Author.NONE, false, kept, predicates::nextSerial).predicates,
            kept);
    return definitionsOnly(
            unit, rules(unit, new Resolver(definitions::has, false)), definitions, options)
        .code();
  }

  @Override
  public Examiner examiner(Examiner.Rules rules) {
    return new ProllExaminer(rules, predicates.forChecks, predicates::nextSerial);
  }

  @Override
  public List<String> namesIn(Source cell, Options options) {
    return Fragment.isAskedFor(options)
        ? List.of()
        : Unit.headsIn(cell, operators).stream()
            .filter(p -> !Resolver.isReserved(p))
            .map(Functor::toString)
            .toList();
  }

  @Override
  public List<Definition> definitions() {
    return kept.values().stream()
        .sorted(Comparator.comparingLong(Declaration::serial))
        .map(each -> new Definition(each.name().toString(), each.spans()))
        .toList();
  }

  /** Shows the code of a cell's predicates. Dynamic ones have none. */
  private static Compilation definitionsOnly(
      Unit unit, Map<Functor, List<Rule>> rules, Definitions definitions, Options options) {
    Compiler compiler =
        new Compiler(Settings.of(options), p -> p, WimCode.additions(options.extensions()));
    Resolver resolver = new Resolver(definitions::has, false);
    for (Functor name : rules.keySet()) {
      Declaration predicate = definitions.find(name);
      if (predicate != null && predicate.dynamic() == null) {
        List<Clause> all = predicate.clauses();
        List<Rule> ofCell = rules.get(name);
        compiler.codeP(
            name, all.size() > ofCell.size() ? all.stream().map(resolver::rule).toList() : ofCell);
      }
    }
    Program program = compiler.code().build();
    return Compilation.of(program.instructions().isEmpty() ? null : program)
        .derived(() -> SyntaxTree.of(unit.sentences), compiler.code().derivations());
  }

  /** A goal that an extension translates needs no clauses. */
  private static List<Functor> withoutScheme(Collection<Functor> called, Options options) {
    List<Scheme> schemes = WimCode.additions(options.extensions()).schemes();
    return called.stream()
        .filter(
            p ->
                schemes.stream()
                    .noneMatch(
                        it -> it.name().equals("code_G") && it.ownWords().contains(p.name())))
        .toList();
  }

  /** A clause may call what a later cell defines, but often it is a slip of the pen. */
  private static List<String> notes(
      Unit unit, CellDefinitions own, Collection<Functor> called, Definitions definitions) {
    boolean isAlone = unit.sentences.size() == 1 && own.notes.isEmpty();
    Stream<String> doubts =
        unit.predicates.values().stream()
            .flatMap(List::stream)
            .flatMap(clause -> Mistakes.doubts(clause, isAlone).stream());
    Stream<String> undefined =
        called.stream()
            .filter(p -> !definitions.has(p) && !Library.exports(p))
            .map(p -> "`" + Mistakes.shortened(p) + "` is called, but not defined yet.");
    List<Term> clauses = unit.sentences.stream().filter(each -> !each.is("?-", 1)).toList();
    Stream<String> ofQuery =
        Optional.ofNullable(unit.query).stream()
            .flatMap(query -> Mistakes.lowerCaseVariables(query, clauses).stream());
    return Stream.of(unit.notes.stream(), own.notes.stream(), undefined, doubts, ofQuery)
        .flatMap(notes -> notes)
        .limit(MAX_NOTES)
        .toList();
  }
}

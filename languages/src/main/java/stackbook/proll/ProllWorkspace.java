package stackbook.proll;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stackbook.code.Code;
import stackbook.code.Program;
import stackbook.language.Examiner;
import stackbook.language.Options;
import stackbook.language.Translation;
import stackbook.language.Workspace;
import stackbook.text.Source;
import stackbook.wim.Wim;
import stackbook.wim.term.Functor;
import stackbook.wim.term.Operators;

/** A notebook's predicates and operators. */
final class ProllWorkspace implements Workspace {
  private static final int MAX_NOTES = 5;

  private final NavigableMap<Functor, Declaration> kept = new TreeMap<>();
  private Operators operators = new Operators();
  private long serial;

  /** The cells whose directives have run. */
  private final Set<String> haveDirected = new HashSet<>();

  @Override
  public Translation translate(Source cell, Options options) {
    return translate(cell, options, cell.text());
  }

  @Override
  public Translation translate(Source cell, Options options, String identity) {
    if (Fragment.isAskedFor(options)) {
      return Fragment.translate(cell, options, operators);
    }
    Unit unit = Unit.read(cell, operators, Settings.strings(options));
    Revision revision = new Revision(unit, identity, options.has(Settings.ADD), kept, serial);
    Definitions definitions = new Definitions(beforeDirectives(unit, revision, identity), kept);
    unit.passOverUnknownDirectives(definitions::has);
    long solutions = Settings.solutions(options);
    // This also finds the mistakes in those clauses that the query does not reach.
    Resolver resolver = new Resolver(definitions::has, false);
    Map<Functor, List<Rule>> rules = rules(unit, resolver);
    boolean runs = unit.query != null || !unit.directives.isEmpty();
    Translation translation =
        runs
            ? Query.translate(unit, definitions, options, solutions, null)
            : definitionsOnly(unit, rules, definitions, options);
    Settlement settlement =
        new Settlement(
            unit, cell, identity, options.has(Settings.KEEP), definitions, () -> serial++);
    return translation
        .noting(notes(unit, revision, runs ? List.of() : resolver.calls.keySet(), definitions))
        .settling(machine -> settlement.settle(((Wim) machine).changes()))
        .keeping(
            () -> {
              kept.putAll(revision.predicates);
              operators = unit.operators;
              serial += revision.predicates.size();
              if (!unit.directives.isEmpty()) {
                haveDirected.add(identity);
              }
            });
  }

  private static Map<Functor, List<Rule>> rules(Unit unit, Resolver resolver) {
    Map<Functor, List<Rule>> rules = new LinkedHashMap<>();
    unit.predicates.forEach(
        (name, clauses) -> rules.put(name, clauses.stream().map(resolver::rule).toList()));
    return rules;
  }

  @Override
  public @Nullable Code codeOfDefinitions(Source cell, Options options) {
    Unit unit = Unit.read(cell, operators, Settings.strings(options));
    Definitions definitions =
        new Definitions(new Revision(unit, cell.text(), false, kept, serial).predicates, kept);
    return definitionsOnly(
            unit, rules(unit, new Resolver(definitions::has, false)), definitions, options)
        .code();
  }

  /** A cell's directives count once, however often it runs. So what they did before is undone. */
  private NavigableMap<Functor, Declaration> beforeDirectives(
      Unit unit, Revision revision, String identity) {
    NavigableMap<Functor, Declaration> own = new TreeMap<>(revision.predicates);
    if (!unit.directives.isEmpty() && haveDirected.contains(identity)) {
      kept.forEach(
          (name, predicate) -> {
            if (predicate.dynamic() != null) {
              own.put(name, own.getOrDefault(name, predicate).withoutDirectivesOf(identity));
            }
          });
    }
    return own;
  }

  @Override
  public Translation question(Source program, Options options) {
    return examiner(Examiner.Rules.of(options)).question(program);
  }

  @Override
  public Examiner examiner(Examiner.Rules rules) {
    return new ProllExaminer(rules, kept, serial);
  }

  @Override
  public List<String> namesIn(Source cell, Options options) {
    return Fragment.isAskedFor(options) ? List.of() : Unit.namesIn(cell, operators);
  }

  @Override
  public List<Definition> definitions() {
    return kept.values().stream()
        .sorted(Comparator.comparingLong(Declaration::serial))
        .map(each -> new Definition(each.name().toString(), each.spans()))
        .toList();
  }

  /** Shows the code of a cell's predicates. Dynamic ones have none. */
  private static Translation definitionsOnly(
      Unit unit, Map<Functor, List<Rule>> rules, Definitions definitions, Options options) {
    Compiler compiler = new Compiler(Settings.of(options), p -> p);
    Resolver resolver = new Resolver(definitions::has, false);
    rules.forEach(
        (name, clauses) -> {
          Declaration predicate = definitions.find(name);
          if (predicate != null && predicate.dynamic() == null) {
            boolean hasOthers = predicate.clauses().size() > clauses.size();
            compiler.codeP(
                name,
                hasOthers ? predicate.clauses().stream().map(resolver::rule).toList() : clauses);
          }
        });
    Program program = compiler.code().build();
    return Translation.of(program.instructions().isEmpty() ? null : program)
        .derived(() -> SyntaxTree.of(unit.sentences), compiler.code().derivations());
  }

  /** A clause may call what a later cell defines, but often it is a slip of the pen. */
  private static List<String> notes(
      Unit unit, Revision revision, Collection<Functor> called, Definitions definitions) {
    Stream<String> doubts =
        unit.predicates.values().stream()
            .flatMap(List::stream)
            .flatMap(
                clause ->
                    Mistakes.doubts(clause, unit.sentences.size() == 1 && revision.notes.isEmpty())
                        .stream());
    Stream<String> undefined =
        called.stream()
            .filter(p -> !definitions.has(p) && !Library.exports(p))
            .map(p -> "`" + Mistakes.shortened(p) + "` is called, but not defined yet.");
    List<Term> clauses = unit.sentences.stream().filter(each -> !each.is("?-", 1)).toList();
    Stream<String> ofQuery =
        Stream.ofNullable(unit.query)
            .flatMap(query -> Mistakes.lowerCaseVariables(query, clauses).stream());
    return Stream.of(unit.notes.stream(), revision.notes.stream(), undefined, doubts, ofQuery)
        .flatMap(notes -> notes)
        .limit(MAX_NOTES)
        .toList();
  }
}

package stackbook.proll;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import stackbook.code.InstructionSet;
import stackbook.extension.Additions;
import stackbook.extension.Extension;
import stackbook.language.BlockComment;
import stackbook.language.CourseEdition;
import stackbook.language.Language;
import stackbook.language.Notation;
import stackbook.language.Option;
import stackbook.language.Options;
import stackbook.language.Workspace;
import stackbook.proll.generation.SchemeCompiler;
import stackbook.proll.generation.Settings;
import stackbook.proll.library.Library;
import stackbook.proll.library.LibraryHelp;
import stackbook.proll.notebook.Fragment;
import stackbook.proll.notebook.ProllWorkspace;
import stackbook.proll.notebook.SolutionReader;
import stackbook.proll.syntax.Unit;
import stackbook.text.Resources;
import stackbook.text.Source;
import stackbook.value.ValueReader;
import stackbook.wim.Op;
import stackbook.wim.term.Functor;
import stackbook.wim.term.Operators;

/**
 * {@code %%proll}: the lecture's Proll and everyday Prolog, compiled to the WiM. A cell passes
 * through the packages {@code syntax}, {@code resolving} and {@code generation}; {@link
 * ProllWorkspace} leads the way.
 */
public final class Proll extends Language {
  public Proll() {
    super("proll", "Proll and everyday Prolog, on the WiM", "pl", "proll", "pro");
  }

  @Override
  public String help() {
    return """
        A cell holds clauses, which stay for later cells, and then a query.
            %%proll --solutions all
            app([], L, L).
            app([H|T], L, [H|R]) :- app(T, L, R).
            ?- app(X, Y, [a, b]).
        Terms       atom  'An atom'  42  Variable  _  f(X, a)  [a, b | Rest]  "codes"
        Goals       p(X), q(X)    X = t    !    \\+ G    ( If -> Then ; Else )    N is M + 1
        The slides  app(X, Y, Z) <- X = [], Y = Z        ? app(X, Y, [a])
        Also there  findall, setof, catch, assert, format, grammar rules, op, the list library
        Without --solutions, a query stops at its first solution, and %more finds the next.
        A cell's clauses replace earlier ones of the same predicate, unless it has --add.""";
  }

  @Override
  public List<Option> options() {
    return List.of(
        Settings.SOLUTIONS,
        Settings.ADD,
        Settings.KEEP,
        Settings.NO_KEEP,
        Settings.UNIFY,
        Settings.NO_OCCURS_CHECK,
        Settings.OPT,
        Settings.OPTIMIZE,
        Settings.SWI,
        Fragment.SCHEME,
        Fragment.ENV,
        Fragment.BOUND);
  }

  @Override
  public Optional<String> describe(String name) {
    return LibraryHelp.on(name.replaceFirst("/[0-9]+$", ""));
  }

  @Override
  public List<String> words() {
    Stream<String> names = Library.exported().stream().map(Functor::name);
    return names.filter(name -> Character.isLetter(name.charAt(0))).distinct().toList();
  }

  @Override
  public InstructionSet instructionSet() {
    return Op.TABLE;
  }

  @Override
  public Workspace newWorkspace() {
    return new ProllWorkspace();
  }

  @Override
  public ValueReader reader(Source program, Options options) {
    Unit unit = Unit.read(program, new Operators(), Settings.strings(options));
    Set<String> variables = unit.query == null ? Set.of() : unit.query.variables().keySet();
    return new SolutionReader(unit.operators, Settings.strings(options), variables::contains);
  }

  @Override
  public boolean searches() {
    return true;
  }

  @Override
  public Notation notation() {
    Stream<String> names = new Operators().all().stream().map(Operators.Operator::name);
    List<String> operators =
        names.filter(name -> Character.isLetter(name.charAt(0))).distinct().toList();
    return new Notation(
        Notation.Family.LOGIC, operators, words(), List.of("%"), List.of(BlockComment.AS_IN_C));
  }

  @Override
  public Additions examine(Extension extension, Options edition) {
    Additions additions = WimCode.additions(List.of(extension));
    SchemeCompiler.tryAll(additions);
    return additions;
  }

  @Override
  public Optional<Extension> lectureSchemes(CourseEdition edition) {
    Source text = Source.of("the lecture", Resources.text(Proll.class, "schemes.txt"));
    return Optional.of(new Extension("lecture", name(), text));
  }

  @Override
  public boolean addsToDefinitions() {
    return true;
  }
}

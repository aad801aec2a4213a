package stackbook.proll.generation;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import stackbook.code.CodeBuilder;
import stackbook.code.Label;
import stackbook.proll.library.Library;
import stackbook.proll.syntax.HeapTerms;
import stackbook.proll.syntax.Schemes;
import stackbook.proll.syntax.Term;
import stackbook.proll.typed.Goal;
import stackbook.proll.typed.Goal.Call;
import stackbook.proll.typed.Goal.Comparison;
import stackbook.proll.typed.Goal.Cut;
import stackbook.proll.typed.Goal.Evaluation;
import stackbook.proll.typed.Goal.If;
import stackbook.proll.typed.Goal.Or;
import stackbook.proll.typed.Goal.Primitive;
import stackbook.proll.typed.Goal.Stop;
import stackbook.proll.typed.Goal.Unification;
import stackbook.proll.typed.Rule;
import stackbook.text.Span;
import stackbook.text.UnknownNode;
import stackbook.wim.Locals;
import stackbook.wim.Op;
import stackbook.wim.term.Functor;

/** The schemes for the goals and the frame of one clause or query (§29–31, §34, §35, §37). */
public final class ClauseCompiler {
  final Schemes schemes;
  private final CodeBuilder code;
  private final Settings settings;
  private final Env env;
  private final TermCompiler terms;
  private Locals locals;
  private final UnaryOperator<Functor> callee;

  /** How many variables the frame has at this point. */
  private int m;

  /** Whether FP > BP is certain here, so that a last call needs no test. */
  private boolean frameIsFree;

  /** How many of the goals to come unify the head. A debugger stops only in a clause that fits. */
  private int ofHead;

  /** The line of the last stop on the way here, or 0. */
  private int line;

  /** The innermost conditional whose condition is being compiled. A cut is local to it. */
  private @Nullable If condition;

  /**
   * @param callee the predicate whose code a literal calls
   */
  ClauseCompiler(
      CodeBuilder code,
      Settings settings,
      Env env,
      Locals locals,
      UnaryOperator<Functor> callee,
      Schemes schemes) {
    this.schemes = schemes;
    this.code = code;
    this.settings = settings;
    this.env = env;
    this.terms = new TermCompiler(code, env, settings.occursCheck(), locals.inLibrary(), this);
    this.locals = locals;
    this.callee = callee;
    this.m = env.names().size();
    code.scope(locals);
  }

  public TermCompiler terms() {
    return terms;
  }

  int frameSize() {
    return m;
  }

  /** code_C r = pushenv m; code_G g1 ρ; …; code_G gn ρ; popenv */
  void codeC(Rule r, boolean isLastClause) {
    r.formals().forEach(env::initialize);
    frameIsFree = isLastClause;
    ofHead = r.ofHead();
    code.emit(Op.PUSHENV, m);
    List<Goal> goals = r.goals();
    for (int i = 0; i < goals.size() - 1; i++) {
      codeG(goals.get(i), false);
      if (settings.trim() && env.neededAfter(i, m) < m) {
        m = env.neededAfter(i, m);
        code.emit(Op.TRIM, m);
      }
    }
    List<Goal> last = goals.subList(Math.max(0, goals.size() - 1), goals.size());
    boolean isFact = goals.size() == r.ofHead();
    sequence(last, !isFact);
    if (isFact) {
      stop(r.span());
      code.emit(Op.POPENV);
    }
  }

  /** pushenv d; code_G g ρ, after which each of the query's variables has a value. */
  void query(List<Goal> goals, List<String> variables) {
    if (Goal.cuts(goals)) {
      code.emit(Op.SETCUT);
    }
    code.emit(Op.PUSHENV, m);
    sequence(goals, false);
    terms.initialize(variables);
  }

  /**
   * @param last whether the clause ends with these goals, so that their code must return
   */
  public void sequence(List<Goal> goals, boolean last) {
    for (int i = 0; i < goals.size(); i++) {
      codeG(goals.get(i), last && i == goals.size() - 1);
    }
    if (last && goals.isEmpty()) {
      code.emit(Op.POPENV);
    }
  }

  private void codeG(Goal g, boolean last) {
    Runnable invented =
        g instanceof Cut && condition != null ? null : SchemeCompiler.goal(terms, g).orElse(null);
    boolean returns =
        last
            && invented == null
            && (g instanceof Or || g instanceof If || (g instanceof Call && settings.lastCall()));
    terms.enter("code_G", g.term());
    if (ofHead-- <= 0) {
      stop(g.term().span());
    }
    if (invented != null) {
      code.scope(
          g instanceof Call || g instanceof Cut ? locals : locals.within(new Described(g, env)));
      invented.run();
      code.scope(locals);
      frameIsFree = false;
    } else if (g instanceof Call call && returns) {
      lastCall(call.term());
    } else if (g instanceof Call call) {
      literal(call.term());
    } else if (g instanceof Cut) {
      cut();
    } else if (g instanceof Or or) {
      disjunction(or, last);
    } else if (g instanceof If conditional) {
      conditional(conditional, last);
    } else {
      inline(g, null);
    }
    terms.leave();
    if (last && !returns) {
      code.emit(Op.POPENV);
    }
  }

  /** Lets a debugger stop here, if that is a new line of the user's. */
  private void stop(Span piece) {
    noteVariables();
    if (!locals.inLibrary() && piece.line() != line) {
      line = piece.line();
      code.stops().at(piece);
    }
  }

  void noteVariables() {
    locals = locals.knowing(env.save().get(0, m + 1));
    code.scope(locals);
  }

  /** code_G p(t1, …, tk) ρ = mark B; code_A t1 ρ; …; code_A tk ρ; call p/k; B: */
  private void literal(Term.Struct g) {
    Label back = code.label();
    code.emit(Op.MARK, back);
    g.arguments().forEach(terms::codeA);
    noteVariables();
    code.emit(Op.CALL, entry(g));
    code.place(back);
    frameIsFree = false;
  }

  /**
   *
   *
   * <pre>
   * lastmark; code_A t1 ρ; …; code_A th ρ; lastcall q/h m
   *           code_A t1 ρ; …; code_A th ρ; move m h; jump q/h      if the frame is surely free
   * </pre>
   */
  private void lastCall(Term.Struct g) {
    if (frameIsFree) {
      g.arguments().forEach(terms::codeA);
      code.emit(Op.MOVE, m, g.arguments().size());
      code.emit(Op.JUMP, entry(g));
    } else {
      code.emit(Op.LASTMARK);
      g.arguments().forEach(terms::codeA);
      code.emit(Op.LASTCALL, entry(g), m);
    }
  }

  private Label entry(Term.Struct g) {
    return Label.named(callee.apply(g.functor()).operand());
  }

  /** code_G ! ρ = prune; pushenv m */
  private void cut() {
    if (condition != null) {
      code.emit(Op.CUTTO, env.address(condition));
    } else {
      code.emit(Op.PRUNE);
      code.emit(Op.PUSHENV, m);
      frameIsFree = true;
    }
  }

  /**
   * A goal that needs no frame.
   *
   * <pre>
   * code_G (t is e) ρ     = code_E e ρ; mkint; code_U t ρ
   * code_G (e1 < e2) ρ    = code_E e1 ρ; code_E e2 ρ; le; failz
   * code_G p(t1, …, tk) ρ = code_A t1 ρ; …; code_A tk ρ; builtin p/k
   * </pre>
   *
   * @param otherwise where a test jumps if it fails; null to backtrack
   */
  private void inline(Goal g, @Nullable Label otherwise) {
    boolean internal =
        g instanceof Primitive primitive && Library.isPrivate(primitive.term().functor());
    code.scope(internal ? locals : locals.within(new Described(g, env)));
    if (g instanceof Unification unification) {
      unification(unification);
    } else if (g instanceof Stop stop) {
      code.emit(stop.instruction());
    } else if (g instanceof Evaluation) {
      terms.codeE(g.term().argument(2));
      code.emit(Op.MKINT);
      terms.codeU(g.term().argument(1));
    } else if (g instanceof Comparison comparison) {
      g.term().arguments().forEach(terms::codeE);
      code.emit(comparison.instruction());
    } else if (g instanceof Primitive primitive) {
      g.term().arguments().forEach(terms::codeA);
      code.emit(otherwise == null ? Op.BUILTIN : Op.TEST, primitive.term().functor().operand());
    } else {
      throw new UnknownNode(g);
    }
    if (otherwise != null) {
      code.emit(Op.JUMPZ, otherwise);
    } else if (g instanceof Comparison) {
      code.emit(Op.FAILZ);
    }
    code.scope(locals);
  }

  /**
   *
   *
   * <pre>
   * code_G (X = t) ρ = put X ρ; code_A t ρ; unify      the first idea: build
   * code_G (X = t) ρ = put X ρ; code_U t ρ             the second: match
   * </pre>
   */
  private void unification(Unification g) {
    terms.put(g.left());
    if (settings.match() && !TermCompiler.isTooDeepToMatch(g.right())) {
      terms.codeU(g.right());
    } else {
      terms.codeA(g.right());
      code.emit(Op.UNIFY);
    }
  }

  /** code_G (g1 ; g2) ρ = choice A; code_G g1 ρ; jump B; A: delchoice; code_G g2 ρ; B: */
  private void disjunction(Or g, boolean last) {
    Branches branches = new Branches(g, last);
    code.emit(Op.CHOICE, branches.second);
    frameIsFree = false;
    branches.first(g.left());
    code.emit(Op.DELCHOICE);
    branches.second(g.right());
  }

  /**
   *
   *
   * <pre>
   * code_G (c -> g1 ; g2) ρ = choice A; savebp i; code_G c ρ; commit i; code_G g1 ρ; jump B
   *                        A: delchoice; code_G g2 ρ
   *                        B:
   * code_G (c -> g1 ; g2) ρ = test c; jumpz A; code_G g1 ρ; jump B; A: code_G g2 ρ; B:
   * </pre>
   *
   * The second form is for a condition that only tests.
   */
  private void conditional(If g, boolean last) {
    Branches branches = new Branches(g, last);
    if (g.isTest()) {
      for (Goal test : g.condition()) {
        terms.enter("code_G", test.term());
        inline(test, branches.second);
        terms.leave();
      }
      branches.first(g.then());
    } else {
      code.emit(Op.CHOICE, branches.second);
      code.emit(Op.SAVEBP, env.address(g));
      If outer = condition;
      condition = g;
      sequence(g.condition(), false);
      condition = outer;
      commit(g, branches);
      code.emit(Op.DELCHOICE);
    }
    branches.second(g.otherwise());
  }

  /** After {@code *->} the backtrack point stays, but its alternative only fails. */
  private void commit(If g, Branches branches) {
    if (stops(g.condition())) {
      branches.first(null);
    } else if (g.isSoft()) {
      Label exhausted = code.label();
      code.emit(Op.REDIRECT, env.address(g), exhausted);
      frameIsFree = false;
      branches.finish(g.then(), true);
      code.place(exhausted);
      code.emit(Op.DELCHOICE);
      code.emit(Op.FAIL);
      branches.first(null);
    } else {
      code.emit(Op.COMMIT, env.address(g));
      frameIsFree = branches.wasFree;
      branches.first(g.then());
    }
  }

  private static boolean stops(List<Goal> goals) {
    return !goals.isEmpty() && goals.get(goals.size() - 1) instanceof Stop;
  }

  /** Two ways through a goal, which start from the same state and must end in the same state. */
  private final class Branches {
    final Label second = code.label();
    final boolean wasFree = frameIsFree;
    private final Label end = code.label();
    private final int firstLine = line;
    private final BitSet before = env.save();
    private final List<String> exported;
    private final boolean last;
    private boolean jumped;
    private boolean endsFree = true;

    Branches(Goal whole, boolean last) {
      this.exported = last ? List.of() : env.exportedBy(whole);
      this.last = last;
    }

    /** Ends the first way with these goals, unless it has ended already, and begins the second. */
    void first(@Nullable List<Goal> goals) {
      if (goals != null) {
        finish(goals, true);
      }
      code.place(second);
      env.restore(before);
      frameIsFree = wasFree;
      line = firstLine;
    }

    void second(List<Goal> goals) {
      finish(goals, false);
      if (jumped) {
        code.place(end);
      }
      env.restore(before);
      exported.forEach(env::initialize);
      frameIsFree = endsFree;
    }

    void finish(List<Goal> goals, boolean mustJump) {
      sequence(goals, last && !stops(goals));
      if (!last && !stops(goals)) {
        terms.initialize(exported);
        endsFree &= frameIsFree;
        if (mustJump) {
          code.emit(Op.JUMP, end);
          jumped = true;
        }
      }
    }
  }

  /** A goal as the search tree shows it. */
  private static final class Described implements Locals.Goal {
    private final Goal goal;
    private final Env env;

    Described(Goal goal, Env env) {
      this.goal = goal;
      this.env = env;
    }

    @Override
    public String text(IntFunction<@Nullable String> values) {
      Term term =
          goal instanceof Unification u
              ? Term.of("=", u.term().span(), u.term().argument(1), u.term().argument(2))
              : goal.term();
      return HeapTerms.text(
          term, name -> Objects.requireNonNullElse(values.apply(env.address(name)), name));
    }

    @Override
    public boolean isUnification() {
      return goal instanceof Unification || goal instanceof Stop;
    }
  }
}

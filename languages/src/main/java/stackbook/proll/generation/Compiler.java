package stackbook.proll.generation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import stackbook.code.CodeBuilder;
import stackbook.code.Instruction;
import stackbook.code.InstructionSet;
import stackbook.code.Label;
import stackbook.extension.Additions;
import stackbook.proll.library.Library;
import stackbook.proll.resolving.Linker;
import stackbook.proll.syntax.Schemes;
import stackbook.proll.typed.Goal;
import stackbook.proll.typed.Rule;
import stackbook.text.Span;
import stackbook.wim.Locals;
import stackbook.wim.Op;
import stackbook.wim.TryChains;
import stackbook.wim.term.Functor;

/**
 * The compilation of Proll to the WiM: programs and predicates (§32, §33, §36). {@link
 * ClauseCompiler} has the schemes for clauses and goals, and {@link TermCompiler} those for terms.
 */
public final class Compiler {
  /** A clause without a key stands in each try chain. Beyond so many copies, there is no index. */
  private static final int MAX_COPIES = 100_000;

  private final CodeBuilder code;
  private final Schemes schemes;
  private final Settings settings;
  private final UnaryOperator<Functor> libraryName;
  private boolean bareLabelsUsed;

  /** A backtrack point that leads to nothing would put a cleanup off. */
  private boolean indexesAll;

  /**
   * @param libraryName the name under which a predicate of the library stands in the code
   */
  public Compiler(Settings settings, UnaryOperator<Functor> libraryName, Additions additions) {
    this(settings, libraryName, additions.table(), new Schemes(additions.schemes()));
  }

  Compiler(
      Settings settings,
      UnaryOperator<Functor> libraryName,
      InstructionSet table,
      Schemes schemes) {
    this.code = new CodeBuilder(table);
    this.schemes = schemes;
    this.settings = settings;
    this.libraryName = libraryName;
  }

  public CodeBuilder code() {
    return code;
  }

  /** code p = init A; pushenv d; code_G g ρ; halt d; A: no; code_P rr1; …; code_P rrh */
  public void program(Linker p) {
    indexesAll = p.hooks.cleansUp;
    Env env = new Env(p.variables, p.query, false);
    Label failure = code.label();
    code.enter(
        "code", () -> "?- " + p.span.excerpt(60), p.span, env::toString, Instruction.NO_DISTANCE);
    ClauseCompiler query = goals(env);
    code.emit(Op.INIT, failure);
    query.query(p.query, p.variables);
    if (p.asksForAnswers) {
      code.emit(Op.HALT, p.variables.size());
    } else {
      code.emit(Op.EXIT);
    }
    code.place(failure);
    code.emit(Op.NO);
    p.own.forEach(this::codeP);
    code.leave();
    p.withoutCode.forEach(this::lookup);
    p.library.forEach((name, rules) -> codeP(libraryName.apply(name), rules));
  }

  /** A compiler for goals that belong to no clause. */
  public ClauseCompiler goals(Env env) {
    return new ClauseCompiler(
        code, settings, env, new Locals(env.names(), 0, false, null), p -> p, schemes);
  }

  /** A predicate whose clauses, if it has any, are asserted at run time. */
  private void lookup(Functor p, Span firstCall) {
    code.enter("code_P", p::toString, firstCall, () -> "", Instruction.NO_DISTANCE);
    code.scope(new Locals(List.of(), 0, true, null));
    code.place(Label.named(p.operand()));
    code.emit(Op.LOOKUP, p.operand());
    code.leave();
  }

  /**
   *
   *
   * <pre>
   * code_P r       = q/k: code_C r
   * code_P r1 … rf = q/k: try chain of A1 … Af; A1: code_C r1; …; Af: code_C rf
   * </pre>
   */
  public void codeP(Functor q, List<Rule> rules) {
    boolean inLibrary = rules.isEmpty() || rules.get(0).inLibrary();
    if (!inLibrary) {
      Span span = rules.get(0).span();
      code.enter("code_P", q::toString, span, () -> "", Instruction.NO_DISTANCE);
    }
    code.scope(
        new Locals(rules.isEmpty() ? List.of() : rules.get(0).formals(), 0, inLibrary, null));
    code.place(Label.named(q.operand()));
    if (Library.isCall(q)) {
      code.emit(Op.DISPATCH, q.arity());
    } else if (rules.size() == 1) {
      setcut(rules.get(0));
      codeC(rules.get(0), 1, true);
    } else {
      alternatives(q, rules, inLibrary || indexesAll || settings.index());
    }
    if (!inLibrary) {
      code.leave();
    }
  }

  private record Alternative(Rule rule, Label label) {}

  private void alternatives(Functor q, List<Rule> rules, boolean indexed) {
    List<Alternative> all = new ArrayList<>();
    for (Rule rule : rules) {
      all.add(new Alternative(rule, code.label()));
    }
    Map<String, List<Alternative>> chains = indexed ? chains(all) : Map.of();
    if (chains.isEmpty()) {
      tryChain(all);
    } else {
      index(q, chains);
    }
    for (int i = 1; i <= all.size(); i++) {
      code.place(all.get(i - 1).label);
      codeC(rules.get(i - 1), i, i == all.size());
    }
  }

  /**
   * The clauses that may apply for each root of the first argument; empty if that tells nothing.
   */
  private static Map<String, List<Alternative>> chains(List<Alternative> all) {
    Map<String, List<Alternative>> keyed = new LinkedHashMap<>();
    List<Alternative> general = new ArrayList<>();
    for (Alternative clause : all) {
      String key = clause.rule.key();
      if (key == null) {
        general.add(clause);
        keyed.values().forEach(chain -> chain.add(clause));
      } else {
        keyed.computeIfAbsent(key, root -> new ArrayList<>(general)).add(clause);
      }
      if ((long) keyed.size() * general.size() > MAX_COPIES) {
        return Map.of();
      }
    }
    Map<String, List<Alternative>> chains = new LinkedHashMap<>();
    if (!keyed.isEmpty()) {
      chains.put(TryChains.VAR, all);
      chains.putAll(keyed);
      chains.put(TryChains.ELSE, general);
    }
    return chains;
  }

  /**
   * putref 1; getNode; index p/k; tchains rr. The first predicate on lists has the slides' labels.
   */
  private void index(Functor p, Map<String, List<Alternative>> chains) {
    code.emit(Op.PUTREF, 1);
    code.emit(Op.GET_NODE);
    code.emit(Op.INDEX, Label.named(p.operand()));
    boolean bare =
        !bareLabelsUsed
            && chains.keySet().stream().allMatch(key -> TryChains.bareLabel(key) != null);
    bareLabelsUsed |= bare;
    chains.forEach(
        (key, chain) -> {
          Label label = bare ? TryChains.bareLabel(key) : null;
          code.place(label == null ? TryChains.label(p, key) : label);
          tryChain(chain);
        });
  }

  /** setbtp; try A1; …; try Af-1; delbtp; jump Af. One clause needs only the jump; none, fail. */
  private void tryChain(List<Alternative> chain) {
    if (chain.isEmpty()) {
      code.emit(Op.FAIL);
      return;
    }
    Alternative last = chain.get(chain.size() - 1);
    if (chain.size() == 1) {
      setcut(last.rule);
    } else {
      code.emit(Op.SETBTP);
      chain.subList(0, chain.size() - 1).forEach(clause -> code.emit(Op.TRY, clause.label));
      code.emit(Op.DELBTP);
    }
    code.emit(Op.JUMP, last.label);
  }

  /** A clause that runs without {@code setbtp} must save BP for its cut. */
  private void setcut(Rule rule) {
    if (Goal.cuts(rule.goals())) {
      code.emit(Op.SETCUT);
    }
  }

  /** The library is always optimized, so that its loops run in constant space. */
  public void codeC(Rule r, int number, boolean isLastClause) {
    Settings chosen = r.inLibrary() ? settings.forLibrary() : settings;
    Env env = new Env(r.formals(), r.goals(), chosen.trim());
    Locals locals = new Locals(env.names(), number, r.inLibrary(), null);
    if (r.inLibrary()) {
      new ClauseCompiler(code, chosen, env, locals, libraryName, new Schemes(List.of()))
          .codeC(r, isLastClause);
    } else {
      code.enter("code_C", r.span(), env::toString);
      new ClauseCompiler(code, chosen, env, locals, p -> p, schemes).codeC(r, isLastClause);
      code.leave();
    }
  }
}

package stackbook.proll.generation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import stackbook.code.CodeBuilder;
import stackbook.code.Instruction;
import stackbook.code.Label;
import stackbook.proll.syntax.HeapTerms;
import stackbook.proll.syntax.Term;
import stackbook.wim.Op;
import stackbook.wim.builtin.Function;

/**
 * The schemes for terms (§28, §30): code_A builds a term, and code_U unifies it with the term on
 * top of the stack. Beyond the lecture, code_E evaluates it as a number. X̄ is an initialized
 * variable.
 */
public record TermCompiler(
    CodeBuilder code, Env env, boolean occursCheck, boolean inLibrary, ClauseCompiler clause) {
  /** code_U builds each node once for each structure above it. Beyond so many, it is not used. */
  private static final int MAX_BUILT_NODES = 2000;

  private static final Map<Function, Op> OPERATIONS =
      Map.of(Function.ADD, Op.ADD, Function.SUBTRACT, Op.SUB, Function.MULTIPLY, Op.MUL);

  /**
   *
   *
   * <pre>
   * code_A a ρ            = putatom a
   * code_A X ρ            = putvar (ρ X)
   * code_A X̄ ρ            = putref (ρ X)
   * code_A _ ρ            = putanon
   * code_A f(t1, …, tn) ρ = code_A t1 ρ; …; code_A tn ρ; putstruct f/n
   * </pre>
   */
  public void codeA(Term t) {
    enter("code_A", t);
    if (!SchemeCompiler.term(this, "code_A", t)) {
      build(t);
    }
    leave();
  }

  private void build(Term t) {
    if (t instanceof Term.Variable variable) {
      put(variable);
    } else {
      for (Term argument : t.arguments()) {
        codeA(argument);
      }
      code.emit(t.arguments().isEmpty() ? Op.PUTATOM : Op.PUTSTRUCT, Term.root(t));
    }
  }

  /** The left side of a unification. */
  void put(Term t) {
    if (t instanceof Term.Variable variable) {
      occurrence(variable, Op.PUTANON, Op.PUTVAR, Op.PUTREF);
    } else {
      codeA(t);
    }
  }

  /**
   *
   *
   * <pre>
   * code_U a ρ = uatom a
   * code_U X ρ = uvar (ρ X)
   * code_U X̄ ρ = uref (ρ X)
   * code_U _ ρ = pop
   * </pre>
   */
  public void codeU(Term t) {
    enter("code_U", t);
    if (!SchemeCompiler.term(this, "code_U", t)) {
      match(t);
    }
    leave();
  }

  private void match(Term t) {
    if (t instanceof Term.Variable variable) {
      occurrence(variable, Op.POP, Op.UVAR, Op.UREF);
    } else if (t.arguments().isEmpty()) {
      code.emit(Op.UATOM, Term.root(t));
    } else {
      structure(t);
    }
  }

  /**
   *
   *
   * <pre>
   * code_U f(t1, …, tn) ρ = ustruct f/n A; son 1; code_U t1 ρ; …; son n; code_U tn ρ; up B
   *                      A: check ivars(f(t1, …, tn)) ρ; code_A f(t1, …, tn) ρ; bind
   *                      B:
   * </pre>
   */
  private void structure(Term t) {
    Label build = code.label();
    Label end = code.label();
    BitSet before = env.save();
    code.emit(Op.USTRUCT, Term.root(t), build);
    for (int i = 1; i <= t.arguments().size(); i++) {
      code.emit(Op.SON, i);
      codeU(t.argument(i));
    }
    code.emit(Op.UP, end);
    code.place(build);
    env.restore(before);
    check(t);
    codeA(t);
    code.emit(Op.BIND);
    code.place(end);
  }

  /** check ivars(t) ρ = check (ρ Y1); …; check (ρ Yd), for the initialized variables of t */
  void check(Term t) {
    for (String variable : t.variables().keySet()) {
      if (occursCheck && env.isInitialized(variable)) {
        emit(Op.CHECK, variable);
      }
    }
  }

  /** Whether code_U would grow out of proportion, as it does for a long list. */
  static boolean isTooDeepToMatch(Term t) {
    long nodes = 0;
    List<Term> level = List.of(t);
    for (int depth = 1; !level.isEmpty() && nodes <= MAX_BUILT_NODES; depth++) {
      nodes += (long) depth * level.size();
      List<Term> below = new ArrayList<>();
      for (Term term : level) {
        below.addAll(term.arguments());
      }
      level = below;
    }
    return nodes > MAX_BUILT_NODES;
  }

  /**
   *
   *
   * <pre>
   * code_E 7 ρ            = loadc 7
   * code_E (e1 + e2) ρ    = code_E e1 ρ; code_E e2 ρ; add        likewise sub and mul
   * code_E f(e1, …, en) ρ = code_E e1 ρ; …; code_E en ρ; arith f/n
   * code_E t ρ            = code_A t ρ; getint                   for any other term
   * </pre>
   */
  void codeE(Term e) {
    enter("code_E", e);
    Function function =
        e instanceof Term.Struct f && !e.arguments().isEmpty() ? Function.find(f.functor()) : null;
    if (e instanceof Term.Int number) {
      code.emit(Op.LOADC, number.value());
    } else if (function == null) {
      codeA(e);
      code.emit(Op.GETINT);
    } else {
      for (Term operand : e.arguments()) {
        codeE(operand);
      }
      Op operation = OPERATIONS.get(function);
      if (operation == null) {
        code.emit(Op.ARITH, Term.root(e));
      } else {
        code.emit(operation);
      }
    }
    leave();
  }

  /** Gives those of the variables a value that have none yet. */
  void initialize(List<String> variables) {
    for (String variable : variables) {
      if (!env.isInitialized(variable)) {
        emit(Op.PUTVAR, variable);
        code.emit(Op.POP);
      }
    }
  }

  private void occurrence(Term.Variable variable, Op anonymous, Op first, Op later) {
    if (variable.isAnonymous()) {
      code.emit(anonymous);
    } else {
      emit(env.isInitialized(variable.name()) ? later : first, variable.name());
    }
  }

  private void emit(Op op, String variable) {
    code.emit(op, env.address(variable));
    code.note(variable);
    env.initialize(variable);
  }

  /** Begins a scheme. The library's code has no derivation, and no place in a cell. */
  void enter(String scheme, Term subject) {
    if (!inLibrary) {
      boolean overlined =
          subject instanceof Term.Variable variable && env.isInitialized(variable.name());
      Supplier<String> text = () -> text(subject, overlined);
      code.enter(scheme, text, subject.span(), env::toString, Instruction.NO_DISTANCE);
    }
  }

  void leave() {
    if (!inLibrary) {
      code.leave();
    }
  }

  private static String text(Term subject, boolean overlined) {
    String text = HeapTerms.text(subject, name -> name);
    int first = text.offsetByCodePoints(0, 1);
    return overlined ? text.substring(0, first) + "\u0304" + text.substring(first) : text;
  }
}

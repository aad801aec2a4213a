package stackbook.puf.generation;

import static stackbook.mama.MaMa.FRAME_CELLS;

import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import stackbook.code.CodeBuilder;
import stackbook.code.Derivation;
import stackbook.code.InstructionSet;
import stackbook.code.Label;
import stackbook.code.Line;
import stackbook.code.Opcode;
import stackbook.code.Program;
import stackbook.mama.Op;
import stackbook.puf.resolving.DefinitionOrder;
import stackbook.puf.resolving.Resolver;
import stackbook.puf.syntax.Expr;
import stackbook.puf.syntax.Operator;
import stackbook.puf.syntax.Surroundings;
import stackbook.puf.types.Types;
import stackbook.text.UnknownNode;

/**
 * The compilation of PuF to the MaMa (§13–25). Three schemes compile an expression e in an
 * environment ρ at stack distance sd: code_B leaves its basic value on the stack, code_V a
 * reference to its value, and code_C a reference to a closure for it.
 *
 * <p>The equations are those for call by need. Call by value has code_V for code_C, and no eval.
 */
public final class Compiler {
  /** Stands in place of a function's number of parameters where no last call is possible. */
  static final int NOT_LAST = -1;

  /** The length of an expression's text as the title of its closure. */
  private static final int TITLE = 24;

  final CodeBuilder code;
  final Types types;
  private final Resolver resolver;
  final Settings settings;
  private final ConstructorCompiler constructions;
  private final GlobalVectors vectors;
  private final SchemeCompiler invented;
  private final InstructionSet table;

  /** The labels at which the bodies of functions and closures begin. */
  private final Set<Label> bodies = new HashSet<>();

  /** The names of the expressions that are right sides of definitions. */
  private final IdentityHashMap<Expr, String> titles = new IdentityHashMap<>();

  public Compiler(Resolver resolver, Surroundings around, Settings settings) {
    this.table = around.schemes().additions.table();
    this.code = new CodeBuilder(table);
    this.invented = new SchemeCompiler(this, resolver, around);
    this.types = around.types();
    this.resolver = resolver;
    this.settings = settings;
    this.constructions = new ConstructorCompiler(this, resolver);
    this.vectors = new GlobalVectors(this, resolver, settings);
  }

  /** The code so far, which ends at this stack distance. */
  public Program build(int sd) {
    List<Line> lines = code.lines();
    return new Program(
        table, settings.disentangle() ? Disentangler.apply(lines, bodies) : lines, sd);
  }

  public List<Derivation> derivations() {
    return code.derivations();
  }

  /** code e = code_V e ∅ 0; halt */
  public void program(Expr e) {
    Env empty = new Env(() -> "main", new Env.Globals(List.of()));
    code.enter("code", e.span(), empty::toString);
    codeV(e, empty, 0);
    emit(empty, 1, Op.HALT);
    code.leave();
  }

  /** The definitions of a cell that asks for no value: a letrec without its body. */
  public void definitions(Expr.Letrec e, Env env) {
    code.enter("code", () -> "the definitions", e.span(), env::toString, 0);
    recursiveBindings(e.bindings(), env, 0);
    code.leave();
  }

  /**
   *
   *
   * <pre>
   * code_B b ρ sd         = loadc b
   * code_B (□ e) ρ sd     = code_B e ρ sd; op
   * code_B (e1 □ e2) ρ sd = code_B e1 ρ sd; code_B e2 ρ (sd+1); op
   * code_B e ρ sd         = code_V e ρ sd; getbasic          for all but these and `if`
   * </pre>
   */
  public void codeB(Expr e, Env env, int sd) {
    enter("code_B", e, env, sd);
    if (invented.covers(e, env)) {
      invented.codeB(e, env, sd);
    } else if (plain(e) instanceof Expr.If conditional) {
      conditional(conditional, env, sd, branch -> codeB(branch, env, sd));
    } else if (isOperation(e)) {
      operation(e, env, sd);
    } else {
      codeV(e, env, sd);
      emit(env, sd + 1, Op.GETBASIC);
    }
    code.leave();
  }

  public void codeV(Expr e, Env env, int sd) {
    codeV(e, env, sd, NOT_LAST);
  }

  /**
   * @param k if e delivers the result of a function, the number of that function's parameters
   */
  void codeV(Expr e, Env env, int sd, int k) {
    enter("code_V", e, env, sd);
    if (invented.covers(e, env)) {
      invented.codeV(e, env, sd, k);
    } else if (plain(e) instanceof Expr.If conditional) {
      conditional(conditional, env, sd, branch -> codeV(branch, env, sd, k));
    } else if (isOperation(e)) {
      operation(e, env, sd);
      emit(env, sd + 1, Op.MKBASIC);
    } else if (constructions.covers(e)) {
      constructions.compile(e, env, sd);
    } else if (e instanceof Expr.Match match) {
      new MatchCompiler(this, match, env, sd, k).compile();
    } else if (e instanceof Expr.Variable x) {
      variable(x, env, sd);
    } else if (e instanceof Expr.Let let) {
      let(let, env, sd, k);
    } else if (e instanceof Expr.Fn function) {
      function(function, env, sd);
    } else if (e instanceof Expr.Apply call && k != NOT_LAST) {
      lastCall(call, env, sd, k);
    } else if (e instanceof Expr.Apply call) {
      application(call, env, sd);
    } else if (e instanceof Expr.Letrec letrec) {
      letrec(letrec, env, sd, k);
    } else if (e instanceof Expr.Tuple tuple) {
      tuple(tuple, env, sd);
    } else if (e instanceof Expr.Select select) {
      selection(select, env, sd);
    } else if (e instanceof Expr.LetTuple let) {
      letTuple(let, env, sd, k);
    } else if (e instanceof Expr.Cons cons) {
      cons(cons, env, sd);
    } else if (e instanceof Expr.Case match) {
      caseOf(match, env, sd, k);
    } else if (e instanceof Expr.Nil) {
      emit(env, sd, Op.NIL);
    } else {
      throw new UnknownNode(e);
    }
    code.leave();
  }

  /**
   *
   *
   * <pre>
   * code_C e ρ sd = globals; mkclos A; jump B; A: code_V e ρ' 0; update; B:
   * code_C x ρ sd = getvar x ρ sd                            with --opt closures
   * code_C e ρ sd = code_V e ρ sd                            with it, if e is a value already
   * </pre>
   */
  public void codeC(Expr e, Env env, int sd) {
    code.enter("code_C", e.span(), env::toString, sd);
    if (!invented.codeC(e, env, sd)) {
      closure(e, env, sd);
    }
    code.leave();
  }

  private void closure(Expr e, Env env, int sd) {
    if (settings.closures() && e instanceof Expr.Variable x && !constructions.covers(x)) {
      getvar(resolver.binder(x), env, sd);
    } else if (settings.closures() && isValue(e)) {
      codeV(e, env, sd);
    } else {
      Label a = code.label();
      Label b = code.label();
      Env inner = new Env(title(e), vectors.push(e, env, sd));
      bodies.add(a);
      emit(env, sd + 1, Op.MKCLOS, a);
      emit(env, sd + 1, Op.JUMP, b);
      code.place(a);
      codeV(e, inner, 0);
      emit(inner, 1, Op.UPDATE);
      code.place(b);
    }
  }

  /** An argument, a component or the right side of a definition: code_C, or by value code_V. */
  void argument(Expr e, Env env, int sd) {
    if (settings.lazy()) {
      codeC(e, env, sd);
    } else {
      codeV(e, env, sd);
    }
  }

  /** What code_B and code_V have in common for a constant or an operator. */
  private void operation(Expr e, Env env, int sd) {
    if (e instanceof Expr.Unary unary) {
      codeB(unary.operand(), env, sd);
      emit(env, sd + 1, unary.operator());
    } else if (e instanceof Expr.Binary binary) {
      codeB(binary.left(), env, sd);
      codeB(binary.right(), env, sd + 1);
      emit(env, sd + 2, binary.operator().instruction);
    } else if (e instanceof Expr.Constant constant) {
      emit(env, sd, Op.LOADC, constant.value());
    } else {
      throw new UnknownNode(e);
    }
  }

  /** code (if e0 then e1 else e2) = code_B e0; jumpz A; code e1; jump B; A: code e2; B: */
  private void conditional(Expr.If e, Env env, int sd, Consumer<Expr> scheme) {
    Label a = code.label();
    Label b = code.label();
    codeB(e.condition(), env, sd);
    emit(env, sd + 1, Op.JUMPZ, a);
    scheme.accept(e.then());
    emit(env, sd + 1, Op.JUMP, b);
    code.place(a);
    scheme.accept(e.otherwise());
    code.place(b);
  }

  /** code_V x ρ sd = getvar x ρ sd; eval */
  private void variable(Expr.Variable x, Env env, int sd) {
    getvar(resolver.binder(x), env, sd);
    eval(env, sd + 1);
  }

  /** The i of (L, i), if this is a local variable. */
  @Nullable Integer localAddress(Expr e, Env env) {
    return e instanceof Expr.Variable x ? env.local(resolver.binder(x)) : null;
  }

  /** getvar x ρ sd = pushloc (sd - i) if ρ x = (L, i), and pushglob i if ρ x = (G, i) */
  void getvar(Expr.Name x, Env env, int sd) {
    if (!env.binds(x)) {
      throw SchemeCompiler.withoutAddress(x);
    }
    code.enter("getvar", x::text, null, env::toString, sd);
    Integer i = env.local(x);
    if (!invented.getvar(x, env, sd)) {
      emit(
          env, sd, i != null ? Op.PUSHLOC : Op.PUSHGLOB, i != null ? sd - i : env.globals.index(x));
      code.note(x.text());
    }
    code.leave();
  }

  void eval(Env env, int sd) {
    if (settings.lazy()) {
      emit(env, sd, Op.EVAL);
    }
  }

  /** code_V (let y1 = e1; …; yn = en in e0) = code_C e1; …; code_C en; code_V e0; slide n */
  private void let(Expr.Let e, Env env, int sd, int k) {
    Env inner = vectors.share(Resolver.values(e.bindings()), env, sd);
    int top = inner.aboveShared(sd);
    for (Expr.Binding binding : e.bindings()) {
      titles.put(binding.value(), binding.name().text());
      argument(binding.value(), inner, top++);
      inner = inner.with(binding.name(), top);
    }
    codeV(e.body(), inner, top, k);
    emit(inner, top + 1, Op.SLIDE, top - sd);
  }

  /**
   * code_V (fn x0, …, xk-1 => e) ρ sd = globals; mkfunval A; jump B; A: targ k; code_V e ρ' 0;
   * return k; B:
   */
  private void function(Expr.Fn e, Env env, int sd) {
    Label a = code.label();
    Label b = code.label();
    int k = e.parameters().size();
    Env inner = new Env(title(e), vectors.push(e, env, sd));
    for (int i = 0; i < k; i++) {
      inner = inner.with(e.parameters().get(i), -i);
    }
    bodies.add(a);
    emit(env, sd + 1, Op.MKFUNVAL, a);
    emit(env, sd + 1, Op.JUMP, b);
    code.place(a);
    emit(inner, 0, Op.TARG, k);
    code.note(titles.getOrDefault(e, ""));
    code.stops().beginBody();
    codeV(e.body(), inner, 0, settings.lastCall() ? k : NOT_LAST);
    emit(inner, 1, Op.RETURN, k);
    code.place(b);
  }

  /** code_V (e' e0 … em-1) ρ sd = mark A; code_C em-1; …; code_C e0; code_V e'; apply; A: */
  private void application(Expr.Apply e, Env env, int sd) {
    Label a = code.label();
    Env inner = vectors.share(e.arguments(), env, sd);
    int base = inner.aboveShared(sd);
    emit(inner, base, Op.MARK, a);
    emit(inner, operands(e, inner, base + FRAME_CELLS), Op.APPLY);
    code.place(a);
    if (base > sd) {
      emit(inner, base + 1, Op.SLIDE, 1);
    }
  }

  /** code_V (e' e0 … em-1) ρ sd = code_C em-1; …; code_C e0; code_V e'; move (sd+k) (m+1); apply */
  private void lastCall(Expr.Apply e, Env env, int sd, int k) {
    Env inner = vectors.share(e.arguments(), env, sd);
    int base = inner.aboveShared(sd);
    int top = operands(e, inner, base);
    emit(inner, top, Op.MOVE, base + k, top - base);
    emit(inner.withoutLocals(), top - base - k, Op.APPLY);
  }

  /** Pushes the arguments from the last to the first, then the function. Gives the new sd. */
  private int operands(Expr.Apply e, Env env, int sd) {
    int top = sd;
    for (int i = e.arguments().size() - 1; i >= 0; i--) {
      argument(e.arguments().get(i), env, top++);
    }
    codeV(e.function(), env, top);
    return top + 1;
  }

  /** code_V (letrec y1 = e1; …; yn = en in e0) = the bindings; code_V e0 ρ' (sd+n); slide n */
  private void letrec(Expr.Letrec e, Env env, int sd, int k) {
    Env inner = recursiveBindings(e.bindings(), env, sd);
    int top = inner.aboveShared(sd + e.bindings().size());
    codeV(e.body(), inner, top, k);
    emit(inner, top + 1, Op.SLIDE, top - sd);
  }

  /** alloc n; code_C e1 ρ' (sd+n); rewrite n; …; code_C en ρ' (sd+n); rewrite 1. Gives ρ'. */
  Env recursiveBindings(List<Expr.Binding> bindings, Env env, int sd) {
    int n = bindings.size();
    emit(env, sd, Op.ALLOC, n);
    Env inner =
        vectors.share(Resolver.values(bindings), env.above(sd, Resolver.names(bindings)), sd + n);
    int top = inner.aboveShared(sd + n);
    for (int i : DefinitionOrder.ofLetrec(bindings, resolver, settings.closures())) {
      Expr.Binding binding = bindings.get(i);
      titles.put(binding.value(), binding.name().text());
      argument(binding.value(), inner, top);
      emit(inner, top + 1, Op.REWRITE, top - sd - i);
      code.note(binding.name().text());
    }
    return inner;
  }

  /** code_V (e0, …, ek-1) ρ sd = code_C e0 ρ sd; …; code_C ek-1 ρ (sd+k-1); mkvec k */
  private void tuple(Expr.Tuple e, Env env, int sd) {
    int top = sd;
    for (Expr component : e.components()) {
      argument(component, env, top++);
    }
    emit(env, top, Op.MKVEC, top - sd);
  }

  /** code_V (#j e) ρ sd = code_V e ρ sd; get j; eval */
  private void selection(Expr.Select e, Env env, int sd) {
    codeV(e.tuple(), env, sd);
    emit(env, sd + 1, Op.GET, e.index());
    eval(env, sd + 1);
  }

  /** code_V (let (y0, …, yk-1) = e1 in e0) = code_V e1; getvec k; code_V e0 ρ' (sd+k); slide k */
  private void letTuple(Expr.LetTuple e, Env env, int sd, int k) {
    int n = e.names().size();
    codeV(e.tuple(), env, sd);
    emit(env, sd + 1, Op.GETVEC, n);
    Env inner = env.above(sd, e.names());
    codeV(e.body(), inner, sd + n, k);
    emit(inner, sd + n + 1, Op.SLIDE, n);
  }

  /** code_V (e1 : e2) ρ sd = code_C e1 ρ sd; code_C e2 ρ (sd+1); cons */
  private void cons(Expr.Cons e, Env env, int sd) {
    argument(e.head(), env, sd);
    argument(e.tail(), env, sd + 1);
    emit(env, sd + 2, Op.CONS);
  }

  /**
   * code_V (case e0 of [] -> e1; h : t -> e2) ρ sd = code_V e0 ρ sd; tlist A; code_V e1 ρ sd; jump
   * B; A: code_V e2 ρ' (sd+2); slide 2; B:
   */
  private void caseOf(Expr.Case e, Env env, int sd, int k) {
    Label a = code.label();
    Label b = code.label();
    codeV(e.list(), env, sd);
    emit(env, sd + 1, Op.TLIST, a);
    codeV(e.ifNil(), env, sd, k);
    emit(env, sd + 1, Op.JUMP, b);
    code.place(a);
    Env inner = env.above(sd, List.of(e.head(), e.tail()));
    codeV(e.ifCons(), inner, sd + 2, k);
    emit(inner, sd + 3, Op.SLIDE, 2);
    code.place(b);
  }

  boolean isValue(Expr e) {
    if (invented.mayCover(e) && !(e instanceof Expr.Constant)) {
      return false;
    }
    return constructions.covers(e)
        || e instanceof Expr.Constant
        || e instanceof Expr.Fn
        || e instanceof Expr.Tuple
        || e instanceof Expr.Nil
        || e instanceof Expr.Cons;
  }

  private static boolean isOperation(Expr e) {
    return e instanceof Expr.Constant || e instanceof Expr.Unary || e instanceof Expr.Binary;
  }

  /**
   * {@code a && b} is {@code if a then b else false}; {@code a || b} is {@code if a then true …}.
   */
  private static Expr plain(Expr e) {
    if (e instanceof Expr.Binary binary && binary.operator().isShortCircuit()) {
      Expr left = binary.left();
      return binary.operator() == Operator.AND
          ? new Expr.If(left, binary.right(), new Expr.Constant(0, e.span()), e.span())
          : new Expr.If(left, new Expr.Constant(1, e.span()), binary.right(), e.span());
    }
    return e;
  }

  Supplier<String> title(Expr e) {
    String name = titles.get(e);
    return () -> name != null ? name : e.span().piece(TITLE);
  }

  /** Begins a scheme that evaluates e. A debugger passes over what only defines. */
  private void enter(String scheme, Expr e, Env env, int sd) {
    code.enter(scheme, e.span(), env::toString, sd);
    if (!(e instanceof Expr.Fn || e instanceof Expr.Let || e instanceof Expr.Letrec)) {
      code.stops().atNewLine(e.span());
    }
  }

  void emit(Env env, int sd, Opcode op, Object... operands) {
    code.scope(env.names);
    code.emit(sd, op, operands);
  }
}

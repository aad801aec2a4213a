package stackbook.c.generation;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static stackbook.c.generation.Emitter.CODE;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stackbook.c.typed.Application;
import stackbook.c.typed.CellLayouts;
import stackbook.c.typed.Command;
import stackbook.c.typed.Constants;
import stackbook.c.typed.Entity;
import stackbook.c.typed.Function;
import stackbook.c.typed.Term;
import stackbook.c.typed.Unit;
import stackbook.c.typed.Variable;
import stackbook.c.types.Basic;
import stackbook.c.types.Types;
import stackbook.cma.CmaOp;
import stackbook.cma.FrameOp;
import stackbook.cma.Quoting;
import stackbook.cma.ThreadOp;
import stackbook.cma.watch.Intent;
import stackbook.cma.watch.Intents;
import stackbook.code.Derivation;
import stackbook.code.Instruction;
import stackbook.code.Program;
import stackbook.extension.Additions;
import stackbook.text.Span;

/**
 * Compiles programs and functions by the schemes of §9 and §10. Statements, expressions and calls
 * have compilers of their own, which share the {@link Emitter}.
 */
public final class Compiler {
  /** What {@code --env} says about a variable. */
  public record Address(boolean isGlobal, int j) {}

  final Unit unit;
  final Emitter out;
  final CellLayouts shapes = new CellLayouts();
  public final StatementCompiler statements;
  public final ExpressionCompiler expressions;
  final CallCompiler calls;
  final ObjectCompiler objects;

  /** The function that is being compiled. */
  @Nullable Function function;

  private final Target target;
  private final Env globalEnv;

  /** k: the space for the globals. */
  private final int globalCells;

  final Additions additions;

  public Compiler(Unit unit, Target target, Additions additions, Map<String, Address> given) {
    this.additions = additions;
    this.unit = unit;
    this.target = target;
    this.globalCells = placeGlobals(unit, given);
    List<Entity> named = new ArrayList<>(unit.allGlobals());
    named.removeIf(entity -> entity.linkage == Entity.Linkage.NONE);
    unit.functions().stream().filter(it -> it.method == null && !it.isApproach).forEach(named::add);
    this.globalEnv = Env.of(named);
    this.out = new Emitter(target, additions.table(), globalEnv);
    this.statements = new StatementCompiler(this);
    this.expressions = new ExpressionCompiler(this);
    this.calls = new CallCompiler(this);
    this.objects = new ObjectCompiler(this);
  }

  /** Globals lie from address 1 on, behind any whose addresses are given. */
  private static int placeGlobals(Unit unit, Map<String, Address> given) {
    List<Variable> others = new ArrayList<>();
    int first = 1;
    for (Variable variable : unit.allGlobals()) {
      Address address = variable.linkage == Entity.Linkage.NONE ? null : given.get(variable.name);
      if (address == null) {
        others.add(variable);
      } else {
        variable.isGlobal = address.isGlobal;
        variable.address = address.j;
        first = Math.max(first, address.isGlobal ? address.j + variable.type.size() : 0);
      }
    }
    return Target.place(others, first) - 1;
  }

  public Program build() {
    return out.code.build();
  }

  public Intents intents(boolean strict) {
    return out.intentions.all(strict, unit.reinterpretations.any());
  }

  public List<Derivation> derivations() {
    return out.code.derivations();
  }

  public List<stackbook.cma.Variable> globals() {
    return unit.allGlobals().stream().map(shapes::of).toList();
  }

  /**
   * code p ∅ = enter (k+6); alloc (k+1); mark; loadc _main; call 0; pop; halt; the functions
   *
   * <p>Initializers come behind the {@code alloc}, and statements take the place of the call.
   */
  public void program(Span whole) {
    out.code.enter(CODE, () -> "p", whole.source().span(0, 0), () -> "∅", Instruction.NO_DISTANCE);
    boolean needsStore = globalCells > 0 || !unit.functions().isEmpty();
    if (target.isThreaded()) {
      out.emit(0, ThreadOp.GLOBALS, globalCells);
    } else if (needsStore) {
      out.emit(0, FrameOp.ENTER, globalCells + 1 + out.measure(this::start));
      out.emit(0, CmaOp.ALLOC, globalCells + 1);
    }
    start();
    out.emit(0, CmaOp.HALT);
    if (unit.kind != Unit.Kind.PROGRAM && unit.result != null && unit.result.type().isScalar()) {
      out.mean(Intent.Plain.DELIVERS);
    } else if (unit.result == null && unit.reinterpretations.any()) {
      // A character shows the first byte of what was copied to it, as it should.
      Stream<Variable> numbers =
          unit.globals.stream().filter(it -> it.type.isScalar() && !Types.isCharacter(it.type));
      out.mean(new Intent.Shows(numbers.map(out.intentions::of).toList()));
    }
    if (target.isThreaded()) {
      // The address f of §43, to which a thread's function returns.
      out.emit(0, ThreadOp.TERM);
      out.emit(0, ThreadOp.NEXT);
    }
    functions();
    out.code.leave();
  }

  private void start() {
    statements.beginFunction();
    for (Variable literal : unit.otherGlobals) {
      if (literal.text != null) {
        String text = Quoting.quote(literal.text.getBytes(ISO_8859_1));
        out.scheme(CODE, literal.span, () -> out.emit(0, CmaOp.STRING, literal.address, text));
      }
    }
    unit.tables.forEach(entry -> out.scheme(CODE, entry.span(), () -> objects.within(entry)));
    // What earlier cells compute may depend on the constants that this cell begins with.
    List<Command> commands = unit.commands;
    int constant = (int) commands.stream().takeWhile(Compiler::isConstantDeclaration).count();
    commands.subList(0, constant).forEach(statements::code);
    unit.setup.forEach(statements::code);
    commands.subList(constant, commands.size()).forEach(statements::code);
    if (unit.kind == Unit.Kind.PROGRAM && unit.result instanceof Term.Call main) {
      calls.main(main, globalCells);
    } else if (unit.result != null) {
      out.stopAtNewLine(unit.result.span());
      expressions.whole(unit.result);
    }
  }

  private static boolean isConstantDeclaration(Command command) {
    return command instanceof Command.Declare declare
        && declare.initialization().stream().allMatch(Constants::isStaticAssignment);
  }

  public void functions() {
    unit.functions().forEach(this::function);
    out.env(globalEnv);
  }

  /** code (t f (specs) {V_defs ss}) ρ = _f: enter q; alloc k; code ss ρf; return */
  private void function(Function function) {
    Command.Block block = Objects.requireNonNull(function.body);
    int k = target.layOut(function);
    this.function = function;
    out.env(globalEnv);
    out.scheme(
        CODE,
        block.span(),
        () -> {
          Env env = globalEnv.inside(function);
          for (Variable parameter : function.parameters) {
            env = env.with(parameter, shapes);
          }
          out.env(env);
          out.place(function.label());
          if (function.isApproach) {
            approach(block);
            return;
          } else if (function.byScheme != null) {
            byScheme(function.byScheme, block.span());
            return;
          }
          int maxS = out.measure(() -> body(function, block));
          if (target.isThreaded()) {
            out.threadSwitch();
          } else {
            out.emit(0, FrameOp.ENTER, maxS + k);
          }
          if (function.isSupplied) {
            out.code.unwritten();
          }
          out.emit(0, CmaOp.ALLOC, k);
          out.mean(
              new Intent.Enters(
                  function.name,
                  function.locals.stream().map(out.intentions::of).toList(),
                  Target.resultCells(function.result())));
          out.code.stops().beginBody();
          body(function, block);
        });
  }

  private void byScheme(Application application, Span span) {
    int maxS = out.measure(() -> new SchemeCompiler(this, application, span).code());
    new SchemeCompiler(this, application, span, maxS).code();
  }

  /** code ss ρ, in the scheme that an extension has for a function */
  void statementsOf(Command.Block block) {
    out.beginBody();
    if (!endsInReturn(Objects.requireNonNull(function), block)) {
      statements.disposeAll();
    }
  }

  /** _f_from_B: loadr -3; loadc q; sub; storer -3; pop; jump _f */
  private void approach(Command.Block block) {
    int first = out.intentions.address();
    statements.beginFunction();
    block.commands().forEach(objects::within);
    out.intentions.meanFrom(first, Intent.Plain.APPROACHES);
  }

  private void body(Function function, Command.Block block) {
    if (!endsInReturn(function, block)) {
      statements.leave(false);
    }
  }

  /** Compiles the statements of a function, and tells whether it has added a {@code return 0;}. */
  private boolean endsInReturn(Function function, Command.Block block) {
    statements.beginFunction();
    block.commands().forEach(statements::code);
    if (function.name.equals("main") && mayEnd(block) && resultOfMainMayBeSet()) {
      Span brace = block.span().source().span(block.span().end() - 1, block.span().end());
      statements.code(new Command.Return(new Term.Constant(0, Basic.INT, brace), brace));
      return true;
    }
    return false;
  }

  /** {@code main} returns 0 at its end. That takes no code while its result cell is still fresh. */
  private boolean resultOfMainMayBeSet() {
    return (target.isBook() && globalCells > 0)
        || !unit.setup.isEmpty()
        || unit.commands.stream()
            .anyMatch(it -> it instanceof Command.Declare d && !d.initialization().isEmpty());
  }

  private static boolean mayEnd(Command command) {
    if (command instanceof Command.Block block && !block.commands().isEmpty()) {
      return mayEnd(block.commands().get(block.commands().size() - 1));
    } else if (command instanceof Command.If choice && choice.otherwise() != null) {
      return mayEnd(choice.then()) || mayEnd(choice.otherwise());
    }
    return !(command instanceof Command.Return
        || (command instanceof Command.ByScheme it
            && it.application().scheme().pattern().span().text().matches("(?s)return\\b.*")));
  }
}

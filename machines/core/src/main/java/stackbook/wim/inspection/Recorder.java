package stackbook.wim.inspection;

import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stackbook.code.Instruction;
import stackbook.code.Opcode;
import stackbook.wim.Linker;
import stackbook.wim.LiveCells;
import stackbook.wim.Locals;
import stackbook.wim.Op;
import stackbook.wim.StepObserver;
import stackbook.wim.Wim;
import stackbook.wim.term.Functor;
import stackbook.wim.term.Operators;

/**
 * Follows a run from goal to goal. What the library does within its own predicates stays hidden.
 */
abstract class Recorder implements StepObserver {
  private static final Set<Opcode> CALLS = Set.of(Op.CALL, Op.LASTCALL, Op.JUMP, Op.DISPATCH);

  final Wim machine;

  /** The address of the step in hand. */
  int address;

  /** The goal that it belongs to, unless that is a call. */
  Locals.@Nullable Goal goal;

  private long backtracks;

  Recorder(Wim machine) {
    this.machine = machine;
  }

  /** The step belongs to another goal than the one before it. */
  abstract void turnTo(Locals.@Nullable Goal next);

  abstract void executed(Instruction instruction);

  /** The machine has returned to a backtrack point. */
  abstract void retry();

  abstract String text(int term, int priority);

  @Override
  public void before() {
    noticeBacktracking(); // more solutions may have been asked for
    address = machine.pc;
    Locals locals = localsAt(address);
    Locals.Goal next = locals == null || locals.inLibrary() ? null : locals.goal();
    if (!Objects.equals(next, goal)) {
      turnTo(next);
    }
    goal = next;
  }

  @Override
  public final void after() {
    Instruction instruction = machine.instructionAt(address);
    if (instruction != null) {
      executed(instruction);
    }
  }

  final boolean hasBacktracked() {
    return machine.backtracks != backtracks;
  }

  final void noticeBacktracking() {
    if (hasBacktracked()) {
      backtracks = machine.backtracks;
      retry();
      goal = null;
    }
  }

  /** The predicate that the step has led to, if any. */
  final @Nullable Functor callee(Opcode op) {
    return CALLS.contains(op) ? Linker.predicateAt(machine.program, machine.position()) : null;
  }

  /** Whether the call that the step has made is the library's own affair. */
  final boolean isHidden(Functor callee) {
    return callee.name().startsWith("$") || (inLibrary(address) && inLibrary(machine.position()));
  }

  final boolean inLibrary(int at) {
    Locals locals = localsAt(at);
    return locals != null && locals.inLibrary();
  }

  final @Nullable Locals localsAt(int at) {
    return machine.program.scopeAt(at, Locals.class);
  }

  /** The value of a variable of the current frame, or null if it has none yet. */
  final @Nullable String value(int i) {
    LiveCells live = machine.liveness.at(address);
    return live != null && live.terms().get(i) ? text(machine.variable(i), Operators.SIDE) : null;
  }
}

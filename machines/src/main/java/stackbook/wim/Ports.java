package stackbook.wim;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stackbook.code.Instruction;
import stackbook.code.Opcode;
import stackbook.machine.Searching.Port;
import stackbook.wim.term.Functor;
import stackbook.wim.term.Names;
import stackbook.wim.term.Operators;
import stackbook.wim.term.Writer;

/**
 * Watches the machine step by step, and tells when a goal is called, exits, is redone or fails.
 * Unifications have no ports, and what the library does within its own predicates stays hidden.
 */
final class Ports {
  private static final int MAX_TERM = 60;

  /**
   * A goal that has been called. A last call has the frame of its caller, and a built-in has none.
   */
  private static final class Box {
    final @Nullable Box parent;
    final int depth;
    final int frame;
    final String call;
    final Supplier<String> now;

    Box(@Nullable Box parent, int frame, Supplier<String> now) {
      this.parent = parent;
      this.depth = parent == null ? 0 : parent.depth + 1;
      this.frame = frame;
      this.call = now.get();
      this.now = now;
    }

    boolean holds(Box other) {
      Box box = other;
      while (box.depth > depth && box.parent != null) {
        box = box.parent;
      }
      return box.equals(this);
    }
  }

  private record Point(int frame, Box box) {}

  private static final int NO_FRAME = -2;

  final List<Port> ports = new ArrayList<>();
  private final Wim machine;
  private final int most;
  private final Deque<Point> points = new ArrayDeque<>();
  private final Box query = new Box(null, NO_FRAME - 1, () -> "");
  private Box current = query;
  private Locals.@Nullable Goal goal;
  private @Nullable Box entered;
  private int address;
  private int frame;
  private long backtracks;

  Ports(Wim machine, int most) {
    this.machine = machine;
    this.most = most;
  }

  boolean isFull() {
    return ports.size() >= most;
  }

  void before(int pc) {
    if (machine.backtracks != backtracks) {
      retry();
    } // more solutions were asked for
    address = pc;
    frame = machine.fp;
    Locals locals = Locals.of(machine.instruction(pc));
    Locals.Goal next = locals == null || locals.inLibrary() ? null : locals.goal();
    if (!Objects.equals(next, goal) && current.frame == NO_FRAME) {
      leave("Exit", current.now.get());
    }
    if (next != null && !next.equals(goal) && !next.isUnification()) {
      enter(NO_FRAME, () -> next.text(this::value));
    }
    goal = next;
  }

  void after() {
    Instruction instruction = machine.instruction(address);
    if (instruction == null) {
      return;
    }
    Opcode op = instruction.opcode();
    if (machine.backtracks != backtracks) {
      retry();
    } else if (op == Op.SETBTP || op == Op.CHOICE) {
      points.push(new Point(machine.bp, current));
    } else if (op == Op.JUMPZ && machine.position() != address + 1 && current.frame == NO_FRAME) {
      leave("Fail", current.call);
    } else if ((op == Op.POPENV || op == Op.DISPATCH) && machine.fp != frame) {
      while (current.frame == frame) {
        leave("Exit", current.now.get());
      }
    } else if (op == Op.CALL || op == Op.LASTCALL || op == Op.JUMP || op == Op.DISPATCH) {
      called(instruction);
    }
    dropCutPoints();
  }

  private void called(Instruction from) {
    Functor predicate = Linker.predicateAt(machine.program, machine.position());
    if (predicate == null
        || predicate.name().startsWith("$")
        || (inLibrary(from) && inLibrary(machine.instruction(machine.position())))) {
      return;
    }
    int[] arguments = IntStream.rangeClosed(1, predicate.arity()).map(machine::variable).toArray();
    long collections = machine.collections();
    // A collection moves the arguments.
    enter(
        machine.fp,
        () ->
            Names.quotedIfNeeded(predicate.name())
                + (arguments.length == 0
                    ? ""
                    : machine.collections() != collections
                        ? "(…)"
                        : IntStream.of(arguments)
                            .mapToObj(v -> text(v, Operators.ARGUMENT))
                            .collect(Collectors.joining(", ", "(", ")"))));
  }

  private static boolean inLibrary(@Nullable Instruction instruction) {
    Locals locals = Locals.of(instruction);
    return locals != null && locals.inLibrary();
  }

  /**
   * The open goals fail, up to the one that has an alternative. A head that does not fit is no
   * Redo.
   */
  private void retry() {
    backtracks = machine.backtracks;
    dropCutPoints();
    Box target = points.isEmpty() ? query : points.element().box;
    while (!current.holds(target)) {
      leave("Fail", current.call);
    }
    current = target;
    goal = null;
    if (!target.equals(query) && !target.equals(entered)) {
      tell("Redo", target.call);
      entered = target;
    }
  }

  private void dropCutPoints() {
    while (!points.isEmpty() && points.element().frame > machine.bp) {
      points.pop();
    }
  }

  private void enter(int itsFrame, Supplier<String> text) {
    current = new Box(current, itsFrame, text);
    tell("Call", current.call);
    entered = current;
  }

  private void leave(String port, String text) {
    tell(port, text);
    entered = null;
    current = Objects.requireNonNull(current.parent);
  }

  private void tell(String port, String text) {
    if (!isFull()) {
      ports.add(new Port(machine.steps(), port, current.depth, text));
    }
  }

  private @Nullable String value(int i) {
    LiveCells live = machine.liveness().at(address);
    return live != null && live.terms().get(i) ? text(machine.variable(i), Operators.SIDE) : null;
  }

  private String text(int term, int priority) {
    return new Writer(machine.heap, machine.engine.operators, Writer.Style.ANSWER)
        .excerpt(machine.heap.deref(term), priority, MAX_TERM);
  }
}

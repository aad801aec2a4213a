package stackbook.wim.inspection;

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
import stackbook.machine.SearchRecording.Port;
import stackbook.wim.Locals;
import stackbook.wim.Op;
import stackbook.wim.Wim;
import stackbook.wim.term.Functor;
import stackbook.wim.term.Names;
import stackbook.wim.term.Operators;

/** Tells when a goal is called, exits, is redone or fails. Unifications have no ports. */
final class PortRecorder extends Recorder {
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
  private final int most;
  private final Deque<Point> points = new ArrayDeque<>();
  private final Box query = new Box(null, NO_FRAME - 1, () -> "");
  private Box current = query;
  private @Nullable Box entered;
  private int frame;

  PortRecorder(Wim machine, int most) {
    super(machine);
    this.most = most;
  }

  @Override
  public boolean isFull() {
    return ports.size() >= most;
  }

  @Override
  public void before() {
    super.before();
    frame = machine.fp;
  }

  @Override
  void turnTo(Locals.@Nullable Goal next) {
    if (current.frame == NO_FRAME) {
      leave("Exit", current.now.get());
    }
    if (next != null && !next.isUnification()) {
      enter(NO_FRAME, () -> next.text(this::value));
    }
  }

  @Override
  void executed(Instruction instruction) {
    Opcode op = instruction.opcode();
    Functor callee = callee(op);
    if (hasBacktracked()) {
      noticeBacktracking();
    } else if (op == Op.SETBTP || op == Op.CHOICE) {
      points.push(new Point(machine.bp, current));
    } else if (op == Op.JUMPZ && machine.position() != address + 1 && current.frame == NO_FRAME) {
      leave("Fail", current.call);
    } else if ((op == Op.POPENV || op == Op.DISPATCH) && machine.fp != frame) {
      while (current.frame == frame) {
        leave("Exit", current.now.get());
      }
    } else if (callee != null && !isHidden(callee)) {
      called(callee);
    }
    dropCutPoints();
  }

  private void called(Functor predicate) {
    int[] arguments = IntStream.rangeClosed(1, predicate.arity()).map(machine::variable).toArray();
    long collections = machine.collector.collections;
    // A collection moves the arguments.
    enter(
        machine.fp,
        () ->
            Names.quotedIfNeeded(predicate.name())
                + (arguments.length == 0
                    ? ""
                    : machine.collector.collections != collections
                        ? "(…)"
                        : IntStream.of(arguments)
                            .mapToObj(v -> text(v, Operators.ARGUMENT))
                            .collect(Collectors.joining(", ", "(", ")"))));
  }

  /**
   * The open goals fail, up to the one that has an alternative. A head that does not fit is no
   * Redo.
   */
  @Override
  void retry() {
    dropCutPoints();
    Box target = points.isEmpty() ? query : points.element().box;
    while (!current.holds(target)) {
      leave("Fail", current.call);
    }
    current = target;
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

  @Override
  String text(int term, int priority) {
    return machine.engine.writer(v -> null).excerpt(machine.heap.deref(term), priority, MAX_TERM);
  }
}

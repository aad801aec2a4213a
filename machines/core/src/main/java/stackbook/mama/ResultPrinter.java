package stackbook.mama;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Writes the value on top of a halted MaMa, and evaluates its lazy parts on the way. What is still
 * to be written stays on the machine's stack, where the collector finds it. Values may be infinite,
 * cyclic or hugely shared, so whatever lies beyond the bounds is written as {@code ...}.
 */
final class ResultPrinter {
  private static final int MAX_ELEMENTS = 100;
  private static final int MAX_DEPTH = 100;
  private static final int MAX_VALUES = 20_000;

  private final MaMa machine;
  private final Heap heap;
  private final StringBuilder text = new StringBuilder();

  /** By how much the bounds are widened. */
  private final int room;

  private int values;

  /** What is still to do, the next task first. */
  private final Deque<Runnable> tasks = new ArrayDeque<>();

  private boolean evaluating;

  ResultPrinter(MaMa machine) {
    this.room = machine.room();
    this.machine = machine;
    this.heap = machine.heap;
    tasks.push(this::begin);
  }

  /** Writes until the machine has to evaluate a closure, and then gives true, or to the end. */
  boolean advance() {
    evaluating = false;
    while (!evaluating && !tasks.isEmpty()) {
      tasks.pop().run();
    }
    return evaluating;
  }

  String text() {
    if (!tasks.isEmpty()) {
      throw Faults.noUpdate();
    }
    return text.toString();
  }

  private void begin() {
    if (machine.stack[machine.sp] == MaMa.NUMBER) {
      text.append(machine.operands.number(machine.sp));
    } else {
      machine.complete(Op.PUSHLOC, 0);
      value(0, false);
    }
  }

  /** Evaluates the object on top, and then does the task. */
  private void whenEvaluated(Runnable task) {
    int cell = machine.sp;
    tasks.push(
        () -> {
          if (machine.sp != cell || heap.tag(top()) >= Heap.CLOSURE) {
            throw Faults.noUpdate();
          }
          task.run();
        });
    // An `eval` behind the last instruction, to which a closure returns.
    int end = machine.program.instructions().size();
    machine.pc = end;
    machine.complete(Op.EVAL);
    evaluating = machine.pc != end;
  }

  /**
   * Writes the value on top and pops it.
   *
   * @param isField whether it stands behind a constructor, where it may need brackets
   */
  private void value(int depth, boolean isField) {
    values++;
    if (depth == MAX_DEPTH + room) {
      finish("...");
    } else {
      whenEvaluated(() -> evaluated(depth, isField));
    }
  }

  private void evaluated(int depth, boolean isField) {
    switch (heap.tag(top())) {
      case Heap.BASIC -> {
        long number = heap.value(top());
        finish(isField && number < 0 ? "(" + number + ")" : Long.toString(number));
      }
      case Heap.DATA -> {
        boolean bracketed = isField && heap.length(top()) > 0;
        text.append(bracketed ? "(" : "").append(machine.constructors.nameOf(top()));
        fields(0, depth, bracketed ? ")" : "");
      }
      case Heap.FUNCTION -> finish("<fun>");
      case Heap.INVENTED -> finish("<" + machine.constructors.nameOf(top()) + ">");
      case Heap.VECTOR -> components(0, depth);
      default -> elements(0, depth);
    }
  }

  private void finish(String end) {
    text.append(end);
    machine.sp--;
  }

  /** Writes the tuple on top from its component j on. */
  private void components(int j, int depth) {
    text.append(j == 0 ? "(" : "");
    if (j < heap.length(top()) && goesOn(j, Integer.MAX_VALUE)) {
      machine.complete(Op.PUSHLOC, 0);
      machine.get(j);
      tasks.push(() -> components(j + 1, depth));
      value(depth + 1, false);
    } else {
      finish(")");
    }
  }

  /** Writes the fields of the constructor's value on top, from field j on. */
  private void fields(int j, int depth, String end) {
    if (j == heap.length(top())) {
      finish(end);
    } else if (values >= MAX_VALUES + room) {
      finish(" ..." + end);
    } else {
      text.append(' ');
      machine.complete(Op.PUSHLOC, 0);
      machine.stack[machine.sp] = heap.element(top(), j);
      tasks.push(() -> fields(j + 1, depth, end));
      value(depth + 1, true);
    }
  }

  /** Writes the list on top, which is the rest of one with i more elements. */
  private void elements(int i, int depth) {
    text.append(i == 0 ? "[" : "");
    if (heap.tag(top()) != Heap.CONS && heap.tag(top()) != Heap.NIL) {
      throw machine.faults.improperList(top());
    } else if (heap.tag(top()) == Heap.CONS && goesOn(i, MAX_ELEMENTS + room)) {
      int cons = top();
      machine.complete(Op.PUSHLOC, 0);
      machine.stack[machine.sp - 1] = heap.tail(cons);
      machine.stack[machine.sp] = heap.head(cons);
      tasks.push(() -> whenEvaluated(() -> elements(i + 1, depth)));
      value(depth + 1, false);
    } else {
      finish("]");
    }
  }

  /**
   * Writes what stands in front of the next part, and tells whether there is room for that part.
   */
  private boolean goesOn(int index, int most) {
    boolean fits = index < most && values < MAX_VALUES + room;
    text.append(index == 0 ? "" : ", ").append(fits ? "" : "...");
    return fits;
  }

  private int top() {
    return heap.resolve(machine.operands.reference(machine.sp));
  }
}

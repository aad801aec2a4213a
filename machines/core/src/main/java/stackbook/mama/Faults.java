package stackbook.mama;

import static stackbook.text.Typography.counted;

import stackbook.code.Instruction;
import stackbook.machine.Datum;
import stackbook.text.Problem;

/**
 * The MaMa's error messages. PuF has no type checker, so its type errors show up here. The same
 * fault has different cures in a compiled program and in code written by hand.
 */
record Faults(MaMa machine) {
  Problem overflow(String operator) {
    long left = machine.numbers[machine.sp - 1];
    return overflowOf(left + " " + operator + " " + machine.numbers[machine.sp]);
  }

  static Problem overflowOf(String calculation) {
    return Problem.machine("arithmetic overflow: " + calculation + " does not fit in 64 bits")
        .hint("Numbers range from " + Long.MIN_VALUE + " to " + Long.MAX_VALUE + ".");
  }

  static Problem divisionByZero() {
    return Problem.machine("division by zero").hint("Test the divisor before you divide.");
  }

  Problem underflow() {
    return Problem.machine(
            "stack underflow: %s reaches below the bottom of the stack, which holds %s"
                .formatted(instruction(), counted(machine.sp + 1L, "cell")))
        .hint("Push its operands first, and check the stack distances.");
  }

  Problem noNumber(int i) {
    Problem problem = Problem.machine(instruction() + " needs a number, but finds " + cell(i));
    return machine.stack[i] >= 0
        ? problem.hint("`getbasic` takes the number out of a B-object.")
        : problem.hint("Check the stack distances: `mark` takes three cells.");
  }

  Problem noReference(int i) {
    String subject = machine.halted() ? "the result" : instruction();
    Problem problem = Problem.machine(subject + " needs a heap address, but finds " + cell(i));
    return machine.stack[i] == MaMa.NUMBER
        ? problem.hint("A number is not an address. `mkbasic` puts it into the heap.")
        : problem.hint("Check the stack distances: `mark` takes three cells.");
  }

  /** The object h does not have the tag that the instruction needs. */
  Problem wrongObject(int tag, int h) {
    int found = machine.heap.tag(h);
    if (found == Heap.DUMMY) {
      return dummy();
    }
    if (found == Heap.ENTERED) {
      return Problem.machine("this closure needs its own value, so it can never be evaluated")
          .hint("Look for a definition such as `x = x + 1`. A new value needs a new name.");
    }
    String expected =
        switch (tag) {
          case Heap.BASIC -> "not basic: a number";
          case Heap.FUNCTION -> "not a function: a function";
          case Heap.VECTOR -> compiled() ? "not a tuple: a tuple" : "not a vector: a vector";
          case Heap.CONS -> "not a list: a list";
          case Heap.DATA -> "not of a data type: a constructor's value";
          default -> "not a closure: a closure";
        };
    return Problem.machine(expected + " is needed here, but this is " + object(h))
        .hint(compiled() ? cureInSource(tag, found) : cureInCode(tag, found));
  }

  private static String cureInSource(int tag, int found) {
    if (found == Heap.FUNCTION) {
      return "Is an argument missing? Write `f x y`, not `f(x, y)`, and `f (-1)`, not `f -1`.";
    }
    if (found == Heap.DATA) {
      return tag == Heap.FUNCTION
          ? "This constructor has all its arguments. One that is a call needs brackets: `Some (f x)`."
          : "Take a constructor's value apart with `match`. `==` compares numbers only.";
    }
    return switch (tag) {
      case Heap.BASIC ->
          found == Heap.VECTOR
              ? "Arguments are written `f x y`, not `f(x, y)`. `#0 t` is a tuple's first component."
              : "Operators and `if` work on numbers only. Look into a list with `case`.";
      case Heap.FUNCTION ->
          "Two expressions side by side are a call. Is an operator, a comma or a `;` missing?";
      case Heap.VECTOR -> "A tuple is written `(1, 2)`. A list is taken apart with `case`.";
      case Heap.DATA ->
          "The patterns here have constructors. Are the arguments in the right order?";
      default -> "`case` takes a list apart, and the right side of `:` must be a list.";
    };
  }

  private static String cureInCode(int tag, int found) {
    if (found == Heap.CLOSURE) {
      return "Put `eval` in front, to get the closure's value.";
    }
    return tag == Heap.VECTOR
        ? "`mkvec` makes a vector. `mkfunval` and `mkclos` need one even if it is empty."
        : "Check the operand of the `pushloc` or `pushglob` that fetched it.";
  }

  private Problem dummy() {
    return Problem.machine("a dummy from `alloc` is used before `rewrite` has given it a value")
        .hint(
            compiled()
                ? "A recursive definition that gets no closure, as under call by value, can use only"
                    + " values defined before it. Reorder the definitions, make this one a function,"
                    + " or let it have a closure, as with `--cbn`."
                : "`rewrite` copies an object as it is now: a copy of a dummy stays a dummy.");
  }

  Problem noGlobal(int i) {
    int gp = machine.gp;
    if (gp < 0 || machine.heap.tag(gp) != Heap.VECTOR) {
      return Problem.machine(instruction() + " needs a global vector, but GP points to none")
          .hint("Only functions and closures have one. Elsewhere, use `pushloc`.");
    }
    return Problem.machine(
            "the global vector has no entry " + i + ": its length is " + machine.heap.length(gp))
        .hint("Entries count from 0. `mkvec` must pack all free variables.");
  }

  Problem noFrame() {
    if (machine.fp == -1) {
      return Problem.machine(instruction() + " needs a frame, but there is none")
          .hint("Begin each call with `mark`, and end the main program with `halt`.");
    }
    return Problem.machine(instruction() + " finds no result above an intact frame")
        .hint("Check the operands of `slide` and `move`: they must spare the frame's three cells.");
  }

  /** {@code return k} has found neither exactly k arguments nor a function for the others. */
  Problem badReturn(int k) {
    long given = machine.sp - 1L - machine.fp;
    if (machine.fp < 0 || given < 0) {
      return noFrame();
    }
    if (given < k) {
      return Problem.machine(
              "%s finds only %s below the result".formatted(instruction(), counted(given, "cell")))
          .hint("`targ` and `return` take the same number, and the body must push one result.");
    }
    return Problem.machine(
            "too many arguments: `%s` takes %s but is given %s, and its result is %s, not a function"
                .formatted(machine.calls().title(machine.position()), k, given, cell(machine.sp)))
        .hint(
            compiled()
                ? "An argument that is itself a call needs brackets: `f (g x)`."
                : "Drop local variables with `slide` before `return`.");
  }

  static Problem noComponent(int j, int length) {
    return Problem.machine("a tuple of " + counted(length, "component") + " has no #" + j)
        .hint("Components count from 0: the first is `#0`.");
  }

  static Problem wrongLength(int k, int length) {
    return Problem.machine(
            "a tuple of " + counted(k, "component") + " is needed here, but this one has " + length)
        .hint("The pattern must name each component. `_` stands for one that is not used.");
  }

  Problem noMatch(int h) {
    return Problem.machine(
            "no case fits the value `" + new ValuePrinter(machine).text(h, Datum.LENGTH) + "`")
        .hint("Add a case for it. The pattern `_` and the guard `otherwise` fit everything.");
  }

  Problem improperList(int h) {
    return Problem.machine("not a list: the tail of a list in the result is " + object(h))
        .hint("The right side of `:` must be a list, as in `1 : 2 : []` or `1 : [2]`.");
  }

  static Problem noUpdate() {
    return Problem.machine("a closure in the result did not come back with a value")
        .hint("The code of a closure must leave one evaluated object and end with `update`.");
  }

  /** Adds to a limit what commonly causes it in a functional program. */
  Problem advise(Problem problem) {
    if (problem.kind() != Problem.Kind.LIMIT || !compiled()) {
      return problem;
    }
    if (problem.message().contains("--stack") && !uses(Op.MOVE)) {
      problem.hint("With `-O`, a last call needs no new frame.");
    }
    if (problem.message().contains("--stack") && uses(Op.CONS) && !uses(Op.EVAL)) {
      problem.hint("Call by value cannot build an infinite list. That needs `--cbn`.");
    }
    if (problem.message().contains("--heap") && uses(Op.MKCLOS)) {
      problem.hint(
          "Under call by need, an argument that is never looked at, such as a running sum, piles"
              + " up closures. Test it in each round, or use `--cbv`.");
    }
    return problem;
  }

  private boolean uses(Op op) {
    return machine.program.instructions().stream().anyMatch(each -> each.opcode() == op);
  }

  private boolean compiled() {
    return machine.program.scopeAt(0, Names.class) != null;
  }

  String instruction() {
    // While an instruction runs, PC is already behind it.
    Instruction running = machine.instructionAt(machine.pc - 1);
    return running == null ? "this instruction" : "`" + machine.program.text(running) + "`";
  }

  private String cell(int i) {
    int cell = machine.stack[i];
    if (cell == MaMa.NUMBER) {
      return "the plain number " + machine.numbers[i];
    }
    if (cell < 0) {
      return "an organizational cell";
    }
    return (compiled() ? "" : "a reference to ") + object(machine.heap.resolve(cell));
  }

  private String object(int h) {
    return switch (machine.heap.tag(h)) {
      case Heap.BASIC -> "the number " + machine.heap.value(h);
      case Heap.FUNCTION -> "a function";
      case Heap.VECTOR -> compiled() ? "a tuple" : "a vector";
      case Heap.NIL -> "the empty list";
      case Heap.CONS -> "a list";
      case Heap.DATA -> "`" + new ValuePrinter(machine).text(h, Datum.LENGTH) + "`";
      case Heap.INVENTED -> "an object with the tag " + machine.constructors.nameOf(h);
      case Heap.DUMMY -> "a dummy";
      default -> "a closure";
    };
  }
}

package stackbook.wim;

import static stackbook.wim.Shape.Kind.LASTMARK;
import static stackbook.wim.Shape.Kind.MARK;
import static stackbook.wim.Shape.Kind.NODE;
import static stackbook.wim.Shape.Kind.NUMBER;
import static stackbook.wim.Shape.Kind.TERM;

import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stackbook.code.Instruction;
import stackbook.code.Label;
import stackbook.code.Program;
import stackbook.text.Interrupt;
import stackbook.text.Problem;
import stackbook.text.Typography;
import stackbook.wim.Shape.Kind;
import stackbook.wim.Shape.Pushed;
import stackbook.wim.term.Functor;

/**
 * Works out from the code alone which cells of the stack are live at each instruction. The stack
 * itself cannot tell: {@code pushenv} does not clear its cells, and backtracking leaves references
 * to freed heap in older frames. The same analysis finds the instructions in hand-written code that
 * would not find what they need.
 */
final class Shapes {
  /** The most variables in a frame that can be followed. No cell is long enough to use more. */
  private static final int MAX_VARIABLES = 1 << 19;

  private final Program program;
  private final List<Instruction> code;
  private final IdentityHashMap<Instruction, Problem> faults = new IdentityHashMap<>();
  private final BitSet waiting = new BitSet();
  private @Nullable Shape[] shapes = new Shape[0];

  Shapes(Program program) {
    this.program = program;
    this.code = program.instructions();
  }

  /** The shape before the instruction at this address, or null if no run gets there. */
  @Nullable Shape at(int address) {
    analyse();
    return address >= 0 && address < shapes.length ? shapes[address] : null;
  }

  /** Throws the fault of an instruction that is about to run, if it has one. */
  void verify(Instruction instruction) {
    analyse();
    Problem fault = faults.get(instruction);
    if (fault != null) {
      throw fault;
    }
  }

  private void analyse() {
    if (shapes.length > 0) {
      return;
    }
    shapes = new Shape[code.size() + 1];
    flow(0, Shape.entry("", -1));
    for (int address = 0; address < code.size(); address++) {
      Functor predicate = Linker.predicateAt(program, address);
      if (predicate != null) {
        flow(
            address, Shape.entry(predicate.toString(), Math.min(predicate.arity(), MAX_VARIABLES)));
      }
    }
    for (int address = 0; !waiting.isEmpty(); address = Math.max(0, waiting.nextSetBit(address))) {
      Interrupt.check();
      Shape shape = shapes[address];
      if (waiting.get(address) && shape != null) {
        waiting.clear(address);
        try {
          follow(address, shape);
        } catch (Problem fault) {
          faults.put(code.get(address), fault);
        }
      }
    }
  }

  private void flow(long target, Shape shape) {
    if (target < 0 || target > code.size()) {
      return;
    }
    int address = (int) target;
    Shape known = shapes[address];
    Shape met = known == null ? shape : known.meet(shape);
    shapes[address] = met;
    @SuppressWarnings("ReferenceEquality") // meet gives the same object if nothing has changed
    boolean changed = met != known;
    if (changed && address < code.size()) {
      waiting.set(address);
    }
  }

  /** Passes a shape through one instruction, on to all that may run next. */
  private void follow(int address, Shape before) {
    Instruction instruction = code.get(address);
    Op op = (Op) instruction.opcode();
    if (before.size() < 0 && op != Op.INIT && op != Op.JUMP && op != Op.NO) {
      throw Problem.machine("`" + op.mnemonic() + "` needs a frame, and there is none yet")
          .hint("Begin with `init N` and `pushenv d`, and end with `halt d` and `N: no`.")
          .hint("`--no-run` shows a fragment without running it.");
    }
    Shape after = new Effect(address, instruction).on(before);
    if (after != null) {
      flow(address + 1, after);
    }
  }

  /** What one instruction does to a shape. */
  private final class Effect {
    private final int address;
    private final Instruction instruction;

    Effect(int address, Instruction instruction) {
      this.address = address;
      this.instruction = instruction;
    }

    /** The shape for the next instruction, or null if control does not go there. */
    @Nullable Shape on(Shape s) {
      return switch ((Op) instruction.opcode()) {
        case PUTATOM, PUTANON -> s.push(TERM);
        case PUTVAR -> s.withTerm(slot(s)).push(TERM);
        case PUTREF -> reading(s).push(TERM);
        case PUTSTRUCT -> pop(s, TERM, arity()).push(TERM);
        case UNIFY, BIND -> pop(s, TERM, 2);
        case UATOM -> pop(s, TERM, 1);
        case POP -> pop(s, s.top() != null && s.top().kind() == NUMBER ? NUMBER : TERM, 1);
        case UVAR -> pop(s, TERM, 1).withTerm(slot(s));
        case UREF -> pop(reading(s), TERM, 1);
        case USTRUCT -> branch(1, peek(s));
        case SON -> peek(s).push(TERM);
        case UP -> jump(0, pop(s, TERM, 1));
        case CHECK -> peek(reading(s));
        case MARK -> s.push(MARK, number(0));
        case CALL -> call(pop(s, TERM, Linker.called(program, instruction).arity()));
        case PUSHENV, TRIM -> s.resized(number(0));
        case POPENV -> end(inPredicate(s));
        case SETBTP, SETCUT -> s.withTerm(Shape.BP_SAVED);
        case TRY, CHOICE -> branch(0, instruction.opcode() == Op.TRY ? withSavedBp(s) : s);
        case DELBTP, PRUNE -> withSavedBp(s);
        case JUMP -> jump(0, entering(s));
        case FAIL, NO, EXIT -> null;
        case INIT -> branch(0, Shape.entry("", 0).withTerm(Shape.BP_SAVED));
        case HALT -> end(allInitialized(s, number(0)));
        case LASTMARK -> inPredicate(s).push(LASTMARK);
        case LASTCALL ->
            end(
                pop(
                    pop(sized(s, number(1)), TERM, Linker.called(program, instruction).arity()),
                    LASTMARK,
                    1));
        case MOVE -> Shape.entry(pop(sized(s, number(0)), TERM, number(1)).owner(), number(1));
        case GET_NODE -> pop(s, TERM, 1).push(NODE);
        case INDEX -> chains(pop(s, NODE, 1));
        case DELCHOICE -> s;
        case SAVEBP -> s.withPoint(slot(s));
        case COMMIT, CUTTO -> withPoint(s).withTop(null);
        case REDIRECT -> redirect(withPoint(s));
        case JUMPZ -> branch(0, pop(s, NUMBER, 1));
        case FAILZ -> pop(s, NUMBER, 1);
        case LOADC -> s.push(NUMBER);
        case GETINT -> pop(s, TERM, 1).push(NUMBER);
        case MKINT -> pop(s, NUMBER, 1).push(TERM);
        case ADD, SUB, MUL, EQ, NEQ, LE, LEQ, GR, GEQ -> pop(s, NUMBER, 2).push(NUMBER);
        case ARITH -> pop(s, NUMBER, arity()).push(NUMBER);
        case BUILTIN -> pop(s, TERM, arity());
        case TEST -> pop(s, TERM, arity()).push(NUMBER);
        case DISPATCH -> end(allInitialized(inPredicate(s), Math.max(1, number(0))));
        case LOOKUP -> end(allInitialized(inPredicate(s), arity()));
      };
    }

    private Shape branch(int operand, Shape s) {
      flow(number(operand), s);
      return s;
    }

    private @Nullable Shape jump(int operand, Shape s) {
      return end(branch(operand, s));
    }

    /** The code that {@code redirect} names only fails, so it keeps no variable alive. */
    private Shape redirect(Shape s) {
      flow(number(1), Shape.entry(s.owner(), 0));
      return s;
    }

    private @Nullable Shape call(Shape withoutArguments) {
      Shape after = pop(withoutArguments, MARK, 1);
      Pushed mark = withoutArguments.top();
      flow(mark == null ? -1 : mark.target(), after);
      return null;
    }

    /** Each label up to the first clause may be a try chain. */
    private @Nullable Shape chains(Shape s) {
      for (int at = address + 1; at < code.size(); at++) {
        for (String label : program.labelsAt(at)) {
          String key = TryChains.key(Linker.called(program, instruction), label);
          if (key != null) {
            flow(at, s);
            if (key.equals(TryChains.ELSE)) {
              return null;
            }
          }
        }
      }
      return null;
    }

    private Shape pop(Shape s, Kind kind, int count) {
      Pushed top = s.top();
      for (int i = 0; i < count; i++) {
        if (top == null || top.kind() != kind) {
          String needed = count == 1 ? kind.description : count + " times " + kind.description;
          throw fault(
                  top == null
                      ? "needs "
                          + needed
                          + " on the stack, but too little is there (stack underflow)"
                      : "needs " + needed + " on the stack, but finds " + top.kind().description)
              .hint("Check what the instructions before it push and pop.");
        }
        top = top.below();
      }
      return s.withTop(top);
    }

    private Shape sized(Shape s, int m) {
      if (m != s.size()) {
        throw fault("is in a frame of " + Typography.counted(s.size(), "variable") + ", not " + m)
            .hint("Its m is that of the last `pushenv` or `trim`.");
      }
      return s;
    }

    /** A jump to a predicate is a call, whose arguments are the frame's variables. */
    private Shape entering(Shape s) {
      Functor callee =
          instruction.operands().get(0) instanceof Label label
              ? Functor.parse(program.name(label))
              : null;
      return callee == null ? s : allInitialized(s, callee.arity());
    }

    private Shape peek(Shape s) {
      pop(s, TERM, 1);
      return s;
    }

    private int slot(Shape s) {
      int i = number(0);
      if (i < 1 || i > Math.min(s.size(), MAX_VARIABLES)) {
        throw fault("reaches outside a frame of " + Typography.counted(s.size(), "variable"))
            .hint("Variables are numbered from 1, and `pushenv m` makes room for m of them.");
      }
      return i;
    }

    private Shape reading(Shape s) {
      if (!s.terms().get(slot(s))) {
        throw uninitialized(slot(s));
      }
      return s;
    }

    private Shape allInitialized(Shape s, int count) {
      if (s.terms().nextClearBit(1) <= count) {
        throw uninitialized(s.terms().nextClearBit(1));
      }
      return s;
    }

    private Problem uninitialized(int i) {
      return fault("reads variable " + i + ", which has not been initialized")
          .hint("The first occurrence of a variable is `putvar " + i + "` or `uvar " + i + "`.");
    }

    private Shape withSavedBp(Shape s) {
      if (!s.terms().get(Shape.BP_SAVED)) {
        throw fault("needs BPold, which has not been saved in this frame")
            .hint(
                "Begin the predicate with `setbtp`, or for a cut in a single clause with `setcut`.");
      }
      return s;
    }

    private Shape withPoint(Shape s) {
      if (!s.points().get(slot(s))) {
        throw fault("finds no backtrack point in its cell").hint("Store one there with `savebp`.");
      }
      return s;
    }

    private Shape inPredicate(Shape s) {
      if (s.owner().isEmpty()) {
        throw fault("has no caller to return to in the query").hint("End the query with `halt d`.");
      }
      return s;
    }

    private Problem fault(String complaint) {
      return Problem.machine("`" + program.text(instruction) + "` " + complaint);
    }

    private int number(int operand) {
      return (int) Linker.number(program, instruction, operand);
    }

    private int arity() {
      return Linker.functor(instruction).arity();
    }
  }

  /** Control does not go on to the next instruction; the shape has only been checked. */
  private static @Nullable Shape end(Shape unused) {
    return null;
  }
}

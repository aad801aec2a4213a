package stackbook.wim;

import static stackbook.wim.LiveCells.Kind.LASTMARK;
import static stackbook.wim.LiveCells.Kind.MARK;
import static stackbook.wim.LiveCells.Kind.NODE;
import static stackbook.wim.LiveCells.Kind.NUMBER;
import static stackbook.wim.LiveCells.Kind.TERM;

import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stackbook.code.Exit;
import stackbook.code.Instruction;
import stackbook.code.Label;
import stackbook.code.Opcode;
import stackbook.code.Program;
import stackbook.pseudo.InventedOpcode;
import stackbook.text.Interrupt;
import stackbook.text.Problem;
import stackbook.text.Typography;
import stackbook.wim.term.Functor;

/**
 * Works out from the code alone which cells of the stack are live at each instruction. The stack
 * itself cannot tell: {@code pushenv} does not clear its cells, and backtracking leaves references
 * to freed heap in older frames. The same analysis finds the instructions in hand-written code that
 * would not find what they need.
 */
public final class Liveness {
  /** The most variables in a frame that can be followed. No cell is long enough to use more. */
  private static final int MAX_VARIABLES = 1 << 19;

  private final Program program;
  private final List<Instruction> code;
  private final IdentityHashMap<Instruction, Problem> faults = new IdentityHashMap<>();
  private final BitSet waiting = new BitSet();
  private @Nullable LiveCells[] byAddress = new LiveCells[0];

  Liveness(Program program) {
    this.program = program;
    this.code = program.instructions();
  }

  /** The live before the instruction at this address, or null if no run gets there. */
  public @Nullable LiveCells at(int address) {
    analyse();
    return address >= 0 && address < byAddress.length ? byAddress[address] : null;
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
    if (byAddress.length > 0) {
      return;
    }
    byAddress = new LiveCells[code.size() + 1];
    flow(0, LiveCells.entry("", -1));
    for (int address = 0; address < code.size(); address++) {
      Functor predicate = Linker.predicateAt(program, address);
      if (predicate != null) {
        flow(
            address,
            LiveCells.entry(predicate.toString(), Math.min(predicate.arity(), MAX_VARIABLES)));
      }
    }
    for (int address = 0; !waiting.isEmpty(); address = Math.max(0, waiting.nextSetBit(address))) {
      Interrupt.check();
      LiveCells live = byAddress[address];
      if (waiting.get(address) && live != null) {
        waiting.clear(address);
        try {
          follow(address, live);
        } catch (Problem fault) {
          faults.put(code.get(address), fault);
        }
      }
    }
  }

  private void flow(long target, LiveCells live) {
    if (target < 0 || target > code.size()) {
      return;
    }
    int address = (int) target;
    LiveCells known = byAddress[address];
    LiveCells met = known == null ? live : known.meet(live);
    byAddress[address] = met;
    @SuppressWarnings("ReferenceEquality") // meet gives the same object if nothing has changed
    boolean changed = met != known;
    if (changed && address < code.size()) {
      waiting.set(address);
    }
  }

  /** Passes a live through one instruction, on to all that may run next. */
  private void follow(int address, LiveCells before) {
    Instruction instruction = code.get(address);
    Opcode op = instruction.opcode();
    if (before.size() < 0 && op != Op.INIT && op != Op.JUMP && op != Op.NO) {
      throw Problem.machine("`" + op.mnemonic() + "` needs a frame, and there is none yet")
          .hint("Begin with `init N` and `pushenv d`, and end with `halt d` and `N: no`.")
          .hint("`--no-run` shows a fragment without running it.");
    }
    LiveCells after = new Effect(address, instruction).on(before);
    if (after != null) {
      flow(address + 1, after);
    }
  }

  /** What one instruction does to a live. */
  private final class Effect {
    private final int address;
    private final Instruction instruction;

    Effect(int address, Instruction instruction) {
      this.address = address;
      this.instruction = instruction;
    }

    /** The live for the next instruction, or null if control does not go there. */
    @Nullable LiveCells on(LiveCells s) {
      if (instruction.opcode() instanceof InventedOpcode invention) {
        return invented(invention, s);
      }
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
        case SETBTP, SETCUT -> s.withTerm(LiveCells.BP_SAVED);
        case TRY, CHOICE -> branch(0, instruction.opcode() == Op.TRY ? withSavedBp(s) : s);
        case DELBTP, PRUNE -> withSavedBp(s);
        case JUMP -> jump(0, entering(s));
        case FAIL, NO, EXIT -> null;
        case INIT -> branch(0, LiveCells.entry("", 0).withTerm(LiveCells.BP_SAVED));
        case HALT -> end(allInitialized(s, number(0)));
        case LASTMARK -> inPredicate(s).push(LASTMARK);
        case LASTCALL -> {
          int arity = Linker.called(program, instruction).arity();
          yield end(pop(pop(sized(s, number(1)), TERM, arity), LASTMARK, 1));
        }
        case MOVE -> LiveCells.entry(pop(sized(s, number(0)), TERM, number(1)).owner(), number(1));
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

    /** Of a body that is more than a row of instructions, only its effect on SP is known. */
    private @Nullable LiveCells invented(InventedOpcode invention, LiveCells before) {
      List<Instruction> parts = invention.parts(instruction);
      LiveCells after = parts.isEmpty() ? null : before;
      for (Instruction part : parts) {
        Interrupt.check();
        after = after == null ? null : new Effect(address, part).on(after);
      }
      for (Exit exit : parts.isEmpty() ? program.exits(instruction) : List.<Exit>of()) {
        flow(
            exit.target(program, address),
            moved(before, Objects.requireNonNullElse(exit.change(), 0L)));
      }
      return after;
    }

    /** Any variable that an operand names may have been set. */
    private LiveCells moved(LiveCells before, long change) {
      LiveCells after = before;
      for (long i = 0; i > change && after.top() != null; i--) {
        after = after.withTop(after.top().below());
      }
      for (long i = 0; i < Math.min(change, MAX_VARIABLES); i++) {
        after = after.push(TERM);
      }
      for (long i : program.numbers(instruction)) {
        after =
            i >= 1 && i <= Math.min(before.size(), MAX_VARIABLES) ? after.withTerm((int) i) : after;
      }
      return after;
    }

    private LiveCells branch(int operand, LiveCells s) {
      flow(number(operand), s);
      return s;
    }

    private @Nullable LiveCells jump(int operand, LiveCells s) {
      return end(branch(operand, s));
    }

    /** The code that {@code redirect} names only fails, so it keeps no variable alive. */
    private LiveCells redirect(LiveCells s) {
      flow(number(1), LiveCells.entry(s.owner(), 0));
      return s;
    }

    private @Nullable LiveCells call(LiveCells withoutArguments) {
      LiveCells after = pop(withoutArguments, MARK, 1);
      LiveCells.Pushed mark = withoutArguments.top();
      flow(mark == null ? -1 : mark.target(), after);
      return null;
    }

    /** Each label up to the first clause may be a try chain. */
    private @Nullable LiveCells chains(LiveCells s) {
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

    private LiveCells pop(LiveCells s, LiveCells.Kind kind, int count) {
      LiveCells.Pushed top = s.top();
      for (int i = 0; i < count; i++) {
        if (top == null || top.kind() != kind) {
          String needed = count == 1 ? kind.description : count + " times " + kind.description;
          String found =
              top == null
                  ? "too little is there (stack underflow)"
                  : "finds " + top.kind().description;
          throw fault("needs " + needed + " on the stack, but " + found)
              .hint("Check what the instructions before it push and pop.");
        }
        top = top.below();
      }
      return s.withTop(top);
    }

    private LiveCells sized(LiveCells s, int m) {
      if (m != s.size()) {
        throw fault("is in a frame of " + Typography.counted(s.size(), "variable") + ", not " + m)
            .hint("Its m is that of the last `pushenv` or `trim`.");
      }
      return s;
    }

    /** A jump to a predicate is a call, whose arguments are the frame's variables. */
    private LiveCells entering(LiveCells s) {
      Functor callee =
          instruction.operands().get(0) instanceof Label label
              ? Functor.parse(program.name(label))
              : null;
      return callee == null ? s : allInitialized(s, callee.arity());
    }

    private LiveCells peek(LiveCells s) {
      pop(s, TERM, 1);
      return s;
    }

    private int slot(LiveCells s) {
      int i = number(0);
      if (i < 1 || i > Math.min(s.size(), MAX_VARIABLES)) {
        throw fault("reaches outside a frame of " + Typography.counted(s.size(), "variable"))
            .hint("Variables are numbered from 1, and `pushenv m` makes room for m of them.");
      }
      return i;
    }

    private LiveCells reading(LiveCells s) {
      if (!s.terms().get(slot(s))) {
        throw uninitialized(slot(s));
      }
      return s;
    }

    private LiveCells allInitialized(LiveCells s, int count) {
      if (s.terms().nextClearBit(1) <= count) {
        throw uninitialized(s.terms().nextClearBit(1));
      }
      return s;
    }

    private Problem uninitialized(int i) {
      return fault("reads variable " + i + ", which has not been initialized")
          .hint("The first occurrence of a variable is `putvar " + i + "` or `uvar " + i + "`.");
    }

    private LiveCells withSavedBp(LiveCells s) {
      if (!s.terms().get(LiveCells.BP_SAVED)) {
        throw fault("needs BPold, which has not been saved in this frame")
            .hint(
                "Begin the predicate with `setbtp`, or for a cut in a single clause with `setcut`.");
      }
      return s;
    }

    private LiveCells withPoint(LiveCells s) {
      if (!s.points().get(slot(s))) {
        throw fault("finds no backtrack point in its cell").hint("Store one there with `savebp`.");
      }
      return s;
    }

    private LiveCells inPredicate(LiveCells s) {
      if (s.owner().isEmpty()) {
        throw fault("has no caller to return to in the query").hint("End the query with `halt d`.");
      }
      return s;
    }

    private Problem fault(String complaint) {
      return Problem.machine("`" + program.text(instruction) + "` " + complaint);
    }

    private int number(int operand) {
      return (int) program.value(instruction, operand);
    }

    private int arity() {
      return Linker.functor(instruction).arity();
    }
  }

  /** Control does not go on to the next instruction; the live has only been checked. */
  private static @Nullable LiveCells end(LiveCells unused) {
    return null;
  }
}

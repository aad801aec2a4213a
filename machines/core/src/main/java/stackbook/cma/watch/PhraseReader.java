package stackbook.cma.watch;

import static stackbook.cma.CmaOp.ADD;
import static stackbook.cma.CmaOp.ADD_TO_POINTER;
import static stackbook.cma.CmaOp.JUMP;
import static stackbook.cma.CmaOp.LOADC;
import static stackbook.cma.CmaOp.LOADR;
import static stackbook.cma.CmaOp.POP;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stackbook.cma.Cma;
import stackbook.cma.CmaOp;
import stackbook.cma.FrameOp;
import stackbook.cma.watch.Phrase.Form;
import stackbook.cma.watch.Phrase.Operand;
import stackbook.code.Opcode;

/** Divides the code into phrases. An operand that a phrase does not push lies on the stack. */
final class PhraseReader {
  /** These make a number of one or two numbers, and do nothing else. */
  private static final Set<CmaOp> OPERATORS = EnumSet.range(ADD, CmaOp.NOT);

  static {
    OPERATORS.addAll(EnumSet.range(CmaOp.BAND, CmaOp.ZEXT));
    OPERATORS.addAll(EnumSet.range(CmaOp.FADD, CmaOp.FSHORT));
  }

  private static final Set<Opcode> SINGLES =
      Set.of(CmaOp.LOADA, CmaOp.STOREA, CmaOp.LOADRC, JUMP, CmaOp.JUMPI);

  private final Cma machine;
  private final Watch watch;
  private final Phrase[] known;

  // The phrase that is being read, and the address of the next instruction.
  private Phrase phrase = new Phrase(0, 0);
  private int at;

  PhraseReader(Cma machine, Watch watch) {
    this.machine = machine;
    this.watch = watch;
    this.known = new Phrase[watch.sites.length];
    Arrays.fill(known, new Phrase(-1, 0));
  }

  /** The phrase that begins here. As a rule, SP - FP is always the same at one address. */
  Phrase find(int address, int top) {
    if (address < 0 || address >= known.length) {
      return new Phrase(address, top);
    } else if (known[address].address != address || known[address].top != top) {
      known[address] = new Phrase(address, top);
    }
    return known[address];
  }

  /** phrase = single | frame | value [load | store] ending */
  void read(Phrase unread) {
    phrase = unread;
    at = phrase.address;
    phrase.narrows = peek(0) != CmaOp.HALT && watch.sites[at].part() != null;
    if (SINGLES.contains(peek(0))) {
      single(Form.SINGLE);
    } else if (peek(0) instanceof FrameOp || (isOperand() && peek(1) == FrameOp.CALL)) {
      frame();
    } else {
      value();
      access();
      ending();
    }
    int right = phrase.right == null ? phrase.home : phrase.right.cell();
    phrase.lowest = Math.min(phrase.home, Math.min(phrase.left.cell(), right));
    phrase.steps = at - phrase.address;
    phrase.form = phrase.steps == 0 ? Form.NONE : phrase.form;
  }

  private void single(Form form) {
    phrase.form = form;
    phrase.highest += (int) Math.max(0, watch.sites[at].leaves() - watch.sites[at].takes());
    operator();
    phrase.next = find(phrase.operator == JUMP ? (int) phrase.arguments[0] : at, phrase.highest);
  }

  /** frame = mark | [function] call n | enter q; alloc k | return */
  private void frame() {
    if (isOperand()) {
      phrase.left = operand();
      phrase.highest++;
    }
    single(Form.FRAME);
    if (phrase.operator == FrameOp.ENTER && peek(0) == CmaOp.ALLOC) {
      phrase.next = find(at + 1, phrase.top + (int) argument(at++));
    }
  }

  /** value = [left] [unary | [right] binary | [right] loadc k; mul; add] */
  private void value() {
    phrase.slot = phrase.top;
    if (isIndex(0) || takes(0) == 2) {
      phrase.right = Operand.onStack(phrase.top);
      phrase.left = Operand.onStack(--phrase.slot);
    } else {
      if (peek(0) == CmaOp.DUP || (isOperand() && !isRightOperand())) {
        phrase.left = operand();
        phrase.slot++;
      }
      phrase.right = isRightOperand() && !isIndex(0) ? operand() : null;
    }
    phrase.highest = phrase.right == null ? phrase.slot : phrase.slot + 1;
    if (phrase.right != null && isIndex(0)) {
      phrase.factor = operand().constant();
      phrase.factorType = type(at++);
      phrase.highest++;
    }
    phrase.form = phrase.factor != 0 || peek(0) == ADD_TO_POINTER ? Form.POINT : Form.COMPUTE;
    if (takes(0) == (phrase.right == null ? 1 : 2)) {
      operator();
    } else {
      phrase.form = Form.MOVE;
    }
  }

  private void access() {
    phrase.result = phrase.slot;
    if ((peek(0) == CmaOp.LOAD || peek(0) == CmaOp.STORE)
        && (phrase.form != Form.COMPUTE || phrase.operator == ADD)) {
      phrase.form = Form.POINT;
      phrase.result -= peek(0) == CmaOp.STORE ? 1 : 0;
      phrase.access = peek(0);
      phrase.accessAt = at++;
    }
  }

  /**
   * ending = [storer j] [pop | jumpz A] [jump B]
   *
   * <p>Only one cell gets the result's tag. So a stored value must have it already, or be dropped.
   */
  private void ending() {
    boolean stores =
        peek(0) == CmaOp.STORER
            && argument(at) <= phrase.result
            && (at == phrase.address || peek(1) == POP);
    phrase.home = stores ? (int) argument(at++) : phrase.result;
    int top = phrase.result;
    if (peek(0) == POP) {
      at++;
      top--;
    } else if (peek(0) == CmaOp.JUMPZ) {
      phrase.ifZero = find((int) argument(at++), --top);
    }
    boolean jumps = peek(0) == JUMP && phrase.ifZero == null;
    phrase.next = find(jumps ? (int) argument(at++) : at, top);
  }

  private Operand operand() {
    Opcode opcode = peek(0);
    Site site = watch.sites[at];
    long argument = argument(at++);
    return opcode == CmaOp.DUP
        ? Operand.onStack(phrase.top)
        : opcode == LOADR
            ? new Operand(false, 0, null, (int) argument, true)
            : new Operand(true, argument, watch.pushed(site, 0), phrase.top + 1, false);
  }

  private void operator() {
    phrase.operator = peek(0);
    phrase.arguments = machine.argumentsAt(at);
    phrase.type = type(at++);
  }

  private boolean isOperand() {
    return peek(0) == LOADC
        || peek(0) == CmaOp.LOADF
        || (peek(0) == LOADR && argument(at) <= phrase.top);
  }

  private boolean isRightOperand() {
    return isOperand() && (isIndex(1) || takes(1) == 2);
  }

  private boolean isIndex(int ahead) {
    return peek(ahead) == LOADC
        && watch.sites[at + ahead].intent() == null
        && argument(at + ahead) != 0
        && peek(ahead + 1) == CmaOp.MUL
        && (peek(ahead + 2) == ADD || peek(ahead + 2) == ADD_TO_POINTER);
  }

  /** How many operands an operator has. Any other instruction gives 0. */
  private long takes(int ahead) {
    return peek(ahead) instanceof CmaOp opcode && OPERATORS.contains(opcode)
        ? watch.sites[at + ahead].takes()
        : 0;
  }

  /** HALT stands for all that cannot be part of this phrase. */
  private Opcode peek(int ahead) {
    int address = at + ahead;
    if (address < 0 || address >= known.length) {
      return CmaOp.HALT;
    }
    Site site = watch.sites[address];
    return site.isOrdinary() && (site.part() == null || address == phrase.address)
        ? site.opcode()
        : CmaOp.HALT;
  }

  private long argument(int address) {
    return Arrays.stream(machine.argumentsAt(address)).findFirst().orElse(0);
  }

  private Intent.@Nullable Computes type(int address) {
    return watch.sites[address].intent() instanceof Intent.Computes type ? type : null;
  }
}

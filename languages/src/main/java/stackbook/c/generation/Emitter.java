package stackbook.c.generation;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stackbook.c.types.Type;
import stackbook.cma.BookOp;
import stackbook.cma.CmaOp;
import stackbook.cma.FrameOp;
import stackbook.cma.ThreadOp;
import stackbook.cma.library.Decimals;
import stackbook.cma.watch.Intent;
import stackbook.cma.watch.Intents;
import stackbook.code.CodeBuilder;
import stackbook.code.InstructionSet;
import stackbook.code.Label;
import stackbook.code.Opcode;
import stackbook.text.Span;

/** Writes what the schemes emit, and follows the depth of the local stack for {@code enter q}. */
final class Emitter {
  static final String CODE = "code";
  static final String CODE_R = "code_R";
  static final String CODE_L = "code_L";

  final Target target;
  final CodeBuilder code;

  /** How many cells the code so far leaves on the local stack. */
  int depth;

  final Intentions intentions = new Intentions();
  private Env env;
  private int maxDepth;
  private boolean measuring;

  /** The name of the method that is compiled. What C++ adds to its body has that span. */
  @Nullable Span unwritten;

  /** Whether the last instruction has left for good, and no label has come since. */
  boolean isUnreachable;

  private String openScheme = "";
  private @Nullable Span openSpan;
  private final Set<Label> mentioned = new HashSet<>();
  private final Set<Label> placed = new HashSet<>();

  Emitter(Target target, InstructionSet table, Env env) {
    this.target = target;
    this.code = new CodeBuilder(table);
    this.env = env;
  }

  Env env() {
    return env;
  }

  void env(Env newEnv) {
    env = newEnv;
    code.scope(newEnv.locals());
  }

  /** maxS: the greatest depth that a translation reaches. Nothing is written. */
  int measure(Runnable compilation) {
    Env before = env;
    measuring = true;
    depth = 0;
    maxDepth = 0;
    isUnreachable = false;
    compilation.run();
    measuring = false;
    depth = 0;
    placed.clear();
    env(before);
    return maxDepth;
  }

  /**
   * Applies a scheme to a piece of the source. What the resolver has added has the span of the
   * whole, and is no step of its own in the derivation.
   */
  void scheme(String scheme, Span span, Runnable equation) {
    boolean isImplied =
        span.equals(openSpan)
            && (scheme.equals(openScheme) || (scheme.equals(CODE_R) && openScheme.equals(CODE_L)));
    if (measuring || isImplied || (openSpan != null && span.equals(unwritten))) {
      equation.run();
      return;
    }
    String outerScheme = openScheme;
    Span outerSpan = openSpan;
    openScheme = scheme;
    openSpan = span;
    code.enter(scheme, span, env);
    equation.run();
    code.leave();
    openScheme = outerScheme;
    openSpan = outerSpan;
  }

  /**
   * @param effect by how many cells the instruction raises SP
   */
  void emit(int effect, Opcode opcode, Object... operands) {
    depth = (int) Math.min(2L * Type.MAX_SIZE, (long) depth + effect);
    isUnreachable = opcode == CmaOp.JUMP || opcode == FrameOp.RETURN;
    maxDepth = Math.max(maxDepth, depth);
    if (operands.length == 1 && operands[0] instanceof Label label) {
      mentioned.add(label);
    }
    if (!measuring) {
      code.emit(opcode, operands);
      intentions.count();
    }
  }

  /** Says that the scheme in hand is that of an extension. */
  void applies(Span pattern) {
    if (!measuring) {
      code.applies(pattern);
    }
  }

  /** Says how deep the local stack is here. */
  void reach(int newDepth) {
    depth = newDepth;
    maxDepth = Math.max(maxDepth, depth);
  }

  /** Says what the last instruction is for. */
  void mean(@Nullable Intent intent) {
    if (!measuring && intent != null) {
      intentions.mean(intent);
    }
  }

  /** Says that the address on top is that of an array within a larger object. */
  void narrow(Intents.Inner part) {
    if (!measuring) {
      intentions.narrow(part);
    }
  }

  /** Compiles a block, and says of its variables that they live only there. */
  void block(Runnable compilation) {
    Env outer = env;
    int first = intentions.address();
    compilation.run();
    if (!measuring) {
      env.since(outer)
          .forEach(variable -> intentions.of(variable).livesIn(first, intentions.address()));
    }
    env(outer);
  }

  /** Lets a debugger stop before the next instruction. */
  void stop(Span piece) {
    if (!measuring) {
      code.stops().at(piece);
    }
  }

  void beginBody() {
    if (!measuring) {
      code.stops().beginBody();
    }
  }

  void stopAtNewLine(Span piece) {
    if (!measuring) {
      code.stops().atNewLine(piece);
    }
  }

  /** Adds a remark to the last instruction. */
  void note(String remark) {
    if (!measuring) {
      code.note(remark);
    }
  }

  void place(Label label) {
    placed.add(label);
    isUnreachable = false;
    if (!measuring) {
      code.place(label);
      intentions.passLabel();
    }
  }

  /** Places the target of {@code break} or {@code continue}, if there is such a jump. */
  void placeIfUsed(Label label) {
    if (mentioned.contains(label)) {
      place(label);
    }
  }

  void constant(long value, Type type) {
    if (type.isFloating()) {
      String shortest = Decimals.text(value, false);
      emit(1, CmaOp.LOADF, shortest);
    } else {
      constant(value);
    }
  }

  void constant(long value) {
    emit(1, CmaOp.LOADC, value);
  }

  /** In ThreadedC, other threads get a turn before each jump backwards. */
  void jump(Label label) {
    if (placed.contains(label)) {
      threadSwitch();
    }
    emit(0, CmaOp.JUMP, label);
  }

  void threadSwitch() {
    if (target.isThreaded()) {
      emit(0, ThreadOp.YIELD);
    }
  }

  /** Drops the values above a depth. */
  void dropTo(int wanted) {
    int cells = depth - wanted;
    if (cells == 1) {
      emit(-1, CmaOp.POP);
    } else if (cells > 1) {
      slide(cells, 0);
    }
  }

  /** Drops q cells below the m topmost. */
  void slide(int q, int m) {
    if (target.isBook() && m == 1) {
      emit(-q, BookOp.SLIDE, q);
    } else {
      emit(-q, target.isBook() ? BookOp.SLIDE_M : CmaOp.SLIDE_M, q, m);
    }
  }

  /** Replaces the address on top by the value of this type that lies there. */
  void load(Type type) {
    if (type.isScalar()) {
      emit(0, CmaOp.LOAD);
    } else {
      emit(type.size() - 1, target.isBook() ? BookOp.LOAD_M : CmaOp.MOVE, type.size());
    }
  }

  /** Pops an address, and stores the m cells below it there. */
  void store(int m) {
    if (m == 1) {
      emit(-1, CmaOp.STORE);
    } else {
      emit(-1, target.isBook() ? BookOp.STORE_M : CmaOp.STORE_M, m);
    }
  }

  /** code_L x ρ = loadc j for ρ x = (G, j), and loadrc j for (L, j) */
  void address(boolean isGlobal, int j) {
    emit(1, isGlobal ? CmaOp.LOADC : CmaOp.LOADRC, j);
  }

  /** loada j = loadc j; load, and loadr j = loadrc j; load */
  void loadFrom(boolean isGlobal, int j, Type type) {
    if (target.abbreviates() && type.isScalar()) {
      emit(1, isGlobal ? CmaOp.LOADA : CmaOp.LOADR, j);
    } else if (target.abbreviates() && target.isBook()) {
      emit(type.size(), isGlobal ? BookOp.LOADA_M : BookOp.LOADR_M, j, type.size());
    } else {
      address(isGlobal, j);
      load(type);
    }
  }

  /** storea j = loadc j; store, and storer j = loadrc j; store */
  void storeAt(boolean isGlobal, int j, int m) {
    if (target.abbreviates() && m == 1) {
      emit(0, isGlobal ? CmaOp.STOREA : CmaOp.STORER, j);
    } else if (target.abbreviates() && target.isBook()) {
      emit(0, isGlobal ? BookOp.STOREA_M : BookOp.STORER_M, j, m);
    } else if (m == 1 || target.isBook()) {
      // Written out, it still counts as no cell. So `enter q` is the same in both forms.
      depth--;
      address(isGlobal, j);
      depth++;
      store(m);
    } else {
      address(isGlobal, j);
      store(m);
    }
  }
}

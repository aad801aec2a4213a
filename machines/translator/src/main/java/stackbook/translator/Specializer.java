package stackbook.translator;

import static java.util.Objects.requireNonNull;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFLE;
import static org.objectweb.asm.Opcodes.IFLT;
import static org.objectweb.asm.Opcodes.IF_ICMPEQ;
import static org.objectweb.asm.Opcodes.IF_ICMPLE;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.LOOKUPSWITCH;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.TABLESWITCH;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.Frame;
import stackbook.machine.CodeMachine;
import stackbook.promise.Promise;

/**
 * Specializes an instruction's method for its operands and for what is known of the machine. It
 * runs the method's bytecode on {@link Symbolic}s, enters each call, and follows both sides of a
 * test whose outcome is unknown. A path that throws, or that is marked as unusual, ends in a
 * refusal.
 */
final class Specializer {
  private static final int MAX_BYTECODES = 2000;
  private static final int MAX_FORKS = 16;

  /** A method that is running. Its caller is not changed, so that paths can share it. */
  private static final class Activation {
    final Body body;
    final Frame<Symbolic> frame;
    final @Nullable Activation caller;
    int index;

    Activation(Body body, List<Symbolic> arguments, @Nullable Activation caller) {
      this.body = body;
      this.frame = new Frame<>(body.locals, body.stack);
      this.caller = caller;
      int local = 0;
      for (Symbolic argument : arguments) {
        frame.setLocal(local, argument);
        local += argument.getSize();
      }
    }

    Activation(Activation other) {
      this.body = other.body;
      this.frame = new Frame<>(other.frame);
      this.caller = other.caller;
      this.index = other.index;
    }
  }

  private final CodeMachine machine;
  private final List<Path> finished = new ArrayList<>();
  private int bytecodes;
  private int forks;

  private Specializer(CodeMachine machine) {
    this.machine = machine;
  }

  /**
   * Extends a path by an instruction's method, and gives the paths on which that returns.
   *
   * @throws Obstacle.Signal if it cannot be specialized
   */
  static List<Path> run(Symbolic.Part machine, Method method, long[] operands, Path path) {
    List<Symbolic> arguments = new ArrayList<>(List.of(machine));
    arguments.addAll(InstructionMethods.arguments(method, operands));
    String descriptor = Type.getMethodDescriptor(method);
    Body body = requireNonNull(Body.of(method.getDeclaringClass(), method.getName(), descriptor));
    Specializer specializer = new Specializer((CodeMachine) machine.object());
    specializer.follow(new Activation(body, arguments, null), path);
    return specializer.finished;
  }

  /** Goes on only if {@link CodeMachine#stackDistance} is this. */
  static void expectDistance(Symbolic.Part machine, int distance, Path path) {
    Body body = requireNonNull(Body.of(machine.object().getClass(), "stackDistance", "()I"));
    Activation getter = new Activation(body, List.of(machine), null);
    new Specializer((CodeMachine) machine.object()).follow(getter, path);
    path.insist(new Condition(IFEQ, getter.frame.pop(), Symbolic.of(distance)));
  }

  private void follow(Activation start, Path path) {
    Operations operations = new Operations(machine, path);
    for (Activation now = start; now != null; ) {
      if (++bytecodes > MAX_BYTECODES) {
        throw Obstacle.UNFIT.signal();
      } else if (now.body.isRefused(now.index)) {
        path.plan.add(new Plan.Refuse());
        return;
      }
      AbstractInsnNode node = now.body.code.get(now.index++);
      if (node instanceof JumpInsnNode jump) {
        branch(now, jump, path);
      } else if (node.getOpcode() == TABLESWITCH || node.getOpcode() == LOOKUPSWITCH) {
        now.index = now.body.code.indexOf(Folding.target(node, now.frame.pop()));
      } else if (node instanceof MethodInsnNode call) {
        now = call(now, call, operations, path);
      } else if (node.getOpcode() >= IRETURN && node.getOpcode() <= RETURN) {
        now = leave(now, node.getOpcode() != RETURN);
      } else if (node.getOpcode() >= 0) {
        execute(now, node, operations);
      }
    }
    finished.add(path);
  }

  private static void execute(Activation now, AbstractInsnNode node, Operations operations) {
    try {
      now.frame.execute(node, operations);
    } catch (AnalyzerException e) {
      throw new IllegalStateException("our own bytecode is malformed", e);
    }
  }

  private void branch(Activation now, JumpInsnNode jump, Path path) {
    int target = now.body.code.indexOf(jump.label);
    if (jump.getOpcode() == GOTO) {
      now.index = target;
      return;
    }
    Condition condition = condition(jump.getOpcode(), now.frame);
    Optional<Boolean> truth = path.state.truth(condition);
    if (truth.isPresent()) {
      now.index = truth.get() ? target : now.index;
    } else if (now.body.isRefused(now.index)) {
      insist(condition, now.body, now.index, path);
      now.index = target;
    } else if (now.body.isRefused(target)) {
      insist(condition.negated(), now.body, target, path);
    } else if (++forks > MAX_FORKS) {
      throw Obstacle.UNFIT.signal();
    } else {
      Activation other = new Activation(now);
      other.index = target;
      follow(other, path.fork(condition));
    }
  }

  private static Condition condition(int opcode, Frame<Symbolic> frame) {
    if (opcode > IF_ICMPLE) {
      throw Obstacle.UNFIT.signal();
    }
    Symbolic right = opcode >= IF_ICMPEQ ? frame.pop() : Symbolic.of(0);
    Symbolic left = frame.pop();
    int relation = opcode >= IF_ICMPEQ ? opcode - IF_ICMPEQ + IFEQ : opcode;
    return left instanceof Symbolic.Sign sign
        ? new Condition(relation, sign.left(), sign.right())
        : new Condition(relation, left, right);
  }

  /**
   * Goes on only if the condition holds. A test for room becomes a demand for the last cell.
   *
   * @param otherwise the index in the body at which the code goes on if it does not hold
   */
  private static void insist(Condition condition, Body body, int otherwise, Path path) {
    boolean less = condition.relation() == IFLT;
    boolean oftenFails = !body.isUnusual(otherwise);
    if ((less || condition.relation() == IFLE)
        && !condition.isWide()
        && Algebra.subtract(/* left= */ condition.right(), /* right= */ condition.left())
            instanceof Symbolic.Sum gap
        && gap.plus() != null
        && (gap.plus() instanceof Symbolic.Length || (oftenFails && body.signals(otherwise)))) {
      Symbolic array =
          gap.plus() instanceof Symbolic.Length length
              ? length.array()
              : new Symbolic.Room(gap.plus());
      Symbolic.Sum index = new Symbolic.Sum(gap.minus(), null, (less ? 0 : -1) - gap.offset());
      path.plan.add(new Plan.Require(Operations.cell(array, index), oftenFails));
    } else {
      path.insist(condition);
    }
  }

  /** Gives the method that runs next, or null if the instruction has ended. */
  private static @Nullable Activation call(
      Activation now, MethodInsnNode call, Operations operations, Path path) {
    boolean isStatic = call.getOpcode() == INVOKESTATIC;
    Symbolic[] arguments = new Symbolic[Type.getArgumentCount(call.desc) + (isStatic ? 0 : 1)];
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = now.frame.getStack(now.frame.getStackSize() - arguments.length + i);
    }
    Body body = null;
    if (isStatic || call.getOpcode() == INVOKESPECIAL) {
      body = Body.of(Members.type(call.owner), call.name, call.desc);
    } else if (arguments[0] instanceof Symbolic.Part || arguments[0] instanceof Symbolic.Known) {
      body = Body.called(Folding.objectOf(arguments[0]).getClass(), call);
    }
    if (body == null || body.has(Promise.ReadOnly.class) || Operations.isPure(call)) {
      execute(now, call, operations);
      return now;
    }
    for (int i = 0; i < arguments.length; i++) {
      now.frame.pop();
    }
    if (body.has(Promise.Settled.class)) {
      now.frame.push(Folding.result(call, List.of(arguments)));
    } else if (body.has(Promise.Transfers.class)) {
      path.transfer = call.name;
      path.pc = Plan.Call.PC;
      return null;
    } else {
      return new Activation(body, List.of(arguments), now);
    }
    return now;
  }

  private static @Nullable Activation leave(Activation now, boolean withResult) {
    if (now.caller == null) {
      return null;
    }
    Activation caller = new Activation(now.caller);
    if (withResult) {
      caller.frame.push(now.frame.pop());
    }
    return caller;
  }
}

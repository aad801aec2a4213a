package stackbook.translator;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFLE;
import static org.objectweb.asm.Opcodes.IF_ICMPEQ;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.PUTFIELD;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;
import stackbook.code.Flow;
import stackbook.machine.CodeMachine;
import stackbook.text.UnknownNode;
import stackbook.translator.Symbolic.Constant;
import stackbook.translator.Symbolic.Length;
import stackbook.translator.Symbolic.Room;

/** Writes the planned blocks of a region as the code of {@link Region#run}. */
final class RegionWriter {
  // The local variables. AT is the address to report at a refusal or a fault.
  private static final int THIS = 0;
  private static final int MACHINE = 1;
  private static final int PC = 2;
  private static final int FUEL = 3;
  private static final int AT = 4;
  private static final int FIRST_FREE = 5;

  private static final String REGION = Type.getInternalName(Region.class);

  private final CodeMachine machine;
  private final String machineType;
  private final InstructionMethods methods;
  private final BitSet heads = new BitSet();
  private final BitSet entries;

  /** Each cycle of blocks has a jump to a head that is no higher. These test for the pause. */
  private final BitSet loops = new BitSet();

  private final HiddenClass type;
  private final MethodVisitor code;
  private final ValueWriter values;
  private final Map<Integer, Label> labels = new HashMap<>();
  private final Label exit = new Label();
  private final Label refusal = new Label();
  private final Label failedCheck = new Label();
  private final Label fault = new Label();
  private final Label end = new Label();

  /** The end of the stretch of code in which an exception means a refusal. */
  private Label endOfChecks = new Label();

  /**
   * @param wanted the addresses at which other code may want to come in
   */
  RegionWriter(CodeMachine machine, InstructionMethods methods, List<Block> blocks, BitSet wanted) {
    this.machine = machine;
    this.machineType = Type.getInternalName(Members.visibleClass(machine));
    this.methods = methods;
    BitSet reached = new BitSet();
    for (Block block : blocks) {
      heads.set(block.head());
      for (Profile.Edge way : block.exits()) {
        reached.set(way.to());
        if (way.to() <= block.head()) {
          loops.set(way.to());
        }
      }
    }
    this.entries = new BitSet();
    heads.stream()
        .filter(head -> wanted.get(head) || loops.get(head) || !reached.get(head))
        .forEach(entries::set);
    // It lies in its machine's package, so as to reach the registers.
    this.type = new HiddenClass(machine.home(), "Region", Region.class);
    this.code = type.method("run", "(" + Type.getDescriptor(CodeMachine.class) + "II)I");
    this.values = new ValueWriter(code, MACHINE);
    prologue();
    beginChecks();
    blocks.forEach(this::write);
    code.visitLabel(endOfChecks);
    epilogue();
    code.visitLabel(end);
  }

  BitSet entries() {
    return entries;
  }

  int size() {
    return end.getOffset();
  }

  Region load() {
    code.visitMaxs(0, 0);
    return (Region) type.instantiate(List.of());
  }

  private void prologue() {
    code.visitVarInsn(ALOAD, MACHINE);
    code.visitTypeInsn(CHECKCAST, machineType);
    code.visitVarInsn(ASTORE, MACHINE);
    code.visitVarInsn(ILOAD, PC);
    code.visitVarInsn(ISTORE, AT);
    // HotSpot does not enter a loop in mid-run if a value lies on the operand stack. So it compiles
    // the region once, as a method, and not again for each of its loops.
    values.push(0);
    code.visitVarInsn(ILOAD, PC);
    code.visitLookupSwitchInsn(
        refusal,
        entries.stream().toArray(),
        entries.stream().mapToObj(this::label).toArray(Label[]::new));
  }

  private void epilogue() {
    code.visitLabel(failedCheck);
    code.visitInsn(POP);
    values.push(0);
    code.visitLabel(refusal);
    code.visitVarInsn(ILOAD, AT);
    code.visitVarInsn(ISTORE, PC);
    set(AT, Region.STOPPED);
    code.visitLabel(exit);
    report();
    code.visitVarInsn(ILOAD, PC);
    code.visitInsn(IRETURN);

    code.visitLabel(fault);
    report();
    code.visitInsn(ATHROW);
  }

  private void report() {
    code.visitVarInsn(ALOAD, THIS);
    code.visitVarInsn(ILOAD, AT);
    code.visitFieldInsn(PUTFIELD, REGION, "last", "I");
    code.visitVarInsn(ALOAD, THIS);
    code.visitVarInsn(ILOAD, FUEL);
    code.visitFieldInsn(PUTFIELD, REGION, "fuel", "I");
  }

  private void write(Block block) {
    code.visitLabel(label(block.head()));
    if (loops.get(block.head())) {
      set(AT, block.head());
      code.visitVarInsn(ILOAD, FUEL);
      code.visitJumpInsn(IFLE, refusal);
    }
    write(block.plan(), FIRST_FREE, List.of());
  }

  /**
   * @param firstFree the first local variable that this path has not used
   * @param required cells that have been required, together with all that lie beside them
   * @return the first local variable that no way through the plan uses
   */
  private int write(Plan plan, int firstFree, List<Place.Cell> required) {
    int free = firstFree;
    List<Place.Cell> covered = new ArrayList<>(required);
    for (Plan.Action action : plan.actions()) {
      if (action instanceof Plan.Begin begin) {
        set(AT, begin.address());
      } else if (action instanceof Plan.Read read) {
        values.read(read.place(), read.result().type());
        free = values.define(read.result(), free);
      } else if (action instanceof Plan.Compute compute) {
        compute.operands().forEach(values::push);
        code.visitInsn(compute.opcode());
        free = values.define(compute.result(), free);
      } else if (action instanceof Plan.Invoke invoke) {
        invoke.arguments().forEach(values::push);
        invoke.call().accept(code);
        free = values.define(invoke.result(), free);
      } else if (action instanceof Plan.Guard guard) {
        values.jumpIf(guard.condition().negated(), refusal);
      } else if (action instanceof Plan.Require require) {
        if (covered.stream().noneMatch(require.cell()::isBeside)) {
          require(require, plan);
          covered.add(require.cell());
        }
      } else if (action instanceof Plan.Commit commit) {
        commit.changes().forEach(values::write);
        if (commit.steps() > 0) {
          code.visitIincInsn(FUEL, -commit.steps());
        }
      } else if (action instanceof Plan.Call call) {
        call(call.address());
      } else if (action instanceof Plan.Transfer transfer) {
        set(AT, transfer.address());
        call(
            () ->
                code.visitMethodInsn(INVOKEVIRTUAL, machineType, transfer.method(), "()V", false));
      } else if (action instanceof Plan.Fork fork) {
        free = fork(fork, free, covered);
      } else if (action instanceof Plan.Jump jump) {
        jump(jump);
      } else if (action instanceof Plan.Refuse) {
        code.visitJumpInsn(GOTO, refusal);
      } else {
        throw new UnknownNode(action);
      }
    }
    return free;
  }

  private int fork(Plan.Fork fork, int free, List<Place.Cell> covered) {
    Label then = new Label();
    Label behind = new Label();
    values.jumpIf(fork.condition(), then);
    int used = write(fork.otherwise(), free, covered);
    if (fork.otherwise().isOpen()) {
      code.visitJumpInsn(GOTO, behind);
    }
    code.visitLabel(then);
    used = Math.max(used, write(fork.then(), free, covered));
    code.visitLabel(behind);
    return used;
  }

  /** One test stands for all cells beside this one that the rest of the block requires. */
  private void require(Plan.Require demand, Plan plan) {
    Place.Cell cell = demand.cell();
    IntSummaryStatistics offsets = new IntSummaryStatistics();
    plan.offsetsRequired(cell, offsets);
    if (demand.oftenFails()) {
      values.push(cell.array() instanceof Room room ? room.size() : new Length(cell.array()));
      values.push(cell.at(offsets.getMin()).index());
      values.push(offsets.getMax() - offsets.getMin());
      code.visitMethodInsn(INVOKESTATIC, REGION, "require", "(III)V", false);
    } else {
      values.touch(cell.at(offsets.getMin()));
      if (offsets.getMax() > offsets.getMin()) {
        values.touch(cell.at(offsets.getMax()));
      }
    }
  }

  /** {@code at = 8; fuel--; machine.pc = 9; machine.jumpz(20)} */
  private void call(int address) {
    set(AT, address);
    code.visitIincInsn(FUEL, -1);
    if (machine.flowAt(address) != Flow.NEXT) {
      code.visitVarInsn(ALOAD, MACHINE);
      values.push(address + 1);
      code.visitFieldInsn(PUTFIELD, machineType, "pc", "I");
    }
    Method method = methods.at(address).orElseThrow();
    String owner = Type.getInternalName(method.getDeclaringClass());
    String descriptor = Type.getMethodDescriptor(method);
    call(
        () -> {
          InstructionMethods.arguments(method, machine.argumentsAt(address)).forEach(values::push);
          code.visitMethodInsn(INVOKESTATIC, owner, method.getName(), descriptor, false);
        });
  }

  /** Calls a method that takes the machine. What it throws is a fault, and no refusal. */
  private void call(Runnable invocation) {
    Label start = endOfChecks;
    Label behind = new Label();
    code.visitTryCatchBlock(start, behind, fault, null);
    code.visitLabel(start);
    code.visitVarInsn(ALOAD, MACHINE);
    invocation.run();
    code.visitLabel(behind);
    beginChecks();
  }

  private void beginChecks() {
    Label start = new Label();
    endOfChecks = new Label();
    code.visitTryCatchBlock(start, endOfChecks, failedCheck, "java/lang/RuntimeException");
    code.visitLabel(start);
  }

  /** A target that only the run tells is compared with those in the profile. */
  private void jump(Plan.Jump jump) {
    if (jump.target() instanceof Constant to && isHead((int) to.number())) {
      code.visitJumpInsn(GOTO, label((int) to.number()));
      return;
    }
    if (jump.target() == Plan.Call.PC) {
      code.visitVarInsn(ALOAD, MACHINE);
      code.visitFieldInsn(GETFIELD, machineType, "pc", "I");
    } else {
      values.push(jump.target());
    }
    code.visitVarInsn(ISTORE, PC);
    for (Profile.Edge edge : jump.ways()) {
      if (isHead(edge.to())) {
        code.visitVarInsn(ILOAD, PC);
        values.push(edge.to());
        code.visitJumpInsn(IF_ICMPEQ, label(edge.to()));
      }
    }
    set(AT, jump.from());
    code.visitJumpInsn(GOTO, exit);
  }

  private boolean isHead(int address) {
    return address >= 0 && heads.get(address);
  }

  private void set(int local, int value) {
    values.push(value);
    code.visitVarInsn(ISTORE, local);
  }

  private Label label(int address) {
    return labels.computeIfAbsent(address, key -> new Label());
  }
}

package stackbook.translator;

import static org.objectweb.asm.Opcodes.ARRAYLENGTH;
import static org.objectweb.asm.Opcodes.BIPUSH;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.I2L;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.ICONST_5;
import static org.objectweb.asm.Opcodes.ICONST_M1;
import static org.objectweb.asm.Opcodes.IFGT;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IINC;
import static org.objectweb.asm.Opcodes.INEG;
import static org.objectweb.asm.Opcodes.INSTANCEOF;
import static org.objectweb.asm.Opcodes.ISUB;
import static org.objectweb.asm.Opcodes.L2I;
import static org.objectweb.asm.Opcodes.LALOAD;
import static org.objectweb.asm.Opcodes.LASTORE;
import static org.objectweb.asm.Opcodes.LCMP;
import static org.objectweb.asm.Opcodes.LCONST_0;
import static org.objectweb.asm.Opcodes.LCONST_1;
import static org.objectweb.asm.Opcodes.LNEG;
import static org.objectweb.asm.Opcodes.LSHR;
import static org.objectweb.asm.Opcodes.LSUB;
import static org.objectweb.asm.Opcodes.LXOR;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.SIPUSH;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.analysis.Interpreter;
import stackbook.machine.CodeMachine;
import stackbook.promise.Promise;
import stackbook.translator.Place.Cell;
import stackbook.translator.Place.Register;
import stackbook.translator.Symbolic.Constant;
import stackbook.translator.Symbolic.Known;
import stackbook.translator.Symbolic.Length;
import stackbook.translator.Symbolic.Part;
import stackbook.translator.Symbolic.Unknown;

/**
 * Carries out the JVM's operations on {@link Symbolic}s, and adds what is left of them to a path.
 */
final class Operations extends Interpreter<Symbolic> {
  /** Their static methods on numbers have no effects. */
  private static final Set<String> MATHEMATICS =
      Set.of("java/lang/Math", "java/lang/StrictMath", "java/lang/Long", "java/lang/Boolean");

  /** Offsets stay so small that comparing them is not misled by overflow. */
  static final int MAX_OFFSET = 1 << 20;

  private final CodeMachine machine;
  private final Path path;

  Operations(CodeMachine machine, Path path) {
    super(Opcodes.ASM9);
    this.machine = machine;
    this.path = path;
  }

  @Override
  public Symbolic newOperation(AbstractInsnNode node) {
    int opcode = node.getOpcode();
    if (opcode >= ICONST_M1 && opcode <= ICONST_5) {
      return Symbolic.of(opcode - ICONST_0);
    } else if (opcode == LCONST_0 || opcode == LCONST_1) {
      return Symbolic.of((long) (opcode - LCONST_0));
    } else if (opcode == BIPUSH || opcode == SIPUSH) {
      return Symbolic.of(((IntInsnNode) node).operand);
    } else if (node instanceof LdcInsnNode literal) {
      return Folding.valueOf(literal.cst);
    } else if (opcode == GETSTATIC) {
      return Folding.field(MachineField.of((FieldInsnNode) node), null);
    }
    throw Obstacle.UNFIT.signal();
  }

  @Override
  public Symbolic unaryOperation(AbstractInsnNode node, Symbolic value) {
    return switch (node.getOpcode()) {
      case I2L -> Algebra.toLong(value);
      case L2I -> Algebra.toInt(value);
      case IINC -> Algebra.shifted(value, ((IincInsnNode) node).incr);
      case INEG -> compute(ISUB, Symbolic.of(0), value);
      case LNEG -> compute(LSUB, Symbolic.of(0L), value);
      case ARRAYLENGTH -> new Length(array(value));
      case CHECKCAST -> value;
      case INSTANCEOF ->
          Folding.valueOf(
              Members.type(((TypeInsnNode) node).desc).isInstance(Folding.objectOf(value)));
      case GETFIELD -> field(value, MachineField.of((FieldInsnNode) node));
      default -> throw Obstacle.UNFIT.signal();
    };
  }

  @Override
  public Symbolic binaryOperation(AbstractInsnNode node, Symbolic left, Symbolic right) {
    int opcode = node.getOpcode();
    if (opcode == IALOAD && left instanceof Known table) {
      return Folding.element(table, right);
    } else if (opcode == IALOAD || opcode == LALOAD) {
      return read(cell(left, right), opcode == IALOAD ? Type.INT_TYPE : Type.LONG_TYPE);
    } else if (opcode == PUTFIELD) {
      write(part(left), MachineField.of((FieldInsnNode) node), right);
      return right;
    } else if ((opcode >= IADD && opcode <= LXOR) || opcode == LCMP) {
      return compute(opcode, left, right);
    }
    throw Obstacle.UNFIT.signal();
  }

  @Override
  public Symbolic ternaryOperation(
      AbstractInsnNode node, Symbolic array, Symbolic index, Symbolic content) {
    if (node.getOpcode() != IASTORE && node.getOpcode() != LASTORE) {
      throw Obstacle.UNFIT.signal();
    }
    Cell cell = cell(array, index);
    if (!path.state.exists(cell)) {
      path.plan.add(new Plan.Require(cell, false));
    }
    path.state.change(cell, content);
    return content;
  }

  @Override
  public Symbolic naryOperation(AbstractInsnNode node, List<? extends Symbolic> arguments) {
    if (!(node instanceof MethodInsnNode call) || call.desc.contains(";")) {
      throw Obstacle.UNFIT.signal();
    }
    Symbolic first = arguments.isEmpty() ? null : arguments.get(0);
    if (first instanceof Part receiver) {
      return reading(receiver, call, List.copyOf(arguments));
    } else if (first instanceof Known known
        && known.object() instanceof Enum<?> constant
        && call.name.equals("ordinal")) {
      return Symbolic.of(constant.ordinal());
    } else if (!isPure(call)) {
      throw Obstacle.UNFIT.signal();
    } else if (call.name.equals("min")
        && first instanceof Constant a
        && arguments.get(1) instanceof Constant b) {
      return a.number() < b.number() ? a : b;
    }
    return invoke(call, List.copyOf(arguments));
  }

  static boolean isPure(MethodInsnNode call) {
    return MATHEMATICS.contains(call.owner)
        || (call.owner.startsWith("stackbook/")
            && Members.type(call.owner).isAnnotationPresent(Promise.Pure.class));
  }

  private Symbolic invoke(MethodInsnNode call, List<Symbolic> arguments) {
    Unknown result = new Unknown(Type.getReturnType(call.desc));
    path.plan.add(new Plan.Invoke(result, call, arguments));
    return result;
  }

  /**
   * The result of a {@link Promise.ReadOnly} method. The receiver is the first of the arguments.
   */
  private Symbolic reading(Part receiver, MethodInsnNode call, List<Symbolic> arguments) {
    Body body = Body.called(receiver.object().getClass(), call);
    if (body == null || !body.has(Promise.ReadOnly.class) || !isVisible(receiver)) {
      throw Obstacle.UNFIT.signal();
    }
    Symbolic known = path.state.result(new SymbolicState.Reading(body, arguments));
    if (known != null) {
      return known;
    } else if (path.state.hasChangesWithinReach(arguments)) {
      throw Obstacle.STALE.signal();
    }
    Symbolic result = invoke(call, arguments);
    path.state.learn(new SymbolicState.Reading(body, arguments), result);
    if (body.has(Promise.Idempotent.class)) {
      path.state.learn(new SymbolicState.Reading(body, List.of(receiver, result)), result);
    }
    return result;
  }

  private Symbolic compute(int opcode, Symbolic left, Symbolic right) {
    Symbolic folded = Algebra.apply(opcode, left, right);
    if (folded != null) {
      return folded;
    }
    SymbolicState.Formula formula = new SymbolicState.Formula(opcode, left, right);
    Symbolic known = path.state.result(formula);
    if (known != null) {
      return known;
    }
    Unknown result = new Unknown(left.type());
    path.state.learn(formula, result);
    path.plan.add(new Plan.Compute(result, opcode, List.of(left, right)));
    if (opcode == LSHR && right instanceof Constant shift && shift.number() % Long.SIZE != 0) {
      path.state.assume(new Condition(IFGT, result, Symbolic.of(Long.MIN_VALUE)));
    }
    return result;
  }

  private Symbolic field(Symbolic holder, MachineField field) {
    if (!(holder instanceof Part owner)) {
      return Folding.field(field, Folding.objectOf(holder));
    } else if (isProgramCounter(owner, field)) {
      return path.pc;
    } else if (!field.isFinal() || field.type.getSort() == Type.ARRAY) {
      return read(register(owner, field), field.type);
    }
    Object content = field.finalContent(owner.object());
    return field.isPrimitive() ? Folding.valueOf(content) : owner.holding(content, field);
  }

  private void write(Part owner, MachineField field, Symbolic content) {
    if (isProgramCounter(owner, field)) {
      path.pc = content;
    } else if (field.isPrimitive()) {
      path.state.change(register(owner, field), content);
    } else {
      throw Obstacle.UNFIT.signal();
    }
  }

  private static boolean isProgramCounter(Part owner, MachineField field) {
    return owner.owner() == null && field.field.getName().equals("pc");
  }

  private Symbolic read(Place place, Type type) {
    Symbolic known = path.state.content(place);
    if (known != null) {
      return known;
    } else if (place instanceof Cell cell) {
      path.state.rivals(cell).forEach(rival -> keepApart(cell, rival));
    }
    Unknown result = new Unknown(type, place instanceof Register register ? register : null);
    path.plan.add(new Plan.Read(result, place));
    path.state.learn(place, result);
    return result;
  }

  /** Earlier steps can commit first. A change by the same step has to be tested in the run. */
  private void keepApart(Cell read, Cell changed) {
    if (path.steps > 1 || read.equals(changed)) {
      throw Obstacle.STALE.signal();
    }
    path.insist(new Condition(IFNE, read.index(), changed.index()));
  }

  private Register register(Part owner, MachineField field) {
    if (!isVisible(owner) || !Members.isVisible(field.field, machine)) {
      throw Obstacle.UNFIT.signal();
    }
    return new Register(owner, field);
  }

  private boolean isVisible(Part part) {
    return part.owner() == null
        || part.field() == null
        || (Members.isVisible(part.field().field, machine) && isVisible(part.owner()));
  }

  static Cell cell(Symbolic array, Symbolic index) {
    Cell cell = new Cell(array(array), Algebra.sum(index));
    if (cell.index().offset() < -MAX_OFFSET || cell.index().offset() > MAX_OFFSET) {
      throw Obstacle.UNFIT.signal();
    }
    return cell;
  }

  /** An array that the run can reach. */
  private static Symbolic array(Symbolic value) {
    if (value instanceof Known) {
      throw Obstacle.UNFIT.signal();
    }
    return value;
  }

  private static Part part(Symbolic value) {
    if (value instanceof Part part) {
      return part;
    }
    throw Obstacle.UNFIT.signal();
  }

  @Override
  public Symbolic copyOperation(AbstractInsnNode node, Symbolic value) {
    return value;
  }

  /** What fills the second half of a long, and a local variable without a value. */
  @Override
  public Symbolic newValue(@Nullable Type type) {
    return Symbolic.of(0);
  }

  @Override
  public void returnOperation(AbstractInsnNode node, Symbolic value, Symbolic expected) {
    throw new UnsupportedOperationException("Specializer follows returns itself");
  }

  @Override
  public Symbolic merge(Symbolic first, Symbolic second) {
    throw new UnsupportedOperationException("paths never meet again");
  }
}

package stackbook.translator;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ARRAYLENGTH;
import static org.objectweb.asm.Opcodes.BIPUSH;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IF_ICMPEQ;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.ISUB;
import static org.objectweb.asm.Opcodes.LCMP;
import static org.objectweb.asm.Opcodes.LCONST_0;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.POP2;
import static org.objectweb.asm.Opcodes.PUTFIELD;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;
import stackbook.text.UnknownNode;

/** Writes the bytecode for values, places and conditions. */
final class ValueWriter {
  private final MethodVisitor code;
  private final int machine;
  private final Map<Symbolic, Integer> locals = new HashMap<>();

  /**
   * @param machine the local variable that holds it
   */
  ValueWriter(MethodVisitor code, int machine) {
    this.code = code;
    this.machine = machine;
  }

  /** Pops a result into a local variable, and gives the next free one. */
  int define(Symbolic.Unknown result, int local) {
    locals.put(result, local);
    code.visitVarInsn(result.type().getOpcode(ISTORE), local);
    return local + result.getSize();
  }

  void push(Symbolic value) {
    if (value instanceof Symbolic.Constant constant) {
      push(constant);
    } else if (value instanceof Symbolic.Sum sum) {
      push(sum);
    } else if (value instanceof Symbolic.Part part) {
      push(part);
    } else if (value instanceof Symbolic.Cast cast) {
      push(cast.operand());
      code.visitInsn(cast.opcode());
    } else if (value instanceof Symbolic.Length length) {
      push(length.array());
      code.visitInsn(ARRAYLENGTH);
    } else if (value instanceof Symbolic.Unknown) {
      code.visitVarInsn(value.type().getOpcode(ILOAD), Objects.requireNonNull(locals.get(value)));
    } else {
      throw new UnknownNode(value);
    }
  }

  void push(int number) {
    if (number >= -1 && number <= 5) {
      code.visitInsn(ICONST_0 + number);
    } else if (number == (byte) number) {
      code.visitIntInsn(BIPUSH, number);
    } else {
      code.visitLdcInsn(number);
    }
  }

  private void push(Symbolic.Constant constant) {
    long number = constant.number();
    if (constant.getSize() == 1) {
      push((int) number);
    } else if (number == 0 || number == 1) {
      code.visitInsn(LCONST_0 + (int) number);
    } else {
      code.visitLdcInsn(number);
    }
  }

  private void push(Symbolic.Sum sum) {
    push(sum.plus() == null ? Symbolic.of(sum.offset()) : sum.plus());
    if (sum.minus() != null) {
      push(sum.minus());
      code.visitInsn(ISUB);
    }
    if (sum.plus() != null && sum.offset() != 0) {
      push(sum.offset());
      code.visitInsn(IADD);
    }
  }

  private void push(Symbolic.Part part) {
    if (part.owner() == null || part.field() == null) {
      code.visitVarInsn(ALOAD, machine);
    } else {
      push(part.owner());
      part.field().access(GETFIELD, code);
    }
  }

  void read(Place place, Type type) {
    locate(place);
    if (place instanceof Place.Register register) {
      register.field().access(GETFIELD, code);
    } else {
      code.visitInsn(type.getOpcode(IALOAD));
    }
  }

  /** Reads a cell for nothing but the JVM's test that it exists. */
  void touch(Place.Cell cell) {
    Type element = cell.array().type().getElementType();
    read(cell, element);
    code.visitInsn(element.getSize() == 1 ? POP : POP2);
  }

  void write(Place place, Symbolic content) {
    locate(place);
    push(content);
    if (place instanceof Place.Register register) {
      register.field().access(PUTFIELD, code);
    } else {
      code.visitInsn(content.type().getOpcode(IASTORE));
    }
  }

  private void locate(Place place) {
    if (place instanceof Place.Cell cell) {
      push(cell.array());
      push(cell.index());
    } else {
      push(((Place.Register) place).owner());
    }
  }

  void jumpIf(Condition condition, Label target) {
    push(condition.left());
    if (condition.isWide()) {
      push(condition.right());
      code.visitInsn(LCMP);
      code.visitJumpInsn(condition.relation(), target);
    } else if (condition.right().equals(Symbolic.of(0))) {
      code.visitJumpInsn(condition.relation(), target);
    } else {
      push(condition.right());
      code.visitJumpInsn(condition.relation() - IFEQ + IF_ICMPEQ, target);
    }
  }
}

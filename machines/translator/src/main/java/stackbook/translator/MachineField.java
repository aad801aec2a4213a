package stackbook.translator;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldInsnNode;
import stackbook.promise.Promise;

/** A field that instructions use, with its promises. There is one such object for each field. */
final class MachineField {
  private static final Map<Field, MachineField> BY_FIELD = new ConcurrentHashMap<>();
  private static final Map<FieldInsnNode, MachineField> BY_ACCESS = new ConcurrentHashMap<>();

  final Field field;
  final Type type;

  /**
   * The fields that {@link Promise.ScratchAbove}, {@link Promise.FreshFrom} and {@link
   * Promise.ExtendedBy} name.
   */
  final @Nullable MachineField scratchAbove;

  final @Nullable MachineField freshFrom;
  final @Nullable MachineField extendedBy;

  final boolean isFramed;

  private final String owner;
  private final String descriptor;

  private MachineField(Field field) {
    field.trySetAccessible();
    this.field = field;
    this.type = Type.getType(field.getType());
    this.owner = Type.getInternalName(field.getDeclaringClass());
    this.descriptor = type.getDescriptor();
    this.isFramed = field.isAnnotationPresent(Promise.Framed.class);
    Promise.ScratchAbove scratch = field.getAnnotation(Promise.ScratchAbove.class);
    Promise.FreshFrom fresh = field.getAnnotation(Promise.FreshFrom.class);
    Promise.ExtendedBy extension = field.getAnnotation(Promise.ExtendedBy.class);
    this.scratchAbove = scratch == null ? null : of(field.getDeclaringClass(), scratch.value());
    this.freshFrom = fresh == null ? null : of(field.getDeclaringClass(), fresh.value());
    this.extendedBy = extension == null ? null : of(field.getDeclaringClass(), extension.value());
  }

  static MachineField of(FieldInsnNode access) {
    return BY_ACCESS.computeIfAbsent(access, key -> of(Members.type(key.owner), key.name));
  }

  private static MachineField of(Class<?> type, String name) {
    MachineField made = new MachineField(Members.field(type, name));
    return BY_FIELD.computeIfAbsent(made.field, key -> made);
  }

  boolean isFinal() {
    return Modifier.isFinal(field.getModifiers());
  }

  boolean isPrimitive() {
    return field.getType().isPrimitive();
  }

  Object finalContent(@Nullable Object holder) {
    try {
      Object content = field.get(holder);
      if (content != null && isFinal()) {
        return content;
      }
      throw Obstacle.UNFIT.signal();
    } catch (IllegalAccessException e) {
      throw Obstacle.UNFIT.signal();
    }
  }

  /** Writes a GETFIELD or a PUTFIELD. */
  void access(int opcode, MethodVisitor code) {
    code.visitFieldInsn(opcode, owner, field.getName(), descriptor);
  }
}

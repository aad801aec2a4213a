package stackbook.translator;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import java.lang.invoke.MethodHandles;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;
import stackbook.machine.CodeMachine;

/**
 * A subclass of {@link Region} in the making. It lies in its machine's package, so as to reach the
 * registers. It is a hidden class, and so is unloaded when the machine is gone.
 */
final class RegionClass {
  private static final String REGION = Type.getInternalName(Region.class);

  private final Class<?> machine;
  private final ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_FRAMES);

  RegionClass(Class<?> machine) {
    this.machine = machine;
    type.visit(V17, ACC_FINAL, Type.getInternalName(machine) + "Region", null, REGION, null);
  }

  MethodVisitor runMethod() {
    String descriptor = "(" + Type.getDescriptor(CodeMachine.class) + "II)I";
    return type.visitMethod(ACC_PUBLIC, "run", descriptor, null, null);
  }

  /** Loads the class, once its method is written, and makes its one object. */
  Region instantiate() {
    writeConstructor();
    try {
      MethodHandles.Lookup lookup = MethodHandles.privateLookupIn(machine, MethodHandles.lookup());
      Class<?> region = lookup.defineHiddenClass(type.toByteArray(), true).lookupClass();
      var constructor = region.getDeclaredConstructor();
      constructor.setAccessible(true);
      return (Region) constructor.newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("a region cannot be loaded", e);
    }
  }

  private void writeConstructor() {
    MethodVisitor constructor = type.visitMethod(0, "<init>", "()V", null, null);
    constructor.visitVarInsn(ALOAD, 0);
    constructor.visitMethodInsn(INVOKESPECIAL, REGION, "<init>", "()V", false);
    constructor.visitInsn(RETURN);
    constructor.visitMaxs(0, 0);
  }
}

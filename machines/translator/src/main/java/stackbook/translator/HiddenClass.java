package stackbook.translator;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import java.lang.invoke.MethodHandles;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** A class of translated code in the making. It is hidden, and so is unloaded with its object. */
final class HiddenClass {
  private final Class<?> host;
  private final ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_FRAMES);

  /**
   * @param host the class beside which it lies, and whose name it has before the suffix
   * @param kind what it extends or implements
   */
  HiddenClass(Class<?> host, String suffix, Class<?> kind) {
    this.host = host;
    String parent = Type.getInternalName(kind.isInterface() ? Object.class : kind);
    String[] interfaces = kind.isInterface() ? new String[] {Type.getInternalName(kind)} : null;
    type.visit(V17, ACC_FINAL, Type.getInternalName(host) + suffix, null, parent, interfaces);
    MethodVisitor constructor = type.visitMethod(0, "<init>", "()V", null, null);
    constructor.visitVarInsn(ALOAD, 0);
    constructor.visitMethodInsn(INVOKESPECIAL, parent, "<init>", "()V", false);
    constructor.visitInsn(RETURN);
    constructor.visitMaxs(0, 0);
  }

  MethodVisitor method(String name, String descriptor) {
    return type.visitMethod(ACC_PUBLIC, name, descriptor, null, null);
  }

  /** Loads the class with its constants, once its method is written, and makes its one object. */
  Object instantiate(List<Object> constants) {
    try {
      var constructor =
          MethodHandles.privateLookupIn(host, MethodHandles.lookup())
              .defineHiddenClassWithClassData(type.toByteArray(), constants, true)
              .lookupClass()
              .getDeclaredConstructor();
      constructor.setAccessible(true);
      return constructor.newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("translated code cannot be loaded", e);
    }
  }
}

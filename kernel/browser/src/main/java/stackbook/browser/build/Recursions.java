package stackbook.browser.build;

import java.lang.invoke.CallSite;
import java.lang.invoke.LambdaMetafactory;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodNode;
import stackbook.browser.Stacks;

/**
 * Lets every recursion of the core count its levels, so that no parser, scheme or view need know
 * how small a browser's stack is. One method of each cycle of calls becomes
 *
 * <pre>
 * R f(A a) { return Stacks.deeper(() -> f$body(this, a)); }
 * </pre>
 */
final class Recursions {
  /** The machines do not recurse on Java's stack, and must be fast. */
  private static final String LEFT_ALONE = "stackbook/(machine|cma|mama|wim)/.*";

  private static final Type OBJECT = Type.getType(Object.class);
  private static final Type SUPPLIER = Type.getType(Supplier.class);
  private static final Handle LAMBDAS =
      new Handle(
          Opcodes.H_INVOKESTATIC,
          Type.getInternalName(LambdaMetafactory.class),
          "metafactory",
          MethodType.methodType(
                  CallSite.class,
                  MethodHandles.Lookup.class,
                  String.class,
                  MethodType.class,
                  MethodType.class,
                  MethodHandle.class,
                  MethodType.class)
              .toMethodDescriptorString(),
          false);

  private Recursions() {}

  static void count(List<ClassNode> classes) {
    Set<MethodNode> recursive =
        CallGraph.onEveryCycle(
            classes.stream().filter(it -> !it.name.matches(LEFT_ALONE)).toList());
    for (ClassNode type : classes) {
      type.methods.stream().filter(recursive::contains).toList().forEach(it -> count(type, it));
    }
  }

  private static void count(ClassNode type, MethodNode method) {
    MethodNode head = new MethodNode(method.access, method.name, method.desc, null, null);
    GeneratorAdapter code = new GeneratorAdapter(head, head.access, head.name, head.desc);
    type.methods.add(head);
    if ((method.access & Opcodes.ACC_STATIC) == 0) {
      code.loadThis();
      method.desc = "(L" + type.name + ";" + method.desc.substring(1);
    }
    code.loadArgs();
    Type[] parameters = Type.getArgumentTypes(method.desc);
    Type result = Type.getReturnType(method.desc);
    if (result.equals(Type.VOID_TYPE)) {
      returnNull(method);
    }
    method.name += "$body" + type.methods.size();
    method.access = Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC;

    boolean isInterface = (type.access & Opcodes.ACC_INTERFACE) != 0;
    code.invokeDynamic(
        "get",
        Type.getMethodDescriptor(SUPPLIER, parameters),
        LAMBDAS,
        Type.getMethodType(OBJECT),
        new Handle(Opcodes.H_INVOKESTATIC, type.name, method.name, method.desc, isInterface),
        Type.getMethodType(OBJECT));
    code.invokeStatic(
        Type.getType(Stacks.class), new Method("deeper", OBJECT, new Type[] {SUPPLIER}));
    code.unbox(result);
    code.returnValue();
  }

  /** A supplier must give something. */
  private static void returnNull(MethodNode method) {
    method.desc = Type.getMethodDescriptor(OBJECT, Type.getArgumentTypes(method.desc));
    for (AbstractInsnNode instruction : method.instructions.toArray()) {
      if (instruction.getOpcode() == Opcodes.RETURN) {
        method.instructions.insertBefore(instruction, new InsnNode(Opcodes.ACONST_NULL));
        method.instructions.set(instruction, new InsnNode(Opcodes.ARETURN));
      }
    }
  }
}

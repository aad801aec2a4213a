package stackbook.translator;

import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;
import stackbook.machine.CodeMachine;

/** Finds the classes, fields and methods that bytecode names. */
final class Members {
  private static final Map<String, Class<?>> TYPES = new ConcurrentHashMap<>();

  private static final Map<MethodInsnNode, Method> METHODS = new ConcurrentHashMap<>();

  private Members() {}

  static Class<?> type(String internalName) {
    return TYPES.computeIfAbsent(internalName, Members::load);
  }

  private static Class<?> load(String internalName) {
    try {
      return Class.forName(Type.getObjectType(internalName).getClassName());
    } catch (ClassNotFoundException e) {
      throw new LinkageError(internalName, e);
    }
  }

  static Field field(Class<?> type, String name) {
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      for (Field field : owner.getDeclaredFields()) {
        if (field.getName().equals(name)) {
          return field;
        }
      }
    }
    throw new NoSuchFieldError(name);
  }

  /** The method that a call names, which its class must declare itself. */
  static Method method(MethodInsnNode call) {
    return METHODS.computeIfAbsent(call, Members::find);
  }

  private static Method find(MethodInsnNode call) {
    for (Method method : type(call.owner).getDeclaredMethods()) {
      if (method.getName().equals(call.name)
          && Type.getMethodDescriptor(method).equals(call.desc)) {
        method.trySetAccessible();
        return method;
      }
    }
    throw new NoSuchMethodError(call.name);
  }

  /** Whether a region may use it. */
  static boolean isVisible(Member member, CodeMachine machine) {
    return Modifier.isPublic(member.getModifiers())
        || (!Modifier.isPrivate(member.getModifiers())
            && member.getDeclaringClass().getPackageName().equals(machine.home().getPackageName()));
  }

  /** The machine's class, or the nearest one above it that a region may name. */
  static Class<?> visibleClass(CodeMachine machine) {
    Class<?> type = machine.getClass();
    while (!Modifier.isPublic(type.getModifiers())
        && !type.getPackageName().equals(machine.home().getPackageName())) {
      type = type.getSuperclass();
    }
    return type;
  }
}

package stackbook.translator;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.annotation.Annotation;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** The bytecode of one of our methods, read from its class file. */
final class Body {
  /** By class, the methods that it declares, each under its name and descriptor. */
  private static final ClassValue<Map<String, Body>> BODIES =
      new ClassValue<>() {
        @Override
        protected Map<String, Body> computeValue(Class<?> type) {
          return read(type);
        }
      };

  final InsnList code;
  final int locals;
  final int stack;
  private final Set<String> annotations = new HashSet<>();
  private final boolean isPrivate;

  /** The indices from which the code runs straight into a {@code throw}. */
  private final BitSet throwing = new BitSet();

  /** The same for a call of {@code unusual()}, or of a method of the class that begins with one. */
  private final BitSet unusual = new BitSet();

  /**
   * @param marks whether a call marks the path to it as unusual
   */
  private Body(MethodNode method, Predicate<MethodInsnNode> marks) {
    this.code = method.instructions;
    this.locals = method.maxLocals;
    this.stack = method.maxStack;
    if (method.visibleAnnotations != null) {
      method.visibleAnnotations.forEach(mark -> annotations.add(mark.desc));
    }
    this.isPrivate = (method.access & Opcodes.ACC_PRIVATE) != 0;
    for (int i = code.size() - 1; i >= 0; i--) {
      boolean marked = code.get(i) instanceof MethodInsnNode call && marks.test(call);
      unusual.set(i, marked || (goesOn(i) && unusual.get(i + 1)));
      throwing.set(
          i, code.get(i).getOpcode() == Opcodes.ATHROW || (goesOn(i) && throwing.get(i + 1)));
    }
  }

  private boolean goesOn(int index) {
    int opcode = code.get(index).getOpcode();
    return code.get(index).getType() != AbstractInsnNode.JUMP_INSN
        && (opcode < Opcodes.TABLESWITCH || opcode > Opcodes.RETURN);
  }

  boolean has(Class<? extends Annotation> annotation) {
    return !annotations.isEmpty() && annotations.contains(Type.getDescriptor(annotation));
  }

  /** Whether the code from here on throws a constant, as an instruction does that lacks room. */
  boolean signals(int index) {
    if (!throwing.get(index)) {
      return false;
    }
    int end = index;
    while (code.get(end).getOpcode() != Opcodes.ATHROW) {
      end++;
    }
    return code.get(end - 1).getOpcode() == Opcodes.GETSTATIC;
  }

  /** Whether translated code leaves the path from here to the interpreter. */
  boolean isRefused(int index) {
    return throwing.get(index) || unusual.get(index);
  }

  boolean isUnusual(int index) {
    return unusual.get(index);
  }

  /** What a call on this class runs, or null if that is not a method of ours. */
  static @Nullable Body of(Class<?> type, String name, String descriptor) {
    for (Class<?> owner = type; isOurs(owner); owner = owner.getSuperclass()) {
      Body body = BODIES.get(owner).get(name + descriptor);
      if (body != null) {
        return body;
      }
    }
    return null;
  }

  /** The same for a call on an object of this class. */
  static @Nullable Body called(Class<?> receiver, MethodInsnNode call) {
    Body named = of(Members.type(call.owner), call.name, call.desc);
    return named != null && named.isPrivate ? named : of(receiver, call.name, call.desc);
  }

  private static boolean isOurs(@Nullable Class<?> type) {
    return type != null && type.getName().startsWith("stackbook.");
  }

  private static Map<String, Body> read(Class<?> type) {
    ClassNode file = new ClassNode();
    try (InputStream in = type.getResourceAsStream("/" + Type.getInternalName(type) + ".class")) {
      new ClassReader(Objects.requireNonNull(in))
          .accept(file, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Set<String> rare = new HashSet<>();
    for (MethodNode method : file.methods) {
      if (new Body(method, Body::isMark).isUnusual(0)) {
        rare.add(file.name + method.name + method.desc);
      }
    }
    Predicate<MethodInsnNode> marks =
        call -> isMark(call) || rare.contains(call.owner + call.name + call.desc);
    Map<String, Body> bodies = new HashMap<>();
    for (MethodNode method : file.methods) {
      bodies.put(method.name + method.desc, new Body(method, marks));
    }
    return bodies;
  }

  private static boolean isMark(MethodInsnNode call) {
    return call.name.equals("unusual");
  }
}

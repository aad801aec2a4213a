package stackbook.browser.build;

import java.util.Arrays;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import stackbook.browser.library.Strings;

/** Leads {@code isBlank} to {@link Strings}. String is too much of TeaVM to replace it whole. */
final class StringCalls {
  private static final Handle WRONG =
      new Handle(Opcodes.H_INVOKEVIRTUAL, "java/lang/String", "isBlank", "()Z", false);
  private static final Handle RIGHT =
      new Handle(
          Opcodes.H_INVOKESTATIC,
          Type.getInternalName(Strings.class),
          "isBlank",
          "(Ljava/lang/String;)Z",
          false);

  private StringCalls() {}

  static void mend(MethodNode method) {
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction instanceof InvokeDynamicInsnNode lambda) {
        Object[] parts = lambda.bsmArgs;
        Arrays.setAll(parts, i -> WRONG.equals(parts[i]) ? RIGHT : parts[i]);
      } else if (instruction instanceof MethodInsnNode call
          && call.owner.equals(WRONG.getOwner())
          && call.name.equals(WRONG.getName())) {
        call.setOpcode(Opcodes.INVOKESTATIC);
        call.owner = RIGHT.getOwner();
        call.desc = RIGHT.getDesc();
      }
    }
  }
}

package stackbook.translator;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;

/** Works out before the run what depends only on objects that never change. */
final class Folding {
  private Folding() {}

  static Symbolic valueOf(@Nullable Object content) {
    if (content instanceof Integer number) {
      return Symbolic.of(number.intValue());
    } else if (content instanceof Long number) {
      return Symbolic.of(number.longValue());
    } else if (content instanceof Boolean truth) {
      return Symbolic.of(truth ? 1 : 0);
    } else if (content == null || content instanceof Number || content instanceof Character) {
      throw Obstacle.UNFIT.signal();
    }
    return new Symbolic.Known(content);
  }

  /** The object that a value is known to be. */
  static Object objectOf(Symbolic value) {
    if (value instanceof Symbolic.Known known) {
      return known.object();
    } else if (value instanceof Symbolic.Part part) {
      return part.object();
    } else if (value instanceof Symbolic.Constant constant) {
      return value.getSize() == 1 ? (Object) (int) constant.number() : (Object) constant.number();
    }
    throw Obstacle.UNFIT.signal();
  }

  /** What a final field holds. Of arrays, only the tables of a {@code switch} never change. */
  static Symbolic field(MachineField field, @Nullable Object owner) {
    if (field.type.getSort() == Type.ARRAY && !field.field.isSynthetic()) {
      throw Obstacle.UNFIT.signal();
    }
    return valueOf(field.finalContent(owner));
  }

  static Symbolic element(Symbolic.Known table, Symbolic index) {
    return Symbolic.of(((int[]) table.object())[(Integer) objectOf(index)]);
  }

  /** Calls a {@link Settled} method. An error is left for the run to meet. */
  static Symbolic result(MethodInsnNode call, List<Symbolic> arguments) {
    Method method = Members.method(call);
    List<Object> objects = new ArrayList<>(arguments.stream().map(Folding::objectOf).toList());
    Object receiver = objects.size() > method.getParameterCount() ? objects.remove(0) : null;
    try {
      return valueOf(method.invoke(receiver, objects.toArray()));
    } catch (ReflectiveOperationException e) {
      throw Obstacle.UNFIT.signal();
    }
  }

  /** Where a {@code switch} goes. */
  static LabelNode target(AbstractInsnNode node, Symbolic selector) {
    int key = (Integer) objectOf(selector);
    if (node instanceof TableSwitchInsnNode table) {
      return key < table.min || key > table.max ? table.dflt : table.labels.get(key - table.min);
    }
    LookupSwitchInsnNode lookup = (LookupSwitchInsnNode) node;
    return lookup.keys.contains(key) ? lookup.labels.get(lookup.keys.indexOf(key)) : lookup.dflt;
  }
}

package stackbook.translator;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.H_INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;
import stackbook.pseudo.Expression;
import stackbook.pseudo.Statement;

/**
 * Translates the expressions of a body to JVM bytecode, for a long run. The code calls the same
 * methods of the same nodes as the walk through the tree. But there each node is a constant, so the
 * JVM can inline it. A node of a kind that is not named here walks its own tree.
 */
public final class BodyTranslator {
  /** So many nodes of a body are translated, which bounds the size and the number of classes. */
  private static final int MAX_NODES = 500;

  private static final Handle CLASS_DATA =
      new Handle(
          H_INVOKESTATIC,
          Type.getInternalName(MethodHandles.class),
          "classDataAt",
          Type.getMethodDescriptor(method(MethodHandles.class, "classDataAt")),
          false);

  private int nodes;

  /** A statement that does the same. */
  public Statement translated(Statement statement) {
    if (statement instanceof Statement.Block it) {
      return new Statement.Block(
          it.statements().stream().map(this::translated).toList(), it.span());
    } else if (statement instanceof Statement.Evaluate it) {
      return new Statement.Evaluate(translated(it.expression()), it.span());
    } else if (statement instanceof Statement.If it) {
      return new Statement.If(
          translated(it.condition()), translated(it.then()), translated(it.otherwise()), it.span());
    } else if (statement instanceof Statement.While it) {
      return new Statement.While(translated(it.condition()), translated(it.body()), it.span());
    }
    return statement;
  }

  private Expression translated(Expression expression) {
    return nodes > MAX_NODES ? expression : new Generator().instanceFor(expression);
  }

  /** False if working it out surely moves no object, so that no value has to be held meanwhile. */
  private static boolean mayCollect(Expression expression) {
    if (expression instanceof Expression.Binary it) {
      return mayCollect(it.left()) || mayCollect(it.right());
    } else if (expression instanceof Expression.Element it) {
      return mayCollect(it.index());
    }
    return !(expression instanceof Expression.Constant
        || expression instanceof Expression.Variable);
  }

  private static Method method(Class<?> owner, String name) {
    return Stream.of(owner.getDeclaredMethods())
        .filter(it -> it.getName().equals(name))
        .findFirst()
        .orElseThrow();
  }

  /** Writes the class for one expression. Each value gets a local variable. */
  private final class Generator {
    private static final int MACHINE = 1;

    /** Not in this package, which the launcher keeps from HotSpot's optimizing compiler. */
    private final HiddenClass type =
        new HiddenClass(Expression.class, "Body", Expression.Translated.class);

    private final List<Object> constants = new ArrayList<>();
    private final MethodVisitor code =
        type.method("value", Type.getMethodDescriptor(method(Expression.class, "value")));
    private int lastLocal = MACHINE;

    Expression instanceFor(Expression expression) {
      code.visitVarInsn(ALOAD, value(expression));
      code.visitInsn(ARETURN);
      code.visitMaxs(0, 0);
      return (Expression) type.instantiate(List.copyOf(constants));
    }

    /** Emits the code for an expression, and gives the local variable with its value. */
    private int value(Expression e) {
      if (++nodes > MAX_NODES) {
        return call(e, "value");
      } else if (e instanceof Expression.Element it) {
        return call(it, "read", value(it.index()));
      } else if (e instanceof Expression.Field it && it.index() == null) {
        return call(it, "read", value(it.object()));
      } else if (e instanceof Expression.Binary it && !mayCollect(it.right())) {
        return call(it, "combine", value(it.left()), value(it.right()));
      } else if (e instanceof Expression.Call it) {
        it.arguments().forEach(argument -> call(it, "pass", value(argument)));
        return call(it, "finish");
      } else if (e instanceof Expression.Assignment it && !mayCollect(it.place())) {
        int source = value(it.source());
        assign(it.place(), source);
        return source;
      } else if (e instanceof Expression.Update it && !mayCollect(it.place())) {
        int step = value(it.operand());
        int old = value(it.place());
        int updated = call(it, "updated", old, step);
        assign(it.place(), updated);
        return it.yieldsOld() ? old : updated;
      }
      return call(e, "value");
    }

    private void assign(Expression.Place place, int source) {
      if (place instanceof Expression.Element it) {
        call(it, "write", value(it.index()), source);
      } else {
        call(place, "assign", source);
      }
    }

    /** Emits {@code node.name(machine, values…)}, and gives the local variable with the result. */
    private int call(Expression node, String name, int... values) {
      Class<?> kind = node.getClass();
      code.visitLdcInsn(
          new ConstantDynamic("_", Type.getDescriptor(kind), CLASS_DATA, constants.size()));
      constants.add(node);
      code.visitVarInsn(ALOAD, MACHINE);
      for (int value : values) {
        code.visitVarInsn(ALOAD, value);
      }
      Method method = method(kind, name);
      code.visitMethodInsn(
          INVOKEVIRTUAL, Type.getInternalName(kind), name, Type.getMethodDescriptor(method), false);
      if (method.getReturnType() != void.class) {
        code.visitVarInsn(ASTORE, ++lastLocal);
      }
      return lastLocal;
    }
  }
}

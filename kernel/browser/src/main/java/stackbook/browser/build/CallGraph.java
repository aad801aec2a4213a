package stackbook.browser.build;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Which methods of some classes may call which. To make a lambda counts as to call it. */
final class CallGraph {
  private record Method(String owner, MethodNode code) {}

  private final Map<String, ClassNode> classes = new HashMap<>();
  private final Map<String, List<Method>> bySignature = new HashMap<>();
  private final Set<Method> seen = new HashSet<>();
  private final Set<Method> path = new HashSet<>();
  private final Set<MethodNode> recursive = new HashSet<>();

  private CallGraph() {}

  /** Methods of which each cycle of calls has one. None is a constructor. */
  static Set<MethodNode> onEveryCycle(Collection<ClassNode> classes) {
    CallGraph graph = new CallGraph();
    List<Method> all = new ArrayList<>();
    for (ClassNode each : classes) {
      graph.classes.put(each.name, each);
      each.methods.forEach(code -> all.add(new Method(each.name, code)));
    }
    for (Method method : all) {
      String signature = method.code.name + method.code.desc;
      graph.bySignature.computeIfAbsent(signature, it -> new ArrayList<>()).add(method);
    }
    all.forEach(graph::search);
    return graph.recursive;
  }

  /** In a depth-first search, each cycle has a call that leads back into the path. */
  private void search(Method caller) {
    if (!seen.add(caller)) {
      return;
    }
    path.add(caller);
    for (AbstractInsnNode instruction : caller.code.instructions) {
      for (Method callee : callees(instruction).toList()) {
        if (path.contains(callee)) {
          Stream.of(callee.code, caller.code)
              .filter(code -> !code.name.startsWith("<"))
              .findFirst()
              .ifPresent(recursive::add);
        }
        search(callee);
      }
    }
    path.remove(caller);
  }

  private Stream<Method> callees(AbstractInsnNode instruction) {
    if (instruction instanceof MethodInsnNode call) {
      return meant(call.owner, call.name + call.desc);
    } else if (instruction instanceof InvokeDynamicInsnNode lambda) {
      return Stream.of(lambda.bsmArgs)
          .filter(Handle.class::isInstance)
          .map(Handle.class::cast)
          .flatMap(body -> meant(body.getOwner(), body.getName() + body.getDesc()));
    }
    return Stream.empty();
  }

  /** The method of this class, those that it inherits, and those that override it. */
  private Stream<Method> meant(String owner, String signature) {
    return bySignature.getOrDefault(signature, List.of()).stream()
        .filter(method -> isA(method.owner, owner) || isA(owner, method.owner));
  }

  private boolean isA(@Nullable String name, String ancestor) {
    ClassNode type = classes.get(name);
    return type != null
        && (type.name.equals(ancestor)
            || isA(type.superName, ancestor)
            || type.interfaces.stream().anyMatch(each -> isA(each, ancestor)));
  }
}

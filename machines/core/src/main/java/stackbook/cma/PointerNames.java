package stackbook.cma;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the name by which a program knows an address. */
public final class PointerNames {
  private PointerNames() {}

  /**
   * An expression for a pointer to this address, such as {@code fork[2]} or {@code s->me}. The
   * search starts at the globals, goes on with the variables of these calls, and is bounded.
   */
  public static @Nullable String of(Cma machine, long target, List<Activation> calls) {
    record Root(String name, boolean behindPointer, long address, Shape shape) {}
    Deque<Root> roots = new ArrayDeque<>();
    machine
        .image
        .globals()
        .forEach(v -> roots.add(new Root(v.name(), false, v.address(), v.shape())));
    Deque<Root> locals = new ArrayDeque<>();
    for (Activation call : calls) {
      call.variables()
          .forEach(v -> locals.add(new Root(v.name(), false, call.fp() + v.address(), v.shape())));
    }
    Set<Long> followed = new HashSet<>();
    for (int tries = 0; tries < 200 && !(roots.isEmpty() && locals.isEmpty()); tries++) {
      Root root = roots.isEmpty() ? locals.remove() : roots.remove();
      for (int i = 0; i < Math.min(root.shape.cells(), 200); i++) {
        VariableCell part = VariableCell.of(root.shape, i);
        if (part.shape() instanceof Shape.Pointer pointer) {
          String path = root.behindPointer ? part.path().replaceFirst("^\\.", "->") : part.path();
          String name = root.name + (root.behindPointer && path.isEmpty() ? "[0]" : path);
          long value = machine.cell(root.address + i);
          if (value == target) {
            return name;
          } else if (value != 0 && followed.add(value)) {
            roots.add(
                new Root(name, true, value, extent(machine.heap, value, pointer.target().get())));
          }
        }
      }
    }
    return null;
  }

  /** A pointer to the start of a larger block points to an array. */
  private static Shape extent(Heap heap, long address, Shape element) {
    if (!heap.contains(address) || element.cells() == 0 || heap.nextBlock(address) != address) {
      return element;
    }
    int length = heap.blockAt(address).size() / element.cells();
    return length > 1 ? new Shape.Array(element, length) : element;
  }
}

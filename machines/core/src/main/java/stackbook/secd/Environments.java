package stackbook.secd;

import static stackbook.secd.Heap.NONE;

import stackbook.machine.IntStack;

/**
 * Environments are search trees in the heap, which branch on the bits of a variable's key. Binding
 * a variable copies the path to it and changes nothing. So to keep an environment costs nothing, a
 * look-up takes logarithmic time, and a new value replaces the old one instead of hiding it.
 */
public record Environments(Heap heap) {
  /** I, the environment in which every variable stands for itself. */
  public static final int EMPTY = NONE;

  private static final int VARIABLE = 0;
  private static final int VALUE = 1;
  private static final int LEFT = 2;
  private static final int RIGHT = 3;

  /** E(x), or {@link Heap#NONE} if E does not bind x. */
  int find(int environment, int variable) {
    int key = heap.key(variable);
    int node = environment;
    for (int bits = key; node != EMPTY && heap.key(variable(node)) != key; bits >>>= 1) {
      node = heap.field(node, LEFT + (bits & 1));
    }
    return value(node);
  }

  /** E(x), which is x if E does not bind it. */
  public int apply(int environment, int variable) {
    int value = find(environment, variable);
    return value == NONE ? variable : value;
  }

  /** E, x←U. */
  int bind(int environment, int variable, int value) {
    int key = heap.key(variable);
    int root = copy(environment);
    int node = root;
    for (int bits = key; variable(node) != NONE && heap.key(variable(node)) != key; bits >>>= 1) {
      int side = LEFT + (bits & 1);
      int child = copy(heap.field(node, side));
      heap.set(node, side, child);
      node = child;
    }
    heap.set(node, VARIABLE, variable);
    heap.set(node, VALUE, value);
    return root;
  }

  private int copy(int node) {
    return heap.make(
        Tag.BINDING, variable(node), value(node), heap.field(node, LEFT), heap.field(node, RIGHT));
  }

  /** The bindings of an environment, but no more than this many. */
  public int[] bindings(int environment, int most) {
    IntStack found = new IntStack();
    if (environment != EMPTY) {
      found.push(environment);
    }
    for (int next = 0; next < found.size(); next++) {
      for (int side = LEFT; side <= RIGHT && found.size() < most; side++) {
        if (heap.field(found.get(next), side) != EMPTY) {
          found.push(heap.field(found.get(next), side));
        }
      }
    }
    return found.toArray();
  }

  int[] bindings(int environment) {
    return bindings(environment, Integer.MAX_VALUE);
  }

  public int variable(int binding) {
    return heap.field(binding, VARIABLE);
  }

  public int value(int binding) {
    return heap.field(binding, VALUE);
  }
}

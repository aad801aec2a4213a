package stackbook.mama;

import stackbook.machine.IntStack;

/**
 * The first three phases of one collection, apart as in §38, for those who watch. They leave the
 * same to-space as the one pass of the {@link Collector}.
 */
public final class PhasedCollection {
  private final MaMa machine;
  private final Heap from;
  private final Heap to;

  /** The marked objects, in the order in which they were found. */
  private final IntStack live = new IntStack();

  public PhasedCollection(MaMa machine, Heap to) {
    this.machine = machine;
    this.from = machine.heap;
    this.to = to;
  }

  /** (1) Marks all objects that can be reached from the stack and from GP. */
  public void mark() {
    for (int i = 0; i <= machine.sp; i++) {
      mark(machine.stack[i]);
    }
    mark(machine.gp);
    machine.collector.moveRootsOfExtensions(
        root -> {
          mark(root);
          return root;
        });
    for (int i = 0; i < live.size(); i++) {
      int h = live.get(i);
      int size = from.size(h);
      for (int field = from.firstReference(h); field < h + size; field++) {
        mark((int) from.cells[field]);
      }
    }
  }

  private void mark(int reference) {
    if (reference >= 0) {
      int h = from.resolve(reference);
      if (from.tag(h) < Heap.MARKED) {
        from.setTag(h, from.tag(h) + Heap.MARKED);
        live.push(h);
      }
    }
  }

  /** (2) Copies each marked object, and leaves a forward reference in its old place. */
  public void copy() {
    int free = 0;
    for (int i = 0; i < live.size(); i++) {
      int h = live.get(i);
      int size = from.size(h);
      System.arraycopy(from.cells, h, to.cells, free, size);
      to.setTag(free, from.tag(h) - Heap.MARKED);
      from.redirect(h, Heap.FORWARD, free);
      free += size;
    }
    to.top = free;
  }

  /**
   * (3) Corrects the references in the to-space, on the stack and in GP. That is all that the
   * collector's pass does once every live object has been copied.
   */
  public void correct() {
    machine.collector.moveLiveObjects();
  }

  public int liveObjects() {
    return live.size();
  }
}

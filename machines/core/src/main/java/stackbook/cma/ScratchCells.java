package stackbook.cma;

import java.util.BitSet;
import java.util.stream.IntStream;

/** The cells above SP that exercises use as variables, without reserving them. */
public final class ScratchCells {
  private static final int CELLS = 1000;

  private final Image image;
  private final Heap heap;
  private final BitSet written = new BitSet();

  ScratchCells(Image image, Heap heap) {
    this.image = image;
    this.heap = heap;
  }

  /**
   * Throws unless the program may use this address, which is neither in the stack nor in the heap.
   *
   * @param capacity how far the stack may once have reached
   */
  void require(long address, int sp, int capacity) {
    if (image.compiled() && address == 0) {
      throw Faults.nullPointer(heap);
    } else if (image.compiled() || address < 0 || address >= CELLS) {
      throw Faults.wildAddress(address, address > sp && address < capacity, image.compiled())
          .hint("The stack ends at SP = %s, and the heap begins at NP = %s.", sp, heap.np());
    }
  }

  void written(int address, int sp) {
    written.set(address, address > sp);
  }

  public IntStream above(int sp) {
    return written.stream().filter(address -> address > sp);
  }
}

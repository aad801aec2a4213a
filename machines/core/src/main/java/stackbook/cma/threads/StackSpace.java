package stackbook.cma.threads;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import stackbook.cma.FreeList;
import stackbook.machine.Limits;
import stackbook.machine.Reading;
import stackbook.text.Typography;

/** The addresses above the heap, from which the blocks of all stacks are taken. */
public final class StackSpace {
  /** The cells of all frame heaps together, unless one thread alone may have more. */
  private static final int FRAME_SPACE = 40_000_000;

  /** FH, with its global stack pointer and its list of freed blocks. */
  private static final class FrameHeap {
    final FreeList freed = new FreeList();
    int gsp;
  }

  private final long first;
  private final int m;
  private final int frameHeapSize;
  private final List<FrameHeap> frameHeaps = new ArrayList<>();
  private final TreeMap<Long, Block> blocks = new TreeMap<>();
  private long reserved;
  private long mostReserved;

  /**
   * @param m the most cells on one thread's stack
   */
  StackSpace(Stacks kind, long first, int m) {
    this.first = first;
    this.m = m;
    this.frameHeapSize = Math.max(2 * m, FRAME_SPACE / Math.max(1, kind.frameHeaps));
    while (frameHeaps.size() < kind.frameHeaps) {
      frameHeaps.add(new FrameHeap());
    }
  }

  boolean hasBlockPerCall() {
    return !frameHeaps.isEmpty();
  }

  /** newStack(): M cells, whose addresses no later thread gets. */
  Block newStack(int tid) {
    reserve(m);
    return keep(new Block(first + (long) tid * m, m, null));
  }

  /** newFrame(size): a freed block that is large enough, or else the cells above GSP. */
  Block newFrame(int tid, int size, @Nullable Block caller) {
    int index = tid % frameHeaps.size();
    FrameHeap heap = frameHeaps.get(index);
    int start = heap.freed.take(size);
    if (start < 0) {
      if (size > frameHeapSize - heap.gsp) {
        throw Limits.stackExceeded(frameHeapSize);
      }
      start = heap.gsp;
      heap.gsp += size;
      reserve(size);
    }
    return keep(new Block(first + (long) index * frameHeapSize + start, size, caller));
  }

  /** A freed frame merges with its free neighbours, and if it is then on top, GSP falls. */
  void free(Block block) {
    blocks.remove(block.address);
    if (!hasBlockPerCall()) {
      reserved -= m;
      return;
    }
    FrameHeap heap = frameHeaps.get((int) ((block.address - first) / frameHeapSize));
    heap.freed.insertBlock((int) ((block.address - first) % frameHeapSize), block.size);
    int popped = heap.freed.takeBelow(heap.gsp);
    heap.gsp -= popped;
    reserved -= popped;
  }

  private Block keep(Block block) {
    blocks.put(block.address, block);
    return block;
  }

  private void reserve(int cells) {
    reserved += cells;
    mostReserved = Math.max(mostReserved, reserved);
  }

  /** The block that an address lies in, or null. */
  public @Nullable Block blockAt(long address) {
    Map.Entry<Long, Block> below = blocks.floorEntry(address);
    return below != null && address - below.getKey() < below.getValue().size
        ? below.getValue()
        : null;
  }

  List<Reading> statistics() {
    List<Reading> readings = new ArrayList<>();
    readings.add(new Reading("stack cells reserved", Typography.grouped(mostReserved)));
    if (hasBlockPerCall()) {
      long merges = frameHeaps.stream().mapToLong(heap -> heap.freed.merges()).sum();
      readings.add(new Reading("free blocks merged", Typography.grouped(merges)));
    }
    return readings;
  }
}

package stackbook.cma;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import stackbook.machine.Limits;
import stackbook.machine.Reading;
import stackbook.text.Problem;
import stackbook.text.Typography;

/**
 * The heap's part of the store. It grows down on the CMa and up on the threaded CMa. Blocks have no
 * headers, as in the lecture; a mark beside each cell tells where they begin and which are freed.
 */
public final class Heap {
  /** What a block was made for. */
  public enum Kind {
    DATA,
    MUTEX,
    COND_VAR
  }

  /** A block as a picture shows it. */
  public record Block(int start, int size, Kind kind, boolean freed) {}

  /** A mark is 0 inside a block, and 1 + its kind at its start. This bit is added once freed. */
  private static final byte FREED = 4;

  /** The mark at the start of a block that was freed where there is no free list. */
  private static final byte ABANDONED = Byte.MIN_VALUE;

  private static final int FIRST_CAPACITY = 16;

  /** A program that still asks after this many refusals is not going to stop. */
  private static final int MAX_REFUSALS = 10_000;

  private final boolean downwards;
  private final int limit;
  private final boolean reuses;
  private FreeList freeList = new FreeList();

  /** The heap occupies the addresses from {@code first} to {@code end - 1}. */
  int first;

  int end;

  /** The address of {@code cells[0]}. */
  int origin;

  long[] cells = new long[0];
  private byte[] marks = new byte[0];
  private int freedCells;
  private int refusals;
  private long reusedBlocks;

  /** Where the search for abandoned blocks begins, and a size that it is known not to find. */
  private int rover;

  private long unavailable;

  /**
   * How many empty blocks have each address. Freeing one must not free the block that lies there.
   */
  private final Map<Integer, Integer> emptyBlocks = new HashMap<>();

  private Heap(boolean downwards, int start, int limit, boolean reuses) {
    this.downwards = downwards;
    this.limit = limit;
    this.reuses = reuses;
    this.first = start;
    this.end = start;
    this.origin = start;
  }

  static Heap below(int end, int limit, boolean reuses) {
    return new Heap(true, end, limit, reuses);
  }

  public static Heap above(int first, int limit, boolean reuses) {
    return new Heap(false, first, limit, reuses);
  }

  /** The register NP: the lowest occupied cell, or the first free one if the heap grows up. */
  public int np() {
    return downwards ? first : end;
  }

  public boolean contains(long address) {
    return address >= first && address < end;
  }

  public long read(long address) {
    return cells[liveIndex(address)];
  }

  public void write(long address, long value) {
    cells[liveIndex(address)] = value;
  }

  /** The content of a cell, freed or not. */
  public long peek(long address) {
    return cells[(int) address - origin];
  }

  private int liveIndex(long address) {
    int index = (int) address - origin;
    if (reuses && marks[index] >= FREED) {
      throw useAfterFree(address);
    }
    return index;
  }

  /** The address of a new block, or 0 if it needs more than the free list and the room offer. */
  public long allocate(long size, long room, Kind kind) {
    // With a free list, even an empty block needs an address of its own.
    long wanted = reuses && size == 0 ? 1 : size;
    int start = wanted > 0 && wanted <= freedCells ? reuse((int) wanted) : -1;
    if (start < 0) {
      if (wanted < 0 || wanted > Math.min(room, limit - (end - first))) {
        return 0;
      }
      start = extend((int) wanted);
    }
    if (wanted > 0) {
      marks[start - origin] = (byte) (1 + kind.ordinal());
    } else {
      emptyBlocks.merge(start, 1, Integer::sum);
    }
    return start;
  }

  /** What {@code free} does without a free list: nothing that shows before the heap is full. */
  void abandon(long address) {
    if (!emptyBlocks.isEmpty() && emptyBlocks.containsKey((int) address)) {
      emptyBlocks.computeIfPresent((int) address, (start, count) -> count > 1 ? count - 1 : null);
    } else if (contains(address) && marks[(int) address - origin] == 1) {
      marks[(int) address - origin] = ABANDONED;
      rover = (int) address;
      unavailable = Long.MAX_VALUE;
    }
  }

  /**
   * The last resort when {@link #allocate} has failed: a block made of abandoned ones, or 0.
   *
   * @param work is told how many cells were searched
   */
  public long reclaim(long size, long room, Kind kind, IntConsumer work) {
    if (size <= 0 || size > limit || size >= unavailable) {
      return refuse();
    }
    int start = isStart(rover) ? abandonedRun(rover, (int) size, work) : -1;
    start = start >= 0 ? start : abandonedRun(first, (int) size, work);
    if (start < 0) {
      long address = allocate(size, Math.min(room, limit) + retract(), kind);
      unavailable = address == 0 ? size : unavailable;
      return address == 0 ? refuse() : address;
    }
    rover = start + (int) size;
    if (rover < end && !isStart(rover)) {
      marks[rover - origin] = ABANDONED;
    }
    Arrays.fill(marks, start - origin, rover - origin, (byte) 0);
    marks[start - origin] = (byte) (1 + kind.ordinal());
    return start;
  }

  /** The first address from here on with so many abandoned cells in a row, or -1. */
  private int abandonedRun(int from, int size, IntConsumer work) {
    int start = -1;
    for (int at = from; at < end; at++) {
      byte mark = marks[at - origin];
      if (mark != 0) {
        start = mark != ABANDONED ? -1 : start < 0 ? at : start;
      }
      if (start >= 0 && at + 1 - start == size) {
        work.accept(at - from);
        return start;
      }
    }
    work.accept(end - from);
    return -1;
  }

  /** Moves NP back over the abandoned blocks next to it, and tells by how many cells. */
  private int retract() {
    int before = end - first;
    while (first < end) {
      Block outermost = blockAt(downwards ? first : end - 1);
      int index = outermost.start() - origin;
      if (marks[index] != ABANDONED) {
        break;
      }
      marks[index] = 0;
      Arrays.fill(cells, index, index + outermost.size(), 0);
      first += downwards ? outermost.size() : 0;
      end -= downwards ? 0 : outermost.size();
    }
    return before - (end - first);
  }

  private int reuse(int size) {
    int start = freeList.take(size);
    if (start >= 0) {
      int index = start - origin;
      Arrays.fill(marks, index, index + size, (byte) 0);
      if (start + size < end && marks[index + size] == FREED) {
        marks[index + size] = FREED + 1;
      }
      freedCells -= size;
      reusedBlocks++;
    }
    return start;
  }

  private long refuse() {
    if (++refusals == MAX_REFUSALS) {
      throw Limits.heapExceeded(limit);
    }
    return 0;
  }

  /** Makes the heap reach up to this address, for the globals of the threaded CMa. */
  public void reserveUpTo(long address) {
    if (address - first >= limit) {
      throw Limits.heapExceeded(limit);
    }
    extend((int) Math.max(0, address + 1 - end));
  }

  private int extend(int size) {
    if (end - first + size > cells.length) {
      enlarge(end - first + size);
    }
    if (downwards) {
      first -= size;
      return first;
    }
    end += size;
    return end - size;
  }

  private void enlarge(int needed) {
    int capacity = (int) Math.min(limit, Math.max(needed, 2L * cells.length + FIRST_CAPACITY));
    int shift = downwards ? capacity - cells.length : 0;
    long[] moreCells = new long[capacity];
    byte[] moreMarks = new byte[capacity];
    System.arraycopy(cells, 0, moreCells, shift, cells.length);
    System.arraycopy(marks, 0, moreMarks, shift, marks.length);
    cells = moreCells;
    marks = moreMarks;
    origin -= shift;
  }

  /** Puts a block on the free list, if there is one, and gives the number of cells freed. */
  int free(long address) {
    if (!reuses) {
      abandon(address);
      return 0;
    }
    if (isStart(address) && marks[(int) address - origin] >= FREED) {
      throw Problem.machine("double free: the block at " + address + " was freed before")
          .hint("Free each block once. Setting the pointer to NULL afterwards makes sure of it.");
    }
    return giveBack(address);
  }

  /** The same even where {@code free} does nothing: for the arrays of a block that has ended. */
  int giveBack(long address) {
    if (address == 0) {
      return 0;
    }
    int size = sizeOfLiveBlock(address);
    for (int i = 0; i < size; i++) {
      marks[(int) address - origin + i] |= FREED;
    }
    freeList.insertBlock((int) address, size);
    freedCells += size;
    return size;
  }

  int sizeOfLiveBlock(long address) {
    if (!isStart(address)) {
      throw Problem.machine("address " + address + " is not the start of a block from `malloc`")
          .hint("`free` and `realloc` take just the pointer that `malloc` gave.");
    }
    liveIndex(address);
    return blockAt(address).size();
  }

  private static Problem useAfterFree(long address) {
    return Problem.machine("use after free: the cell at " + address + " was freed")
        .hint("Take what is still needed from a block, such as `p->next`, before `free(p)`.");
  }

  private boolean isStart(long address) {
    return contains(address) && (marks[(int) address - origin] & ~FREED) != 0;
  }

  /** Whether a block of this kind begins here. It is a fault if that block was freed. */
  public boolean holds(long address, Kind kind) {
    return contains(address) && marks[liveIndex(address)] == 1 + kind.ordinal();
  }

  /** The block around an address of the heap. */
  public Block blockAt(long address) {
    int start = (int) address;
    while (start > first && !isStart(start)) {
      start--;
    }
    int next = (int) address + 1;
    while (next < end && !isStart(next)) {
      next++;
    }
    int mark = marks[start - origin];
    Kind kind = Kind.values()[Math.max(0, (mark & ~FREED) - 1)];
    return new Block(start, next - start, kind, mark >= FREED);
  }

  /** The start of the first block at or above this address, or -1. */
  public int nextBlock(long address) {
    for (long at = Math.max(address, first); at < end; at++) {
      if (isStart(at)) {
        return (int) at;
      }
    }
    return -1;
  }

  boolean hasRefused() {
    return refusals > 0;
  }

  int extent() {
    return end - first;
  }

  public int liveCells() {
    return end - first - freedCells;
  }

  public List<Reading> statistics() {
    if (!reuses) {
      return List.of();
    }
    return List.of(
        new Reading("heap cells not freed", Typography.grouped(liveCells())),
        new Reading("cells on the free list", Typography.grouped(freedCells)),
        new Reading("blocks reused", Typography.grouped(reusedBlocks)));
  }

  /** Writes down a heap that grows up, for {@link #restore}. */
  public void save(LongConsumer out) {
    out.accept(end - first);
    for (int i = 0; i < end - first; i++) {
      out.accept(marks[i]);
      out.accept(cells[i]);
    }
  }

  public void restore(LongSupplier in) {
    Arrays.fill(cells, 0, end - first, 0);
    Arrays.fill(marks, 0, end - first, (byte) 0);
    end = first;
    rover = 0;
    unavailable = Long.MAX_VALUE;
    extend((int) in.getAsLong());
    if (freedCells > 0) {
      freeList = new FreeList();
      freedCells = 0;
    }
    for (int i = 0; i < end - first; i++) {
      marks[i] = (byte) in.getAsLong();
      cells[i] = in.getAsLong();
      if (marks[i] >= FREED) {
        freeList.insertBlock(first + i, 1);
        freedCells++;
      }
    }
  }
}

package stackbook.cma.threads;

/** The three ways of §49 to give each thread a stack in the common address space. */
public enum Stacks {
  /** Each thread gets a block of M cells. */
  FIXED(0),
  /** Each call gets a block in one frame heap. */
  FRAMES(1),
  /** The threads take turns at being given one of four frame heaps. */
  HYBRID(4);

  final int frameHeaps;

  Stacks(int frameHeaps) {
    this.frameHeaps = frameHeaps;
  }
}

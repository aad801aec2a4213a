package stackbook.translator;

import stackbook.machine.CodeMachine;

/** Some blocks of a program, as one JVM method. {@link RegionWriter} makes the subclasses. */
public abstract class Region {
  /** In {@link #last}: the region has stopped to pause, or at a step that it refuses to make. */
  static final int STOPPED = -1;

  private static final int CALLS_TO_COMPILE = 260;

  /** After a run, the address of the instruction that has left the region or failed. */
  protected int last;

  /** After a run, what is left of its fuel. */
  protected int fuel;

  /**
   * Runs the machine from an entry of this region, and gives the address at which it is to go on.
   * Each step takes one unit of fuel, and a loop pauses at its start if there is none left. So the
   * fuel is overdrawn by no more steps than the region has instructions.
   */
  protected abstract int run(CodeMachine machine, int entry, int fuel);

  /** Enters it in vain until HotSpot begins to compile it, while the next region is written. */
  final void announce(CodeMachine machine) {
    for (int i = 0; i < CALLS_TO_COMPILE; i++) {
      run(machine, -1, 0);
    }
  }

  /**
   * Throws unless an array has the cell {@code first} and so many more. All regions share this
   * test, so HotSpot has seen it fail, and does not throw a region's compiled code away when the
   * heap runs full at a new place.
   */
  protected static void require(int length, int first, int more) {
    if ((first | length - first - (more + 1)) < 0) {
      throw Obstacle.NO_ROOM;
    }
  }
}

package stackbook.text;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Lets a walk over a tree follow a long list or a chain of {@code else if} without Java's stack,
 * which in a browser holds only about a thousand levels. A step does not call the step for its last
 * part, but leaves it here, with what is to follow it.
 */
public final class Agenda {
  private final Deque<Runnable> steps = new ArrayDeque<>();

  /** Takes a step, and all those that it leaves here. */
  public void complete(Runnable step) {
    int older = steps.size();
    step.run();
    while (steps.size() > older) {
      steps.pop().run();
    }
  }

  /**
   * These come in their order when the step in hand has returned, before any that were left
   * earlier.
   */
  public void next(Runnable... following) {
    for (int i = following.length - 1; i >= 0; i--) {
      steps.push(following[i]);
    }
  }
}

package stackbook.extension;

import java.util.function.Supplier;
import stackbook.text.Interrupt;
import stackbook.text.Typography;

/** Counts how deep schemes stand within each other, so that none expands without end. */
public final class Expansion {
  /** A pattern is tried with parts that hold nothing, so any depth comes from the schemes. */
  public static final int TRIAL = 100;

  private int most = 5_000;
  private int depth;

  public void limitTo(int newMost) {
    most = newMost;
  }

  public <T> T within(Scheme scheme, Supplier<T> work) {
    Interrupt.check();
    if (depth == most) {
      String nested = "Or the program nests it more than " + Typography.grouped(most) + " deep.";
      throw most == TRIAL ? scheme.endless() : scheme.endless().hint(nested);
    }
    depth++;
    try {
      return work.get();
    } finally {
      depth--;
    }
  }
}

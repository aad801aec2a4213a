package stackbook.cma;

import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** A machine that has halted, as far as the result of a cell depends on it. */
public interface Halted {
  /** The content of a cell, even of one above SP. An address outside the store gives 0. */
  long cell(long address);

  /** The member of a union that was last written to this cell, or null if that is not known. */
  @Nullable String memberAt(long address);

  /** The address of the top of the stack; with threads, of the first thread's stack. */
  long top();

  /** What the program, or its first thread, gave to {@code exit}, if that is how it ended. */
  OptionalLong exitStatus();

  /** How many values a result may have beyond those of a display. Only a judge asks for some. */
  int room();
}

package stackbook.execution;

import java.util.function.Supplier;

/** How a host's debugger gets hold of a notebook's runs. */
public interface Debugging {
  Debugging NONE = Execution::finish;

  /** Runs to the end as {@link Execution#finish} does, with stops on the way. */
  Execution.Outcome finish(Execution execution, boolean watched);

  /** Does all the work of a cell. */
  default <T> T during(Supplier<T> work) {
    return work.get();
  }
}

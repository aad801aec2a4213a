package stackbook.cma.watch;

import java.util.Optional;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import stackbook.text.Span;

/** What the {@link Watch} asks of its machine. */
public interface Store {
  long cell(long address);

  /** Where the run stands in the user's source. */
  @Nullable Span place();

  /** The variable or the part of a frame that has this address, in words. */
  Optional<String> describe(long address);

  /** Gives the contents of the globals and of all stacks. */
  void eachRoot(LongConsumer visitor);
}

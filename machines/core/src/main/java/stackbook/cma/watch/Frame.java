package stackbook.cma.watch;

import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/** One call of a function. Its variables become objects when their addresses are taken. */
final class Frame {
  final Intent.Enters function;
  final @Nullable Frame caller;

  /** The instruction at which it stands. */
  int at;

  boolean hasReturned;
  private @Nullable IdentityHashMap<Declared, Allocation> objects;

  Frame(Intent.Enters function, @Nullable Frame caller) {
    this.function = function;
    this.caller = caller;
  }

  Allocation object(Declared variable, long fp) {
    if (objects == null) {
      objects = new IdentityHashMap<>(4);
    }
    Allocation object = objects.get(variable);
    if (object == null) {
      object = new Allocation(variable, fp + variable.address, this);
      objects.put(variable, object);
    }
    return object;
  }
}

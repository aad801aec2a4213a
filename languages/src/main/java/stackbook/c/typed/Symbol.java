package stackbook.c.typed;

import stackbook.c.types.Type;
import stackbook.release.Internal;

/** What a name stands for. */
@Internal
public sealed interface Symbol permits Entity, Symbol.Enumerated, Symbol.Typedef {
  record Enumerated(long value) implements Symbol {}

  record Typedef(Type.Qualified type) implements Symbol {}
}

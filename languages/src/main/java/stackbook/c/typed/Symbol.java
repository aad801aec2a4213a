package stackbook.c.typed;

import stackbook.c.types.Type;

/** What a name stands for. */
public sealed interface Symbol permits Entity, Symbol.Enumerated, Symbol.Typedef {
  record Enumerated(long value) implements Symbol {}

  record Typedef(Type.Qualified type) implements Symbol {}
}

package stackbook.c.typed;

import org.jspecify.annotations.Nullable;
import stackbook.c.types.Struct;
import stackbook.c.types.Type;

/** What a name stands for. */
public sealed interface Symbol permits Entity, Symbol.Enumerated, Symbol.Typedef, Symbol.Attribute {
  record Enumerated(long value) implements Symbol {}

  record Typedef(Type.Qualified type) implements Symbol {}

  /** (A, q): a field of a class, with the value that the class gives it, if it does. */
  record Attribute(Struct.Field field, boolean isMutable, @Nullable Start start) implements Symbol {
    /** Gives the attribute its value, as a part of a function. */
    public interface Start {
      Command in(@Nullable Function host, @Nullable Variable self, Term place);
    }

    /** The same attribute in an object whose part for its class begins at this offset. */
    public Attribute movedBy(int offset) {
      return new Attribute(
          new Struct.Field(
              field.name(), field.type(), field.isConst(), field.offset() + offset, field.bits()),
          isMutable,
          start);
    }
  }
}

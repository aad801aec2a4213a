package stackbook.c.typed;

import org.jspecify.annotations.Nullable;
import stackbook.c.types.Type;
import stackbook.text.Span;

/** Cells with a name. The compiler adds some for strings and for values that need an address. */
public final class Variable extends Entity implements Type.SizeHolder {
  public final boolean isConst;
  public boolean isGlobal;
  public boolean isInitialized;

  /** Whether its type is a {@link Type.VariableArray}: its one cell then points into the heap. */
  public boolean isIndirect;

  /** ρ x, once the compiler has laid it out: absolute for a global, else relative to FP. */
  public int address;

  /** The value of a {@code const} number, which may then stand where C wants a constant. */
  public @Nullable Long constant;

  /** The bytes of the string literal that it holds. */
  public @Nullable String text;

  /** Whether it is the current object of a method. */
  public boolean isThis;

  /** The class of which it holds a table. */
  public @Nullable ClassDefinition tableOf;

  /** What is done at the end of its block: the call of a destructor. */
  public @Nullable Command ending;

  public Variable(String name, Type.Qualified type, Span span) {
    super(name, type.type(), span);
    isConst = type.isConst();
  }

  /** A variable that the compiler needs, named after the text that it is for. */
  public static Variable hidden(Type.Qualified type, Span span) {
    String text = span.excerpt(16);
    Variable variable = new Variable(text.startsWith("\"") ? text : "(" + text + ")", type, span);
    variable.isDefined = true;
    return variable;
  }
}

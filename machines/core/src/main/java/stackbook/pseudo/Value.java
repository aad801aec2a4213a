package stackbook.pseudo;

import stackbook.text.Problem;

/**
 * What an expression of a body stands for. Only the machine knows what its bits mean.
 *
 * @param name that of a tag, such as {@code B} or {@code Nil}; else empty
 */
public record Value(Kind kind, long bits, String name) {
  public enum Kind {
    NUMBER("a number"),
    /** An address on the stack or in the code. The MaMa keeps these apart from numbers. */
    ADDRESS("an address"),
    REFERENCE("a reference"),
    /** What the WiM has on its stack: a reference or a number, and nothing tells which. */
    CELL("the content of a cell"),
    /** The content of a heap cell of the WiM, as in {@code (A, a)}. */
    CONTENT("the content of a heap cell"),
    /** The same for a constant of two cells. */
    WIDE("the content of a heap cell"),
    /** An operand such as {@code f/2}, by its number among the symbols of the run. */
    SYMBOL("a symbol"),
    TAG("a tag");

    private final String description;

    Kind(String description) {
      this.description = description;
    }
  }

  public Value(Kind kind, long bits) {
    this(kind, bits, "");
  }

  public static Value of(long number) {
    return new Value(Kind.NUMBER, number);
  }

  public static Value of(boolean truth) {
    return of(truth ? 1 : 0);
  }

  public static Value address(long address) {
    return new Value(Kind.ADDRESS, address);
  }

  public static Value tag(String name) {
    return new Value(Kind.TAG, 0, name);
  }

  public String tagName() {
    if (kind != Kind.TAG) {
      throw needed("a tag");
    }
    return name;
  }

  public boolean isNumeric() {
    return kind == Kind.NUMBER || kind == Kind.ADDRESS || kind == Kind.CELL;
  }

  public long number() {
    if (!isNumeric()) {
      throw needed("a number");
    }
    return bits;
  }

  public Problem needed(String what) {
    String found = kind == Kind.NUMBER ? "the number " + bits : kind.description;
    return Problem.machine(what + " is needed here, but this is " + found);
  }
}

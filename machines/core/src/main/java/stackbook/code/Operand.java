package stackbook.code;

/** What stands behind a mnemonic. */
public sealed interface Operand permits Operand.Constant, Operand.Symbol, Label {
  record Constant(long value) implements Operand {}

  /** A word exactly as a listing shows it: {@code f/2}, {@code 'Ann Lee'}, {@code "text"}. */
  record Symbol(String text) implements Operand {
    /** The n of {@code f/n}, and else 0. */
    public long arity() {
      return text.matches("(?s).*/[0-9]{1,8}")
          ? Long.parseLong(text.substring(text.lastIndexOf('/') + 1))
          : 0;
    }
  }
}

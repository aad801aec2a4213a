package stackbook.puf.types;

import java.util.Collections;
import java.util.List;
import stackbook.text.Problem;
import stackbook.text.Span;
import stackbook.text.Typography;

/**
 * What a pattern can ask of a value at its top: a constructor of a data type, of lists or of
 * tuples, or a number.
 *
 * @param type constructors that can fit the same value have the same one
 * @param components for {@code C of a * b}, the size of the tuple that is its one field; else 0
 */
public record Constructor(
    Form form, String name, String type, int arity, int components, long value) {
  public enum Form {
    NUMBER,
    TUPLE,
    NIL,
    CONS,
    DATA
  }

  public static final Constructor NIL = new Constructor(Form.NIL, "[]", "a list", 0, 0, 0);
  public static final Constructor CONS = new Constructor(Form.CONS, ":", "a list", 2, 0, 0);

  /**
   * @param name its digits, or a word for a truth value
   */
  public static Constructor number(String name, long value) {
    return new Constructor(Form.NUMBER, name, "a number", 0, 0, value);
  }

  public static Constructor tuple(int size) {
    return new Constructor(Form.TUPLE, "", "a tuple of " + size, size, 0, 0);
  }

  public static Constructor data(String name, String type, int arity, int components) {
    return new Constructor(
        Form.DATA, name, "a value of the type `" + type + "`", arity, components, 0);
  }

  /** As an instruction names it. Two constructors are the same if this is. */
  public String symbol() {
    return form == Form.NUMBER ? Long.toString(value) : name + "/" + arity;
  }

  public boolean isTruthValue() {
    return form == Form.NUMBER && Character.isLetter(name.charAt(0));
  }

  /** This constructor with these fields, each of which has its brackets already. */
  public String applied(List<String> fields) {
    return switch (form) {
      case TUPLE -> "(" + String.join(", ", fields) + ")";
      case CONS -> fields.get(0) + " : " + fields.get(1);
      case NUMBER, NIL, DATA -> (name + " " + String.join(" ", fields)).strip();
    };
  }

  /** The error for a use with too many or too few arguments or components. */
  public Problem misused(Span span, int given) {
    boolean tupled = components > 1;
    String wanted =
        tupled
            ? "one tuple of " + components + " components"
            : Typography.counted(arity, "argument");
    List<String> blanks = Collections.nCopies(tupled ? components : arity, "…");
    return Problem.compile(
            "the constructor `" + name + "` takes " + wanted + (tupled ? "" : ", but has " + given))
        .at(span)
        .hint(
            "Write `%s`, with brackets around it where it is an argument itself.",
            applied(tupled ? List.of(tuple(components).applied(blanks)) : blanks));
  }
}

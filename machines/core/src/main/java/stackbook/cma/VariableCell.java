package stackbook.cma;

import org.jspecify.annotations.Nullable;
import stackbook.text.UnknownNode;

/**
 * One cell of a variable.
 *
 * @param path what follows the variable's name to select it, such as {@code [2].next}
 * @param shape a scalar or a pointer
 */
public record VariableCell(String path, Shape shape) {
  public static VariableCell of(Shape whole, int offset) {
    return of(whole, offset, null);
  }

  /**
   * @param member which of the fields that share the cell is meant, or null for the first
   */
  public static VariableCell of(Shape whole, int offset, @Nullable String member) {
    StringBuilder path = new StringBuilder();
    Shape shape = whole;
    int rest = offset;
    while (true) {
      if (shape instanceof Shape.Array array) {
        int size = Math.max(1, array.element().cells());
        path.append('[').append(rest / size).append(']');
        rest %= size;
        shape = array.element();
      } else if (shape instanceof Shape.Table table) {
        shape = new Shape.Array(Shape.Scalar.CODE, table.cells());
      } else if (shape instanceof Shape.Struct struct) {
        Variable field = fieldAt(struct, rest, member);
        path.append(field.name().isEmpty() ? "" : "." + field.name());
        rest -= field.address();
        shape = field.shape();
      } else if (shape instanceof Shape.Scalar
          || shape instanceof Shape.Low
          || shape instanceof Shape.Pointer) {
        return new VariableCell(path.toString(), shape);
      } else {
        throw new UnknownNode(shape);
      }
    }
  }

  private static Variable fieldAt(Shape.Struct struct, int offset, @Nullable String member) {
    Variable found = null;
    for (Variable field : struct.fields()) {
      if (offset >= field.address()
          && offset < field.address() + field.shape().cells()
          && (found == null || field.name().equals(member))) {
        found = field;
      }
    }
    return found == null ? new Variable("", offset, Shape.Scalar.SIGNED) : found;
  }
}

package stackbook.mama;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stackbook.code.Operand;
import stackbook.text.Problem;
import stackbook.text.Typography;

/**
 * The constructors that a program names, as in {@code Node/3}. The code of one has its number in
 * the upper half, and its number of fields in the lower.
 */
public final class Constructors {
  private static final Pattern FORM = Pattern.compile("(\\p{L}[^/]*)/([0-9]{1,4})");

  private final List<String> names = new ArrayList<>();
  private final Map<Operand.Symbol, Long> codes = new HashMap<>();

  private final MaMa machine;

  Constructors(MaMa machine) {
    this.machine = machine;
  }

  long code(Operand.Symbol symbol) {
    return codes.computeIfAbsent(symbol, this::newCode);
  }

  public String name(long code) {
    return names.get((int) (code >> Integer.SIZE));
  }

  /** The name of the constructor or the tag of this object. */
  public String nameOf(int object) {
    return name(machine.heap.constructor(object));
  }

  /** The names of the fields of an extension's objects with this tag. */
  public List<String> fieldsOf(String tag) {
    return Objects.requireNonNull(machine.invented.access().fieldsOf(tag));
  }

  static int arity(long code) {
    return (int) code;
  }

  private long newCode(Operand.Symbol symbol) {
    Matcher parts = FORM.matcher(symbol.text());
    if (!parts.matches()) {
      throw Problem.syntax("`" + Typography.shorten(symbol.text(), 40) + "` is not a constructor")
          .hint("Write its name and its number of fields, as in `Leaf/0` or `Node/3`.");
    }
    names.add(parts.group(1));
    return ((long) (names.size() - 1) << Integer.SIZE) + symbol.arity();
  }
}

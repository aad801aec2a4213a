package stackbook.value;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A place within a value, such as "element 3 of `X`". It tells nothing of what stands there. */
public final class ValuePath {
  static final ValuePath WHOLE = new ValuePath(null, "", 0);

  /** Words for more steps than this help nobody. */
  private static final int MAX_STEPS = 4;

  private final @Nullable ValuePath outer;
  private final String words;

  /** How many elements of a list lie before this rest of it. */
  private final int passed;

  private ValuePath(@Nullable ValuePath outer, String words, int passed) {
    this.outer = outer;
    this.words = words;
    this.passed = passed;
  }

  ValuePath inside(String part) {
    return new ValuePath(this, part, 0);
  }

  ValuePath named(String name) {
    return inside("`" + name + "`");
  }

  ValuePath part(Value.Compound whole, int index) {
    if (whole.is(Value.CONS)) {
      ValuePath list = passed > 0 ? outer : this;
      return new ValuePath(list, "element " + (passed + 1 + index), index == 0 ? 0 : passed + 1);
    }
    return index < whole.roles().size()
        ? inside(whole.roles().get(index))
        : inside((whole.is(Value.TUPLE) ? "component " : "argument ") + (index + 1));
  }

  /** Empty for the whole value. */
  public String words() {
    List<String> steps = new ArrayList<>();
    for (ValuePath place = this; place.outer != null; place = place.outer) {
      steps.add(place.words);
    }
    int inner = Math.max(0, steps.size() - MAX_STEPS);
    return (inner > 0 ? "a part of " : "")
        + String.join(" of ", steps.subList(inner, steps.size()));
  }
}

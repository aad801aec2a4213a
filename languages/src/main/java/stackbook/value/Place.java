package stackbook.value;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A place within a value, such as "element 3 of `X`". It tells nothing of what stands there. */
public final class Place {
  static final Place WHOLE = new Place(null, "", 0);

  /** Words for more steps than this help nobody. */
  private static final int MAX_STEPS = 4;

  private final @Nullable Place outer;
  private final String words;

  /** How many elements of a list lie before this rest of it. */
  private final int passed;

  private Place(@Nullable Place outer, String words, int passed) {
    this.outer = outer;
    this.words = words;
    this.passed = passed;
  }

  Place inside(String part) {
    return new Place(this, part, 0);
  }

  Place named(String name) {
    return inside("`" + name + "`");
  }

  Place part(Value.Compound whole, int index) {
    if (whole.is(Value.CONS)) {
      Place list = passed > 0 ? outer : this;
      return new Place(list, "element " + (passed + 1 + index), index == 0 ? 0 : passed + 1);
    }
    return index < whole.roles().size()
        ? inside(whole.roles().get(index))
        : inside((whole.is(Value.TUPLE) ? "component " : "argument ") + (index + 1));
  }

  /** Empty for the whole value. */
  public String words() {
    List<String> steps = new ArrayList<>();
    for (Place place = this; place.outer != null; place = place.outer) {
      steps.add(place.words);
    }
    int inner = Math.max(0, steps.size() - MAX_STEPS);
    return (inner > 0 ? "a part of " : "")
        + String.join(" of ", steps.subList(inner, steps.size()));
  }
}

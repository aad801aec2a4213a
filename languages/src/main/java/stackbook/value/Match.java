package stackbook.value;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import stackbook.text.Interrupt;

/** Holds a value that someone wrote against one that a machine found, from left to right. */
public final class Match {
  private record Pair(Value written, Value found, ValuePath place) {}

  private final Deque<Pair> waiting = new ArrayDeque<>();

  /** The variables that correspond: a written one by its name, and a found one with a blank. */
  private Map<String, String> renaming = new HashMap<>();

  /** Terms may be cyclic, so what a bound variable leads to is looked into only once. */
  private final IdentityHashMap<Value, Set<Value>> seen = new IdentityHashMap<>(2);

  private Match() {}

  public static boolean holds(Value written, Value found) {
    return difference(written, found).isEmpty();
  }

  /** Where the two first differ. */
  public static Optional<ValuePath> difference(Value written, Value found) {
    Interrupt.check();
    Match match = new Match();
    ValuePath place = match.compare(written, found);
    if (place == null
        && written instanceof Value.Solution mine
        && found instanceof Value.Solution theirs
        && !match.sameDifferences(mine.differences(), theirs.differences())) {
      place = ValuePath.WHOLE.inside("the open `dif` goals");
    }
    return Optional.ofNullable(place);
  }

  private @Nullable ValuePath compare(Value first, Value second) {
    waiting.clear();
    waiting.push(new Pair(first, second, ValuePath.WHOLE));
    while (!waiting.isEmpty()) {
      Pair pair = waiting.pop();
      Value written = pair.written.resolved();
      Value found = pair.found.resolved();
      boolean mayRecur = pair.written instanceof Value.Bound || pair.found instanceof Value.Bound;
      if ((!mayRecur || isNew(written, found)) && !sameRoot(written, found, pair.place)) {
        return pair.place;
      }
    }
    return null;
  }

  private boolean isNew(Value written, Value found) {
    return seen.computeIfAbsent(written, key -> Collections.newSetFromMap(new IdentityHashMap<>(1)))
        .add(found);
  }

  /** Compares the outermost parts, and puts the inner ones on the agenda. */
  private boolean sameRoot(Value written, Value found, ValuePath place) {
    if (written instanceof Value.Wildcard) {
      return !found.is(Value.EXIT);
    } else if (written instanceof Value.Numeral a && found instanceof Value.Numeral b) {
      return isNear(a, b);
    } else if (written instanceof Value.Variable a && found instanceof Value.Variable b) {
      return renaming.computeIfAbsent(a.name(), key -> b.name()).equals(b.name())
          && renaming.computeIfAbsent(" " + b.name(), key -> a.name()).equals(a.name());
    } else if (written instanceof Value.Compound a && found instanceof Value.Compound b) {
      return a.name().equals(b.name()) && parts(a.parts(), b.parts(), i -> place.part(a, i));
    } else if (written instanceof Value.Solution a && found instanceof Value.Solution b) {
      return named(a.bindings(), b.bindings(), Value.Variable::new, place);
    } else if (found instanceof Value.Fields b) {
      List<String> names = List.copyOf(b.parts().keySet());
      return written instanceof Value.Fields a
          ? named(a.parts(), b.parts(), name -> new Value.Unknown(), place)
          : written.isList()
              && parts(
                  written.elements(),
                  List.copyOf(b.parts().values()),
                  i -> place.named(names.get(i)));
    } else if (found instanceof Value.Text b
        && (written instanceof Value.Text || written.isList())) {
      return sameText(written, b.codes(), place);
    }
    return false;
  }

  /** The tolerance is that of the found number. Whole numbers that it holds exactly have none. */
  private static boolean isNear(Value.Numeral written, Value.Numeral found) {
    BigDecimal a = written.number();
    BigDecimal b = found.number();
    Value.Precision precision = found.precision();
    boolean areWhole =
        written.precision() == Value.Precision.EXACT
            && b.stripTrailingZeros().scale() <= 0
            && b.abs().doubleValue() < precision.wholeBelow;
    if (precision == Value.Precision.EXACT || areWhole) {
      return a.compareTo(b) == 0;
    }
    BigDecimal allowed =
        a.signum() == 0
            ? BigDecimal.valueOf(precision.aroundZero)
            : b.abs().multiply(BigDecimal.valueOf(precision.relative));
    if (a.scale() == 6) { // Six decimals are what `%f` prints.
      allowed = allowed.add(new BigDecimal("0.0000005"));
    }
    return a.subtract(b, MathContext.DECIMAL128).abs().compareTo(allowed) <= 0;
  }

  private boolean parts(
      List<Value> written, List<Value> found, Function<Integer, ValuePath> places) {
    if (written.size() != found.size()) {
      return false;
    }
    for (int i = found.size() - 1; i >= 0; i--) {
      waiting.push(new Pair(written.get(i), found.get(i), places.apply(i)));
    }
    return true;
  }

  private boolean named(
      Map<String, Value> written,
      Map<String, Value> found,
      Function<String, Value> missing,
      ValuePath place) {
    Set<String> all = new LinkedHashSet<>(found.keySet());
    all.addAll(written.keySet());
    List<String> names = List.copyOf(all);
    return parts(
        names.stream().map(name -> written.getOrDefault(name, missing.apply(name))).toList(),
        names.stream().map(name -> found.getOrDefault(name, missing.apply(name))).toList(),
        i -> place.named(names.get(i)));
  }

  /** A string ends at its first 0. A list names every character, and those behind it are 0. */
  private boolean sameText(Value written, List<Value> found, ValuePath place) {
    Value zero = Value.whole(0);
    List<Value> mine =
        new ArrayList<>(written instanceof Value.Text text ? text.codes() : written.elements());
    List<Value> theirs = new ArrayList<>(found);
    if (written instanceof Value.Text && !mine.contains(zero) && found.contains(zero)) {
      theirs = new ArrayList<>(found.subList(0, found.indexOf(zero)));
    }
    int length = Math.max(mine.size(), theirs.size());
    mine.addAll(Collections.nCopies(length - mine.size(), zero));
    theirs.addAll(Collections.nCopies(length - theirs.size(), zero));
    return parts(mine, theirs, i -> place.inside("character " + (i + 1)));
  }

  /** Their order is free, as is that of their two sides, and repeating one adds nothing. */
  private boolean sameDifferences(List<List<Value>> written, List<List<Value>> found) {
    return written.stream().allMatch(a -> found.stream().anyMatch(b -> sameDifference(a, b)))
        && found.stream().allMatch(b -> written.stream().anyMatch(a -> sameDifference(a, b)));
  }

  private boolean sameDifference(List<Value> written, List<Value> found) {
    Interrupt.check();
    Map<String, String> before = renaming;
    for (int first = 0; first < 2; first++) {
      renaming = new HashMap<>(before);
      seen.clear();
      if (compare(written.get(first), found.get(0)) == null
          && compare(written.get(1 - first), found.get(1)) == null) {
        return true;
      }
    }
    renaming = before;
    return false;
  }
}

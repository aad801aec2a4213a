package stackbook.judge;

import static stackbook.judge.Alignment.GAP;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import stackbook.judge.Alignment.Pair;
import stackbook.judge.Marking.Mark;
import stackbook.judge.Marking.Row;
import stackbook.value.Match;
import stackbook.value.Value;
import stackbook.value.Written;

/** Written values, each beside the found one that it stands for. */
final class ValuePairing {
  private final List<Written> written;
  private final List<Written> found;
  private final boolean isOrdered;
  private final List<Pair> pairs = new ArrayList<>();

  private ValuePairing(List<Written> written, List<Written> found, boolean isOrdered) {
    this.written = written;
    this.found = found;
    this.isOrdered = isOrdered;
  }

  static ValuePairing inOrder(List<Written> written, List<Written> found) {
    ValuePairing pairing = new ValuePairing(written, found, true);
    pairing.pairs.addAll(
        Alignment.of(
            written.size(), found.size(), (w, f) -> pairing.same(w, f) ? 0 : Alignment.UNLIKE));
    return pairing;
  }

  /** A wildcard may fit several values, so it makes way for one that fits only its own. */
  static ValuePairing inAnyOrder(List<Written> written, List<Written> found) {
    ValuePairing pairing = new ValuePairing(written, found, false);
    int[] owners = new int[found.size()];
    Arrays.fill(owners, GAP);
    List<Integer> homeless = new ArrayList<>();
    for (int w : pairing.seatAlike(owners)) {
      if (!pairing.seat(w, owners, new BitSet())) {
        homeless.add(w);
      }
    }
    Deque<Integer> rest = new ArrayDeque<>(homeless);
    for (int f = 0; f < owners.length; f++) {
      pairing.pairs.add(new Pair(owners[f] != GAP || rest.isEmpty() ? owners[f] : rest.pop(), f));
    }
    rest.forEach(w -> pairing.pairs.add(new Pair(w, GAP)));
    return pairing;
  }

  /** Most values are spelt as the machine spells them, and need no search. Gives the others. */
  private List<Integer> seatAlike(int[] owners) {
    Map<String, Deque<Integer>> seats = new HashMap<>();
    for (int f = 0; f < found.size(); f++) {
      seats.computeIfAbsent(spelling(found.get(f)), key -> new ArrayDeque<>()).add(f);
    }
    List<Integer> others = new ArrayList<>();
    for (int w = 0; w < written.size(); w++) {
      Integer f = seats.getOrDefault(spelling(written.get(w)), new ArrayDeque<>()).poll();
      if (f != null && same(w, f)) {
        owners[f] = w;
      } else {
        others.add(w);
      }
    }
    return others;
  }

  private static String spelling(Written value) {
    return value.span().text().replace(" ", "");
  }

  private boolean seat(int w, int[] owners, BitSet tried) {
    for (boolean free : new boolean[] {true, false}) {
      for (int f = 0; f < owners.length; f++) {
        if ((owners[f] == GAP) == free && !tried.get(f) && same(w, f)) {
          tried.set(f);
          if (free || seat(owners[f], owners, tried)) {
            owners[f] = w;
            return true;
          }
        }
      }
    }
    return false;
  }

  /** The elements, components, fields or variables of two values, if they are of one kind. */
  static Optional<ValuePairing> ofParts(Written written, Written found) {
    Value mine = written.value();
    Value theirs = found.value();
    if (mine instanceof Value.Solution a && theirs instanceof Value.Solution b) {
      return byName(written, a.bindings(), found, b.bindings());
    } else if (mine instanceof Value.Fields a && theirs instanceof Value.Fields b) {
      return byName(written, a.parts(), found, b.parts());
    } else if (mine.isList() && theirs instanceof Value.Fields b) {
      return aligned(written, mine.elements(), found, List.copyOf(b.parts().values()));
    } else if (mine.isList() && theirs.isList()) {
      return aligned(written, mine.elements(), found, theirs.elements());
    } else if (mine instanceof Value.Compound a
        && theirs instanceof Value.Compound b
        && a.is(Value.TUPLE)
        && b.is(Value.TUPLE)) {
      return aligned(written, a.parts(), found, b.parts());
    }
    return Optional.empty();
  }

  private static Optional<ValuePairing> aligned(
      Written written, List<Value> mine, Written found, List<Value> theirs) {
    return Optional.of(
        inOrder(
            mine.stream().map(written::part).toList(), theirs.stream().map(found::part).toList()));
  }

  /** An unbound variable is no part: leaving it out is right, and shows no knowledge. */
  private static Optional<ValuePairing> byName(
      Written written, Map<String, Value> mine, Written found, Map<String, Value> theirs) {
    List<Written> left = named(written, mine);
    List<Written> right = named(found, theirs);
    return right.isEmpty() ? Optional.empty() : Optional.of(inAnyOrder(left, right));
  }

  private static List<Written> named(Written whole, Map<String, Value> parts) {
    return parts.entrySet().stream()
        .filter(it -> !(it.getValue().resolved() instanceof Value.Variable))
        .map(
            it ->
                new Written(Value.of(it.getKey(), it.getValue()), whole.part(it.getValue()).span()))
        .toList();
  }

  private static boolean same(Written written, Written found) {
    return Match.holds(written.value(), found.value());
  }

  private boolean same(int w, int f) {
    return w != GAP && f != GAP && same(written.get(w), found.get(f));
  }

  /** How many agree from the start on. */
  static int agreeing(List<Written> written, List<Written> found) {
    int count = 0;
    while (count < Math.min(written.size(), found.size())
        && same(written.get(count), found.get(count))) {
      count++;
    }
    return count;
  }

  int shares() {
    return found.size();
  }

  boolean isPerfect() {
    return pairs.stream().allMatch(pair -> mark(pair) == Mark.RIGHT);
  }

  private Mark mark(Pair pair) {
    if (!pair.hasBoth()) {
      return pair.answer() == GAP ? Mark.MISSING : Mark.EXTRA;
    }
    return same(pair.answer(), pair.model()) ? Mark.RIGHT : Mark.WRONG;
  }

  /** There must be one. */
  Judge.Difference firstDifference() {
    if (!isOrdered) {
      int w =
          pairs.stream()
              .filter(pair -> pair.answer() != GAP && mark(pair) != Mark.RIGHT)
              .mapToInt(Pair::answer)
              .min()
              .orElse(written.size());
      return at(w, Mark.WRONG, false);
    }
    int w = agreeing(written, found);
    boolean comesLater =
        w < written.size() && IntStream.range(w, found.size()).anyMatch(f -> same(w, f));
    return at(w, w < found.size() ? Mark.WRONG : Mark.EXTRA, comesLater);
  }

  private Judge.Difference at(int w, Mark mark, boolean comesLater) {
    return w == written.size()
        ? new Judge.Difference(Mark.MISSING, w, null, "", false)
        : new Judge.Difference(mark, w, written.get(w).span(), "", comesLater);
  }

  List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    for (Pair pair : pairs) {
      rows.add(new Row(text(written, pair.answer()), text(found, pair.model()), mark(pair), ""));
    }
    if (isOrdered) {
      excuseMoves(rows);
    }
    return rows;
  }

  /** A part in the wrong place spoils two rows, and is one mistake. */
  private void excuseMoves(List<Row> rows) {
    IntStream costly = IntStream.range(0, rows.size()).filter(i -> rows.get(i).mark().costs());
    List<Integer> open = new ArrayList<>(costly.boxed().toList());
    // With so many mistakes nothing is left to earn, and the search would be long.
    if (open.size() > Math.min(2 * shares(), 1000)) {
      return;
    }
    while (!open.isEmpty()) {
      int first = open.remove(0);
      Optional<Integer> second = open.stream().filter(it -> isMove(first, it)).findFirst();
      if (second.isPresent()) {
        Row row = rows.get(second.get());
        rows.set(second.get(), new Row(row.answer(), row.model(), Mark.EXCUSED, "out of order"));
        open.remove(second.get());
      }
    }
  }

  private boolean isMove(int first, int second) {
    Pair a = pairs.get(first);
    Pair b = pairs.get(second);
    boolean down = same(a.answer(), b.model());
    boolean up = same(b.answer(), a.model());
    return (a.hasBoth() || b.hasBoth()) ? (down && up) : (down || up);
  }

  private static String text(List<Written> values, int index) {
    return index == GAP ? "" : values.get(index).span().excerpt(1000);
  }
}

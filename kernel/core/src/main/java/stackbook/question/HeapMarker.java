package stackbook.question;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import stackbook.judge.Alignment;
import stackbook.judge.Marking;
import stackbook.judge.Marking.Mark;
import stackbook.judge.Marking.Row;
import stackbook.snapshot.HeapObject;
import stackbook.snapshot.WholeState;
import stackbook.text.Problem;

/** Finds the object that each one of a reply stands for, and marks it. Each is one share. */
final class HeapMarker {
  /** How many choices are tried in the search for a perfect fit, and for the nearest one. */
  private static final int PATIENCE = 2000;

  private final List<Entry> written;
  private final CellMatch match;
  private final Bindings bindings;
  private final StateWriter writer;

  /** The live ones first. */
  private final List<HeapObject> objects;

  private int tries;

  HeapMarker(List<Entry> written, List<HeapObject> objects, CellMatch match, StateWriter writer) {
    this.written = written;
    this.objects = objects.stream().sorted(Comparator.comparing(HeapMarker::isDead)).toList();
    this.match = match;
    this.bindings = match.bindings;
    this.writer = writer;
  }

  private static boolean isDead(HeapObject object) {
    return object.look() == HeapObject.Look.FADED;
  }

  /** Where the order of the objects counts, it tells which is which. */
  void seatInOrder() {
    Alignment.Costs costs =
        (w, o) -> {
          String name = written.get(w).name();
          HeapObject object = objects.get(o);
          boolean holds = bindings.tentatively(() -> match.isCalled(object, name));
          return holds ? 0 : Alignment.UNLIKE / (hasTag(written.get(w), object) ? 2 : 1);
        };
    for (Alignment.Pair pair : Alignment.of(written.size(), objects.size(), costs)) {
      if (pair.answer() != Alignment.GAP && pair.model() != Alignment.GAP) {
        bindings.bindObject(written.get(pair.answer()).name(), objects.get(pair.model()).address());
      }
    }
  }

  /** Seats the objects that no cell has led to. A wrong one goes where most others then fit. */
  void seatInAnyOrder() {
    if (seatAll()) {
      return;
    }
    seatRightOnes();
    tries = 0;
    boolean goesOn = true;
    while (goesOn) {
      goesOn = seatWrongOne();
    }
  }

  private List<Entry> homeless() {
    return written.stream().filter(it -> bindings.objectOf(it.name()).isEmpty()).toList();
  }

  private List<HeapObject> vacant() {
    return objects.stream().filter(it -> bindings.nameOf(it.address()).isEmpty()).toList();
  }

  private boolean isMissing(HeapObject vacant) {
    return !isDead(vacant)
        && (match.layout() == WholeState.Layout.IN_ORDER
            || !bindings.isWrittenInPlace(vacant.address()));
  }

  private boolean seatAll() {
    List<Entry> homeless = homeless();
    if (homeless.isEmpty()) {
      return vacant().stream().noneMatch(this::isMissing);
    }
    String name = homeless.get(0).name();
    return vacant().stream()
        .anyMatch(
            it ->
                bindings.attempt(
                    () -> match.isCalled(it, name) && tries++ < PATIENCE && seatAll()));
  }

  private void seatRightOnes() {
    for (Entry entry : homeless()) {
      for (HeapObject object : vacant()) {
        if (match.isCalled(object, entry.name())) {
          break;
        }
      }
    }
  }

  private boolean seatWrongOne() {
    Runnable best = null;
    int most = 0;
    for (Entry entry : homeless().stream().filter(it -> !isDeadCopy(it)).toList()) {
      for (HeapObject object : vacant().stream().filter(this::isMissing).toList()) {
        Runnable seat =
            () -> {
              bindings.bindObject(entry.name(), object.address());
              seatRightOnes();
            };
        if (best == null || (tries += written.size()) < PATIENCE) {
          int worth = bindings.tentatively(() -> seated(seat)) + (hasTag(entry, object) ? 1 : 0);
          best = worth > most ? seat : best;
          most = Math.max(most, worth);
        }
      }
    }
    if (best != null) {
      best.run();
    }
    return best != null;
  }

  private int seated(Runnable seat) {
    seat.run();
    return written.size() - homeless().size();
  }

  private static boolean hasTag(Entry entry, HeapObject object) {
    return entry.content().items().stream().limit(1).anyMatch(it -> CellMatch.isTag(it, object));
  }

  /** The MaMa's {@code rewrite} and {@code update} leave behind an object that they have copied. */
  private boolean isDeadCopy(Entry entry) {
    return match.layout() == WholeState.Layout.GRAPH
        && written.stream()
            .flatMap(it -> it.content().words().stream())
            .noneMatch(word -> word.name().equals(entry.name()))
        && objects.stream()
            .filter(it -> bindings.nameOf(it.address()).isPresent())
            .anyMatch(it -> bindings.tentatively(() -> match.isObject(entry.content(), it)));
  }

  Marking mark() {
    List<Row> rows = new ArrayList<>();
    Problem failure = null;
    long shift = 0;
    for (Entry entry : written) {
      Optional<Long> address = bindings.objectOf(entry.name());
      Optional<HeapObject> object =
          objects.stream().filter(it -> address.equals(Optional.of(it.address()))).findAny();
      Mark mark = isDeadCopy(entry) ? Mark.EXCUSED : Mark.EXTRA;
      String reason = "The heap has no object for this one.";
      if (object.isPresent()) {
        mark = match.isObject(entry.content(), object.get()) ? Mark.RIGHT : Mark.WRONG;
        reason = "They first differ at this object.";
        // One wrong size moves all later addresses alike, and is one mistake.
        long before = shift;
        shift = shift(entry, object.get()).orElse(shift);
        if (mark == Mark.RIGHT && shift != before && shift != 0) {
          mark = Mark.WRONG;
          reason = "This object lies at another address.";
        }
      }
      rows.add(new Row(entry.shown(), object.map(writer::withName).orElse(""), mark, ""));
      if (failure == null && mark.costs()) {
        failure = differs().at(entry.span()).hint(reason);
      }
    }
    for (HeapObject object : vacant().stream().filter(this::isMissing).toList()) {
      rows.add(new Row("", writer.withName(object), Mark.MISSING, ""));
      failure =
          failure != null ? failure : differs().hint("Its objects are right, but there are more.");
    }
    int shares = (int) objects.stream().filter(it -> !isDead(it)).count();
    return Marking.of(rows, Math.max(1, shares), failure);
  }

  private Optional<Long> shift(Entry entry, HeapObject object) {
    return match.layout() == WholeState.Layout.IN_ORDER && Sketch.word(entry.name()).isNumber()
        ? Optional.of(Long.parseLong(entry.name()) - object.address())
        : Optional.empty();
  }

  private static Problem differs() {
    return Problem.wrong("the heap is not as predicted");
  }
}

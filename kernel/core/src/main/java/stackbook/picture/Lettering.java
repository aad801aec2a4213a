package stackbook.picture;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import stackbook.snapshot.Area;
import stackbook.snapshot.Cell;
import stackbook.snapshot.HeapObject;
import stackbook.snapshot.Place;
import stackbook.snapshot.Snapshot;
import stackbook.text.Texts;

/**
 * Lets the eye follow objects through a collection. Each live object gets a letter, and its copy
 * the same with a prime. References are letters too: objects lie in the order of their addresses,
 * so arrows would all cross.
 */
final class Lettering {
  static final String LEGEND =
      "A live object has a letter such as α, and its copy is α′. →α is a reference to α.";

  private final Map<Long, String> originals = new HashMap<>();
  private final TreeMap<Long, String> copies = new TreeMap<>();

  /**
   * @param phases the states in their order; in the last one, only the copies are left
   */
  static List<Snapshot> of(List<Snapshot> phases) {
    Lettering lettering = new Lettering();
    phases.stream().filter(Lettering::hasBothSpaces).limit(1).forEach(lettering::learn);
    List<Snapshot> lettered = new ArrayList<>();
    for (Snapshot state : phases) {
      boolean last = lettered.size() == phases.size() - 1;
      lettered.add(lettered(state, last ? lettering.afterSwap(state) : lettering.beforeSwap()));
    }
    return lettered;
  }

  private static boolean hasBothSpaces(Snapshot state) {
    return state.objects().stream().map(HeapObject::region).distinct().count() > 1;
  }

  /** A forward reference is an object of the first space that leads into the second. */
  private void learn(Snapshot state) {
    Contents contents = new Contents(state);
    String fromSpace = state.objects().get(0).region();
    for (HeapObject object :
        state.objects().stream().sorted(Comparator.comparingLong(HeapObject::address)).toList()) {
      HeapObject copy =
          object.fields().size() == 1 ? contents.objectAt(object.fields().get(0).arrow()) : null;
      if (copy != null && object.region().equals(fromSpace) && !copy.region().equals(fromSpace)) {
        String letter = Texts.of('α' + originals.size());
        originals.put(object.address(), letter);
        copies.put(copy.address(), letter + "′");
      }
    }
  }

  private Map<Long, String> beforeSwap() {
    Map<Long, String> letters = new HashMap<>(originals);
    letters.putAll(copies);
    return letters;
  }

  /** A machine may count the addresses of the copies from 0 again. */
  private Map<Long, String> afterSwap(Snapshot state) {
    boolean kept =
        copies.isEmpty()
            || state.objects().stream().anyMatch(it -> copies.containsKey(it.address()));
    Map<Long, String> letters = new HashMap<>();
    copies.forEach(
        (address, letter) -> letters.put(kept ? address : address - copies.firstKey(), letter));
    return letters;
  }

  private static Snapshot lettered(Snapshot state, Map<Long, String> letters) {
    List<Area> areas =
        state.areas().stream()
            .map(area -> new Area(area.name(), spelt(area.cells(), letters), area.frames()))
            .toList();
    List<HeapObject> objects = new ArrayList<>();
    for (HeapObject object : state.objects()) {
      String letter = letters.get(object.address());
      String caption =
          letter == null
              ? object.caption()
              : object.caption().isEmpty() ? letter : letter + ": " + object.caption();
      objects.add(object.with(spelt(object.fields(), letters), caption));
    }
    return new Snapshot(state.registers(), areas, objects, state.omissions());
  }

  private static List<Cell> spelt(List<Cell> cells, Map<Long, String> letters) {
    return cells.stream().map(cell -> spelt(cell, letters)).toList();
  }

  private static Cell spelt(Cell cell, Map<Long, String> letters) {
    Place target = cell.arrow();
    return target == null || !target.inHeap()
        ? cell
        : cell.pointing("→" + letters.getOrDefault(target.address(), cell.text()), null);
  }
}

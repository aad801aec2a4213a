package stackbook.question;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import stackbook.snapshot.Area;
import stackbook.snapshot.Cell;
import stackbook.snapshot.HeapObject;
import stackbook.snapshot.Place;
import stackbook.snapshot.WholeState;
import stackbook.value.Match;
import stackbook.value.Value;

/**
 * Holds what is written against a cell. A reference may be given as an address, as the name of an
 * object of the reply, as the object itself, or as the value that it leads to.
 */
final class CellMatch {
  private static final Pattern OFFSET = Pattern.compile("(.+)\\+(\\d{1,9})");

  /** Other words for the tags. The lecture's WiM has only atoms for constants. */
  private static final Map<String, String> TAGS =
      Map.of(
          "B", "basic",
          "C", "clos(ure)?",
          "F", "fun(ction|val)?|A",
          "V", "vec(tor)?",
          "L", "list",
          "A", "atom",
          "I", "A|atom|int",
          "R", "ref",
          "S", "struct(ure)?");

  final Bindings bindings = new Bindings();
  private final WholeState state;
  private final Notations notations;
  private final CodeAddresses code;

  /** The objects of the reply, by their names. */
  private final Map<String, Sketch> objects = new HashMap<>();

  /** Unless the heap is asked for, an object may go without the fields that lead on. */
  private final boolean mayShorten;

  CellMatch(
      WholeState state,
      Notations notations,
      CodeAddresses code,
      List<Entry> heap,
      boolean asksHeap) {
    this.state = state;
    this.notations = notations;
    this.code = code;
    this.mayShorten = !asksHeap && layout() == WholeState.Layout.GRAPH;
    heap.forEach(object -> objects.put(object.name(), object.content()));
  }

  WholeState.Layout layout() {
    return state.heap().layout();
  }

  /** Binds names only if it holds. */
  boolean holds(Sketch written, Cell cell) {
    List<Sketch> items = written.items();
    if (items.size() == 2
        && items.get(0).isWord()
        && items.get(0).word().equalsIgnoreCase(cell.name())
        && holds(items.get(1), cell)) {
      return true;
    } else if (cell.role() == Cell.Role.UNUSED) {
      return cell.text().isEmpty()
          || written.isUnknown()
          || written.word().equals("0")
          || isNumber(written, cell.text());
    } else if (state.codeCells().contains(cell.name())) {
      boolean namesObject =
          objects.containsKey(written.name()) && code.of(written.name()).isEmpty();
      return !namesObject && code.holds(written, cell.text(), bindings);
    }
    Place target = cell.target();
    if (target == null) {
      return isNumber(written, cell.text()) || isWord(written, cell.text());
    }
    if (!target.inHeap()) {
      return pointsAt(written, target);
    }
    return leadsTo(written, target.address())
        || (written.isWord() && namesTrailed(written.word(), cell));
  }

  /** The trail holds variables, so the name that one has in any frame will do. */
  private boolean namesTrailed(String variable, Cell cell) {
    return Area.cellsOf(state.areas(), "trail").contains(cell)
        && state.areas().get(0).cells().stream()
            .anyMatch(
                it -> it.name().equals(variable) && Objects.equals(it.target(), cell.target()));
  }

  /** A function's address is a number like any other. */
  private boolean isNumber(Sketch written, String content) {
    Optional<Value> found = notations.number(content);
    Optional<Value> mine = notations.number(written.text());
    return (found.isPresent() && mine.isPresent())
        ? Match.holds(mine.get(), found.get())
        : code.of(content).isPresent() && code.of(content).equals(code.of(written.name()));
  }

  private boolean isWord(Sketch written, String content) {
    String word = written.text().replaceAll("\\s|^'(?=.+')|'(?=$|/\\d+$)", "");
    return switch (content) {
      case "0", "NULL" ->
          layout() == WholeState.Layout.BLOCKS && Sketch.NULL.matcher(word).matches();
      case "Nil" -> word.matches("(?i)nil|\\[\\]");
      case "Cons" -> word.equalsIgnoreCase(content);
      case "[|]/2" -> word.matches("(?:\\[\\|\\]|\\.|cons)/2");
      default -> word.equals(content.replaceAll("\\s|^'(?=.+')|'(?=$|/\\d+$)", ""));
    };
  }

  /** A thread's stack lies where nobody can know, so its cells may be counted from 0. */
  private boolean pointsAt(Sketch written, Place target) {
    List<Cell> area = Area.cellsOf(state.areas(), target.area());
    long bottom = target.area().startsWith("thread") && !area.isEmpty() ? area.get(0).address() : 0;
    if (Sketch.word(written.name()).isNumber()) {
      long address = Long.parseLong(written.name());
      return address == target.address() || address + bottom == target.address();
    }
    Predicate<Cell> isMeant = cell -> Part.belongsTo(written.name(), cell);
    return written.isWord()
        && IntStream.range(0, area.size())
            .filter(i -> area.get(i).address() == target.address() && isMeant.test(area.get(i)))
            .anyMatch(
                i ->
                    i == 0
                        || !isMeant.test(area.get(i - 1))
                        || area.get(i).name().equals(written.name()));
  }

  private boolean leadsTo(Sketch written, long address) {
    HeapObject object = state.heap().objectAt().apply(address);
    Matcher inner = OFFSET.matcher(written.name());
    String name = inner.matches() ? inner.group(1) : written.name();
    long offset = inner.matches() ? Long.parseLong(inner.group(2)) : 0;
    if (object != null && objects.containsKey(name)) {
      return object.address() + offset == address && isCalled(object, name);
    }
    boolean mayBeAddress = layout() != WholeState.Layout.GRAPH || written.word().startsWith("@");
    if (mayBeAddress && name.equals(Long.toString(address - offset))) {
      return true;
    }
    return object != null
        && object.address() == address
        && (bindings.attempt(() -> isObject(written, object) && bindings.writeInPlace(address))
            || isValue(written, address));
  }

  /** Whether this object can be the one that the reply calls so. */
  boolean isCalled(HeapObject object, String name) {
    Optional<Long> known = bindings.objectOf(name);
    return known.isPresent()
        ? known.get() == object.address()
        : bindings.attempt(
            () ->
                bindings.bindObject(name, object.address())
                    && isObject(Objects.requireNonNull(objects.get(name)), object));
  }

  private boolean isValue(Sketch written, long address) {
    Optional<Value> found = notations.value(state.heap().valueAt().apply(address));
    Optional<Value> mine = notations.value(written.text());
    if (found.isEmpty() || mine.isEmpty()) {
      return false;
    }
    // Each `_` is a variable of its own, and says nothing of sharing.
    return written.text().matches("(?s).*(?<!\\w)_(?!\\w).*")
        ? Match.holds(mine.get(), found.get())
        : bindings.bindValue(mine.get(), found.get());
  }

  /**
   * The tag may be left out where the first field tells it, or of a global vector, and so may a
   * vector's length.
   */
  boolean isObject(Sketch written, HeapObject object) {
    List<Cell> fields = object.fields();
    Set<List<Sketch>> readings =
        new LinkedHashSet<>(List.of(written.items(), written.flattened(), written.words()));
    for (List<Sketch> items : readings) {
      boolean isVector = object.tag().equals("V");
      if (!items.isEmpty() && isTag(items.get(0), object)) {
        List<Sketch> rest = items.subList(1, items.size());
        if (areFields(rest, fields, object)
            || (isVector && areFields(rest, fields.subList(1, fields.size()), object))) {
          return true;
        }
      }
      boolean needsTag =
          isVector || (!object.tag().isEmpty() && !fields.isEmpty() && leadsOn(fields.get(0)));
      boolean isGlobal = isVector && fields.size() > 1 && !fields.get(1).name().isEmpty();
      if (isGlobal
          && !written.isWord()
          && areFields(items, fields.subList(1, fields.size()), object)) {
        return true;
      }
      if (!needsTag && !items.isEmpty() && areFields(items, fields, object)) {
        return true;
      }
    }
    return false;
  }

  static boolean isTag(Sketch written, HeapObject object) {
    String tag = object.tag().isEmpty() ? object.caption() : object.tag();
    return written.isWord()
        && (written.word().equals(tag)
            || (written.word().matches("(?i)" + TAGS.getOrDefault(tag, ""))
                && !written.word().equals("a")));
  }

  private boolean leadsOn(Cell field) {
    return leadsOn(field, state);
  }

  /** Whether a field points to an object or into the code. */
  static boolean leadsOn(Cell field, WholeState state) {
    return field.target() != null
        || state.codeCells().contains(field.name())
        || field.name().equals("gp");
  }

  private boolean areFields(List<Sketch> written, List<Cell> fields, HeapObject object) {
    if (written.size() > fields.size()) {
      return false;
    }
    List<Cell> left = fields.subList(written.size(), fields.size());
    if (!left.isEmpty() && !(mayShorten && left.stream().allMatch(this::leadsOn))) {
      return false;
    }
    return bindings.attempt(
        () -> {
          List<Cell> open = new ArrayList<>(fields);
          return written.stream().allMatch(field -> takes(field, open, object));
        });
  }

  /** Strikes off the next field. The variables of a global vector may come in any order. */
  private boolean takes(Sketch written, List<Cell> open, HeapObject object) {
    boolean isFree = object.tag().equals("V") && !open.get(0).name().isEmpty();
    for (int i = 0; i < (isFree ? open.size() : 1); i++) {
      boolean isOwn = Place.heap(object.address()).equals(open.get(i).target());
      if ((isOwn && written.word().matches("(it)?self")) || holds(written, open.get(i))) {
        open.remove(i);
        return true;
      }
    }
    return false;
  }
}

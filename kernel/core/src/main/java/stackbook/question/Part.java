package stackbook.question;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import stackbook.snapshot.Area;
import stackbook.snapshot.Cell;
import stackbook.snapshot.Place;
import stackbook.snapshot.Register;
import stackbook.snapshot.WholeState;
import stackbook.text.Problem;
import stackbook.text.Typography;

/**
 * A part of a state that can be asked for.
 *
 * @param cells those of an area, from the bottom up; the content of a register; none for the heap
 */
record Part(String name, Kind kind, List<Cell> cells) {
  enum Kind {
    /** A register, or a single cell. */
    REGISTER,
    AREA,
    HEAP
  }

  private static final String FRAME = "frame";
  private static final Pattern CELL = Pattern.compile("S\\[(\\d{1,9})\\]");

  /** What people also call the parts. */
  private static final Map<String, String> OTHER_NAMES =
      Map.of(
          "state", "S",
          "environment", "E",
          "term", "C",
          "dump", "D",
          "s", Area.STACK,
          "h", Place.HEAP,
          "t", "trail");

  /** All but single cells and variables. */
  static List<Part> all(WholeState state) {
    List<Part> parts = new ArrayList<>();
    for (Register register : state.registers()) {
      Cell content = new Cell(-1, register.value(), "", Cell.Role.DATA, register.target());
      parts.add(new Part(register.name(), Kind.REGISTER, List.of(content)));
    }
    if (!state.isOfTerms()) {
      parts.add(new Part(Area.STACK, Kind.AREA, state.areas().get(0).cells()));
      currentFrame(state).ifPresent(cells -> parts.add(new Part(FRAME, Kind.AREA, cells)));
      state.areas().stream()
          .filter(area -> !area.name().matches("stack|store"))
          .forEach(it -> parts.add(new Part(it.name().replace(" ", ""), Kind.AREA, it.cells())));
      parts.add(new Part(Place.HEAP, Kind.HEAP, List.of()));
    }
    return parts;
  }

  /** The parts that a word of {@code --ask} stands for. A variable may be called {@code t}. */
  static List<Part> asked(String word, WholeState state) {
    List<Part> all = all(state);
    if (word.equalsIgnoreCase("registers")) {
      return all.stream().filter(it -> it.kind == Kind.REGISTER).toList();
    }
    String meant = state.isOfTerms() && word.equals(Area.STACK) ? "D" : word;
    return all.stream()
        .filter(it -> it.name.equals(meant))
        .findFirst()
        .or(() -> ofStore(meant, state))
        .or(() -> all.stream().filter(it -> it.isCalled(meant)).findFirst())
        .map(List::of)
        .orElseThrow(() -> unknown(word, all, state));
  }

  boolean isCalled(String word) {
    String lower = word.replaceAll("\\s", "").toLowerCase(Locale.ROOT);
    return name.equalsIgnoreCase(lower) || name.equals(OTHER_NAMES.get(lower));
  }

  private static Problem unknown(String word, List<Part> all, WholeState state) {
    List<String> names = all.stream().map(Part::name).toList();
    return Problem.usage("this state has no `" + Typography.shorten(word, 40) + "` to ask for")
        .suggest(word, names)
        .hint(
            "It has %s. `registers` stands for all of those%s.",
            String.join(", ", names),
            state.isOfTerms() ? "" : ", `S[7]` for a cell, and a variable's name for its cells");
  }

  /** The frame that FP points into. */
  private static Optional<List<Cell>> currentFrame(WholeState state) {
    Area stack = state.areas().get(0);
    long fp =
        state.registers().stream()
            .filter(it -> it.name().equals("FP"))
            .mapToLong(it -> Long.parseLong(it.value()))
            .sum();
    return stack.frames().stream()
        .filter(frame -> frame.first() <= fp && fp <= frame.last())
        .reduce((lower, upper) -> upper)
        .map(frame -> stack.cells().stream().filter(cell -> holds(frame, cell)).toList());
  }

  private static boolean holds(Area.Frame frame, Cell cell) {
    return frame.first() <= cell.address() && cell.address() <= frame.last();
  }

  /** A cell by its address, or a variable: one of the current frame, or else one outside all. */
  private static Optional<Part> ofStore(String word, WholeState state) {
    if (state.isOfTerms()) {
      return Optional.empty();
    }
    Matcher address = CELL.matcher(word);
    List<Area> store = state.areas().stream().filter(it -> !it.name().equals("trail")).toList();
    Stream<Cell> candidates =
        address.matches()
            ? store.stream()
                .flatMap(area -> area.cells().stream())
                .filter(cell -> cell.address() == Long.parseLong(address.group(1)))
            : variable(word, currentFrame(state).orElse(List.of()), store).stream();
    List<Cell> cells = candidates.toList();
    return cells.isEmpty()
        ? Optional.empty()
        : Optional.of(new Part(word, cells.size() == 1 ? Kind.REGISTER : Kind.AREA, cells));
  }

  private static List<Cell> variable(String name, List<Cell> frame, List<Area> store) {
    List<Cell> cells = new ArrayList<>(frame);
    if (frame.stream().noneMatch(cell -> belongsTo(name, cell))) {
      for (Area area : store) {
        area.cells().stream()
            .filter(cell -> area.frames().stream().noneMatch(it -> holds(it, cell)))
            .forEach(cells::add);
      }
    }
    cells.removeIf(cell -> !belongsTo(name, cell));
    // Of two variables with one name, the upper is the inner.
    Map<String, Cell> inner = new LinkedHashMap<>();
    cells.forEach(cell -> inner.put(cell.name(), cell));
    return List.copyOf(inner.values());
  }

  static boolean belongsTo(String variable, Cell cell) {
    String name = cell.name();
    return name.equals(variable)
        || name.startsWith(variable + "[")
        || name.startsWith(variable + ".");
  }

  /** As messages call it. */
  String title() {
    return kind == Kind.REGISTER || !name.matches("stack|heap|trail|frame")
        ? "`" + name + "`"
        : "the " + name;
  }
}

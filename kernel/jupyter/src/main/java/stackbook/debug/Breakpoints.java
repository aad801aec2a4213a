package stackbook.debug;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import stackbook.code.Program;
import stackbook.text.Source;
import stackbook.text.Span;

/**
 * The breakpoints of all sources. A change gives a new object, so a run can tell it at a glance.
 */
record Breakpoints(Map<String, Lines> byPath) {
  static final Breakpoints NONE = new Breakpoints(Map.of());

  /**
   * @param placed whether these lines are known to have code. If not, a run moves them itself.
   */
  private record Lines(List<Integer> numbers, boolean placed) {}

  static String path(Source.Origin origin) {
    return origin.file() == null ? CellPaths.of(origin.text()) : origin.file();
  }

  Breakpoints with(String path, List<Integer> lines, boolean placed) {
    Map<String, Lines> changed = new HashMap<>(byPath);
    changed.compute(path, (key, old) -> lines.isEmpty() ? null : new Lines(lines, placed));
    return new Breakpoints(changed);
  }

  /** The addresses at which a program can stop, by their sources' paths and their lines. */
  static Map<String, NavigableMap<Integer, List<Integer>>> stops(Program program) {
    IdentityHashMap<Source.Origin, String> paths = new IdentityHashMap<>();
    Map<String, NavigableMap<Integer, List<Integer>>> stops = new HashMap<>();
    for (int address = 0; address < program.instructions().size(); address++) {
      Span stop = program.instructions().get(address).stop();
      Source.Origin origin = stop == null ? null : stop.source().origin();
      if (stop != null && origin != null) {
        String path = paths.computeIfAbsent(origin, Breakpoints::path);
        NavigableMap<Integer, List<Integer>> lines =
            stops.computeIfAbsent(path, it -> new TreeMap<>());
        lines.computeIfAbsent(stop.line(), line -> new ArrayList<>()).add(address);
      }
    }
    return stops;
  }

  /** The addresses in a program that have a breakpoint. */
  BitSet in(Program program) {
    BitSet addresses = new BitSet();
    if (byPath.isEmpty()) {
      return addresses;
    }
    stops(program)
        .forEach(
            (path, stops) -> {
              Lines lines = byPath.getOrDefault(path, new Lines(List.of(), true));
              for (int line : lines.numbers) {
                Map.Entry<Integer, List<Integer>> next = stops.ceilingEntry(line);
                if (next != null && (next.getKey() == line || !lines.placed)) {
                  next.getValue().forEach(addresses::set);
                }
              }
            });
    return addresses;
  }
}

package stackbook.cma.watch;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import stackbook.text.Problem;
import stackbook.text.Span;
import stackbook.text.Typography;

/** The blocks of the heap that have not been given back, and those among them that are lost. */
final class Blocks {
  private static final int MAX_LINES = 3;

  private final TreeMap<Long, Allocation> live = new TreeMap<>();

  void add(Allocation block) {
    live.put(block.whole.first(), block);
  }

  @Nullable Allocation at(long address) {
    return live.get(address);
  }

  void end(Allocation block, String reason, @Nullable Span place) {
    live.remove(block.whole.first(), block);
    block.endedBy = reason;
    block.ended = place;
  }

  Optional<Allocation> around(long address) {
    return Optional.ofNullable(live.floorEntry(address))
        .map(Map.Entry::getValue)
        .filter(block -> block.whole.hold(address, 1));
  }

  /** A note for each line whose blocks nothing leads to. Any number that is an address counts. */
  List<Problem> leaks(Store store) {
    if (live.isEmpty()) {
      return List.of();
    }
    Set<Allocation> reached = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Allocation> waiting = new ArrayDeque<>();
    LongConsumer follow =
        value ->
            around(value).or(() -> around(value - 1)).filter(reached::add).ifPresent(waiting::add);
    store.eachRoot(follow);
    while (!waiting.isEmpty()) {
      Tag.Bounds cells = waiting.remove().whole;
      LongStream.range(cells.first(), cells.end()).map(store::cell).forEach(follow);
    }
    Map<Span, List<Allocation>> lost =
        new TreeMap<>(
            Comparator.comparing((Span span) -> span.source().name()).thenComparingInt(Span::line));
    for (Allocation block : live.values()) {
      if (block.kind == Allocation.Kind.BLOCK
          && block.born != null
          && block.whole.hold(block.whole.first(), 1)
          && !reached.contains(block)) {
        lost.computeIfAbsent(block.born, line -> new ArrayList<>()).add(block);
      }
    }
    return lost.values().stream().limit(MAX_LINES).map(Blocks::leak).toList();
  }

  private static Problem leak(List<Allocation> lost) {
    return Problem.machine(
            "a leak: nothing points to "
                + Typography.counted(lost.size(), "block")
                + " from this `"
                + lost.get(0).name
                + "` any more")
        .at(lost.get(0).born)
        .hint("Call `free` before the last pointer to a block is lost.");
  }
}

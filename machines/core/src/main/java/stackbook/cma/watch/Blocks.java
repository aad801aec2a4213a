package stackbook.cma.watch;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import stackbook.text.Problem;
import stackbook.text.Span;
import stackbook.text.Typography;

/** The blocks of the heap that have not been given back, and those among them that are lost. */
final class Blocks {
  private static final int MAX_LINES = 3;

  /** Stands at the start of a block that was given back. */
  private static final Tag GIVEN_BACK = new Tag.Unset(() -> "", false);

  private final Shadow contents;

  /** For each cell of a living block the bounds of that block. */
  private final Shadow owners = new Shadow();

  /** All blocks have lain from the one address up to the other. */
  private long first = Long.MAX_VALUE;

  private long end;
  private long living;

  Blocks(Shadow contents) {
    this.contents = contents;
  }

  void add(Allocation block) {
    Tag.Bounds cells = block.whole;
    owners.fill(cells.first(), cells.end() - cells.first(), cells);
    first = Math.min(first, cells.first());
    end = Math.max(end, cells.end());
    living++;
  }

  @Nullable Allocation at(long address) {
    return owner(address) instanceof Tag.Bounds cells && cells.first() == address
        ? cells.object()
        : null;
  }

  /** Forgets what the block held, so that only the pointers to it keep it in memory. */
  void end(Allocation block, String reason, @Nullable Span place) {
    long start = block.whole.first();
    if (at(start) == block) {
      owners.fill(start, block.whole.end() - start, null);
      owners.set(start, GIVEN_BACK);
      contents.fill(start, block.whole.end() - start, null);
      living--;
    }
    block.endedBy = reason;
    block.ended = place;
  }

  Optional<Allocation> around(long address) {
    return owner(address) instanceof Tag.Bounds cells
        ? Optional.of(cells.object())
        : Optional.empty();
  }

  private @Nullable Tag owner(long address) {
    return address >= first && address < end ? owners.get(address) : null;
  }

  /**
   * A note for each line whose blocks nothing leads to. Any number that is an address counts, and
   * one just past a block too, unless another block has begun there.
   */
  List<Problem> leaks(Store store) {
    if (living == 0) {
      return List.of();
    }
    BitSet reached = new BitSet();
    Deque<Tag.Bounds> waiting = new ArrayDeque<>();
    LongConsumer follow =
        value -> {
          if (owner(owner(value) == null ? value - 1 : value) instanceof Tag.Bounds cells
              && !reached.get((int) (cells.first() - first))) {
            reached.set((int) (cells.first() - first));
            waiting.add(cells);
          }
        };
    store.eachRoot(follow);
    while (!waiting.isEmpty()) {
      Tag.Bounds cells = waiting.remove();
      for (long cell = cells.first(); cell < cells.end(); cell++) {
        follow.accept(store.cell(cell));
      }
    }
    Map<Span, List<Allocation>> lost =
        new TreeMap<>(
            Comparator.comparing((Span span) -> span.source().name()).thenComparingInt(Span::line));
    for (long address = first; address < end; address++) {
      Allocation block = reached.get((int) (address - first)) ? null : at(address);
      if (block != null && block.born != null) {
        lost.computeIfAbsent(block.born, line -> new ArrayList<>()).add(block);
      }
    }
    return lost.values().stream().limit(MAX_LINES).map(Blocks::leak).toList();
  }

  private static Problem leak(List<Allocation> lost) {
    String blocks = Typography.counted(lost.size(), "block");
    Allocation first = lost.get(0);
    return Problem.machine(
            "a leak: nothing points to %s from this `%s` any more", blocks, first.name)
        .at(first.born)
        .hint(
            "%s before the last pointer to a block is lost.",
            first.content == null ? "Call `free`" : "Use `delete`");
  }
}

package stackbook.cma.threads;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import stackbook.cma.Activation;
import stackbook.cma.Column;
import stackbook.cma.Heap;
import stackbook.cma.Inspector;
import stackbook.cma.threads.ThreadTable.Entry;
import stackbook.cma.threads.ThreadTable.Wait;
import stackbook.snapshot.Area;
import stackbook.snapshot.Cell;
import stackbook.snapshot.Detail;
import stackbook.snapshot.Place;
import stackbook.snapshot.Register;
import stackbook.snapshot.Snapshot;
import stackbook.text.Typography;

/** The snapshot of a threaded CMa: the globals, the tables and queues, and each thread's stack. */
final class ThreadedInspector {
  private static final String GLOBALS = "globals";
  private static final int MAX_STACKS = 4;
  private static final int MAX_ROWS = 8;
  private static final int STACK_CELLS = 20;

  private final ThreadedCma machine;
  private final ThreadTable threads;
  private final Inspector inspector;

  /** The blocks that are drawn, each with the name of its column. */
  private final Map<Block, String> columns = new HashMap<>();

  ThreadedInspector(ThreadedCma machine, Detail detail) {
    this.machine = machine;
    this.threads = machine.threads;
    this.inspector =
        new Inspector(machine.image(), machine.heap(), machine, this::place)
            .in(detail)
            .withQueues(address -> tids(threads.queue(Wait.MUTEX, address)));
  }

  static String tids(Collection<Integer> queue) {
    String first =
        queue.stream().limit(MAX_ROWS).map(String::valueOf).collect(Collectors.joining(", "));
    return queue.size() > MAX_ROWS ? first + ", …" : first;
  }

  Snapshot snapshot(int pc, int sp, int fp) {
    List<Entry> shown = shownThreads();
    for (Entry thread : shown) {
      Block block = machine.blockOf(thread);
      for (int i = 0; block != null && i <= Column.MAX_FRAMES; i++, block = block.caller) {
        columns.put(block, "thread " + thread.tid);
      }
    }
    List<Area> areas = new ArrayList<>(List.of(table()));
    shown.forEach(thread -> areas.add(stack(thread)));
    if (machine.globalCells > 0) {
      Column globals = inspector.column(GLOBALS).withGlobals(machine.globalCells);
      globals.addRange(1, machine.globalCells);
      areas.add(globals.area(STACK_CELLS));
    }
    long base = machine.block.address;
    Heap heap = machine.heap();
    return inspector.snapshot(
        machine.withMarks(
            List.of(
                Register.number("CT", machine.current.tid),
                new Register("PC", machine.image().program().describe(pc), null),
                new Register("SP", Long.toString(base + sp), sp < 0 ? null : place(base + sp)),
                fp < 0
                    ? Register.number("FP", -1)
                    : new Register("FP", Long.toString(base + fp), place(base + fp)),
                Register.number("NP", heap.np()),
                new Register("RQ", "[" + tids(threads.ready) + "]", null)),
            this::place),
        areas);
  }

  /** The current thread, and the first others that have not ended. */
  private List<Entry> shownThreads() {
    List<Entry> shown =
        threads.entries.stream()
            .filter(thread -> !thread.ended && thread != machine.current)
            .limit(MAX_STACKS)
            .collect(Collectors.toCollection(ArrayList::new));
    if (shown.size() == MAX_STACKS) {
      shown.remove(MAX_STACKS - 1);
      inspector.omit("Only the stacks of " + MAX_STACKS + " threads are shown.");
    }
    shown.add(machine.current);
    shown.sort(Comparator.comparingInt(thread -> thread.tid));
    return shown;
  }

  /** TTab and JTab: for each thread its state, and its result or those who wait for it. */
  private Area table() {
    List<Cell> rows = new ArrayList<>();
    WaitReport waitReport = new WaitReport(machine);
    for (Entry thread : threads.entries.subList(0, Math.min(MAX_ROWS, threads.count()))) {
      String text = waitReport.stateOf(thread).status().name().toLowerCase(Locale.ROOT);
      if (thread.ended) {
        text = "gave " + thread.result;
      }
      Collection<Integer> joiners = threads.queue(Wait.THREAD, thread.tid);
      String name = waitReport.function(thread) + (joiners.isEmpty() ? "" : " ← " + tids(joiners));
      rows.add(Cell.value(thread.tid, text).named(name));
    }
    if (threads.count() > MAX_ROWS) {
      inspector.omit("There are " + Typography.counted(threads.count(), "thread") + " in all.");
    }
    return new Area("TTab ← JTab", rows, List.of());
  }

  private Area stack(Entry thread) {
    Column column = inspector.column("thread " + thread.tid);
    List<Activation> calls = machine.activations(thread, Column.MAX_FRAMES);
    if (calls.isEmpty()) {
      column.addRange(0, -1);
    }
    Block block = machine.blockOf(thread);
    for (Activation call : calls) {
      if (block.caller != null) {
        column.addSavedSp(block.address);
        block = block.caller;
      }
      column.add(call);
    }
    return column.area(STACK_CELLS);
  }

  private @Nullable Place place(long address) {
    if (machine.heap().contains(address)) {
      return address <= machine.globalCells ? new Place(GLOBALS, address) : Place.heap(address);
    }
    String column = columns.get(machine.space.blockAt(address));
    return column == null ? null : new Place(column, address);
  }
}

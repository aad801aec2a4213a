package stackbook.cma.inspection;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stackbook.cma.Activation;
import stackbook.cma.threads.Block;
import stackbook.cma.threads.ThreadTable;
import stackbook.cma.threads.ThreadedCma;
import stackbook.machine.Threaded;
import stackbook.snapshot.Area;
import stackbook.snapshot.Cell;
import stackbook.snapshot.Detail;
import stackbook.snapshot.Place;
import stackbook.snapshot.Register;
import stackbook.snapshot.Snapshot;
import stackbook.snapshot.WholeState;
import stackbook.text.Typography;

/** The snapshot of a threaded CMa: the globals, the tables and queues, and each thread's stack. */
final class ThreadedLayout {
  private static final String GLOBALS = "globals";
  private static final int MAX_STACKS = 4;
  private static final int MAX_ROWS = 8;
  private static final int STACK_CELLS = 20;

  private final ThreadedCma machine;
  private final ThreadTable threads;
  private final ExactSnapshot reader;

  /** The blocks that are drawn, each with the name of its column. */
  private final Map<Block, String> columns = new HashMap<>();

  ThreadedLayout(ThreadedCma machine, Detail detail) {
    this.machine = machine;
    this.threads = machine.threads;
    this.reader = new ExactSnapshot(machine, this::place).in(detail);
  }

  static String tids(Collection<Integer> queue) {
    String first =
        queue.stream().limit(MAX_ROWS).map(String::valueOf).collect(Collectors.joining(", "));
    return queue.size() > MAX_ROWS ? first + ", …" : first;
  }

  Snapshot snapshot() {
    List<Area> areas = new ArrayList<>(List.of(table()));
    areas.addAll(areas(shownThreads(), Column.MAX_FRAMES, STACK_CELLS));
    return reader.snapshot(registers(), areas);
  }

  WholeState whole(WholeStore store) {
    reader.maxFields = WholeState.MAX_CELLS;
    Stream<ThreadTable.Entry> others =
        threads.entries.stream().filter(thread -> !thread.ended && thread != machine.current);
    List<ThreadTable.Entry> all = Stream.concat(Stream.of(machine.current), others).toList();
    List<Area> areas = areas(all, WholeState.MAX_CELLS, WholeState.MAX_CELLS);
    return store.of(registers(), areas, reader);
  }

  /** The stacks of these threads, and the globals. */
  private List<Area> areas(List<ThreadTable.Entry> shown, int maxFrames, int maxCells) {
    for (ThreadTable.Entry thread : shown) {
      Block block = machine.blockOf(thread);
      for (int i = 0; block != null && i <= maxFrames; i++, block = block.caller) {
        columns.put(block, "thread " + thread.tid);
      }
    }
    List<Area> areas = new ArrayList<>();
    shown.forEach(thread -> areas.add(stack(thread, maxFrames).area(maxCells)));
    if (machine.store.globalCells > 0) {
      Column globals = reader.column(GLOBALS).withGlobals(machine.store.globalCells);
      globals.addRange(1, machine.store.globalCells);
      areas.add(globals.area(maxCells));
    }
    return areas;
  }

  private List<Register> registers() {
    long sp = machine.stackBase() + machine.sp;
    long fp = machine.stackBase() + machine.fp;
    return reader.withMarks(
        Register.number("CT", machine.current.tid),
        reader.pc(),
        new Register("SP", Long.toString(sp), machine.sp < 0 ? null : place(sp)),
        machine.fp < 0
            ? Register.number("FP", -1)
            : new Register("FP", Long.toString(fp), place(fp)),
        Register.number("NP", machine.heap.np()),
        new Register("RQ", "[" + tids(threads.ready) + "]", null));
  }

  /** The current thread, and the first others that have not ended. */
  private List<ThreadTable.Entry> shownThreads() {
    List<ThreadTable.Entry> shown =
        threads.entries.stream()
            .filter(thread -> !thread.ended && thread != machine.current)
            .limit(MAX_STACKS)
            .collect(Collectors.toCollection(ArrayList::new));
    if (shown.size() == MAX_STACKS) {
      shown.remove(MAX_STACKS - 1);
      reader.omit("Only the stacks of " + MAX_STACKS + " threads are shown.");
    }
    shown.add(machine.current);
    shown.sort(Comparator.comparingInt(thread -> thread.tid));
    return shown;
  }

  /** TTab and JTab: for each thread its state, and its result or those who wait for it. */
  private Area table() {
    List<Cell> rows = new ArrayList<>();
    for (Threaded.ThreadState state : machine.threads(MAX_ROWS)) {
      ThreadTable.Entry thread = threads.entries.get(state.tid());
      String text = state.status().name().toLowerCase(Locale.ROOT);
      if (thread.ended) {
        text = "gave " + thread.result;
      }
      Collection<Integer> joiners = threads.queue(ThreadTable.Wait.THREAD, thread.tid);
      String name = state.name() + (joiners.isEmpty() ? "" : " ← " + tids(joiners));
      rows.add(Cell.value(thread.tid, text).named(name));
    }
    if (threads.entries.size() > MAX_ROWS) {
      reader.omit("There are " + Typography.counted(threads.entries.size(), "thread") + " in all.");
    }
    return new Area("TTab ← JTab", rows, List.of());
  }

  private Column stack(ThreadTable.Entry thread, int maxFrames) {
    Column column = reader.column("thread " + thread.tid);
    List<Activation> calls = machine.activations(thread.tid, maxFrames);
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
    return column;
  }

  @Nullable Place place(long address) {
    if (machine.heap.contains(address)) {
      return address <= machine.store.globalCells
          ? new Place(GLOBALS, address)
          : Place.heap(address);
    }
    String column = columns.get(machine.store.space.blockAt(address));
    return column == null ? null : new Place(column, address);
  }
}

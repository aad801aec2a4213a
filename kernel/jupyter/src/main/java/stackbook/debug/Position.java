package stackbook.debug;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import stackbook.code.Instruction;
import stackbook.inspection.Inspectors;
import stackbook.machine.CodeMachine;
import stackbook.machine.Datum;
import stackbook.machine.Debuggee;
import stackbook.machine.Threaded;
import stackbook.snapshot.Detail;
import stackbook.text.Source;
import stackbook.text.Span;

/** A machine as the debugger sees it: the one that runs, or one that replays its past. */
final class Position {
  private static final int MAX_FRAMES = 500;
  private static final int MAX_THREADS = 1000;

  final CodeMachine machine;
  final Debuggee debuggee;

  Position(CodeMachine machine) {
    this.machine = machine;
    this.debuggee = Objects.requireNonNull(Inspectors.of(machine).debuggee());
  }

  /** Whether a line of the user's begins with the next instruction. */
  boolean isAtStop() {
    Instruction next = machine.instructionAt(machine.pc);
    return next != null && isUsers(next.stop());
  }

  /** Whether a call of the user's has just come back. */
  boolean isBehindCall() {
    Instruction call = machine.instructionAt(machine.pc - 1);
    return call != null && isUsers(call.span()) && debuggee.isBehindCall();
  }

  /** Start-up code has an empty span, and that of a library has none or no origin. */
  private static boolean isUsers(@Nullable Span span) {
    return span != null && span.source().origin() != null && span.start() < span.end();
  }

  /** The names of the threads that have not ended, and of the current one. */
  Map<Integer, String> threads() {
    Map<Integer, String> names = new TreeMap<>(Map.of(debuggee.thread(), "main"));
    if (machine instanceof Threaded threaded) {
      for (Threaded.ThreadState thread :
          threaded.threads(Math.max(MAX_THREADS, debuggee.thread() + 1))) {
        if (thread.status() != Threaded.Status.ENDED || thread.tid() == debuggee.thread()) {
          String waits = thread.reason().isEmpty() ? "" : ", waits for " + thread.reason();
          names.put(thread.tid(), "thread " + thread.tid() + ": " + thread.name() + waits);
        }
      }
    }
    return names;
  }

  /**
   * The calls that stand in the user's text.
   *
   * @param failed whether the last step has failed, so that it is the one to show
   */
  List<Debugger.Frame> frames(int thread, boolean failed) {
    List<Debugger.Frame> frames = new ArrayList<>();
    boolean isNext = !failed || thread != debuggee.thread();
    for (Debuggee.Call call : debuggee.calls(thread, MAX_FRAMES)) {
      Span span = isNext ? next(call.address(), thread) : span(call.address());
      isNext = false;
      if (span != null && isUsers(span)) {
        Source.Origin origin = Objects.requireNonNull(span.source().origin());
        frames.add(
            new Debugger.Frame(
                call.name(),
                Breakpoints.path(origin),
                origin.text(),
                span.line(),
                span.column() + 1,
                () -> Variables.of(call.variables().get())));
      }
    }
    return frames;
  }

  /** What a thread is about to do, or the call from which it has just come back. */
  private @Nullable Span next(int address, int thread) {
    Instruction next = machine.instructionAt(address);
    if (next != null && next.stop() != null) {
      return next.stop();
    }
    return span(thread == debuggee.thread() && isBehindCall() ? address - 1 : address);
  }

  private @Nullable Span span(int address) {
    Instruction instruction = machine.instructionAt(address);
    return instruction == null ? null : instruction.span();
  }

  List<Debugger.Variable> registers() {
    return Variables.of(
        Inspectors.of(machine).snapshot(Detail.LIVE).registers().stream()
            .map(register -> Datum.plain(register.name(), register.value()))
            .toList());
  }
}

package stackbook.cma.threads;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stackbook.cma.Activation;
import stackbook.cma.PointerNames;
import stackbook.cma.threads.ThreadTable.Entry;
import stackbook.cma.threads.ThreadTable.Wait;
import stackbook.machine.Threaded.Status;
import stackbook.machine.Threaded.ThreadState;
import stackbook.text.Problem;
import stackbook.text.Span;
import stackbook.text.Typography;

/** Says in the program's own names who waits for whom, and where. */
record WaitReport(ThreadedCma machine) {
  private static final int MAX_LINES = 12;
  private static final int CALLS_SEARCHED = 4;

  Problem deadlock() {
    List<Entry> waiting =
        machine.threads.entries.stream().filter(thread -> thread.wait != Wait.NOTHING).toList();
    Problem problem = Problem.machine("deadlock: every thread that is left waits");
    describe(waiting, problem);
    if (waiting.stream().anyMatch(thread -> thread.wait == Wait.SIGNAL)) {
      problem.hint(
          "A `signal` is lost if nobody waits yet: wait in a loop that tests a condition.");
    } else if (waiting.stream().anyMatch(thread -> thread.wait == Wait.MUTEX)) {
      problem.hint("Let all threads take their mutexes in one order, and unlock each again.");
    }
    // If the last thread to run has ended, the place to look at is where another waits.
    return machine.current.ended ? problem.at(spanOf(waiting.get(0))) : problem;
  }

  /** For a state from which no schedule ends, although some thread can always move. */
  Problem trap() {
    List<Entry> left = machine.threads.entries.stream().filter(thread -> !thread.ended).toList();
    Problem problem =
        Problem.machine("from here the program can never end, although other schedules do end");
    describe(left, problem);
    return problem
        .hint(
            "Whichever thread runs, some loop goes on for ever. Look for one that waits for a change which no thread can make any more.")
        .at(spanOf(machine.current.ended ? left.get(left.size() - 1) : machine.current));
  }

  private void describe(List<Entry> threads, Problem problem) {
    for (Entry thread : threads.subList(0, Math.min(MAX_LINES, threads.size()))) {
      String doing =
          thread.wait == Wait.NOTHING
              ? " runs " + place(thread)
              : " waits " + place(thread) + "for " + reason(thread) + holder(thread);
      problem.hint((title(thread) + doing).strip());
    }
    if (threads.size() > MAX_LINES) {
      problem.hint("… and " + Typography.grouped(threads.size() - MAX_LINES) + " more.");
    }
  }

  Problem illegal(String operation, long me, long owner) {
    return Problem.machine(
            "illegal %s: %s does not own mutex %s; %s",
            operation,
            title(machine.current),
            nameOf(me, machine.current),
            owner < 0 ? "nobody does" : "thread " + owner + " does")
        .hint("A thread must `lock` a mutex before it may `" + operation + "`.");
  }

  ThreadState stateOf(Entry thread) {
    Status status = thread == machine.current ? Status.RUNNING : Status.READY;
    if (thread.ended || thread.wait != Wait.NOTHING) {
      status = thread.ended ? Status.ENDED : Status.BLOCKED;
    }
    return new ThreadState(thread.tid, function(thread), status, reason(thread));
  }

  private String function(Entry thread) {
    return thread.tid == 0
        ? "main"
        : machine.program.describe(thread.function).replaceFirst("^_(?=.)", "");
  }

  private String title(Entry thread) {
    return "thread " + thread.tid + " (" + function(thread) + ")";
  }

  private @Nullable Span spanOf(Entry thread) {
    return Activation.placeOfUser(machine.activations(thread.tid, CALLS_SEARCHED));
  }

  private String place(Entry thread) {
    Span span = spanOf(thread);
    return span == null ? "" : "in line " + span.line() + " ";
  }

  private String reason(Entry thread) {
    return switch (thread.wait) {
      case NOTHING -> "";
      case THREAD -> "thread " + thread.subject;
      case CLOCK -> "the clock";
      case MUTEX -> "mutex " + nameOf(thread.subject, thread);
      case SIGNAL -> "a signal on " + nameOf(thread.subject, thread);
    };
  }

  private String holder(Entry thread) {
    if (thread.wait != Wait.MUTEX) {
      return "";
    }
    long owner = machine.cell(thread.subject);
    if (owner == thread.tid) {
      return ", which it holds itself";
    }
    boolean exists = owner >= 0 && owner < machine.threads.count();
    return exists && machine.threads.get((int) owner).ended
        ? ", which thread " + owner + " held when it ended"
        : ", which thread " + owner + " holds";
  }

  private String nameOf(long address, Entry thread) {
    String name =
        PointerNames.of(machine, address, machine.activations(thread.tid, CALLS_SEARCHED));
    return name == null ? "at " + address : name;
  }
}

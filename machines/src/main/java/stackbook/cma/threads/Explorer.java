package stackbook.cma.threads;

import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import stackbook.cma.Image;
import stackbook.cma.Quoting;
import stackbook.machine.Limits;
import stackbook.machine.Terminal;
import stackbook.text.Interrupt;
import stackbook.text.Problem;
import stackbook.text.Typography;

/**
 * Tries all schedules of a program. A move runs one thread up to its next synchronization or its
 * next use of a shared cell. States are visited in the order of their distance from the start, so
 * the first fault found has a shortest schedule, and a state that was seen before is not followed.
 *
 * <p>Which cells are shared turns out only during the search. So it is repeated until a round
 * discovers no new ones.
 */
final class Explorer implements Terminal {
  /**
   * @param outcomes what the schedules that end give, in order
   * @param outputs what they print, if a check compares that
   * @param witness the moves of a shortest schedule to a fault, or else to an end
   * @param fails whether the witness leads to a fault
   * @param limit what stopped the search, or null if it is complete
   */
  record Findings(
      List<String> outcomes,
      List<String> outputs,
      SearchPath witness,
      boolean fails,
      @Nullable Problem limit,
      int states) {}

  /**
   * A state, or with {@code state == null} a fault or an end, and the last move on the way to it.
   */
  private record Node(
      @Nullable State state,
      @Nullable Node parent,
      int tid,
      int address,
      long distance,
      int turns) {

    Node then(@Nullable State next, int mover, int from, long steps) {
      return new Node(next, this, mover, from, distance + steps, mover == tid ? turns : turns + 1);
    }
  }

  /** Of two ways with as many steps, that with fewer turns is easier to follow. */
  private static final Comparator<Node> NEAREST_FIRST =
      Comparator.comparingLong(Node::distance).thenComparingInt(Node::turns);

  private static final long MAX_BYTES = 150_000_000;
  private static final int MAX_OUTPUT = 10_000;
  private static final int MAX_OUTCOMES = 10_000;

  private final Limits limits;
  private final int maxStates;
  private final Terminal user;
  private final Contention contention = new Contention();
  private final StringBuilder output = new StringBuilder();
  private final Probe probe;

  /** The lines read from the user, which all schedules share. */
  final List<String> input = new ArrayList<>();

  private final Map<State, Node> best = new HashMap<>();
  private final Queue<Node> frontier = new PriorityQueue<>(NEAREST_FIRST);
  private final Set<String> outcomes = new HashSet<>();
  private final Set<String> outputs = new TreeSet<>();
  private @Nullable Node firstEnd;

  /** A fault is real in whatever round it was found, and even if a limit ends the search. */
  private @Nullable Node nearestFault;

  private long bytes;
  private long moves;

  Explorer(Image image, Setup setup, Limits limits, int maxStates, Terminal user) {
    this.limits = new Limits(limits.steps(), limits.stack(), limits.heap(), false);
    this.maxStates = maxStates;
    this.user = user;
    this.probe = new Probe(image, setup, this.limits, contention, output, this);
  }

  Findings explore() {
    State start = probe.state();
    try {
      do {
        round(start);
      } while (contention.adoptDiscoveries());
    } catch (Problem problem) {
      if (problem.kind() != Problem.Kind.LIMIT) {
        throw problem;
      }
      if (nearestFault == null) {
        return findings(null, false, problem);
      }
    }
    return findings(nearestFault == null ? firstEnd : nearestFault, nearestFault != null, null);
  }

  /** Visits all states that are nearer to the start than any fault. */
  private void round(State start) {
    best.clear();
    frontier.clear();
    firstEnd = null;
    bytes = 0;
    reach(new Node(start, null, 0, 0, 0, 0), start);
    for (Node node = frontier.poll(); node != null; node = frontier.poll()) {
      State state = node.state;
      if (state == null || (nearestFault != null && node.distance >= nearestFault.distance)) {
        return;
      } else if (NEAREST_FIRST.compare(node, best.getOrDefault(state, node)) == 0) {
        probe.restore(state);
        int[] enabled = probe.enabled();
        for (int i = 0; i < enabled.length; i++) {
          if (i > 0) {
            probe.restore(state);
          }
          move(node, enabled[i]);
        }
      }
    }
  }

  private void move(Node from, int tid) {
    Interrupt.check();
    if (++moves % 1024 == 0) {
      user.progress(probe.steps());
    }
    if (probe.steps() >= limits.steps()) {
      throw limits.stepsExceeded();
    }
    long start = probe.steps();
    int address = probe.addressOf(tid);
    try {
      probe.advance(tid);
    } catch (Problem problem) {
      if (problem.kind() != Problem.Kind.MACHINE) {
        throw problem;
      }
      Node fault = from.then(null, tid, address, probe.steps() - start);
      if (nearestFault == null || NEAREST_FIRST.compare(fault, nearestFault) < 0) {
        nearestFault = fault;
      }
      return;
    }
    long steps = probe.steps() - start;
    if (probe.halted()) {
      end(from.then(null, tid, address, steps));
    } else {
      State state = probe.state();
      reach(from.then(state, tid, address, steps), state);
    }
  }

  private void reach(Node node, State state) {
    Node known = best.get(state);
    if (known == null || NEAREST_FIRST.compare(node, known) < 0) {
      bytes += state.size();
      if (best.size() >= maxStates || bytes > MAX_BYTES) {
        String bound = bytes > MAX_BYTES ? "memory holds no more" : "--states";
        throw Problem.limit(
                "more than " + Typography.counted(best.size(), "state") + " (" + bound + ")")
            .hint("Try fewer threads or rounds, and no counter that grows without end.");
      }
      best.put(state, node);
      frontier.add(node);
    }
  }

  private void end(Node node) {
    String result = Objects.requireNonNullElse(probe.result(), "ended");
    byte[] printed = output.toString().getBytes(StandardCharsets.UTF_8);
    if (user.purpose() == Purpose.COMPARED) {
      outputs.add(output.toString());
      outcomes.add(result);
    } else {
      outcomes.add(printed.length == 0 ? result : result + ", printed " + Quoting.quote(printed));
    }
    if (Math.max(outcomes.size(), outputs.size()) > MAX_OUTCOMES) {
      throw Problem.limit("more than " + Typography.counted(MAX_OUTCOMES, "outcome"))
          .hint("Print less: every order of the output is an outcome of its own.");
    } else if (firstEnd == null || node.distance < firstEnd.distance) {
      firstEnd = node;
    }
  }

  private Findings findings(@Nullable Node last, boolean fails, @Nullable Problem limit) {
    Deque<SearchPath.Move> path = new ArrayDeque<>();
    for (Node node = last; node != null && node.parent != null; node = node.parent) {
      path.push(new SearchPath.Move(node.tid, node.address, node.distance - node.parent.distance));
    }
    List<String> sorted = outcomes.stream().sorted(Outcomes::compare).toList();
    return new Findings(
        sorted, List.copyOf(outputs), new SearchPath(List.copyOf(path)), fails, limit, best.size());
  }

  @Override
  public void print(String text) {
    if (user.purpose() != Purpose.IGNORED && output.append(text).length() > MAX_OUTPUT) {
      throw Problem.limit(
              "a schedule prints more than " + Typography.counted(MAX_OUTPUT, "character"))
          .hint("Print less: what was printed is part of each state.");
    }
  }

  @Override
  public @Nullable String readLine() {
    String line = user.readLine();
    if (line != null) {
      input.add(line);
    }
    return line;
  }
}

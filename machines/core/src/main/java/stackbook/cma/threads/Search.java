package stackbook.cma.threads;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import stackbook.text.Problem;
import stackbook.text.Typography;

/**
 * One search through the schedules of a program. A move runs one thread up to its next
 * synchronization or its next use of a shared cell. States are visited in the order of their
 * distance from the start, and one that was seen before is not followed. So without a reduction,
 * the first fault found has a shortest schedule.
 *
 * <p>Which cells are shared turns out only during the search. So it is repeated until a round
 * discovers nothing new.
 *
 * <p>A complete search without a fault then looks for a trap: a state from which no schedule ends,
 * although others do. Stubborn sets keep every end in reach of every state that they visit, and a
 * trap in reach if there is one. So the reduced search finds a trap just if the full one does.
 */
final class Search {
  /**
   * A state, or with {@code state == null} a fault or an end, and the last move on the way to it.
   *
   * @param number that of the state in {@link MoveGraph}, once it has been reached
   */
  private record Node(
      @Nullable State state,
      @Nullable Node parent,
      int tid,
      int address,
      long distance,
      int turns,
      int number) {

    Node then(@Nullable State next, int mover, int from, long steps) {
      return new Node(
          next, this, mover, from, distance + steps, mover == tid ? turns : turns + 1, -1);
    }

    Node numbered(int newNumber) {
      return new Node(state, parent, tid, address, distance, turns, newNumber);
    }
  }

  /** Where a move leads, and the threads that may get in its way. */
  private record Move(Node to, BitSet rivals) {}

  /** Of two ways with as many steps, that with fewer turns is easier to follow. */
  private static final Comparator<Node> NEAREST_FIRST =
      Comparator.comparingLong(Node::distance).thenComparingInt(Node::turns);

  private static final long MAX_BYTES = 150_000_000;

  private final Explorer explorer;
  private final Probe probe;
  private final int maxStates;
  private final @Nullable Reduction reduction;

  private final Map<State, Node> best = new HashMap<>();
  private final Queue<Node> frontier = new PriorityQueue<>(NEAREST_FIRST);
  private MoveGraph ways = new MoveGraph();
  private long bytes;
  private @Nullable Node firstEnd;

  /** A fault is real in whatever round it was found, and even if a limit ends the search. */
  private @Nullable Node nearestFault;

  /** Whether that fault is no error of the machine, but a trap. */
  private boolean isTrapped;

  /** What has stopped the search, or null if it is complete. */
  @Nullable Problem limit;

  /** Whether that was the number or the size of the states. */
  boolean ranOutOfRoom;

  int states;

  Search(Explorer explorer, Probe probe, int maxStates, @Nullable Reduction reduction) {
    this.explorer = explorer;
    this.probe = probe;
    this.maxStates = maxStates;
    this.reduction = reduction;
  }

  Search from(State start) {
    probe.observer = reduction;
    try {
      do {
        round(start);
      } while (needsAnotherRound());
      if (!fails()) {
        findTrap();
      }
    } catch (Problem problem) {
      if (problem.kind() != Problem.Kind.LIMIT) {
        throw problem;
      }
      limit = problem;
    }
    states = best.size();
    best.clear();
    frontier.clear();
    ways = new MoveGraph();
    return this;
  }

  private void findTrap() {
    BitSet canEnd = ways.leadingToAnEnd(best.size());
    if (!canEnd.isEmpty() && canEnd.cardinality() < best.size()) {
      isTrapped = true;
      nearestFault =
          best.values().stream()
              .filter(node -> !canEnd.get(node.number))
              .min(NEAREST_FIRST.thenComparingInt(Node::number))
              .orElseThrow();
    }
  }

  private boolean needsAnotherRound() {
    boolean hasNewCells = probe.contention.adoptDiscoveries();
    return reduction == null ? hasNewCells : (reduction.hasLearnt() || hasNewCells) && !fails();
  }

  boolean fails() {
    return nearestFault != null;
  }

  /** Whether no schedule to a fault can be shorter than the witness. */
  boolean isShortest() {
    return reduction == null && limit == null;
  }

  /** The moves to the nearest fault, or if the search is complete without one, to an end. */
  SearchPath witness() {
    Deque<SearchPath.Move> path = new ArrayDeque<>();
    Node last = (fails() || limit != null) ? nearestFault : firstEnd;
    for (Node node = last; node != null && node.parent != null; node = node.parent) {
      path.push(new SearchPath.Move(node.tid, node.address, node.distance - node.parent.distance));
    }
    return new SearchPath(List.copyOf(path), isTrapped);
  }

  /** Visits all states that are nearer to the start than any fault. */
  private void round(State start) {
    best.clear();
    frontier.clear();
    firstEnd = null;
    ways = new MoveGraph();
    bytes = 0;
    reach(new Node(start, null, 0, 0, 0, 0, -1));
    for (Node node = frontier.poll(); node != null; node = frontier.poll()) {
      State state = node.state;
      if (state == null || (nearestFault != null && node.distance >= nearestFault.distance)) {
        return;
      } else if (NEAREST_FIRST.compare(node, best.getOrDefault(state, node)) == 0) {
        probe.restore(state);
        if (reduction == null) {
          for (int tid : probe.enabled()) {
            reach(move(node, state, tid).to);
          }
        } else {
          followSome(node, state, reduction.choice());
        }
      }
    }
  }

  private void followSome(Node node, State state, Reduction.Choice choice) {
    if (choice.movable.isEmpty()) {
      // A deadlock. The threads run into their waiting one by one, until the machine reports it.
      reach(move(node, state, probe.enabled()[0]).to);
      return;
    }
    Map<Integer, Move> tried = new HashMap<>();
    IntFunction<Move> moves = tid -> tried.computeIfAbsent(tid, key -> move(node, state, key));
    BitSet chosen = choice.stubborn(tid -> moves.apply(tid).rivals);
    // Moves that only lead back could put off the others for ever.
    boolean leadsOn = chosen.stream().anyMatch(tid -> isAhead(moves.apply(tid).to, node));
    (leadsOn ? chosen : choice.movable).stream().forEach(tid -> reach(moves.apply(tid).to));
  }

  private boolean isAhead(Node next, Node node) {
    return next.state != null && best.getOrDefault(next.state, next).distance > node.distance;
  }

  private Move move(Node from, State state, int tid) {
    explorer.checkLimits();
    probe.restore(state);
    long start = probe.steps();
    int address = probe.addressOf(tid);
    if (reduction != null) {
      reduction.begin(tid);
    }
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
      return new Move(fault, new BitSet());
    }
    Node to = from.then(probe.halted() ? null : probe.state(), tid, address, probe.steps() - start);
    if (probe.halted()) {
      explorer.noteOutcome();
      firstEnd = (firstEnd == null || to.distance < firstEnd.distance) ? to : firstEnd;
    }
    return new Move(to, reduction == null ? new BitSet() : reduction.end());
  }

  private void reach(Node node) {
    State state = node.state;
    if (state == null) { // After a fault, nobody asks for the ways.
      ways.addEnd(Objects.requireNonNull(node.parent).number);
      return;
    }
    Node known = best.get(state);
    int number = known == null ? best.size() : known.number;
    if (node.parent != null) {
      ways.addMove(node.parent.number, number);
    }
    if (known == null || NEAREST_FIRST.compare(node, known) < 0) {
      bytes += state.size();
      if (best.size() >= maxStates || bytes > MAX_BYTES) {
        ranOutOfRoom = true;
        String bound = bytes > MAX_BYTES ? "memory holds no more" : "--states";
        throw Problem.limit("more than %s (%s)", Typography.counted(best.size(), "state"), bound)
            .hint("Try fewer threads or rounds, and no counter that grows without end.");
      }
      Node numbered = node.numbered(number);
      best.put(state, numbered);
      frontier.add(numbered);
    }
  }
}

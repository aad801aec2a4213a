package stackbook.code;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Follows all ways through a program, to find what holds at each address whichever way leads there.
 *
 * @param <S> what is known before an instruction, such as its stack distance
 */
public final class Flows<S> {
  /** Control goes to this address in this state. */
  public record Edge<S>(long target, S state) {}

  /** Where control may go from an instruction. The addresses must not depend on the state. */
  public interface Rule<S> {
    List<Edge<S>> edges(int address, S before);
  }

  private final Map<Integer, S> first = new HashMap<>();
  private final BitSet doubtful = new BitSet();

  public Flows(Program program, List<Edge<S>> entries, Rule<S> rule) {
    int end = program.instructions().size();
    Deque<Edge<S>> waiting = new ArrayDeque<>(entries);
    Deque<Integer> doubts = new ArrayDeque<>();
    Map<Integer, List<Edge<S>>> leaving = new HashMap<>();
    while (!waiting.isEmpty()) {
      Edge<S> edge = waiting.remove();
      if (edge.target >= 0 && edge.target <= end) {
        int address = (int) edge.target;
        S known = first.putIfAbsent(address, edge.state);
        if (known == null && address < end) {
          List<Edge<S>> edges = rule.edges(address, edge.state);
          leaving.put(address, edges);
          waiting.addAll(edges);
        } else if (known != null && !known.equals(edge.state)) {
          doubts.add(address);
        }
      }
    }
    while (!doubts.isEmpty()) {
      int address = doubts.remove();
      if (first.containsKey(address) && !doubtful.get(address)) {
        doubtful.set(address);
        leaving.getOrDefault(address, List.of()).forEach(edge -> doubts.add((int) edge.target));
      }
    }
  }

  /** The state at an address. Empty if no way leads there, or if two ways disagree. */
  public Optional<S> at(int address) {
    return doubtful.get(address) ? Optional.empty() : Optional.ofNullable(first.get(address));
  }
}

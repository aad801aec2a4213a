package stackbook.secd;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a machine's registers and dump reach, with the nodes numbered as they are met. The rules see
 * no more than this, so a machine that comes back to a configuration runs in a circle.
 */
record Configuration(State state, List<Tag> tags, List<Integer> numbers) {
  private static final int MAX_NODES = 200;

  /** Empty if it is too large to be compared at each step. */
  static Optional<Configuration> of(TermMachine machine) {
    Heap heap = machine.heap;
    Dump dump = machine.dump;
    if (dump.size() > MAX_NODES) {
      return Optional.empty();
    }
    List<Tag> tags = new ArrayList<>();
    List<Integer> numbers = new ArrayList<>(List.of(dump.size()));
    List<Integer> addresses = new ArrayList<>(List.of(machine.term, machine.env));
    dump.forEachAddress(addresses::add);
    for (int index = 1; index <= dump.size(); index++) {
      numbers.add(dump.tag(index));
    }
    Map<Integer, Integer> met = new HashMap<>();
    for (int i = 0; i < addresses.size() && met.size() <= MAX_NODES; i++) {
      int node = addresses.get(i);
      if (!heap.inProgram(node) && met.putIfAbsent(node, -1 - met.size()) == null) {
        Tag tag = heap.tag(node);
        tags.add(tag);
        for (int field = 0; field < Heap.FIELDS; field++) {
          (field < tag.references ? addresses : numbers).add(heap.field(node, field));
        }
      }
      numbers.add(met.getOrDefault(node, node));
    }
    return met.size() > MAX_NODES
        ? Optional.empty()
        : Optional.of(new Configuration(machine.state, tags, numbers));
  }
}

package stackbook.cma.threads;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * The cells that threads really share: one writes them and another uses them, after the first
 * thread was created. Only at these does the order of the threads matter.
 */
final class Contention {
  private static final class Use {
    int tid;
    boolean several;
    boolean written;
  }

  private final Map<Long, Use> uses = new HashMap<>();
  private final Set<Long> contended = new HashSet<>();
  private final Set<Long> discovered = new HashSet<>();

  void note(long address, int tid, boolean writes) {
    Use use = uses.get(address);
    if (use == null) {
      use = new Use();
      use.tid = tid;
      uses.put(address, use);
    }
    boolean before = use.several && use.written;
    use.several |= use.tid != tid;
    use.written |= writes;
    if (!before && use.several && use.written) {
      discovered.add(address);
    }
  }

  boolean includes(long first, long count) {
    return count == 1
        ? contended.contains(first)
        : contended.stream().anyMatch(address -> address >= first && address - first < count);
  }

  /** Lets what has been discovered count from now on. Gives whether there was anything new. */
  boolean adoptDiscoveries() {
    return contended.addAll(discovered);
  }
}

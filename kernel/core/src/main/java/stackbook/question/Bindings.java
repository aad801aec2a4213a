package stackbook.question;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import stackbook.text.Interrupt;
import stackbook.value.Match;
import stackbook.value.Value;

/** What the names of a reply have turned out to stand for. A trial can be taken back. */
final class Bindings {
  private final Map<String, Long> objects = new HashMap<>();
  private final Map<Long, String> names = new HashMap<>();
  private final Map<String, Long> labels = new HashMap<>();

  /** The objects that stand written out in the place of a reference. */
  private final Map<Long, Boolean> inPlace = new HashMap<>();

  /** The values so far, whose variables must be shared in the same way. */
  private final List<Value> written = new ArrayList<>();

  private final List<Value> found = new ArrayList<>();
  private final Deque<Runnable> undoing = new ArrayDeque<>();

  /** Keeps what the trial binds, if it succeeds. */
  boolean attempt(BooleanSupplier trial) {
    int before = undoing.size();
    boolean holds = trial.getAsBoolean();
    if (!holds) {
      undo(before);
    }
    return holds;
  }

  /** Keeps nothing. */
  <T> T tentatively(Supplier<T> trial) {
    int before = undoing.size();
    T result = trial.get();
    undo(before);
    return result;
  }

  private void undo(int size) {
    Interrupt.check();
    while (undoing.size() > size) {
      undoing.pop().run();
    }
  }

  /** False if the key stands for something else. */
  private <K, V> boolean bind(Map<K, V> map, K key, V value) {
    V known = map.putIfAbsent(key, value);
    if (known == null) {
      undoing.push(() -> map.remove(key));
    }
    return known == null || known.equals(value);
  }

  /** An object has one name. */
  boolean bindObject(String name, long address) {
    return attempt(() -> bind(objects, name, address) && bind(names, address, name));
  }

  Optional<Long> objectOf(String name) {
    return Optional.ofNullable(objects.get(name));
  }

  Optional<String> nameOf(long address) {
    return Optional.ofNullable(names.get(address));
  }

  /** A place in the code may have several labels. */
  boolean bindLabel(String name, long address) {
    return bind(labels, name, address);
  }

  boolean writeInPlace(long address) {
    return bind(inPlace, address, true);
  }

  boolean isWrittenInPlace(long address) {
    return inPlace.containsKey(address);
  }

  boolean bindValue(Value mine, Value theirs) {
    return attempt(
        () -> {
          written.add(mine);
          found.add(theirs);
          undoing.push(() -> List.of(written, found).forEach(it -> it.remove(it.size() - 1)));
          return Match.holds(Value.list(written), Value.list(found));
        });
  }
}

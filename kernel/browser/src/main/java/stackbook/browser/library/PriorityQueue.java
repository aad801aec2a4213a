package stackbook.browser.library;

import java.util.AbstractQueue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A binary heap that breaks ties as the JVM's does. That decides which schedule a search finds. */
public final class PriorityQueue<E> extends AbstractQueue<E> {
  private final List<E> heap = new ArrayList<>();
  private final Comparator<? super E> order;

  @SuppressWarnings("unchecked")
  public PriorityQueue() {
    this((one, other) -> ((Comparable<E>) one).compareTo(other));
  }

  public PriorityQueue(Comparator<? super E> order) {
    this.order = order;
  }

  @Override
  public boolean offer(E element) {
    int at = heap.size();
    heap.add(element);
    for (; at > 0 && order.compare(element, heap.get((at - 1) / 2)) < 0; at = (at - 1) / 2) {
      heap.set(at, heap.get((at - 1) / 2));
    }
    heap.set(at, element);
    return true;
  }

  @Override
  public @Nullable E poll() {
    if (heap.size() < 2) {
      return heap.isEmpty() ? null : heap.remove(0);
    }
    E least = heap.get(0);
    E last = heap.remove(heap.size() - 1);
    int at = 0;
    for (int child = 1; child < heap.size(); child = 2 * at + 1) {
      if (child + 1 < heap.size() && order.compare(heap.get(child), heap.get(child + 1)) > 0) {
        child++;
      }
      if (order.compare(last, heap.get(child)) <= 0) {
        break;
      }
      heap.set(at, heap.get(child));
      at = child;
    }
    heap.set(at, last);
    return least;
  }

  @Override
  public @Nullable E peek() {
    return heap.isEmpty() ? null : heap.get(0);
  }

  @Override
  public void clear() {
    heap.clear();
  }

  @Override
  public int size() {
    return heap.size();
  }

  @Override
  public Iterator<E> iterator() {
    return List.copyOf(heap).iterator();
  }
}

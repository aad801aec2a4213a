package stackbook.machine;

import java.util.Arrays;

/** A stack of addresses that grows as needed. It stands in for recursion over terms. */
public final class IntStack {
  private int[] items = new int[16];
  private int size;

  public void push(int item) {
    if (size == items.length) {
      items = Arrays.copyOf(items, 2 * size);
    }
    items[size++] = item;
  }

  public int pop() {
    return items[--size];
  }

  public int get(int index) {
    return items[index];
  }

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public void clear() {
    size = 0;
  }

  public int[] toArray() {
    return Arrays.copyOf(items, size);
  }
}

package stackbook.cma;

import java.util.ArrayList;
import java.util.List;

/** The instructions for runs of cells and for blocks, which the lecture lacks. */
final class CellUnit {
  private final Cma machine;
  private final List<byte[]> strings = new ArrayList<>();

  CellUnit(Cma machine) {
    this.machine = machine;
  }

  /** The number by which {@code string} knows a text. */
  int number(String quoted) {
    strings.add(Quoting.unquote(quoted));
    return strings.size() - 1;
  }

  void swap() {
    long lower = machine.s[machine.sp - 1];
    machine.s[machine.sp - 1] = machine.s[machine.sp];
    machine.s[machine.sp] = lower;
  }

  void storeM(int m) {
    long to = machine.s[machine.sp];
    machine.spend(m);
    for (int i = 0; i < m; i++) {
      machine.write(to + i, machine.s[machine.sp - m + i]);
    }
    machine.sp--;
  }

  void loadM(int m) {
    machine.move(m);
  }

  void loadaM(int q, int m) {
    machine.loadc(q);
    loadM(m);
  }

  void storeaM(int q, int m) {
    machine.loadc(q);
    storeM(m);
  }

  void loadrM(int j, int m) {
    machine.loadrc(j);
    loadM(m);
  }

  void storerM(int j, int m) {
    machine.loadrc(j);
    storeM(m);
  }

  void popM(int m) {
    if (m > 0) {
      machine.sp -= m - 1;
      machine.pop(); // It fails if the stack has fewer cells.
    }
  }

  void slide(int q) {
    machine.s[machine.sp - q] = machine.s[machine.sp];
    machine.sp -= q;
  }

  void slideM(int q, int m) {
    machine.spend(m);
    System.arraycopy(
        machine.s, machine.sp - m + 1, machine.s, (int) Math.max(-1, machine.sp + 1L - m - q), m);
    machine.sp -= q;
  }

  void clear(int m) {
    long to = machine.s[machine.sp];
    machine.spend(m);
    for (int i = 0; i < m; i++) {
      machine.write(to + i, 0);
    }
    machine.sp--;
  }

  void string(int a, int text) {
    byte[] bytes = strings.get(text);
    machine.spend(bytes.length);
    for (int i = 0; i <= bytes.length; i++) {
      machine.write((long) a + i, i < bytes.length ? bytes[i] : 0);
    }
  }

  void popFreed() {
    machine.heap.abandon(machine.s[machine.sp]);
    machine.sp--;
  }

  void dispose() {
    machine.spend(machine.heap.giveBack(machine.s[machine.sp]));
    machine.sp--;
  }
}

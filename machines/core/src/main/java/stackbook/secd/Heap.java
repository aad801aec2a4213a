package stackbook.secd;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import stackbook.machine.IntStack;
import stackbook.machine.Limits;

/**
 * The store of terms and environments: nodes of a tag and four fields. The program comes first and
 * never changes. All nodes have one size, so a mark-and-sweep collector is enough, and a node keeps
 * its address for life.
 */
public final class Heap {
  /** The address of no node. Its fields are all {@code NONE}. */
  static final int NONE = 0;

  public static final int FIELDS = 4;

  /** The fewest nodes that are made between two collections, if the limit allows. */
  private static final int LEAST_ROOM = 8192;

  private static final Tag[] TAGS = Tag.values();
  private static final Operator[] OPERATORS = Operator.values();

  private final int cellLimit;
  private byte[] tags = new byte[256];
  private int[] fields = new int[FIELDS * 256];

  /** The first address that has never been used. */
  private int top = 1;

  private int programEnd = 1;

  /** The free nodes are chained through their first field. */
  private int free = NONE;

  private int used;
  private int threshold;
  private long collections;

  Heap(int cellLimit) {
    this.cellLimit = cellLimit;
  }

  /** Declares all nodes so far to be the program. They do not count against the limit. */
  void endProgram() {
    programEnd = top;
    used = 0;
    threshold = Math.min(LEAST_ROOM, cellLimit / FIELDS);
  }

  boolean inProgram(int node) {
    return node < programEnd;
  }

  /** A new node. This never collects, so a rule may hold addresses in local variables. */
  int make(Tag tag, int first, int second, int third, int fourth) {
    int node = free;
    if (node != NONE) {
      free = first(node);
    } else {
      node = extend();
    }
    used++;
    overwrite(node, tag, first, second);
    set(node, 2, third);
    set(node, 3, fourth);
    return node;
  }

  int make(Tag tag, int first, int second) {
    return make(tag, first, second, NONE, NONE);
  }

  int makeNumber(long value) {
    return make(Tag.NUMBER, (int) (value >> 32), (int) value);
  }

  @SuppressWarnings("EnumOrdinal")
  int makeOperator(Operator operator) {
    return make(Tag.OPERATOR, operator.ordinal(), NONE);
  }

  /** ⟨E, T⟩. A constant needs no environment, and so is its own closure. */
  int close(int term, int environment) {
    return is(term, Tag.NUMBER) || is(term, Tag.OPERATOR)
        ? term
        : make(Tag.CLOSURE, term, environment);
  }

  @SuppressWarnings("EnumOrdinal")
  void overwrite(int node, Tag tag, int first, int second) {
    tags[node] = (byte) tag.ordinal();
    set(node, 0, first);
    set(node, 1, second);
  }

  private int extend() {
    if (top == tags.length) {
      int capacity = top + top / 2;
      fields = Arrays.copyOf(fields, FIELDS * capacity);
      tags = Arrays.copyOf(tags, capacity);
    }
    return top++;
  }

  public Tag tag(int node) {
    return TAGS[tags[node]];
  }

  @SuppressWarnings("EnumOrdinal")
  public boolean is(int node, Tag tag) {
    return tags[node] == tag.ordinal();
  }

  public int field(int node, int index) {
    return fields[FIELDS * node + index];
  }

  void set(int node, int index, int value) {
    fields[FIELDS * node + index] = value;
  }

  public int first(int node) {
    return field(node, 0);
  }

  public int second(int node) {
    return field(node, 1);
  }

  public int third(int node) {
    return field(node, 2);
  }

  public long number(int node) {
    return (long) first(node) << 32 | Integer.toUnsignedLong(second(node));
  }

  Operator operator(int node) {
    return OPERATORS[first(node)];
  }

  /** What tells a variable from all others. All occurrences of a name in the program share it. */
  public int key(int variable) {
    return second(variable);
  }

  /** The term that a variable stands for where nothing binds it, or {@link #NONE}. */
  int definition(int variable) {
    return third(variable);
  }

  /** A fresh variable's number, counted from 1; 0 for a variable of the program. */
  public int serial(int variable) {
    return field(variable, 3);
  }

  /** Whether a term is an operator applied to one argument. */
  boolean isSection(int term) {
    return is(term, Tag.APPLICATION) && is(first(term), Tag.OPERATOR);
  }

  /** The node itself, or the normal form that has taken its place. */
  public int resolved(int node) {
    return is(node, Tag.EVALUATED) ? first(node) : node;
  }

  long cells() {
    return (long) FIELDS * used;
  }

  long collections() {
    return collections;
  }

  boolean isFull() {
    return used > threshold;
  }

  /**
   * Frees the nodes that the roots do not reach.
   *
   * @param rootCount about how many there are: the more, the longer until the next collection
   */
  void collect(Consumer<IntConsumer> roots, int rootCount) {
    Marker marker = new Marker();
    roots.accept(marker::markFrom);
    sweep(marker.marked);
    collections++;
    int limit = cellLimit / FIELDS;
    if (used > limit) {
      throw Limits.heapExceeded(cellLimit);
    }
    int wanted = Math.max(Math.max(2 * used, LEAST_ROOM), top - programEnd - 1);
    threshold = Math.max(Math.min(wanted, limit), used + Math.max(used, rootCount) / 4);
  }

  private void sweep(BitSet marked) {
    free = NONE;
    used = marked.cardinality();
    for (int node = top - 1; node >= programEnd; node--) {
      if (!marked.get(node - programEnd)) {
        set(node, 0, free);
        free = node;
      }
    }
  }

  private final class Marker {
    final BitSet marked = new BitSet(top - programEnd);
    private final IntStack waiting = new IntStack();

    void markFrom(int root) {
      visit(root);
      while (!waiting.isEmpty()) {
        int node = waiting.pop();
        for (int i = 0; i < tag(node).references; i++) {
          visit(field(node, i));
        }
      }
    }

    private void visit(int node) {
      if (!inProgram(node) && !marked.get(node - programEnd)) {
        marked.set(node - programEnd);
        waiting.push(node);
      }
    }
  }
}

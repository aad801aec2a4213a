package stackbook.secd;

import static stackbook.secd.Heap.NONE;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import stackbook.text.Span;
import stackbook.text.UnknownNode;

/**
 * A program loaded into a heap as a graph, in which a {@code goto} points at its term. It remembers
 * what the nodes came from.
 */
public final class Image {
  /** A term that is still to be loaded, and the field that is to point at it. */
  private record Pending(Term term, int parent, int field) {}

  final RegularTerm program;

  private final Heap heap;
  private final List<String> names = new ArrayList<>();
  private final Map<String, Integer> indexOfName = new HashMap<>();

  /** An occurrence of each variable of the program, by its name. */
  final Map<String, Integer> variables = new HashMap<>();

  /** The term of each node, from address 1 on. */
  private final List<Term> terms = new ArrayList<>();

  /** A row's nodes lie together, with its root first. */
  private final NavigableMap<Integer, Integer> rowAtRoot = new TreeMap<>();

  Image(RegularTerm program, Heap heap) {
    this.program = program;
    this.heap = heap;
    Map<String, Integer> labels = new HashMap<>();
    Map<String, Integer> definitions = new HashMap<>();
    for (RegularTerm.Row row : program.rows()) {
      int root = terms.size() + 1;
      load(row.term());
      rowAtRoot.put(root, rowAtRoot.size());
      (row.kind() == RegularTerm.Kind.LABEL ? labels : definitions).put(row.name(), root);
    }
    for (int node = 1; node <= terms.size(); node++) {
      if (term(node) instanceof Term.Goto jump) {
        heap.set(node, 0, Objects.requireNonNull(labels.get(jump.label())));
      } else if (term(node) instanceof Term.Variable variable) {
        heap.set(node, 2, definitions.getOrDefault(variable.name(), NONE));
        variables.putIfAbsent(variable.name(), node);
      }
    }
    heap.endProgram();
  }

  private void load(Term root) {
    Deque<Pending> waiting = new ArrayDeque<>(List.of(new Pending(root, NONE, 0)));
    while (!waiting.isEmpty()) {
      Pending next = waiting.pop();
      int node = make(next.term);
      terms.add(next.term);
      if (next.parent != NONE) {
        heap.set(next.parent, next.field, node);
      }
      List<Term> parts =
          next.term instanceof Term.Lambda lambda
              ? List.of(new Term.Variable(lambda.parameter(), lambda.span()), lambda.body())
              : next.term.parts();
      for (int i = parts.size() - 1; i >= 0; i--) {
        waiting.push(new Pending(parts.get(i), node, i));
      }
    }
  }

  private int make(Term term) {
    if (term instanceof Term.Variable variable) {
      int index = indexOfName.computeIfAbsent(variable.name(), name -> names.size());
      if (index == names.size()) {
        names.add(variable.name());
      }
      return heap.make(Tag.VARIABLE, index, index);
    } else if (term instanceof Term.Numeral numeral) {
      return heap.makeNumber(numeral.value());
    } else if (term instanceof Term.Primitive primitive) {
      return heap.makeOperator(primitive.operator());
    } else if (term instanceof Term.Goto) {
      return heap.make(Tag.GOTO, NONE, NONE);
    } else if (term instanceof Term.Lambda) {
      return heap.make(Tag.LAMBDA, NONE, NONE);
    } else if (term instanceof Term.Application) {
      return heap.make(Tag.APPLICATION, NONE, NONE);
    } else if (term instanceof Term.Conditional) {
      return heap.make(Tag.CONDITIONAL, NONE, NONE);
    }
    throw new UnknownNode(term);
  }

  /** Q(0). */
  public int start() {
    return rowAtRoot.firstKey();
  }

  /** The term that a node of the program was made from. */
  public Term term(int node) {
    return terms.get(node - 1);
  }

  @Nullable Span span(int node) {
    return term(node).span();
  }

  /** The index of the row that a node of the program belongs to. */
  int row(int node) {
    return Objects.requireNonNull(rowAtRoot.floorEntry(node)).getValue();
  }

  /** The label or the defined name of the row that starts at this node; otherwise empty. */
  public String title(int node) {
    Integer row = rowAtRoot.get(node);
    return row == null ? "" : program.rows().get(row).name();
  }

  /** A variable's name in the source. A fresh one has that of the variable that it replaces. */
  public String name(int variable) {
    return names.get(heap.first(variable));
  }
}

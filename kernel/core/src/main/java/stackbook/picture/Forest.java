package stackbook.picture;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import stackbook.snapshot.Area;
import stackbook.snapshot.Cell;
import stackbook.snapshot.HeapObject;
import stackbook.snapshot.Place;

/** The references of a state, thinned so that one leads to each object. */
final class Forest {
  /** An object, with the children that its fields lead to. */
  static final class Node {
    final Figure figure;

    /** The parent's field that leads here. */
    final int field;

    final List<Node> children = new ArrayList<>();

    Node(Figure figure, int field) {
      this.figure = figure;
      this.field = field;
    }

    int size() {
      return 1 + children.stream().mapToInt(Node::size).sum();
    }

    boolean isNextOf(Node parent) {
      return field == parent.figure.object.next();
    }
  }

  /** A cell that leads to an object. */
  private record Holder(HeapObject object, int y, boolean isData) {}

  /** The trees that cells lead to, each with the y of its cell. */
  final Map<Node, Integer> roots = new LinkedHashMap<>();

  /** What no cell leads to hangs from a register, or is garbage. */
  final List<Node> others = new ArrayList<>();

  private final Contents contents;
  private final Function<HeapObject, Figure> figures;
  private final Set<Long> adopted = new HashSet<>();

  Forest(Contents contents, Map<String, Column> columns, Function<HeapObject, Figure> figures) {
    this.contents = contents;
    this.figures = figures;
    List<Holder> holders = new ArrayList<>();
    for (Area area : contents.state.areas()) {
      Column column = Objects.requireNonNull(columns.get(area.name()));
      for (Cell cell : area.cells()) {
        HeapObject object = contents.objectAt(cell.arrow());
        if (object != null) {
          holders.add(
              new Holder(
                  object, column.box(cell.address(), contents).y(), cell.role() == Cell.Role.DATA));
        }
      }
    }
    if (contents.state.compact()) {
      growWhole(holders);
    } else {
      growTogether(holders.stream().filter(Holder::isData).toList());
      growTogether(holders.stream().filter(holder -> !holder.isData).toList());
    }
    List<@Nullable HeapObject> rest = new ArrayList<>();
    contents.state.registers().forEach(register -> rest.add(contents.objectAt(register.target())));
    rest.addAll(contents.state.objects());
    for (HeapObject object : rest) {
      Node root = adopt(object, -1);
      if (root != null) {
        grow(List.of(root));
        others.add(root);
      }
    }
  }

  /** Every object that a cell leads to is a root, so that it can stand beside that cell. */
  private void growTogether(List<Holder> holders) {
    Map<Node, Integer> found = new LinkedHashMap<>();
    for (Holder holder : holders) {
      Optional.ofNullable(adopt(holder.object, -1)).ifPresent(root -> found.put(root, holder.y));
    }
    grow(addFromTheTop(found));
  }

  /** A list or a tree stays in one piece, even if other cells lead into it. */
  private void growWhole(List<Holder> holders) {
    Set<Long> followers = new HashSet<>();
    for (HeapObject object : contents.state.objects()) {
      Place next = object.next() < 0 ? null : object.fields().get(object.next()).arrow();
      followers.add(next == null ? -1 : next.address());
    }
    Map<Long, Integer> reach = new HashMap<>();
    holders.forEach(
        holder -> reach.put(holder.object.address(), reach(holder.object, new HashSet<>())));
    holders.sort(
        Comparator.<Holder>comparingInt(holder -> -reach.getOrDefault(holder.object.address(), 0))
            .thenComparing(holder -> followers.contains(holder.object.address())));
    Map<Node, Integer> found = new LinkedHashMap<>();
    for (Holder holder : holders) {
      Node root = adopt(holder.object, -1);
      if (root != null) {
        grow(List.of(root));
        found.put(root, holder.y);
      }
    }
    addFromTheTop(found);
  }

  private List<Node> addFromTheTop(Map<Node, Integer> found) {
    List<Node> sorted = found.keySet().stream().sorted(Comparator.comparing(found::get)).toList();
    sorted.forEach(root -> roots.put(root, Objects.requireNonNull(found.get(root))));
    return sorted;
  }

  private int reach(@Nullable HeapObject object, Set<Long> seen) {
    if (object != null && seen.add(object.address())) {
      object.fields().forEach(field -> reach(contents.objectAt(field.arrow()), seen));
    }
    return seen.size();
  }

  /** A node for the object, unless it has one. */
  private @Nullable Node adopt(@Nullable HeapObject object, int field) {
    return object != null && adopted.add(object.address())
        ? new Node(figures.apply(object), field)
        : null;
  }

  /** Breadth first, but a list to its end before its elements. */
  private void grow(List<Node> start) {
    List<Node> queue = new ArrayList<>(start);
    for (int at = 0; at < queue.size(); at++) {
      Node parent = queue.get(at);
      Node link = parent;
      while (link != null && link.figure.object.next() >= 0) {
        link = addChild(link, link.figure.object.next(), queue);
      }
      for (int i = parent.figure.object.fields().size() - 1; i >= 0; i--) {
        if (!isLeftToAnother(parent, i, queue.subList(at + 1, queue.size()))) {
          addChild(parent, i, queue);
        }
      }
    }
  }

  /** The queue goes from right to left, and a shared left branch hangs from its leftmost parent. */
  private boolean isLeftToAnother(Node parent, int field, List<Node> later) {
    HeapObject child = contents.objectAt(parent.figure.object.fields().get(field).arrow());
    return contents.state.compact()
        && later.stream()
            .flatMap(other -> Siblings.of(other.figure.object, contents).stream())
            .anyMatch(pair -> pair.left().equals(child));
  }

  private @Nullable Node addChild(Node parent, int field, List<Node> queue) {
    Node child = adopt(contents.objectAt(parent.figure.object.fields().get(field).arrow()), field);
    if (child != null) {
      parent.children.add(child);
      queue.add(child);
    }
    return child;
  }
}

package stackbook.mama;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** Writes values from the heap as PuF does, and evaluates nothing. A closure stays a closure. */
public final class ValuePrinter {
  private final MaMa machine;
  private final Heap heap;

  public ValuePrinter(MaMa machine) {
    this.machine = machine;
    this.heap = machine.heap;
  }

  public String text(int reference, int room) {
    int h = heap.resolve(reference);
    return switch (heap.tag(h)) {
      case Heap.BASIC -> Long.toString(heap.value(h));
      case Heap.NIL -> "[]";
      case Heap.CONS -> listText(h, room);
      case Heap.VECTOR -> tupleText(h, room);
      case Heap.DATA -> dataText(h, room);
      case Heap.FUNCTION -> "<fun " + machine.calls().title(heap.cp(h)) + ">";
      case Heap.INVENTED -> "<" + machine.constructors.nameOf(h) + ">";
      case Heap.DUMMY -> "<not defined yet>";
      default -> "<closure " + machine.calls().title(heap.cp(h)) + ">";
    };
  }

  private String dataText(int h, int room) {
    StringBuilder text = new StringBuilder(machine.constructors.nameOf(h));
    for (int i = 0; i < heap.length(h); i++) {
      if (text.length() >= room) {
        return text + " …";
      }
      String field = text(heap.element(h, i), room - text.length() - 1);
      boolean bracketed =
          field.startsWith("-") || (field.contains(" ") && "([<".indexOf(field.charAt(0)) < 0);
      text.append(bracketed ? " (" + field + ")" : " " + field);
    }
    return text.toString();
  }

  private String tupleText(int h, int room) {
    StringJoiner text = new StringJoiner(", ", "(", ")");
    for (int i = 0; i < heap.length(h); i++) {
      if (text.length() >= room) {
        return text.add("…").toString();
      }
      text.add(text(heap.element(h, i), room - text.length()));
    }
    return text.toString();
  }

  /** A list whose end is not known yet is written with {@code :}. */
  private String listText(int first, int room) {
    List<String> elements = new ArrayList<>();
    int rest = first;
    for (int used = 2;
        heap.tag(rest) == Heap.CONS && used < room;
        rest = heap.resolve(heap.tail(rest))) {
      String element = text(heap.head(rest), room - used);
      elements.add(element);
      used += element.length() + 2;
    }
    if (heap.tag(rest) != Heap.NIL) {
      elements.add(heap.tag(rest) == Heap.CONS ? "…" : text(rest, 0));
    }
    return heap.tag(rest) == Heap.NIL || heap.tag(rest) == Heap.CONS
        ? "[" + String.join(", ", elements) + "]"
        : String.join(" : ", elements);
  }
}

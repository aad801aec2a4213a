package stackbook.mama;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stackbook.machine.Datum;
import stackbook.mama.inspection.CompactSnapshot;

/** Reads values from the heap as PuF writes them, for a debugger. A closure stays a closure. */
public final class ValuePrinter {
  private final MaMa machine;
  private final Heap heap;

  public ValuePrinter(MaMa machine) {
    this.machine = machine;
    this.heap = machine.heap;
  }

  public Datum datum(String name, int reference) {
    int h = heap.resolve(reference);
    return new Datum(
        name,
        text(h, Datum.LENGTH),
        unfolds(h) ? () -> parts(h) : null,
        () -> new CompactSnapshot(machine).snapshotOf(name, h));
  }

  /** The entries of a global vector, by the names that the code has for them. */
  public List<Datum> globals(int gp, @Nullable Names names) {
    List<String> known = names == null ? List.of() : names.globals();
    return elements(gp, i -> i < known.size() ? known.get(i) : "global " + i);
  }

  private List<Datum> elements(int reference, IntFunction<String> name) {
    int vector = reference < 0 ? -1 : heap.resolve(reference);
    return Datum.elements(
        0, heap.elementsIn(vector), i -> datum(name.apply(i), heap.element(vector, i)));
  }

  private boolean unfolds(int h) {
    return switch (heap.tag(h)) {
      case Heap.BASIC, Heap.NIL -> false;
      case Heap.CONS -> true;
      case Heap.INVENTED -> heap.length(h) > 0;
      case Heap.VECTOR, Heap.DATA -> heap.elementsIn(h) > 0;
      case Heap.FUNCTION -> heap.elementsIn(heap.ap(h)) + heap.elementsIn(heap.functionGp(h)) > 0;
      default -> heap.elementsIn(heap.closureGp(h)) > 0;
    };
  }

  private List<Datum> parts(int h) {
    return switch (heap.tag(h)) {
      case Heap.CONS -> list(h);
      case Heap.INVENTED -> IntStream.range(0, heap.length(h)).mapToObj(i -> field(h, i)).toList();
      case Heap.VECTOR, Heap.DATA -> elements(h, i -> "#" + i);
      case Heap.FUNCTION -> {
        List<Datum> parts =
            new ArrayList<>(
                elements(heap.ap(h), i -> "argument " + (heap.elementsIn(heap.ap(h)) - i)));
        Collections.reverse(parts);
        parts.addAll(globals(heap.functionGp(h), names(h)));
        yield parts;
      }
      default -> globals(heap.closureGp(h), names(h));
    };
  }

  private Datum field(int invented, int i) {
    String name = machine.constructors.fieldsOf(machine.constructors.nameOf(invented)).get(i);
    int reference = heap.referenceIn(invented, i);
    return reference >= 0
        ? datum(name, reference)
        : new Datum(
            name,
            Long.toString(heap.numberIn(invented, i)),
            null,
            () -> new CompactSnapshot(machine).snapshotOf(name, invented));
  }

  private List<Datum> list(int first) {
    List<Datum> parts = new ArrayList<>();
    int rest = first;
    for (;
        heap.tag(rest) == Heap.CONS && parts.size() < Datum.MAX_PARTS;
        rest = heap.resolve(heap.tail(rest))) {
      parts.add(datum("[" + parts.size() + "]", heap.head(rest)));
    }
    if (heap.tag(rest) != Heap.NIL) {
      parts.add(datum("rest", rest));
    }
    return parts;
  }

  /** See {@link MaMa#stackOfNumbers}. */
  @Nullable String stackOfNumbers() {
    List<Long> cells = new ArrayList<>();
    for (int i = 0; i <= machine.sp; i++) {
      int cell = machine.stack[i];
      if (cell != MaMa.NUMBER && (cell < 0 || heap.tag(heap.resolve(cell)) != Heap.BASIC)) {
        return null;
      }
      cells.add(cell < 0 ? machine.numbers[i] : heap.value(heap.resolve(cell)));
    }
    return cells.toString();
  }

  String text(int reference, int room) {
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

  private @Nullable Names names(int h) {
    return Names.at(machine.instructionAt(heap.cp(h)));
  }
}

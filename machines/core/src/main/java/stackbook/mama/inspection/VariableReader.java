package stackbook.mama.inspection;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stackbook.machine.Datum;
import stackbook.mama.Heap;
import stackbook.mama.MaMa;
import stackbook.mama.Names;
import stackbook.mama.ValuePrinter;

/** Reads values from the heap for a debugger, with the parts into which they unfold. */
final class VariableReader {
  private final MaMa machine;
  private final Heap heap;

  VariableReader(MaMa machine) {
    this.machine = machine;
    this.heap = machine.heap;
  }

  Datum datum(String name, int reference) {
    int h = heap.resolve(reference);
    return new Datum(
        name,
        new ValuePrinter(machine).text(h, Datum.LENGTH),
        unfolds(h) ? () -> parts(h) : null,
        () -> new CompactSnapshot(machine).snapshotOf(name, h));
  }

  /** The entries of a global vector, by the names that the code has for them. */
  List<Datum> globals(int gp, @Nullable Names names) {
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

  private @Nullable Names names(int h) {
    return machine.program.scopeAt(heap.cp(h), Names.class);
  }
}

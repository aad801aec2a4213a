package stackbook.question;

import java.util.List;
import java.util.stream.Collectors;
import stackbook.snapshot.Cell;
import stackbook.snapshot.HeapObject;
import stackbook.snapshot.Place;
import stackbook.snapshot.WholeState;

/**
 * Writes parts of a state as a right reply has them.
 *
 * @param asksHeap whether the objects are listed, so that a reference can name one
 */
record StateWriter(WholeState state, boolean asksHeap) {
  String of(Part part) {
    return switch (part.kind()) {
      case REGISTER -> part.name() + " = " + content(part.cells().get(0));
      case AREA -> part.name() + " = " + part.cells().stream().map(this::content).toList();
      case HEAP ->
          state.heap().objects().get().stream()
              .filter(it -> it.look() != HeapObject.Look.FADED)
              .map(it -> "\n" + withName(it))
              .collect(Collectors.joining("", "heap:", ""));
    };
  }

  String withName(Cell cell) {
    return (cell.name().isEmpty() ? "" : cell.name() + " = ") + content(cell);
  }

  String withName(HeapObject object) {
    List<String> fields = object.fields().stream().map(this::content).toList();
    return "@"
        + object.address()
        + ": "
        + (object.tag().isEmpty()
            ? "{" + String.join(", ", fields) + "}"
            : (object.tag() + " " + String.join(" ", fields)).strip());
  }

  private String content(Cell cell) {
    Place target = cell.target();
    if (cell.role() == Cell.Role.UNUSED) {
      return "?";
    } else if (target == null || !target.inHeap()) {
      return cell.text();
    }
    HeapObject object = state.heap().objectAt().apply(target.address());
    if (object == null || asksHeap || state.heap().layout() != WholeState.Layout.GRAPH) {
      long offset = object == null ? 0 : target.address() - object.address();
      return "@" + (target.address() - offset) + (offset == 0 ? "" : "+" + offset);
    }
    StringBuilder text = new StringBuilder(object.tag());
    int shown = object.fields().size();
    while (shown > 0 && CellMatch.leadsOn(object.fields().get(shown - 1), state)) {
      shown--;
    }
    object.fields().subList(0, shown).forEach(field -> text.append(' ').append(brief(field)));
    return text.toString();
  }

  private String brief(Cell field) {
    return new StateWriter(state, true).content(field);
  }
}

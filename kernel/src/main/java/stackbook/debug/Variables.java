package stackbook.debug;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import stackbook.language.Workspace;
import stackbook.machine.Datum;
import stackbook.picture.StateDisplay;
import stackbook.protocol.Debugger;
import stackbook.text.Span;
import stackbook.view.Display;

/** What a machine tells of its data, in the protocol's terms. */
final class Variables {
  private Variables() {}

  static List<Debugger.Variable> of(List<Datum> data) {
    return data.stream().map(Variables::of).toList();
  }

  private static Debugger.Variable of(Datum datum) {
    Supplier<List<Datum>> parts = datum.parts();
    return new Debugger.Variable(
        datum.name(),
        datum.text(),
        parts == null ? null : () -> of(parts.get()),
        () -> view(datum).data());
  }

  private static Display view(Datum datum) {
    String heading = datum.name() + " = " + datum.text();
    return datum.picture() == null
        ? Display.plain(heading)
        : StateDisplay.of(heading, datum.picture().get());
  }

  static Debugger.Variable of(Workspace.Definition definition) {
    String text = definition.spans().stream().map(Span::text).collect(Collectors.joining("\n"));
    String start =
        definition.spans().isEmpty() ? "" : definition.spans().get(0).excerpt(Datum.LENGTH);
    return new Debugger.Variable(definition.name(), start, null, () -> Display.plain(text).data());
  }
}

package stackbook.debug;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import stackbook.html.Display;
import stackbook.language.Workspace;
import stackbook.machine.Datum;
import stackbook.picture.StateDisplay;
import stackbook.text.Span;

/**
 * What a machine tells of its data, in the protocol's terms. JupyterLab asks for a picture by the
 * name that it shows, so no two are alike, and a part is named by the way to it.
 */
final class Variables {
  private Variables() {}

  static List<Debugger.Variable> of(List<Datum> data) {
    return distinct(
        data.stream().map(datum -> of(datum.name(), datum.name(), datum)).toList(), Set.of());
  }

  /**
   * @param whole the name that those of its parts begin with
   */
  private static Debugger.Variable of(String name, String whole, Datum datum) {
    Supplier<List<Datum>> parts = datum.parts();
    Supplier<List<Debugger.Variable>> inner =
        parts == null ? null : () -> parts(whole, parts.get());
    return new Debugger.Variable(name, datum.text(), inner, () -> view(name, datum).data());
  }

  private static List<Debugger.Variable> parts(String whole, List<Datum> parts) {
    List<Debugger.Variable> variables = new ArrayList<>();
    for (Datum part : parts) {
      String name = path(whole, part.name());
      variables.add(of(name, part.isGroup() ? whole : name, part));
    }
    return distinct(variables, Set.of());
  }

  /** As C would write it: {@code a.x}, {@code v[1]}, {@code p->next} or {@code *p}. */
  private static String path(String whole, String part) {
    if (part.startsWith("*")) {
      return "*" + whole;
    } else if (part.startsWith("S[")) {
      return part;
    }
    String operand = whole.startsWith("*") ? "(" + whole + ")" : whole;
    return operand + (part.startsWith("[") || part.startsWith("->") ? "" : ".") + part;
  }

  /** Numbers those whose name is taken, as {@code f (2)}. */
  static List<Debugger.Variable> distinct(List<Debugger.Variable> variables, Set<String> taken) {
    Map<String, Integer> counts = new HashMap<>();
    List<Debugger.Variable> named = new ArrayList<>();
    taken.forEach(name -> counts.put(name, 1));
    for (Debugger.Variable it : variables) {
      int count = counts.merge(it.name(), 1, Integer::sum);
      String name = count == 1 ? it.name() : it.name() + " (" + count + ")";
      named.add(new Debugger.Variable(name, it.value(), it.parts(), it.view()));
    }
    return named;
  }

  private static Display view(String name, Datum datum) {
    String heading = name + " = " + datum.text();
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

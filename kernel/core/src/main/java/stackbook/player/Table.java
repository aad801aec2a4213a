package stackbook.player;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A list of objects that is written column by column, which deflates to half the size. */
final class Table {
  private final Map<String, List<Object>> columns = new LinkedHashMap<>();

  /** Gives the next object its value for this name. */
  Table with(String name, Object value) {
    columns.computeIfAbsent(name, it -> new ArrayList<>()).add(value);
    return this;
  }

  Json json() {
    Json json = new Json();
    columns.forEach(json::with);
    return json;
  }
}

package stackbook.comparison;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import stackbook.code.Program;
import stackbook.language.MachineCode;
import stackbook.text.Problem;
import stackbook.text.Source;

/** The hand-written code that cells have kept with {@code --name}. */
public final class NamedCode {
  public record Entry(String name, MachineCode language, Source source, Program program) {}

  private final Map<String, Entry> entries = new LinkedHashMap<>();

  /** What could be read of cells that failed. Only a comparison looks at it, to give points. */
  private final Map<String, WrittenCode> drafts = new HashMap<>();

  /** Tells whether a comparison will look at it. */
  public boolean keepDraft(String name, WrittenCode draft) {
    if (draft.unread().isEmpty()) {
      return false;
    }
    drafts.put(name, draft);
    return !entries.containsKey(name);
  }

  /** The code with this name, or for lack of any its draft. */
  public WrittenCode toCompare(String name) {
    WrittenCode draft = drafts.get(name);
    if (draft != null && !entries.containsKey(name)) {
      return draft;
    }
    Entry entry = get(name);
    return new WrittenCode(entry.language, entry.program, List.of());
  }

  public void keep(Entry entry) {
    drafts.remove(entry.name());
    entries.put(entry.name(), entry);
  }

  public void clear() {
    entries.clear();
  }

  public Entry get(String name) {
    Entry entry = entries.get(name);
    if (entry == null) {
      throw Problem.name("no code has the name `" + name + "`")
          .suggest(name, entries.keySet())
          .hint("First run the cell that has `--name " + name + "` on its magic line.");
    }
    return entry;
  }

  public List<Entry> all() {
    return List.copyOf(entries.values());
  }
}

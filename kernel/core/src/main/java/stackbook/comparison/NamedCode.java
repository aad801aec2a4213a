package stackbook.comparison;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import stackbook.code.Program;
import stackbook.language.Language;
import stackbook.language.MachineCode;
import stackbook.text.Problem;
import stackbook.text.Source;

/** The hand-written code, and the sources, that cells have kept with {@code --name}. */
public final class NamedCode {
  public record Entry(String name, MachineCode language, Source source, Program program) {}

  /** A cell in a source language. */
  public record Text(String name, Language language, Source source) {}

  private final Map<String, Entry> entries = new LinkedHashMap<>();
  private final Map<String, Text> sources = new LinkedHashMap<>();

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
    sources.remove(entry.name());
    entries.put(entry.name(), entry);
  }

  public void keep(Text text) {
    entries.remove(text.name);
    sources.put(text.name, text);
  }

  /** The source with this name, which must be in that language. */
  public Source sourceIn(Language language, String name) {
    Text text = sources.get(name);
    Language written = text != null ? text.language : get(name).language;
    if (text == null || !written.name().equals(language.name())) {
      throw Problem.wrong("`" + name + "` is written in %%" + written.name())
          .hint("Begin its cell with `%%" + language.name() + " --name " + name + "`.");
    }
    return text.source;
  }

  public List<Text> sources() {
    return List.copyOf(sources.values());
  }

  public void clear() {
    entries.clear();
    sources.clear();
  }

  public Entry get(String name) {
    Entry entry = entries.get(name);
    if (sources.containsKey(name)) {
      throw Problem.usage("`" + name + "` is a source, and no machine code")
          .hint(
              "To compare its translation with a listing, use `--compare " + name + " --listing`.");
    } else if (entry == null) {
      throw Problem.name("no code has the name `" + name + "`")
          .suggest(
              name, Stream.concat(entries.keySet().stream(), sources.keySet().stream()).toList())
          .hint("First run the cell that has `--name " + name + "` on its magic line.");
    }
    return entry;
  }

  /** The code with this name, which must be for that machine. */
  public Entry in(MachineCode machine, String name) {
    Entry entry = get(name);
    if (!entry.language.name().equals(machine.name())) {
      throw Problem.usage("`" + name + "` is code for %%" + entry.language.name());
    }
    return entry;
  }

  public List<Entry> all() {
    return List.copyOf(entries.values());
  }
}

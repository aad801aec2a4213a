package stackbook.cli;

import com.google.gson.GsonBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import stackbook.definitions.Extensions;
import stackbook.execution.Debugging;
import stackbook.jvm.Jvm;
import stackbook.language.MachineCode;
import stackbook.language.Notation;
import stackbook.notebook.Notebook;
import stackbook.registry.Languages;

/** Writes the words of all languages as JSON. The build gives it to the editor and to Pygments. */
public final class Vocabulary {
  private record Entry(String name, List<String> extensions, Notation notation) {}

  private record Whole(List<Entry> languages, List<String> lineMagics) {}

  private Vocabulary() {}

  private static Entry extension() {
    List<String> mnemonics =
        Languages.ALL.stream()
            .filter(MachineCode.class::isInstance)
            .flatMap(it -> it.words().stream())
            .distinct()
            .toList();
    return new Entry(
        "extend",
        List.of("extend"),
        new Notation(
            Notation.Family.FUNCTIONAL, Extensions.KEYWORDS, mnemonics, List.of("//"), List.of()));
  }

  public static void main(String[] arguments) throws IOException {
    List<Entry> entries = new ArrayList<>();
    Languages.ALL.forEach(it -> entries.add(new Entry(it.name(), it.extensions(), it.notation())));
    entries.add(extension());
    Whole whole = new Whole(entries, new Notebook(Jvm.host(), Debugging.NONE).lineMagics());
    Files.writeString(
        Path.of(arguments[0]), new GsonBuilder().disableHtmlEscaping().create().toJson(whole));
  }
}

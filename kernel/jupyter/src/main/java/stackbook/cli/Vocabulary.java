package stackbook.cli;

import com.google.gson.GsonBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import stackbook.definitions.Extensions;
import stackbook.execution.Debugging;
import stackbook.jvm.Jvm;
import stackbook.language.Language;
import stackbook.language.MachineCode;
import stackbook.language.Notation;
import stackbook.notebook.Notebook;
import stackbook.registry.Languages;

/** Writes the words and examples of all languages as JSON, for the editors and for Pygments. */
public final class Vocabulary {
  private record Entry(String name, List<String> extensions, Notation notation) {}

  private record Sample(String name, String summary, String cell) {}

  private record Whole(List<Entry> languages, List<String> lineMagics, List<Sample> examples) {}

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

  /** The cell in a language's help, which is the indented block that begins with its magic. */
  private static Sample example(Language language) {
    String cell =
        language
            .help()
            .lines()
            .dropWhile(line -> !line.startsWith("    %%" + language.name()))
            .takeWhile(line -> line.startsWith("    "))
            .collect(Collectors.joining("\n"));
    return new Sample(language.name(), language.summary(), cell.stripIndent());
  }

  public static void main(String[] arguments) throws IOException {
    List<Entry> entries = new ArrayList<>();
    Languages.ALL.forEach(it -> entries.add(new Entry(it.name(), it.extensions(), it.notation())));
    entries.add(extension());
    List<String> lineMagics = new Notebook(Jvm.host(), Debugging.NONE).lineMagics();
    Whole whole =
        new Whole(entries, lineMagics, Languages.ALL.stream().map(Vocabulary::example).toList());
    Files.writeString(
        Path.of(arguments[0]), new GsonBuilder().disableHtmlEscaping().create().toJson(whole));
  }
}

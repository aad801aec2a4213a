package stackbook.help;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import stackbook.cases.Session;
import stackbook.code.InstructionSet;
import stackbook.code.Opcode;
import stackbook.language.Language;
import stackbook.language.MachineCode;
import stackbook.registry.Languages;

/** With {@code -Dmanual=rewrite}, docs/instructions.md and its figures are written anew. */
class InstructionFigureTest {
  private static final List<InstructionFigure> FIGURES = InstructionFigure.all();
  private static final Path DOCS = Path.of("../../docs");

  @Test
  void everyInstructionOfTheLectureHasOne() {
    for (Language language : Languages.ALL) {
      if (language instanceof MachineCode) {
        List<Opcode.Row> drawn =
            FIGURES.stream()
                .filter(it -> it.language().equals(language))
                .map(it -> it.row().withStack("?"))
                .toList();
        Stream<InstructionSet> tables =
            Stream.concat(
                Stream.of(language.instructionSet()), language.variants().values().stream());
        assertThat(
                tables
                    .flatMap(table -> table.opcodes().stream())
                    .map(it -> it.row().withStack("?")))
            .filteredOn(row -> !row.beyondLecture())
            .isSubsetOf(drawn);
      }
    }
  }

  @Test
  void helpShowsAPairForEachCase() {
    Map.of("targ", 2, "EVAL", 2, "uatom", 3, "tlist", 2, "mkbasic", 1, "options", 0)
        .forEach(
            (topic, pairs) ->
                assertThat(new Session().run("%help " + topic).html("help").split("<img ", -1))
                    .as(topic)
                    .hasSize(pairs + 1));
  }

  @Test
  @SuppressWarnings("OrphanedFormatString") // %help is a magic.
  void theManualHasThemAll() throws IOException {
    Map<String, String> files = new TreeMap<>();
    StringBuilder page =
        new StringBuilder(
            """
        # The instructions in pictures

        Each figure shows a small state before and after an instruction of the lecture, with a thick
        frame around what has changed. `%help INSTRUCTION` shows the same.
        """);
    String machine = "";
    for (InstructionFigure figure : FIGURES) {
      if (!figure.machine().equals(machine)) {
        machine = figure.machine();
        page.append("\n## ").append(machine).append('\n');
      }
      String title = figure.example().title();
      String name =
          "figures/"
              + (machine + " " + figure.row().form() + " " + title)
                  .strip()
                  .toLowerCase(Locale.ROOT)
                  .replaceAll("\\W+", "-")
              + ".svg";
      page.append("\n`" + figure.row().form() + "`" + (title.isEmpty() ? "" : ": " + title));
      page.append("\n\n![Before and after](" + name + ")\n");
      assertThat(files.put(name, figure.draw().svg())).as(name).isNull();
    }
    files.put("instructions.md", page.toString());
    for (Map.Entry<String, String> file : files.entrySet()) {
      if ("rewrite".equals(System.getProperty("manual"))) {
        Files.writeString(DOCS.resolve(file.getKey()), file.getValue());
      }
      assertThat(Files.readString(DOCS.resolve(file.getKey())))
          .as("run with -Dmanual=rewrite")
          .isEqualTo(file.getValue());
    }
    assertThat(DOCS.resolve("figures").toFile().list()).hasSize(FIGURES.size());
  }
}

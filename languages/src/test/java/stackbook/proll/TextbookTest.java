package stackbook.proll;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import stackbook.language.Cells;
import stackbook.machine.Limits;

/** Prolog programs print what SWI-Prolog printed, as install/tools/record_prolog.py recorded it. */
class TextbookTest {
  private static final Map<String, Limits> SETTINGS =
      Map.of(
          "",
          Cells.LIMITS,
          "--unify build",
          Cells.LIMITS,
          "-O --no-occurs-check",
          Cells.LIMITS,
          "-O",
          Cells.withHeap(200_000));

  static List<Path> programs() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("src/test/resources/prolog"))) {
      return files.filter(file -> file.toString().endsWith(".pl")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("programs")
  void printsWhatSwiPrologPrints(Path program) throws IOException {
    String expected = Files.readString(Path.of(program.toString().replace(".pl", ".out")));
    String text = Files.readString(program) + "?- main.";
    SETTINGS.forEach(
        (options, limits) ->
            assertThat(Cells.run("proll " + options, text, limits))
                .as(program + " " + options)
                .isEqualTo(new Cells.Outcome("yes", expected)));
  }
}

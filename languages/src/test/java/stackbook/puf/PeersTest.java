package stackbook.puf;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import stackbook.language.Cells;

/**
 * The very texts that OCaml and Hugs ran for install/tools/record_functional.py give their values.
 */
class PeersTest {
  static List<Path> programs() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("src/test/resources/functional"))) {
      return files.filter(file -> !file.toString().endsWith(".out")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("programs")
  void givesWhatItsPeerGives(Path program) throws IOException {
    boolean isLazy = program.toString().endsWith(".hs");
    String expected = Files.readString(Path.of(program.toString().replaceAll("\\.\\w+$", ".out")));
    String text = Files.readString(program) + (isLazy ? "main = result" : "");
    for (String options : isLazy ? List.of("", "-O") : List.of("", "-O", "--cbv", "--cbv -O")) {
      assertThat(Cells.run("puf " + options, text, Cells.LIMITS).result())
          .as(program + " " + options)
          .isEqualTo(expected.strip().replaceAll("[;,] ?", ", "));
    }
  }
}

package stackbook.c;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import stackbook.language.Cells;

/**
 * Random C programs print what they print under gcc, in both editions and with threads. None raises
 * an alarm.
 */
@EnabledOnOs({OS.LINUX, OS.MAC})
class SameAsGccTest {
  static IntStream seeds() {
    return IntStream.range(0, 190);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void printsTheSame(int seed, @TempDir Path folder) throws IOException, InterruptedException {
    String program = seed < 150 ? RandomCProgram.of(seed) : RandomFloatProgram.of(seed);
    Files.writeString(folder.resolve("p.c"), program);
    Process gcc =
        new ProcessBuilder("sh", "-c", "gcc -w -fsigned-char -ffp-contract=off p.c -o p -lm && ./p")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String expected = new String(gcc.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(gcc.waitFor()).as(expected).isZero();
    for (String magic :
        List.of("c", "c --edition 2010 --strict", "threadedc --stacks frames --strict")) {
      Cells.Outcome outcome = Cells.run(magic, program);
      assertThat(outcome.result()).as(magic).isEqualTo("main returned 0");
      assertThat(outcome.output()).as(magic).isEqualTo(expected);
    }
  }
}

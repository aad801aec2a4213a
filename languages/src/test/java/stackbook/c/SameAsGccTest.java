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
 * Random C programs print what they print under gcc, in both editions and with threads. So do
 * random classes under g++. None raises an alarm.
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
    String expected = printedBy("gcc -ffp-contract=off -xc", program, folder);
    for (String magic :
        List.of("c", "c --edition 2010 --strict", "threadedc --stacks frames --strict")) {
      Cells.Outcome outcome = Cells.run(magic, program);
      assertThat(outcome.result()).as(magic).isEqualTo("main returned 0");
      assertThat(outcome.output()).as(magic).isEqualTo(expected);
    }
  }

  static IntStream hierarchies() {
    return IntStream.range(0, Integer.getInteger("hierarchies", 30));
  }

  @ParameterizedTest
  @MethodSource("hierarchies")
  void classesPrintTheSame(int seed, @TempDir Path folder)
      throws IOException, InterruptedException {
    String program = RandomHierarchy.of(seed);
    String expected = printedBy("g++ -std=c++17 -xc++", program, folder);
    Cells.Outcome outcome = Cells.run("cpp --strict", program);
    assertThat(outcome.output()).as(program).isEqualTo(expected);
    assertThat(outcome.result()).isEqualTo("main returned 0");
  }

  private static String printedBy(String compiler, String program, Path folder)
      throws IOException, InterruptedException {
    Files.writeString(folder.resolve("source"), program);
    Process gcc =
        new ProcessBuilder("sh", "-c", compiler + " -w -fsigned-char source -o p -lm && ./p")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String printed = new String(gcc.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(gcc.waitFor()).as(printed).isZero();
    return printed;
  }
}

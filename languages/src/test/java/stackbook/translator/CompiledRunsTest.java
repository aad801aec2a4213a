package stackbook.translator;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stackbook.language.Cells;
import stackbook.machine.CodeMachine;
import stackbook.machine.Limits;

/** The code of each compiler is translated too, with its calls, closures and backtrack points. */
class CompiledRunsTest {
  private static String fib(String magic) {
    return switch (magic.split(" ")[0]) {
      case "puf" -> "fib n = if n < 2 then n else fib (n - 1) + fib (n - 2); main = fib 27;";
      case "proll" ->
          """
          fib(N, N) :- N < 2, !.
          fib(N, F) :- A is N - 1, B is N - 2, fib(A, G), fib(B, H), F is G + H.
          ?- fib(27, F).
          """;
      default -> "int fib(int n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); } fib(27)";
    };
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"c", "c --edition 2010", "threadedc", "puf", "puf --cbv -O", "proll", "proll -O"})
  void mostStepsAreTranslated(String magic) {
    CodeMachine machine = (CodeMachine) Cells.start(magic, fib(magic), Cells.LIMITS);
    machine.run();
    assertThat(machine.result()).endsWith("196418");
    assertThat(machine.translatedSteps()).as(magic).isGreaterThan(machine.steps() * 3 / 4);
  }

  @Test
  void theLibraryOfCIsCalledFromTranslatedCode() {
    CodeMachine machine =
        (CodeMachine)
            Cells.start(
                "c",
                "int main() { int n = 0; while (n < 900000) n += abs(-1); return n % 7; }",
                Cells.LIMITS);
    machine.run();

    assertThat(machine.steps() - machine.translatedSteps()).isLessThan(500_000);
  }

  @Test
  void theClockCountsTranslatedStepsAndExitEndsThem() {
    String program =
        "int main() { long sum = 0; for (int i = 0; ; i++) { sum += clock(); if (i == 90000) { printf(\"%ld\", sum); exit(3); } } }";

    assertThat(Cells.run("c", program))
        .isEqualTo(Cells.run("c", program, new Limits(Limits.DEFAULT_STEPS, null, null, null)));
  }
}

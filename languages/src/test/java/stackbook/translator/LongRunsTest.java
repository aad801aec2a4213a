package stackbook.translator;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stackbook.inspection.Inspectors;
import stackbook.language.Cells;
import stackbook.machine.CodeMachine;
import stackbook.machine.Limits;
import stackbook.snapshot.Detail;

/** On each machine, translated code makes most steps of a long run, and changes nothing else. */
class LongRunsTest {
  /** A loop of a million rounds. */
  private static String loop(String magic) {
    return switch (magic) {
      case "cma", "cma --edition 2010", "cma --threads" ->
          "loadc 1000000; A: loadc 1; sub; dup; jumpz B; jump A; B: halt";
      case "mama" ->
          """
          loadc 1000000; mkbasic
          A: mkvec 1; mkclos C; eval; pushloc 0; getbasic; jumpz B; jump A; B: halt
          C: pushglob 0; getbasic; loadc 1; sub; mkbasic; update
          """;
      case "wim" ->
          """
          init E; mark B; putatom 1000000; call p/1; B: halt 0; E: no
          p/1: pushenv 1; putref 1; getint; jumpz D
          putref 1; getint; loadc 1; sub; mkint; move 1 1; jump p/1; D: popenv
          """;
      default -> throw new IllegalArgumentException(magic);
    };
  }

  @ParameterizedTest
  @ValueSource(strings = {"cma", "cma --edition 2010", "cma --threads", "mama", "wim"})
  void mostStepsAreTranslated(String magic) {
    CodeMachine translated = run(magic, loop(magic), true);
    CodeMachine interpreted = run(magic, loop(magic), false);
    assertThat(translated.translatedSteps())
        .isBetween(translated.steps() * 9 / 10, translated.steps());
    assertThat(interpreted.translatedSteps()).isZero();
    assertThat(translated.steps()).isEqualTo(interpreted.steps());
    assertThat(Inspectors.of(translated).snapshot(Detail.LIVE))
        .isEqualTo(Inspectors.of(interpreted).snapshot(Detail.LIVE));
  }

  /** The loop at A runs a second time, with one more cell on the stack. */
  @Test
  void aStackDistanceThatChangesLateIsGivenUp() {
    String code =
        """
        loadc 0; loadc 0; S: loadc 1000000
        A: loadc 1; sub; loadr 1; loadc 1; add; storer 1; pop; dup; jumpz B; jump A
        B: loadr 1; loadc 2000000; eq; jumpz S; halt
        """;
    CodeMachine machine = run("cma", code, true);

    assertThat(machine.result()).isEqualTo("[0, 2000000, 0, 0]");
    assertThat(machine.translatedSteps()).isGreaterThan(machine.steps() * 9 / 10);
  }

  private static CodeMachine run(String magic, String code, boolean jit) {
    Limits limits = new Limits(Limits.DEFAULT_STEPS, null, null, jit ? new JvmTranslator() : null);
    CodeMachine machine = (CodeMachine) Cells.start(magic, code.replace(';', '\n'), limits);
    machine.run();
    return machine;
  }
}

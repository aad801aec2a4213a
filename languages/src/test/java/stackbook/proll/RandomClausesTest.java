package stackbook.proll;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import stackbook.language.Cells;
import stackbook.machine.CodeMachine;
import stackbook.machine.Limits;

/** Random Proll programs with cuts give the same solutions under all options, translated or not. */
class RandomClausesTest {

  @Property(tries = 400, seed = "3", shrinking = ShrinkingMode.OFF)
  void optionsDoNotChangeSolutions(@ForAll Random random) {
    String program = RandomClauses.program(random) + "?- p3(A, B), p2(B, C).";
    String expected = solutions("", program, Limits.DEFAULT);
    for (int set = 1; set < 32; set++) {
      String optimizations =
          ((set & 1) > 0 ? ",lastcall" : "")
              + ((set & 2) > 0 ? ",trim" : "")
              + ((set & 4) > 0 ? ",index" : "");
      String options =
          optimizations.replaceFirst(",", "--opt ") + ((set & 8) > 0 ? " --unify build" : "");
      Limits limits = (set & 16) > 0 ? Cells.withHeap(600) : Limits.DEFAULT;
      assertThat(solutions(options, program, limits))
          .as(options + " " + limits + "\n" + program)
          .isEqualTo(expected);
    }
  }

  /** Translated code puts changes off and drops some. Wherever a run stops, that must not show. */
  @Property(tries = 150, seed = "5", shrinking = ShrinkingMode.OFF)
  void translationChangesNothing(@ForAll Random random) {
    String program =
        RandomClauses.program(random)
            + """
            input(_). input(a). input([]). input([_ | a]). input(f(_)).
            ?- repeat, input(A), input(B), (p3(A, B), p2(B, C) ; p1(B, C), p2(A, C)), fail.
            """;
    String magic =
        "proll " + List.of("", "-O", "-O --no-occurs-check", "--opt trim").get(random.nextInt(4));
    long steps = 10_000 + random.nextInt(10_000);
    int patience = 20 + random.nextInt(1000);
    CodeMachine plain = stopped(magic, program, new Limits(steps, null, 600, false), patience);
    CodeMachine translated = stopped(magic, program, new Limits(steps, null, 600, true), patience);

    assertThat(translated.translatedSteps()).isPositive();
    assertThat(translated.statistics()).as(magic + "\n" + program).isEqualTo(plain.statistics());
    assertThat(translated.snapshot()).as(magic + "\n" + program).isEqualTo(plain.snapshot());
  }

  private static CodeMachine stopped(String magic, String program, Limits limits, int patience) {
    CodeMachine machine = (CodeMachine) Cells.start(magic, program, limits);
    machine.translateAfter(patience);
    assertThatThrownBy(machine::run).hasMessageContaining("--steps");
    return machine;
  }

  private static String solutions(String options, String program, Limits limits) {
    return Cells.run("proll --solutions 50 " + options, program, limits).result();
  }
}

package stackbook.proll;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import stackbook.language.Cells;
import stackbook.machine.Limits;

/** Random Proll programs with cuts give the same solutions in order under all options. */
class RandomClausesTest {

  @Property(tries = 200, seed = "3", shrinking = ShrinkingMode.OFF)
  void optionsDoNotChangeSolutions(@ForAll Random random) {
    String program = RandomClauses.program(random) + "?- p3(A, B), p2(B, C).";
    String expected = solutions("", program, Cells.LIMITS);
    for (int set = 1; set < 32; set++) {
      String optimizations =
          ((set & 1) > 0 ? ",lastcall" : "")
              + ((set & 2) > 0 ? ",trim" : "")
              + ((set & 4) > 0 ? ",index" : "");
      String options =
          optimizations.replaceFirst(",", "--opt ") + ((set & 8) > 0 ? " --unify build" : "");
      Limits limits = (set & 16) > 0 ? Cells.withHeap(600) : Cells.LIMITS;
      assertThat(solutions(options, program, limits))
          .as(options + " " + limits + "\n" + program)
          .isEqualTo(expected);
    }
  }

  private static String solutions(String options, String program, Limits limits) {
    return Cells.run("proll --solutions 50 " + options, program, limits).result();
  }
}

package stackbook.proll;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import stackbook.language.Cells;
import stackbook.machine.Limits;

/** Random Proll programs with cuts give the same solutions, in order, under all options. */
class RandomClausesTest {
  private static final int PREDICATES = 4;

  @Property(tries = 400, seed = "3", shrinking = ShrinkingMode.OFF)
  void optionsDoNotChangeSolutions(@ForAll Random random) {
    StringBuilder program = new StringBuilder();
    for (int p = 0; p < PREDICATES; p++) {
      for (int clauses = 1 + random.nextInt(4); clauses > 0; clauses--) {
        program.append(call(p, random));
        for (int i = 0, goals = random.nextInt(4); i < goals; i++) {
          program.append(i == 0 ? " :- " : ", ").append(goal(p, 1, random));
        }
        program.append(".\n");
      }
    }
    program.append("?- p3(A, B), p2(B, C).");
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

  private static String solutions(String options, CharSequence program, Limits limits) {
    return Cells.run("proll --solutions 50 " + options, program.toString(), limits).result();
  }

  /** A predicate calls only earlier ones, so every search ends. */
  private static String goal(int owner, int depth, Random random) {
    int kind = random.nextInt(depth > 0 ? 12 : 9);
    if (kind >= 9) {
      String one = goal(owner, 0, random);
      String other = goal(owner, 0, random);
      return List.of(
              "(" + one + " ; " + other + ")",
              "(" + one + " -> " + other + " ; true)",
              "\\+ " + one)
          .get(kind - 9);
    } else if (kind < 2) {
      return "!";
    }
    return kind < 4 || owner == 0
        ? term(0, random) + " = " + term(2, random)
        : call(random.nextInt(owner), random);
  }

  private static String call(int p, Random random) {
    return "p" + p + "(" + term(1, random) + ", " + term(1, random) + ")";
  }

  private static String term(int depth, Random random) {
    int kind = random.nextInt(depth > 0 ? 12 : 9);
    if (kind < 9) {
      return List.of("X", "X", "Y", "Y", "Z", "_", "_", "a", "[]").get(kind);
    }
    String first = term(depth - 1, random);
    return kind < 11 ? "f(" + first + ")" : "[" + first + "|" + term(depth - 1, random) + "]";
  }
}

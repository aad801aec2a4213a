package stackbook.proll;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import stackbook.inspection.Inspectors;
import stackbook.language.Cells;
import stackbook.machine.CodeMachine;
import stackbook.machine.Limits;
import stackbook.snapshot.Detail;
import stackbook.translator.JvmTranslator;

/** Translated code puts changes off and drops some. Wherever a run stops, that must not show. */
class TranslatedClausesTest {
  private static final List<String> OPTIONS =
      List.of("", "-O", "-O --no-occurs-check", "--opt trim");

  /** Each round lies elsewhere in the heap, so that what the last one has left is of no use. */
  private static final String ROUNDS =
      """
      rounds(_) :- round, fail.
      rounds(_) :- rounds(f(_)).
      ?- rounds(_).
      """;

  @Property(tries = 120, seed = "5", shrinking = ShrinkingMode.OFF)
  void onRandomClauses(@ForAll Random random) {
    List<String> inputs = new ArrayList<>(List.of("_", "a", "[]", "[_ | a]", "f(_)"));
    Collections.shuffle(inputs, random);
    assertSame(
        RandomClauses.program(random)
            + inputs.stream()
                .limit(1 + random.nextInt(3))
                .map(it -> "input(" + it + ").\n")
                .collect(Collectors.joining())
            + "round :- input(A), input(B), (p3(A, B), p2(B, C) ; p1(B, C), p2(A, C)).\n",
        random);
  }

  @Property(tries = 8, seed = "6", shrinking = ShrinkingMode.OFF)
  void whereAVariableIsReadAgainBehindItsBinding(@ForAll Random random) {
    assertSame(
"""
round :- bind(A, A) ; bind(_, _).
bind(X, Y) :- var(X), Y = f(a), nonvar(X), X == Y.
""",
        random);
  }

  /** Among these are terms that differ only far behind, or only in the second half of a number. */
  private static final List<String> ARGUMENTS =
      List.of(
          "_",
          "a",
          "b",
          "1",
          "1.5",
          "1.5000000001",
          "f(_)",
          "f(a)",
          "f(b)",
          "g(V, V)",
          "g(a, b)",
          "g(a, _)",
          "[a | _]",
          "[" + "a, ".repeat(30) + "_]",
          "[" + "a, ".repeat(30) + "b]");

  @Property(tries = 60, seed = "7", shrinking = ShrinkingMode.OFF)
  void whereAssertedClausesArePassedOver(@ForAll Random random) {
    StringBuilder clauses = new StringBuilder(":- dynamic p/5.\n");
    for (int i = random.nextInt(40); i >= 0; i--) {
      clauses.append(randomHead(random)).append(".\n");
    }
    List<String> uses =
        List.of("%s", "clause(%s, _)", "dif(V, a), %s", "G = %s, retract(G), assertz(G)");
    for (String use : uses) {
      if (random.nextBoolean() || use.equals("%s")) {
        clauses.append("round :- ").append(use.formatted(randomHead(random))).append(".\n");
      }
    }
    assertSame(clauses.toString(), random);
  }

  private static String randomHead(Random random) {
    return random
        .ints(5, -ARGUMENTS.size(), ARGUMENTS.size())
        .mapToObj(i -> ARGUMENTS.get(Math.max(0, i)))
        .collect(Collectors.joining(", ", "p(", ")"));
  }

  @Example
  void aSearchThroughManyClausesTakesFewSteps() {
    String program =
        """
        ?- forall(between(1, 3000, _I), assertz(seen(at(_I, [a, b])))),
           forall(between(1, 3000, _I), seen(at(_I, [a, b]))).
        """;
    CodeMachine machine = (CodeMachine) Cells.start("proll", program, Cells.LIMITS);
    machine.run();

    assertThat(machine.steps()).isLessThan(3000 * 200);
  }

  private static void assertSame(String clauses, Random random) {
    String magic = "proll " + OPTIONS.get(random.nextInt(OPTIONS.size()));
    long steps = 10_000L + random.nextInt(10_000);
    int patience = 20 + random.nextInt(1000);
    CodeMachine plain = stopped(magic, clauses, new Limits(steps, null, 2000, null), patience);
    CodeMachine translated =
        stopped(magic, clauses, new Limits(steps, null, 2000, new JvmTranslator()), patience);

    assertThat(translated.translatedSteps()).isPositive();
    assertThat(translated.statistics()).as(magic + "\n" + clauses).isEqualTo(plain.statistics());
    assertThat(Inspectors.of(translated).snapshot(Detail.LIVE))
        .as(magic + "\n" + clauses)
        .isEqualTo(Inspectors.of(plain).snapshot(Detail.LIVE));
  }

  private static CodeMachine stopped(String magic, String clauses, Limits limits, int patience) {
    CodeMachine machine = (CodeMachine) Cells.start(magic, clauses + ROUNDS, limits);
    machine.translateAfter(patience);
    assertThatThrownBy(machine::run).hasMessageContaining("--steps");
    return machine;
  }
}

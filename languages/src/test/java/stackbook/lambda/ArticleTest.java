package stackbook.lambda;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import stackbook.language.Cells;
import stackbook.machine.Machine;

/** The loop at the end of Hopkins's article fires the rules that the article lists. */
class ArticleTest {
  @Test
  void theLoopsSequenceOfRules() {
    String cell =
        """
        (\\x. (\\y. goto q1) 1) 0
        q1: (< x 3) ? (\\x. (\\y. goto q1) (* y 2)) (+ x 1) : y
        """;
    Machine machine = Cells.start("lambda", cell, Cells.LIMITS);
    StringJoiner rules = new StringJoiner(" ");
    while (!machine.halted()) {
      rules.add(machine.next().text().split(" ")[0]);
      machine.step();
    }
    assertThat(rules.toString())
        .startsWith(
            "R0 R3a R1b R7a R3a R1b R7a R15a R12a R3b R1b R8b R3b R1b R8b R1b R10b R10b R13b")
        .endsWith("R13a R1a R4");
  }
}

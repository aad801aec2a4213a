package stackbook.c;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stackbook.language.Cells;
import stackbook.text.Problem;

/** What case files cannot say about threads: that runs repeat, and that schedules replay. */
class ThreadsTest {
  private static final String RACE =
      """
      int n;
      int add(int k) { for (int i = 0; i < 2; i++) n = n + k; return 0; }
      int race() { int a = create(add, 1), b = create(add, 10); join(a); join(b); return n; }
      """;

  private static String outcome(String options, String cell) {
    try {
      return Cells.run("threadedc " + options, RACE + cell).result();
    } catch (Problem problem) {
      return problem.explanation();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"fixed", "frames", "hybrid"})
  void aScheduleThatIsShownLeadsToTheSameFault(String stacks) {
    String found = outcome("--explore", "assert(race() != 11);");
    Matcher schedule = Pattern.compile("--schedule [0-9:,]+").matcher(found);
    assertThat(schedule.find()).as(found).isTrue();
    assertThat(outcome("--stacks " + stacks + " " + schedule.group(), "race()")).isEqualTo("11");
  }

  @Test
  void randomSchedulesGiveJustTheOutcomesThatTheSearchFinds() {
    Set<String> seen = new TreeSet<>();
    for (int seed = 0; seed < 600; seed++) {
      seen.add(outcome("--seed " + seed + " --preempt " + (1 + seed % 9), "race()"));
    }
    assertThat(outcome("--explore", "race()").lines()).containsAll(seen);
    assertThat(seen).hasSizeGreaterThan(4);
  }

  @Test
  void aSeedRepeatsItsRunOnEveryKindOfStack() {
    for (int seed = 0; seed < 20; seed++) {
      String options = "--preempt 2 --seed " + seed;
      assertThat(outcome(options, "race()"))
          .isEqualTo(outcome(options + " --stacks frames", "race()"))
          .isEqualTo(outcome(options + " --stacks hybrid", "race()"));
    }
  }
}

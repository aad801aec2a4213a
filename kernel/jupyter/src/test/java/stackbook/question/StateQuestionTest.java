package stackbook.question;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import stackbook.cases.Session;

/** Seeded moments of runs on all machines. {@code -Dmoments=200} tries more. */
class StateQuestionTest {
  private static final int MOMENTS = Integer.getInteger("moments", 4);
  private static final String RIGHT = "the prediction is right";

  /** A number that stands for itself, and names no object. */
  private static final Pattern NUMBER = Pattern.compile("(?<=[ \\[{←:])\\d+(?=[,\\]}\\n]|$)");

  private static final String C =
      """
      struct n { char key; double weight; struct n *next; } *all;
      struct n *grow(int k, struct n *rest) {
        struct n *p = malloc(sizeof *p);
        p->key = 'a' + k; p->weight = k / 2.0; p->next = rest;
        return k == 0 ? p : grow(k - 1, p);
      }
      int main() { int a[2] = {4, 5}, *q = &a[1]; all = grow(3, 0); return *q; }""";
  private static final String PUF =
      """
      letrec map = fn f, l => case l of [] -> []; h : t -> f h : map f t
      in let add = fn x, y => x + y in #0 (map (add 1) [1, 1, 2], add)""";
  private static final String PROLL =
      """
      app([], Y, Y).
      app([H|T], Y, [H|Z]) :- app(T, Y, Z).
      ?- app(X, Y, [a, 'B c', 1 + 2]), Y = [_].""";
  private static final String LAMBDA = "(\\f x. f (f x)) (\\n. n ? n * 2 : y) 1";

  /**
   * @param steps the run has at least so many
   */
  record Run(String magic, String parts, int steps, String program) {
    String cell(int step, String more) {
      return "%%" + magic + " --at " + step + " --ask " + parts + more + "\n" + program;
    }

    @Override
    public String toString() {
      return magic + " " + parts;
    }
  }

  static List<Run> runs() {
    return List.of(
        new Run("c", "stack,heap,registers", 180, C),
        new Run("c --edition 2010", "stack,heap,registers", 180, C),
        new Run("threadedc", "stack,heap,registers", 170, C),
        new Run("puf", "stack,heap,registers", 250, PUF),
        new Run("puf --cbv", "stack,registers", 100, PUF),
        new Run("proll", "stack,heap,trail,registers", 100, PROLL),
        new Run("proll -O", "stack,trail,registers", 80, PROLL),
        new Run("lambda", "registers", 60, LAMBDA),
        new Run("lambda --order normal", "registers", 30, LAMBDA));
  }

  @ParameterizedTest
  @MethodSource("runs")
  void theSolutionIsRightAndWithAnotherNumberWrong(Run run) {
    Session session = new Session();
    Random random = new Random(35);
    for (int i = 0; i < MOMENTS; i++) {
      int step = 1 + random.nextInt(run.steps);
      String solution = session.run(run.cell(step, "")).outcome();
      assertThat(judged(solution, run, step, session)).as(step + "\n" + solution).isEqualTo(RIGHT);
      List<MatchResult> numbers = NUMBER.matcher(solution).results().toList();
      if (!numbers.isEmpty()) {
        MatchResult number = numbers.get(random.nextInt(numbers.size()));
        String damaged =
            solution.substring(0, number.start()) + "777" + solution.substring(number.end());
        assertThat(judged(damaged, run, step, session))
            .as(step + "\n" + damaged)
            .contains("is not as predicted");
      }
    }
  }

  static List<Run> runsWithOneStack() {
    return runs().stream().filter(it -> !it.magic.matches("lambda.*|threadedc")).toList();
  }

  @ParameterizedTest
  @MethodSource("runsWithOneStack")
  void theTextOfAnExactPictureIsRight(Run run) {
    Session session = new Session();
    String magic = "%%" + run.magic + " --at 20 --show state --detail exact\n";
    String picture = session.run(magic + run.program).text("state");
    String reply = picture.substring(picture.indexOf("PC = "));
    Run asked = new Run(run.magic, "stack,SP,FP", 0, run.program);
    assertThat(judged(reply, asked, 20, session)).as(reply).isEqualTo(RIGHT);
  }

  private static String judged(String reply, Run run, int step, Session session) {
    session.run("%%answer --name g\n" + reply);
    return session.run(run.cell(step, " --predict g")).outcome();
  }
}

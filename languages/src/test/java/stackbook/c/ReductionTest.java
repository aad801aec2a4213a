package stackbook.c;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import stackbook.language.Cells;
import stackbook.text.Problem;

/** The reduced search of all schedules, held against the full one. */
class ReductionTest {
  private static final int PROGRAMS = Integer.getInteger("programs", 300);
  private static final String TRAP = "can never end";

  /** V is a shared variable, M a mutex, N a small number, and S another statement. */
  private static final List<String> STATEMENTS =
      List.of(
          "V = N;",
          "V = V + N;",
          "r = 3 * r + V;",
          "r = 3 * r + V;",
          "if (V == N) { S }",
          "if (V == N) { S }",
          "if (r == N) { S }",
          "if (V == 2) assert(V != N);",
          "lock(m0); S unlock(m0);",
          "lock(m1); V = N; unlock(m1);",
          "lock(m1); lock(m2); r = r + V; unlock(m2); unlock(m1);",
          "if (V == N) { lock(m2); lock(m1); unlock(m1); unlock(m2); }",
          "lock(m2); if (V == 1) wait(cv, m2); unlock(m2);",
          "lock(m2); V = N; broadcast(cv); unlock(m2);",
          "signal(cv);",
          "if (pthread_mutex_trylock(&lazy) == 0) { V = N; pthread_mutex_unlock(&lazy); } else r++;",
          "pthread_mutex_lock(&lazy); r = r + V; pthread_mutex_unlock(&lazy);",
          "while (V == 1) yield();",
          "if (V == 2) for (;;);",
          "putchar('0' + N);",
          "r = r + rand() % 3;",
          "{ int *p = malloc(sizeof(int)); *p = N; shared = p; }",
          "{ int *p = shared; if (p) r = r + *p; }",
          "if (V == 1) free(block);",
          "r = r + block[0];",
          "if (V == N) lend();",
          "create(child, N);",
          "if (V == 2) exit(N);");

  private static final String DECLARATIONS =
      """
      #include <pthread.h>
      int a, b, c, *shared, *block;
      Mutex *m0, *m1, *m2;
      CondVar *cv;
      pthread_mutex_t lazy = PTHREAD_MUTEX_INITIALIZER;
      int child(int n) { c = n; return 0; }
      void lend() { int local = 7; shared = &local; a = 1; }
      """;

  private static String statement(Random random) {
    return Pattern.compile("\\b[VNS]\\b")
        .matcher(STATEMENTS.get(random.nextInt(STATEMENTS.size())))
        .replaceAll(
            hole ->
                switch (hole.group()) {
                  case "V" -> List.of("a", "b", "c").get(random.nextInt(3));
                  case "N" -> Integer.toString(random.nextInt(3));
                  default -> statement(random);
                });
  }

  private static String program(long seed) {
    Random random = new Random(seed * 7919);
    StringBuilder text = new StringBuilder(DECLARATIONS);
    StringBuilder starts = new StringBuilder();
    StringBuilder joins = new StringBuilder();
    int threads = 2 + random.nextInt(2);
    for (int t = 0; t < threads; t++) {
      text.append("int f" + t + "(int r) {\n");
      for (int i = random.nextInt(6 - threads); i >= 0; i--) {
        text.append("  " + statement(random) + "\n");
      }
      text.append("  return r;\n}\n");
      starts.append("  int t" + t + " = create(f" + t + ", 0);\n");
      joins.append(random.nextInt(5) == 0 ? "" : "  r = 10 * r + join(t" + t + ");\n");
    }
    return """
        %sint main() {
          int r = 0;
          m0 = newMutex(); m1 = newMutex(); m2 = newMutex(); cv = newCondVar();
          block = calloc(1, sizeof(int));
        %s  %s
        %s  return 10 * r + a;
        }
        """
        .formatted(text, starts, random.nextBoolean() ? statement(random) : "", joins);
  }

  private static String outcome(String options, String program) {
    try {
      return Cells.run("threadedc --free list " + options, program).result();
    } catch (Problem problem) {
      return problem.kind() + ": " + problem.explanation();
    }
  }

  private static String schedule(String found) {
    Matcher schedule = Pattern.compile("--schedule [0-9:,]+").matcher(found);
    assertThat(schedule.find()).as(found).isTrue();
    return schedule.group();
  }

  @Test
  void bothSearchesFindTheSameOutcomesAndFaultsInRandomPrograms() {
    List<String> results = new ArrayList<>();
    for (int seed = 0; seed < PROGRAMS; seed++) {
      String program = program(seed);
      String full = outcome("--explore --search full --states 5000", program);
      if (full.startsWith("LIMIT")) {
        continue;
      }
      results.add(full);
      String reduced = outcome("--explore --search reduced", program);
      if (full.contains(TRAP)) {
        assertThat(reduced).as(program + full).contains(TRAP);
      } else if (full.startsWith("MACHINE")) {
        assertThat(reduced).as(program + full).startsWith("MACHINE");
        assertThat(outcome(schedule(reduced), program).lines().findFirst())
            .as(program)
            .isEqualTo(reduced.lines().findFirst());
      } else {
        assertThat(reduced).as(program).isEqualTo(full);
      }
    }
    assertThat(results.stream().filter(it -> it.startsWith("MACHINE")).count())
        .isGreaterThan(PROGRAMS / 20);
    assertThat(results.stream().filter(it -> it.contains(TRAP)).count())
        .isGreaterThan(PROGRAMS / 50);
    assertThat(results.stream().filter(it -> it.startsWith("main") && it.contains("\n")).count())
        .isGreaterThan(PROGRAMS / 5);
  }

  @Test
  void aThreadThatSpinsOnItsOwnHidesNoFaultOfAnother() {
    String program =
        """
        int spin(int n) { for (;;); }
        int fail(int n) { lock(newMutex()); assert(n); }
        int main() { int t = create(spin, 0); create(fail, 0); return join(t); }
        """;
    assertThat(outcome("--explore --search reduced", program)).contains("assert");
  }

  @Test
  void aReturnGetsInTheWayOfAThreadThatPointsIntoItsFrame() {
    String program =
        """
        int *shared, taken;
        int use(int n) { while (!shared); int *p = shared; taken = 1; lock(newMutex()); *p = 1; return 0; }
        int lend(int n) { int unused[3]; shared = &unused[2]; while (!taken); return 0; }
        int main() { int t = create(use, 0), u = create(lend, 0); join(t); return join(u); }
        """;
    assertThat(outcome("--explore --search reduced", program)).contains("outside the stack");
  }

  private static String philosophers(int count, boolean inOrder) {
    return """
        #define N %d
        Mutex *forks[N];
        int eat(int i) {
          int first = i, second = (i + 1) %% N;
          if (%d && second < first) { first = second; second = i; }
          lock(forks[first]); lock(forks[second]); unlock(forks[second]); unlock(forks[first]);
          return 0;
        }
        int main() {
          int t[N];
          for (int i = 0; i < N; i++) forks[i] = newMutex();
          for (int i = 0; i < N; i++) t[i] = create(eat, i);
          for (int i = 0; i < N; i++) join(t[i]);
        }
        """
        .formatted(count, inOrder ? 1 : 0);
  }

  @Test
  void tenPhilosophersWhoTakeTheirForksInOrderNeverDeadlock() {
    assertThat(outcome("--explore", philosophers(10, true))).isEqualTo("main returned 0");
    assertThat(outcome("--explore --states 5000 --search full", philosophers(10, true)))
        .startsWith("LIMIT");
  }

  @Test
  void aScheduleIsCalledShortestOnlyIfTheFullSearchHasFinished() {
    assertThat(outcome("--explore", philosophers(5, false))).contains("A shortest schedule");
    String found = outcome("--explore --states 5000", philosophers(10, false));
    assertThat(found).contains("deadlock", "may not be a shortest one");
    assertThat(outcome(schedule(found), philosophers(10, false))).contains("deadlock");
  }
}

package stackbook.task;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import stackbook.cases.Session;
import stackbook.language.CourseEdition;
import stackbook.text.Problem;
import stackbook.text.Source;

class TasksTest {
  private static Source reply(String text) {
    return Source.of("the reply", text);
  }

  @ParameterizedTest
  @EnumSource
  void aTaskAcceptsItsSolutionAndRefusesADamagedOne(Kind kind) {
    for (int seed = 1; seed <= 200; seed++) {
      Task task = kind.task(seed, 1 + seed % 3);
      assertNull(task.mark(reply(task.solution())).failure());
      String damaged = damaged(kind, task.solution(), new Random(seed));
      Problem problem = task.mark(reply(damaged)).failure();
      assertNotNull(problem, task.listing() + "\n" + damaged);
      assertEquals(Problem.Kind.CHECK_FAILED, problem.kind(), problem.explanation());
      if (kind.summary().startsWith("Translate")) {
        assertTrue(
            problem.explanation().contains("The scheme that applies there is "),
            problem.explanation());
      }
    }
  }

  /** PuF's code is the same in both editions, and C's is told apart wherever it has frames. */
  @ParameterizedTest
  @EnumSource
  void theBookHasTheSameTaskInItsOwnFramesAndNotation(Kind kind) {
    for (int seed = 1; seed <= 45 && kind.follows().isPresent(); seed++) {
      Task lecture = kind.task(seed, 1 + seed % 3);
      Task book = kind.task(seed, 1 + seed % 3, CourseEdition.BOOK);
      assertNull(book.mark(reply(book.solution())).failure());
      assertTrue(
          !book.listing().matches("(?s).*(letrec|fn |=>|case \\w+ of| : ).*"), book.listing());
      Problem inBook = book.mark(reply(lecture.solution())).failure();
      Problem inLecture = lecture.mark(reply(book.solution())).failure();
      if (kind == Kind.C_FUNCTION || kind == Kind.ENVIRONMENT) {
        assertEquals(lecture.listing(), book.listing());
        assertTrue(inBook.message().contains("right for the frames of 2002"), inBook.message());
        assertTrue(
            inLecture.message().contains("right for the frames of 2010"), inLecture.message());
      } else if (kind.word().matches("puf.*|schedule")) {
        assertNull(inBook, book.listing());
        assertNull(inLecture, book.listing());
      }
    }
  }

  private static String damaged(Kind kind, String solution, Random random) {
    if (kind == Kind.SCHEDULE) {
      return Stream.of(solution.split(" ")).sorted().collect(Collectors.joining(" "));
    } else if (kind == Kind.REDUCE) {
      return solution + " q";
    }
    List<String> lines = new ArrayList<>(List.of(solution.split(kind == Kind.STACK ? ", " : "\n")));
    // A line with a label stays, so that the rest can be read. Some others may be left out.
    int[] plain =
        IntStream.range(0, lines.size())
            .filter(at -> !lines.get(at).matches(".*((?<!:):(?!:).*|alloc 0|slide 0|return)"))
            .toArray();
    lines.remove(plain[random.nextInt(plain.length)]);
    return kind == Kind.STACK
        ? "[" + String.join(", ", lines).replaceAll("[\\[\\]]", "") + "]"
        : String.join("\n", lines);
  }

  @ParameterizedTest
  @EnumSource
  void thereAreAThousandDifferentTasksOfAKind(Kind kind) {
    Set<String> questions = new HashSet<>();
    for (int seed = 1; seed <= 1100 && questions.size() < 1000; seed++) {
      Task task = kind.task(seed, 1 + seed % 3);
      questions.add(task.request() + task.listing());
    }
    assertEquals(1000, questions.size());
  }

  /** Never rewrite this file: exams and lectures name their tasks by seed. */
  @Test
  void aSeedGivesTheTaskThatItAlwaysGave() throws Exception {
    StringBuilder now = new StringBuilder();
    for (Kind kind : Kind.values()) {
      for (int level = 1; level <= 3; level++) {
        int digest = 0;
        for (int seed = 0; seed < 30; seed++) {
          digest = 31 * digest + kind.task(seed, level).derivation().hashCode();
        }
        now.append(
            "%s %d %08x %s\n"
                .formatted(
                    kind.word(),
                    level,
                    digest,
                    kind.task(1, level).listing().replaceAll("\\s+", " ")));
      }
    }
    assertEquals(
        Files.readString(Path.of("src/test/resources/pinned-tasks.txt"), StandardCharsets.UTF_8),
        now.toString());
  }

  @Test
  void theSearchOfAllSchedulesBreaksEachProgramAndItsScheduleIsAnAnswer() {
    for (int seed = 1; seed <= 12; seed++) {
      Task task = Kind.SCHEDULE.task(seed, 1 + seed % 3);
      String error =
          new Session().run("%%threadedc --explore --show none\n" + task.listing()).error();
      assertTrue(error.startsWith("MachineError: assertion failed"), error);
      assertNull(
          task.mark(reply(error.replaceFirst("(?s).*`(--schedule [^`]*)`.*", "$1"))).failure());
    }
  }

  @ParameterizedTest
  @EnumSource
  void theSolutionComesWithItsDerivation(Kind kind) {
    Session.Reply shown =
        new Session().run("%task " + kind.word() + " --seed 5 --level 3 --solution");
    assertNull(shown.error());
    assertEquals(kind.task(5, 3).solution(), shown.text("solution"));
    assertTrue(
        shown.views().size() == 3 || !shown.stdout().isEmpty(), shown.views().keySet().toString());
  }
}

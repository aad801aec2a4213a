package stackbook.task;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import stackbook.judge.Marking;
import stackbook.text.Problem;
import stackbook.text.Source;

/** Seeded damage to the solutions of all translation tasks. */
class PartialCreditTest {
  private static final int SEEDS = Integer.getInteger("seeds", 24);
  private static final Pattern LINE = Pattern.compile(" *(\\d+)? *((?:\\S+: *)*)(.*)");

  /** A line of a listing. */
  private record Line(Integer sd, String labels, String text) {
    Line with(String newText) {
      return new Line(sd, labels, newText);
    }

    Line unlabelled() {
      return new Line(sd, "", text);
    }

    @Override
    public String toString() {
      return ((sd == null ? "" : sd + " ") + labels + " " + text).strip();
    }
  }

  /** A solution, and one of its lines that the code cannot do without. */
  private record Trial(Task task, List<Line> lines, int at) {
    Line line() {
      return lines.get(at);
    }

    Marking mark(String reply) {
      return task.mark(Source.of("the reply", reply));
    }

    void costs(int shares) {
      Marking marking = mark(joined("\n"));
      String both = task.solution().replaceAll("\\s*\n\\s*", "; ") + "\n" + joined("; ");
      assertThat(marking.mistakes()).as(both).isEqualTo(shares);
      assertThat(marking.failure() == null).as(both).isEqualTo(shares == 0);
    }

    String joined(String separator) {
      return lines.stream().map(Line::toString).collect(Collectors.joining(separator));
    }
  }

  static Stream<Kind> translations() {
    return Stream.of(Kind.values()).filter(kind -> kind.summary().startsWith("Translate"));
  }

  private static void forEachTrial(Kind kind, BiConsumer<Trial, List<Line>> damage) {
    for (int seed = 1; seed <= SEEDS; seed++) {
      Task task = kind.task(seed, 1 + seed % 3);
      List<Line> lines = new ArrayList<>();
      for (String text : task.solution().lines().toList()) {
        Matcher parts = LINE.matcher(text);
        assertThat(parts.matches()).isTrue();
        Integer sd = parts.group(1) == null ? null : Integer.valueOf(parts.group(1));
        lines.add(new Line(sd, parts.group(2).strip(), parts.group(3)));
      }
      int[] needed = IntStream.range(0, lines.size()).filter(at -> isNeeded(lines, at)).toArray();
      int at = needed[new Random(seed * 7919L).nextInt(needed.length)];
      damage.accept(new Trial(task, lines, at), lines);
    }
  }

  private static boolean isNeeded(List<Line> lines, int at) {
    boolean isDoubled =
        at + 1 < lines.size()
            && lines.get(at + 1).equals(lines.get(at).unlabelled())
            && lines.get(at).text.equals("return");
    return !isDoubled
        && !lines.get(at).text.matches("|alloc 0|slide 0")
        && (at == 0 || !lines.get(at - 1).text.equals("return") || !lines.get(at).labels.isEmpty());
  }

  @ParameterizedTest
  @MethodSource("translations")
  void aSolutionIsRightHoweverItIsLaidOut(Kind kind) {
    forEachTrial(
        kind,
        (trial, lines) -> {
          String numbered =
              IntStream.range(0, lines.size())
                  .mapToObj(at -> at + 1 + ") " + lines.get(at) + ",  # why")
                  .collect(Collectors.joining("\n"));
          for (String reply :
              List.of(
                  trial.joined("; "),
                  trial.joined(" ; "),
                  trial.joined(" ; a comment\n"),
                  numbered)) {
            assertThat(trial.mark(reply).failure()).as(reply).isNull();
          }
        });
  }

  @ParameterizedTest
  @MethodSource("translations")
  void aWrongInstructionCostsOneShare(Kind kind) {
    forEachTrial(
        kind,
        (trial, lines) -> {
          lines.set(trial.at, trial.line().with("loadc 77"));
          trial.costs(1);
        });
  }

  @ParameterizedTest
  @MethodSource("translations")
  void aWrongOperandCostsOneShare(Kind kind) {
    forEachTrial(
        kind,
        (trial, lines) -> {
          String text = trial.line().text;
          lines.set(trial.at, trial.line().with(text.replaceFirst("\\d+$", "15")));
          trial.costs(trial.line().text.equals(text) ? 0 : 1);
        });
  }

  @ParameterizedTest
  @MethodSource("translations")
  void aMissingLineCostsOneShare(Kind kind) {
    forEachTrial(
        kind,
        (trial, lines) -> {
          lines.set(trial.at, new Line(null, trial.line().labels, ""));
          trial.costs(1);
        });
  }

  @ParameterizedTest
  @MethodSource("translations")
  void anExtraLineCostsOneShareWithAllThatItShifts(Kind kind) {
    forEachTrial(
        kind,
        (trial, lines) -> {
          Line line = trial.line();
          shiftFrom(trial.at, lines);
          lines.add(trial.at, new Line(line.sd, "", "loadc 77"));
          trial.costs(1);
        });
  }

  @ParameterizedTest
  @MethodSource("translations")
  void aWrongDistanceCostsOneShareWithAllThatItShifts(Kind kind) {
    forEachTrial(
        kind,
        (trial, lines) -> {
          shiftFrom(trial.at, lines);
          trial.costs(trial.line().sd == null ? 0 : 1);
        });
  }

  /** Counts on from a distance that is one too high, as far as the code runs straight on. */
  private static void shiftFrom(int start, List<Line> lines) {
    for (int at = start; at < lines.size() && lines.get(at).sd != null; at++) {
      Line line = lines.get(at);
      String text =
          line.text.startsWith("pushloc")
              ? "pushloc " + (Integer.parseInt(line.text.substring(8)) + 1)
              : line.text;
      lines.set(at, new Line(line.sd + 1, line.labels, text));
      if (text.matches("jump .*|update|return.*")) {
        break;
      }
    }
  }

  @ParameterizedTest
  @MethodSource("translations")
  void aMisplacedLabelCostsOneShare(Kind kind) {
    forEachTrial(
        kind,
        (trial, lines) -> {
          for (int at = lines.size() - 1; at > 0; at--) {
            Line line = lines.get(at);
            Line above = lines.get(at - 1);
            if (line.labels.matches("\\w:") && isNeeded(lines, at - 1)) {
              lines.set(at - 1, new Line(above.sd, above.labels + line.labels, above.text));
              lines.set(at, new Line(line.sd, "", line.text));
              trial.costs(1);
              return;
            }
          }
        });
  }

  @ParameterizedTest
  @MethodSource("translations")
  void aLineThatCannotBeReadCostsOneShareAndIsNotCalledWrong(Kind kind) {
    forEachTrial(
        kind,
        (trial, lines) -> {
          lines.set(trial.at, trial.line().with("q" + trial.line().text));
          trial.costs(1);
          assertThat(trial.mark(trial.joined("\n")).failure().kind())
              .isEqualTo(Problem.Kind.SYNTAX);
        });
  }

  @ParameterizedTest
  @MethodSource("translations")
  void aGuessOrAPaddedAnswerEarnsNextToNothing(Kind kind) {
    forEachTrial(
        kind,
        (trial, lines) -> {
          List<String> bare = lines.stream().map(line -> line.text).toList();
          String padded = String.join("\n", Collections.nCopies(3, String.join("\n", bare)));
          for (String reply : List.of("pop", "halt", "slide 16", "alloc 0\n".repeat(30), padded)) {
            Marking marking = trial.mark(reply);
            assertThat(marking.parts() - marking.mistakes()).as(reply).isLessThanOrEqualTo(1);
          }
        });
  }
}

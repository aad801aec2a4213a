package stackbook.translator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AfterProperty;
import stackbook.cases.Programs;
import stackbook.cases.Programs.Sample;
import stackbook.cases.Session;
import stackbook.execution.Console;
import stackbook.inspection.Inspectors;
import stackbook.jvm.Jvm;
import stackbook.machine.CodeMachine;
import stackbook.machine.Launcher;
import stackbook.machine.Limits;
import stackbook.machine.Machine;
import stackbook.magic.RunOptions;
import stackbook.snapshot.Detail;
import stackbook.text.Problem;
import stackbook.text.Source;

/**
 * Translated code and the interpreter agree on all that can be seen of a run, wherever it stops.
 */
class SameAsInterpreterTest {
  private static final int STEPS = 60_000;

  private record Subject(Sample sample, Launcher launcher, long steps) {
    @Override
    public String toString() {
      return sample.name();
    }
  }

  private record Observation(List<Object> visible, long translatedSteps) {}

  /** The programs of the case files that run long enough to be translated. */
  private static List<Subject> found;

  private static List<Subject> subjects() {
    if (found == null) {
      found = Session.onCellThread(SameAsInterpreterTest::find);
    }
    return found;
  }

  private static List<Subject> find() {
    List<Subject> subjects = new ArrayList<>();
    for (Sample sample : Programs.all()) {
      try {
        Launcher launcher = sample.compile().launcher();
        if (launcher != null) {
          Limits limits = new Limits(STEPS, null, null, null);
          Machine machine = launcher.start(limits, console(sample, new StringBuilder()));
          finish(machine);
          if (machine instanceof CodeMachine && machine.steps() > 1100) {
            subjects.add(new Subject(sample, launcher, machine.steps()));
          }
        }
      } catch (Problem problem) {
        // It needs what only a notebook supplies.
      }
    }
    return subjects;
  }

  private int compared;
  private int entered;

  /** Otherwise the interpreter would be compared with itself. */
  @AfterProperty
  void manyOfTheRunsHaveEnteredTranslatedCode() {

    assertThat(entered).as("of %s runs", compared).isGreaterThan(compared / 4);
  }

  @Provide
  Arbitrary<Subject> programs() {
    return Arbitraries.of(subjects());
  }

  @Example
  void onEveryProgram() {
    Set<String> languages = new TreeSet<>();
    for (Subject subject : subjects()) {
      Limits given = RunOptions.limits(subject.sample().limits(), Jvm.host());
      long translated =
          assertSame(
              subject, new Limits(STEPS, given.stack(), given.heap(), new JvmTranslator()), 200);
      if (translated > 0) {
        languages.add(subject.sample().language().name());
      }
    }
    assertThat(languages)
        .as("with a run that entered translated code")
        .contains("puf", "proll", "c", "threadedc");
  }

  @Property(tries = 150, seed = "1995", shrinking = ShrinkingMode.OFF)
  void atAnyLimitOfSteps(
      @ForAll("programs") Subject subject,
      @ForAll @IntRange(min = 1, max = 1000) int permille,
      @ForAll @IntRange(min = 20, max = 2000) int patience) {
    assertSame(
        subject,
        new Limits(subject.steps() * permille / 1000, null, null, new JvmTranslator()),
        patience);
  }

  @Property(tries = 150, seed = "2002", shrinking = ShrinkingMode.OFF)
  void inAnySmallMemory(
      @ForAll("programs") Subject subject,
      @ForAll @IntRange(min = 50, max = 3000) int stack,
      @ForAll @IntRange(min = 50, max = 3000) int heap) {
    assertSame(subject, new Limits(STEPS / 4, stack, heap, new JvmTranslator()), 100);
  }

  /**
   * Code by hand may break the discipline of the stack, and so fail anywhere, or leak or eat cells.
   */
  @Property(tries = 600, seed = "2010", shrinking = ShrinkingMode.OFF)
  void onDamagedCode(@ForAll("programs") Subject subject, @ForAll Random random) {
    Sample byHand =
        Programs.listingOf(subject.sample()).map(it -> damaged(it, random)).orElse(null);
    Launcher launcher = byHand == null ? null : Session.onCellThread(() -> launcherOf(byHand));
    if (launcher != null) {
      Limits limits = new Limits(STEPS / 4, 3000, 3000, new JvmTranslator());
      assertSame(new Subject(byHand, launcher, 0), limits, 5 + random.nextInt(100));
    }
  }

  /** Drops a line, doubles one, or moves the number at its end. */
  private static Sample damaged(Sample sample, Random random) {
    List<String> lines = new ArrayList<>(sample.body().text().lines().toList());
    int at = random.nextInt(lines.size());
    Matcher number = Pattern.compile("(?<= )\\d{1,9}$").matcher(lines.get(at));
    if (number.find()) {
      lines.set(
          at, number.replaceFirst("" + (Long.parseLong(number.group()) + random.nextInt(-3, 4))));
    } else if (random.nextBoolean()) {
      lines.remove(at);
    } else {
      lines.add(at, lines.get(at));
    }
    Source body = Source.of("cell", String.join("\n", lines));
    return new Sample(body.text(), sample.language(), sample.options(), sample.limits(), body);
  }

  private static Launcher launcherOf(Sample sample) {
    try {
      return sample.compile().launcher();
    } catch (Problem problem) {
      return null;
    }
  }

  /** Gives the number of translated steps. */
  private long assertSame(Subject subject, Limits limits, int patience) {
    Limits plain = new Limits(limits.steps(), limits.stack(), limits.heap(), null);
    Observation translated = Session.onCellThread(() -> observe(subject, limits, patience));
    Observation interpreted = Session.onCellThread(() -> observe(subject, plain, patience));
    assertThat(translated.visible).as(subject.toString()).isEqualTo(interpreted.visible);
    assertThat(interpreted.translatedSteps).isZero();
    compared++;
    entered += translated.translatedSteps > 0 ? 1 : 0;
    return translated.translatedSteps;
  }

  private static Observation observe(Subject subject, Limits limits, int patience) {
    StringBuilder output = new StringBuilder();
    CodeMachine machine;
    try {
      machine = (CodeMachine) subject.launcher().start(limits, console(subject.sample(), output));
    } catch (Problem problem) {
      return new Observation(List.of(problem.explanation()), 0);
    }
    machine.translateAfter(patience);
    String outcome = finish(machine);
    return new Observation(
        Arrays.asList(
            outcome,
            output.toString(),
            machine.steps(),
            machine.pc,
            machine.next(),
            Inspectors.of(machine).snapshot(Detail.LIVE),
            machine.statistics()),
        machine.translatedSteps());
  }

  private static Console console(Sample sample, StringBuilder output) {
    return new Console(
        Objects.requireNonNullElse(RunOptions.input(sample.limits()), List.of()), output::append);
  }

  private static String finish(Machine machine) {
    try {
      machine.run();
      return machine.result();
    } catch (Problem problem) {
      return problem.kind() + problem.explanation() + problem.span();
    }
  }
}

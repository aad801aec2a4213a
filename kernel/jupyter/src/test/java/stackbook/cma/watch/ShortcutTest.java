package stackbook.cma.watch;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import stackbook.cases.Programs;
import stackbook.cases.Programs.Sample;
import stackbook.cases.Session;
import stackbook.cma.Cma;
import stackbook.cma.Supervisor;
import stackbook.execution.Console;
import stackbook.machine.Launcher;
import stackbook.machine.Limits;
import stackbook.magic.RunOptions;
import stackbook.text.Problem;

/**
 * A run that takes the shortcut has the same cells, tags, notes and fault as one that goes step by
 * step, and so shows each step to the watch.
 */
class ShortcutTest {
  private static final Limits LIMITS = new Limits(10_000, null, null, null);

  /** So many cells of the stack and of the heap are compared. */
  private static final int CELLS = 300;

  private final Random random = new Random(1);
  private final Set<String> found = new TreeSet<>();

  @Test
  void onTheProgramsOfTheCases() {
    long compared =
        Session.onCellThread(
            () ->
                Programs.all().stream()
                    .filter(it -> List.of("c", "threadedc").contains(it.language().name()))
                    .filter(this::compare)
                    .count());

    assertThat(compared).isGreaterThan(150);
  }

  @Test
  void onCarelessPrograms() {
    List<String> magics =
        List.of(
            "c",
            "c",
            "c --strict",
            "c --edition 2010",
            "c --free list",
            "threadedc",
            "threadedc --stacks frames");
    for (int i = 0; i < 700; i++) {
      String cell = "%%" + magics.get(i % magics.size()) + "\n" + CarelessProgram.of(random);
      Sample sample = Programs.sample(cell, cell).orElseThrow();
      assertThat(Session.onCellThread(() -> compare(sample))).as(cell).isTrue();
    }

    assertThat(String.join("\n", found))
        .contains(
            "out of bounds",
            "never set",
            "the local variable",
            "use after free",
            "invalid free",
            "may not be changed",
            "signed overflow",
            "bad shift",
            "without `return`",
            "a leak",
            "division by zero");
  }

  /** False if the sample is no program for a single CMa. */
  private boolean compare(Sample sample) {
    Launcher launcher;
    try {
      launcher = sample.compile().launcher();
      if (launcher == null || !(launcher.start(LIMITS, console(sample)) instanceof Cma)) {
        return false;
      }
    } catch (Problem needsNotebook) {
      return false;
    }
    Cma fast = (Cma) launcher.start(LIMITS, console(sample));
    Cma slow = (Cma) launcher.start(LIMITS, console(sample));
    fast.watchAll();
    slow.translateAfter(Long.MAX_VALUE);
    String fault = null;
    while (fault == null && !slow.halted()) {
      long goal = slow.steps() + 1 + random.nextInt(random.nextBoolean() ? 30 : 300);
      fault = advance(slow, goal, 1);
      assertThat(advance(fast, goal, goal)).as(sample.name()).isEqualTo(fault);
      assertThat(state(fast)).as(sample.name()).isEqualTo(state(slow));
    }
    // What is left above SP shows in variables that are never set.
    assertThat(fast.s).as(sample.name()).isEqualTo(slow.s);
    List<String> notes = slow.warnings().stream().map(ShortcutTest::text).toList();
    assertThat(fast.warnings().stream().map(ShortcutTest::text)).as(sample.name()).isEqualTo(notes);
    found.addAll(notes);
    found.add(String.valueOf(fault));
    return true;
  }

  /** Gives the fault, if there is one. */
  private static String advance(Cma machine, long goal, long stride) {
    try {
      while (!machine.halted() && machine.steps() < goal) {
        machine.runTo(Math.min(goal, machine.steps() + stride));
      }
      return null;
    } catch (Problem fault) {
      return text(fault);
    }
  }

  private static List<Object> state(Cma machine) {
    List<Object> state =
        new ArrayList<>(
            List.of(
                machine.steps(),
                machine.pc,
                machine.last,
                machine.sp,
                machine.fp,
                machine.supervisor.marks()));
    long top = machine.stackBase() + machine.sp;
    long np = machine.heap.np();
    Watch watch = watchOf(machine);
    LongStream.concat(
            LongStream.rangeClosed(Math.max(machine.stackBase(), top - CELLS), top),
            LongStream.range(np - CELLS, np + CELLS).filter(machine.heap::contains))
        .forEach(
            at ->
                state.add(
                    Arrays.asList(
                        at, machine.cell(at), watch == null ? null : shape(watch.shadow.get(at)))));
    return state;
  }

  /** A tag without the identities of its machine's objects. */
  private static Object shape(Tag tag) {
    if (tag instanceof Tag.Bounds it) {
      Tag.Bounds lasting = it.lasting();
      return Arrays.asList(
          it.object().name, it.first(), it.end(), it.part(), lasting.first(), lasting.end());
    } else if (tag instanceof Tag.Unset it) {
      return it.origin().get() + it.isResult();
    }
    return tag instanceof Tag.Stored it
        ? Arrays.asList(it.width(), it.member(), it.isBlank(), shape(it.unset()))
        : tag;
  }

  private static Watch watchOf(Cma machine) {
    try {
      Field field = Supervisor.class.getDeclaredField("watch");
      field.setAccessible(true);
      return (Watch) field.get(machine.supervisor);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the supervisor has no watch", e);
    }
  }

  private static String text(Problem problem) {
    return problem.explanation() + (problem.span() == null ? "" : problem.span().line());
  }

  private static Console console(Sample sample) {
    return new Console(
        Objects.requireNonNullElse(RunOptions.input(sample.limits()), List.of()), text -> {});
  }
}

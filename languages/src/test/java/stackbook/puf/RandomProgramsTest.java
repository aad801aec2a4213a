package stackbook.puf;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import stackbook.code.Instruction;
import stackbook.code.Program;
import stackbook.inspection.Inspectors;
import stackbook.language.Cells;
import stackbook.language.Compilation;
import stackbook.language.Options;
import stackbook.machine.Collecting;
import stackbook.machine.Limits;
import stackbook.machine.Machine;
import stackbook.mama.Op;
import stackbook.puf.generation.Settings;
import stackbook.puf.syntax.Parser;
import stackbook.puf.syntax.Scanner;
import stackbook.puf.syntax.Surroundings;
import stackbook.snapshot.Detail;
import stackbook.text.Problem;
import stackbook.text.Source;

/** What must hold for every program, under every set of options. */
class RandomProgramsTest {
  @Provide
  Arbitrary<String> programs() {
    return Arbitraries.randomValue(random -> RandomProgram.of(random.nextLong()));
  }

  @Provide
  Arbitrary<Options> optimizations() {
    return Arbitraries.of(Options.NONE, Runs.CBV)
        .flatMap(base -> Arbitraries.of(Runs.everyOptimization(base)));
  }

  private static String meaning(String program, Options options) {
    Parser.Unit tree = Parser.parse(Scanner.scan(Source.of("test", program)), Surroundings.NONE);
    return Evaluator.valueOf(tree, Settings.of(options).lazy());
  }

  @Property(tries = 150, seed = "11", shrinking = ShrinkingMode.OFF)
  void everySetOfOptionsGivesTheValueOfTheEvaluator(@ForAll("programs") String program) {
    for (Options base : List.of(Options.NONE, Runs.CBV)) {
      String expected = meaning(program, base);
      for (Options options : Runs.everyOptimization(base)) {
        Machine machine = Runs.start(Runs.compile(program, options), Cells.LIMITS);
        assertThat(Runs.finish(machine)).as("%s", options).isEqualTo(expected);
      }
    }
  }

  @Property(tries = 500, seed = "12", shrinking = ShrinkingMode.OFF)
  void theSmallestHeapThatSufficesGivesTheSameValue(
      @ForAll("programs") String program, @ForAll("optimizations") Options options) {
    Compilation compilation = Runs.compile(program, options);
    String result = null;
    for (int heap = 8; result == null; heap += heap / 4) {
      try {
        result = Runs.finish(Runs.start(compilation, new Limits(1_000_000, null, heap, null)));
      } catch (Problem problem) {
        assertThat(problem.message()).contains("--heap");
      }
    }
    assertThat(result).isEqualTo(meaning(program, options));
  }

  @Property(tries = 100, seed = "13", shrinking = ShrinkingMode.OFF)
  void aCollectionMayComeAtAnyStep(
      @ForAll("programs") String program, @ForAll("optimizations") Options options) {
    String expected = meaning(program, options);
    Machine machine = Runs.start(Runs.compile(program, options), Cells.LIMITS);
    while (!expected.equals(Evaluator.ERROR) && !machine.halted() && machine.steps() < 600) {
      machine.runTo(machine.steps() + 7);
      assertThat(((Collecting) Inspectors.of(machine)).collectInPhases()).hasSize(5);
    }
    assertThat(Runs.finish(machine)).isEqualTo(expected);
  }

  @Property(tries = 500, seed = "16", shrinking = ShrinkingMode.OFF)
  void theCollectorsOnePassLeavesTheSameStateAsItsPhases(
      @ForAll("programs") String program, @ForAll("optimizations") Options options) {
    Compilation compilation = Runs.compile(program, options);
    Limits limits = new Limits(2000, null, 120, null);
    Machine plain = Runs.start(compilation, limits);
    Machine watched = Runs.start(compilation, limits);
    while (makesAStep(plain)) {
      boolean collected =
          ((Collecting) Inspectors.of(plain)).collections()
              > ((Collecting) Inspectors.of(watched)).collections();
      if (collected) {
        ((Collecting) Inspectors.of(watched)).collectInPhases();
      }
      watched.runTo(plain.steps());
      if (collected) {
        assertThat(Inspectors.of(watched).snapshot(Detail.LIVE))
            .isEqualTo(Inspectors.of(plain).snapshot(Detail.LIVE));
        assertThat(watched.statistics()).isEqualTo(plain.statistics());
      }
    }
    Statistics.collect(((Collecting) Inspectors.of(watched)).collections() > 0);
    Statistics.coverage(cases -> cases.check(true).count(count -> count >= 50));
  }

  private static boolean makesAStep(Machine machine) {
    try {
      machine.runTo(machine.steps() + 1);
      return !machine.halted();
    } catch (Problem problem) {
      return false;
    }
  }

  @Property(tries = 200, seed = "14", shrinking = ShrinkingMode.OFF)
  void thePastedListingGivesTheSameValue(
      @ForAll("programs") String program, @ForAll("optimizations") Options options) {
    String listing = Runs.compile(program, options).code().listing().text();
    assertThat(Runs.finish(Runs.start(Runs.assemble(listing), Cells.LIMITS)))
        .isEqualTo(meaning(program, options));
  }

  /** The real stack distance is SP - sp0, where sp0 is SP at the entry of the current body. */
  @Property(tries = 500, seed = "15", shrinking = ShrinkingMode.OFF)
  void theListedStackDistanceIsTheRealOne(
      @ForAll("programs") String program, @ForAll("optimizations") Options options) {
    if (meaning(program, options).equals(Evaluator.ERROR)) {
      return;
    }
    Compilation compilation = Runs.compile(program, options);
    List<Instruction> code = ((Program) compilation.code()).instructions();
    Machine machine = Runs.start(compilation, Cells.LIMITS);
    Deque<Long> callers = new ArrayDeque<>();
    long sp0 = 0;
    for (int address = 0; code.get(address).opcode() != Op.HALT; ) {
      Op op = (Op) code.get(address).opcode();
      assertThat(machine.stackCells() - sp0).as("at %d", address).isEqualTo(code.get(address).sd());
      machine.step();
      boolean jumped = machine.next().row() != address + 1;
      address = machine.next().row();
      if (op == Op.MARK || (op == Op.EVAL && jumped)) {
        callers.push(sp0);
      }
      boolean leaves = op == Op.RETURN || op == Op.UPDATE || (op == Op.TARG && jumped);
      if (code.get(address).opcode() == Op.TARG || (op == Op.EVAL && jumped)) {
        sp0 = machine.stackCells();
      } else if (leaves) {
        sp0 = callers.pop();
      }
    }
    assertThat(machine.stackCells()).isEqualTo(1);
  }
}

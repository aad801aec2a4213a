package stackbook.translator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import stackbook.language.Cells;
import stackbook.machine.CodeMachine;
import stackbook.machine.Limits;
import stackbook.translator.Place.Cell;
import stackbook.translator.Place.Register;
import stackbook.translator.Plan.Action;
import stackbook.translator.Plan.Call;
import stackbook.translator.Plan.Commit;
import stackbook.translator.Plan.Fork;
import stackbook.translator.Plan.Invoke;

/**
 * An instruction that cannot be specialized is called instead, which is right but slow. These tests
 * tell when a change to an instruction's method has that effect on the common ones.
 */
class PlannerTest {
  private static final int MOST_STEPS = 20_000;
  private static final String FIB =
      "fib n = if n < 2 then n else fib (n - 1) + fib (n - 2); main = fib 12;";

  @Test
  void specializesCallsAndArithmeticOnTheCma() {
    assertThat(
            called(
                """
                %%c
                int fib(int n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }
                int main() { return fib(12); }
                """))
        .isEmpty();
  }

  /** A call of {@code yield} would see a stale count of steps, so this is more than speed. */
  @Test
  void specializesCallsAndYieldForAThreadThatRunsAlone() {
    assertThat(
            called(
                """
                %%threadedc
                int calls;
                int fib(int n) { calls++; return n < 2 ? n : fib(n - 1) + fib(n - 2); }
                int main() { return fib(12); }
                """))
        .isEmpty();
  }

  @Test
  void specializesAttributesAndVirtualCallsOnTheCma() {
    assertThat(
            called(
                """
    %%cpp
    struct counter { int n = 0; virtual void add(int k) { n += k; } };
    int main() { counter c; for (int i = 0; i < 200; i++) c.add(i); }
    """))
        .isEmpty();
  }

  @Test
  void specializesFloatingPointOnTheCma() {
    assertThat(
            called(
                "%%c\nint main() { double x = 0; for (int i = 0; x < 50; i++) x += i * 0.5 - x / 8; }"))
        .isEmpty();
  }

  @Test
  void specializesCallsAndClosuresOnTheMama() {
    assertThat(called("%%puf --cbv -O\n" + FIB)).isEmpty();
    assertThat(called("%%puf -O\n" + FIB)).isEmpty();
  }

  @Test
  void specializesDataTypesAndLocalDefinitionsOnTheMama() {
    assertThat(
            called(
                """
                %%puf -O
                data Tree = Leaf | Node Tree Tree
                grow n = if n == 0 then Leaf else Node (grow m) (grow m) where m = n - 1
                size Leaf = 1
                size (Node l r) = size l + size r
                size (grow 6)
                """))
        .isEmpty();
  }

  @Test
  void specializesArithmeticAndLastCallsOnTheWim() {
    assertThat(
            called(
                """
                %%proll -O --no-occurs-check
                count(0) :- !.
                count(N) :- N > 0, M is N * 1 + 1 - 2, count(M).
                ?- count(100).
                """))
        .isEmpty();
  }

  @Test
  void specializesIndexingTypeTestsFailureAndTheOccursCheckOnTheWim() {
    assertThat(
            called(
                """
                %%proll -O
                pick([], []).
                pick([H | T], [H | R]) :- integer(H), H mod 3 =:= 0, !, pick(T, R).
                pick([_ | T], R) :- pick(T, R).
                ?- between(1, 15, _), pick([1, a, 3, f(x), 5, 6], _), fail.
                """))
        .isEmpty();
  }

  @Test
  void specializesComparisonsOfTermsOnTheWim() {
    assertThat(
            called(
                """
                %%proll -O
                count(0, _) :- !.
                count(N, T) :- T \\== g(N), ( T @< f(N) -> true ; T == f(1) ), M is N - 1, count(M, T).
                ?- count(100, f(1)).
                """))
        .isEmpty();
  }

  @Test
  void knowsWhereTheVariablesOfCLieAndWritesThemOncePerRound() {
    CodeMachine machine =
        start("%%c\nint main() { int a = 1, b = 2; while (1) { a = a + b; b = b ^ a; } }");

    assertThat(actions(machine).filter(Commit.class::isInstance)).hasSize(1);
  }

  @Test
  void makesOneBlockOfALoopOverAList() {
    CodeMachine machine =
        start(
            """
            %%proll -O --no-occurs-check
            copy([], []).
            copy([H | T], [H | R]) :- copy(T, R).
            ?- copy([1,2,3,4,5,6,7,8,9,0,1,2,3,4,5,6,7,8,9,0,1,2,3,4,5], _).
            """);
    List<Block> blocks = blocks(machine);

    assertThat(blocks).hasSize(1);
    assertThat(actions(blocks.get(0).plan()).filter(Invoke.class::isInstance))
        .as("each argument, the head and the tail, and two more behind the binding")
        .hasSize(6);
  }

  @Test
  void writesEvenPoppedCellsOfHandWrittenWimCode() {
    CodeMachine machine = start("%%wim\ninit E\npushenv 0\nL: putatom a\npop\njump L\nE: no");

    assertThat(
            actions(machine)
                .filter(Commit.class::isInstance)
                .flatMap(commit -> ((Commit) commit).changes().keySet().stream()))
        .map(PlannerTest::name)
        .contains("stack");
  }

  @Test
  void buildsNoFrameForAFunctionThatIsCalledFromOnePlace() {
    CodeMachine machine =
        start(
            """
            %%puf --cbv -O
            next n = n + 1;
            count n = if n == 100 then n else count (next n);
            main = count 0;
            """);
    List<Commit> commits =
        actions(machine).filter(Commit.class::isInstance).map(Commit.class::cast).toList();

    assertThat(commits).as("one for the loop, and one for its end").hasSize(2);
    assertThat(commits.stream().flatMap(commit -> commit.changes().keySet().stream()))
        .map(PlannerTest::name)
        .contains("top")
        .doesNotContain("fp", "numbers")
        .filteredOn("stack"::equals)
        .as("the next argument")
        .hasSize(1);
  }

  private static String name(Place place) {
    Register register = place instanceof Cell cell ? cell.holder() : (Register) place;
    return register.field().field.getName();
  }

  private static List<String> called(String cell) {
    CodeMachine machine = start(cell);
    List<Action> actions = actions(machine).toList();
    assertThat(actions).anyMatch(Commit.class::isInstance);
    return actions.stream()
        .filter(Call.class::isInstance)
        .map(call -> machine.opcodeAt(((Call) call).address()).mnemonic())
        .toList();
  }

  private static CodeMachine start(String cell) {
    String[] parts = cell.substring("%%".length()).split("\n", 2);
    return (CodeMachine) Cells.start(parts[0], parts[1], new Limits(100_000, null, null, null));
  }

  private static Stream<Action> actions(CodeMachine machine) {
    return blocks(machine).stream().flatMap(block -> actions(block.plan()));
  }

  /** Runs the machine, and plans the instructions that have run often. */
  private static List<Block> blocks(CodeMachine machine) {
    Profile profile = new Profile(1000);
    int[] runs = new int[1000];
    BitSet hot = new BitSet();
    while (!machine.halted() && machine.steps() < MOST_STEPS) {
      int address = machine.pc;
      machine.step();
      profile.record(address, machine.halted() ? -1 : machine.pc);
      profile.recordDistance(machine.pc, machine.stackDistance());
      hot.set(address, ++runs[address] > 20);
    }
    return new Planner(machine, new InstructionMethods(machine), profile, hot)
        .blocks(profile.entries(hot));
  }

  private static Stream<Action> actions(Plan plan) {
    return plan.actions().stream()
        .flatMap(
            action ->
                action instanceof Fork fork
                    ? Stream.concat(actions(fork.then()), actions(fork.otherwise()))
                    : Stream.of(action));
  }
}

package stackbook.puf;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import stackbook.inspection.Inspectors;
import stackbook.language.Cells;
import stackbook.language.Options;
import stackbook.machine.Collecting;
import stackbook.machine.Collecting.Phase;
import stackbook.machine.Machine;
import stackbook.machine.Terminal;
import stackbook.snapshot.Area;
import stackbook.snapshot.Cell;
import stackbook.snapshot.Detail;
import stackbook.snapshot.HeapObject;
import stackbook.snapshot.HeapObject.Look;
import stackbook.snapshot.Snapshot;
import stackbook.text.Source;

/** What the MaMa shows of itself. */
class SnapshotsTest {
  private static Machine before(String instruction, String program, Options options) {
    Machine machine = Runs.start(Runs.compile(program, options), Cells.LIMITS);
    while (!machine.next().text().equals(instruction)) {
      machine.step();
    }
    return machine;
  }

  private static Area stack(Machine machine) {
    return Inspectors.of(machine).snapshot(Detail.LIVE).areas().get(0);
  }

  @Test
  void variablesAndOrganizationalCellsHaveTheirNames() {
    Machine machine = before("add", "let a = 17; f = fn b => a + b in f 42", Runs.CBV);
    assertThat(stack(machine).cells())
        .extracting(Cell::name)
        .containsExactly("a", "f", "GPold", "FPold", "PCold", "b", "", "");
    assertThat(stack(machine).cells().get(4).text()).isEqualTo("C");
    assertThat(stack(machine).frames()).containsExactly(new Area.Frame(2, 7, "f", ""));
    assertThat(Inspectors.of(machine).snapshot(Detail.LIVE).objects())
        .anySatisfy(vector -> assertThat(vector.fields()).extracting(Cell::name).contains("a"));
  }

  @Test
  void aFrameCountsAsACallOnlyOnceItIsEntered() {
    Machine machine = before("mul", "let f = fn x => x; g = fn y => y * y in f (g 3)", Runs.CBV);
    assertThat(stack(machine).frames())
        .extracting(Area.Frame::title)
        .containsExactly("next call", "g");
    assertThat(Inspectors.of(machine).callDepth()).isEqualTo(1);
  }

  @Test
  void namesSurviveTheEvaluationOfAClosure() {
    Machine machine = before("mul", "let f = fn x, y => 1 + y in f 0 (2 * 3)", Options.NONE);
    assertThat(stack(machine).frames()).extracting(Area.Frame::title).containsExactly("f", "2 * 3");
    assertThat(stack(machine).cells())
        .extracting(Cell::name)
        .startsWith("f", "GPold", "FPold", "PCold", "y", "x", "", "", "GPold");
  }

  @Test
  void aRecursiveFunctionIsACycleWithoutIndirections() {
    Snapshot state =
        Inspectors.of(before("halt", "letrec f = fn x => f x in f", Runs.CBV))
            .snapshot(Detail.LIVE);
    assertThat(state.objects()).extracting(HeapObject::tag).containsExactly("F", "V", "V");
    assertThat(state.objects().get(2).fields().get(1).target().address())
        .isEqualTo(state.objects().get(0).address());
  }

  @Test
  void aDeepStackShowsItsTop() {
    Snapshot state =
        Inspectors.of(
                before("loadc 7", "f n = if n == 0 then 7 else 1 + f (n - 1); f 100", Runs.CBV))
            .snapshot(Detail.LIVE);
    assertThat(state.areas().get(0).cells()).hasSize(Snapshot.MAX_CELLS);
    assertThat(state.omissions()).isNotEmpty();
  }

  @Test
  void aCollectionGoesThroughThePhasesOfTheLecture() {
    Machine machine = before("halt", "let junk = 1; x = 2 in (x, x)", Runs.CBV);
    List<Phase> phases = ((Collecting) Inspectors.of(machine)).collectInPhases();
    assertThat(phases)
        .extracting(Phase::title)
        .containsExactly("Before", "Mark", "Copy", "Correct", "Swap");
    assertThat(phases.get(1).state().objects())
        .extracting(HeapObject::look)
        .containsExactlyInAnyOrder(Look.MARKED, Look.MARKED, Look.FADED);
    assertThat(regionBehindTheCopiedTuple(phases.get(2).state())).isEqualTo("from-space");
    assertThat(regionBehindTheCopiedTuple(phases.get(3).state())).isEqualTo("to-space");
    assertThat(phases.get(4).state().objects()).hasSize(2);
    assertThat(machine.result()).isEqualTo("(2, 2)");
  }

  private static String regionBehindTheCopiedTuple(Snapshot state) {
    HeapObject tuple = state.objects().stream().filter(o -> o.tag().equals("V")).findAny().get();
    long target = tuple.fields().get(1).target().address();
    return state.objects().stream().filter(o -> o.address() == target).findAny().get().region();
  }

  @Test
  void startValuesLieOnTheStackAsReferences() {
    MamaCode mama = new MamaCode();
    Machine machine =
        mama.compile(
                mama.assemble(Source.of("test", "mkvec 3"), Options.NONE, false),
                Options.NONE,
                "-3, [1; 2], (true, [])")
            .launcher()
            .start(Cells.LIMITS, Terminal.NONE);
    assertThat(Runs.finish(machine)).isEqualTo("(-3, [1, 2], (1, []))");
  }
}

package stackbook.machine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import stackbook.code.Assembler;
import stackbook.code.Example;
import stackbook.code.Opcode;
import stackbook.code.Program;
import stackbook.inspection.Inspectors;
import stackbook.snapshot.Detail;
import stackbook.snapshot.Snapshot;
import stackbook.text.Problem;

/** Each instruction has the effect of its slide. See machines/core/EXAMPLES.md. */
class EffectsTest {
  record Row(Machines kind, Example example) {
    Program program() {
      return Assembler.assemble(kind.table(), example.source(), false);
    }
  }

  static List<Row> rows() {
    List<Row> rows = new ArrayList<>(read(Machines.CMA, "operators"));
    rows.addAll(read(Machines.MAMA, "operators"));
    for (Machines kind : Machines.values()) {
      rows.addAll(read(kind, kind.name().toLowerCase(Locale.ROOT)));
    }
    return rows;
  }

  private static List<Row> read(Machines kind, String table) {
    return Example.read(table).stream().map(example -> new Row(kind, example)).toList();
  }

  @ParameterizedTest
  @MethodSource("rows")
  void hasItsEffect(Row row) {
    Map<String, String> readings = readings(row);
    for (String expected : row.example.readings().split("; ")) {
      String name = expected.substring(0, expected.indexOf(" = "));
      assertThat(name + " = " + readings.get(name)).as(row.example.code()).isEqualTo(expected);
    }
  }

  /** The other editions of the CMa need rows only for what the lecture's does not have. */
  @ParameterizedTest
  @EnumSource
  void everyInstructionHasARow(Machines kind) {
    List<Opcode.Row> tried =
        rows().stream()
            .filter(
                row ->
                    row.kind == kind || row.kind == Machines.CMA || kind == Machines.THREADED_BOOK)
            .map(row -> row.program().instructions().get(row.example.address()).opcode().row())
            .toList();
    assertThat(kind.table().opcodes())
        .filteredOn(opcode -> !tried.contains(opcode.row()))
        .isEmpty();
  }

  private static Map<String, String> readings(Row row) {
    StringBuilder output = new StringBuilder();
    Program program = row.program();
    Limits limits = new Limits(1000, null, null, null);
    CodeMachine machine = row.kind.start(program, limits, Terminal.of(List.of(), output::append));
    while (machine.pc != row.example.address()) {
      assertThat(machine.halted()).as("halted too early: " + row.example.code()).isFalse();
      machine.step();
    }
    try {
      machine.step();
    } catch (Problem problem) {
      return Map.of("error", problem.kind().errorName());
    }
    Map<String, String> readings = state(machine, program);
    if (row.example.readings().contains("result")) {
      machine.run();
      readings.put("result", machine.result());
    }
    readings.put("output", output.toString());
    return readings;
  }

  private static Map<String, String> state(CodeMachine machine, Program program) {
    Map<String, String> readings = new HashMap<>();
    Snapshot state = Inspectors.of(machine).snapshot(Detail.LIVE);
    state.registers().forEach(register -> readings.put(register.name(), register.value()));
    state
        .areas()
        .get(0)
        .cells()
        .forEach(cell -> readings.put("S[" + cell.address() + "]", cell.text()));
    Inspectors.of(machine)
        .summary()
        .forEach(reading -> readings.put(reading.name(), reading.value()));
    readings.computeIfPresent("stack", (name, cells) -> cells.replaceAll("[\\[,\\]]", ""));
    int pc = machine.pc;
    readings.put("PC", program.labelsAt(pc).stream().findFirst().orElse(Integer.toString(pc)));
    readings.put("cells", Long.toString(machine.stackCells()));
    readings.put("halted", Boolean.toString(machine.halted()));
    return readings;
  }
}

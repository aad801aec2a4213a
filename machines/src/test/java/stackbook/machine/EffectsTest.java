package stackbook.machine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import stackbook.code.Opcode;
import stackbook.code.Program;
import stackbook.snapshot.Snapshot;
import stackbook.text.Problem;

/** Each instruction has the effect of its slide. The rows are in src/test/resources/effects. */
class EffectsTest {
  record Row(Machines kind, String code, String readings) {
    Program program() {
      return kind.assemble(code.replace("*", ""));
    }

    /** The address of the instruction behind the star. */
    int subject() {
      return (int) code.substring(0, code.indexOf('*')).chars().filter(c -> c == ';').count();
    }
  }

  static List<Row> rows() throws IOException {
    List<Row> rows = new ArrayList<>(read(Machines.CMA, "operators"));
    rows.addAll(read(Machines.MAMA, "operators"));
    for (Machines kind : Machines.values()) {
      rows.addAll(read(kind, kind.name().toLowerCase(Locale.ROOT)));
    }
    return rows;
  }

  private static List<Row> read(Machines kind, String name) throws IOException {
    List<Row> rows = new ArrayList<>();
    String frame = "@";
    for (String line : Files.readAllLines(Path.of("src/test/resources/effects", name + ".txt"))) {
      if (line.startsWith("frame: ")) {
        frame = line.substring("frame: ".length());
      } else if (!line.isBlank() && !line.startsWith("#")) {
        String[] sides = line.split(" => ");
        rows.add(new Row(kind, frame.replace("@", sides[0]), sides[1]));
      }
    }
    return rows;
  }

  @ParameterizedTest
  @MethodSource("rows")
  void hasItsEffect(Row row) {
    Map<String, String> readings = readings(row);
    for (String expected : row.readings.split("; ")) {
      String name = expected.substring(0, expected.indexOf(" = "));
      assertThat(name + " = " + readings.get(name)).as(row.code).isEqualTo(expected);
    }
  }

  /** The other editions of the CMa need rows only for what the lecture's does not have. */
  @ParameterizedTest
  @EnumSource
  void everyInstructionHasARow(Machines kind) throws IOException {
    List<Opcode.Row> tried =
        rows().stream()
            .filter(row -> row.kind == kind || row.kind == Machines.CMA)
            .map(row -> row.program().instructions().get(row.subject()).opcode().row())
            .toList();
    assertThat(kind.table().opcodes())
        .filteredOn(opcode -> !tried.contains(opcode.row()))
        .isEmpty();
  }

  private static Map<String, String> readings(Row row) {
    StringBuilder output = new StringBuilder();
    Program program = row.program();
    Limits limits = new Limits(1000, null, null, false);
    CodeMachine machine = row.kind.start(program, limits, Terminal.of(List.of(), output::append));
    while (machine.programCounter() != row.subject()) {
      assertThat(machine.halted()).as("halted too early: " + row.code).isFalse();
      machine.step();
    }
    try {
      machine.step();
    } catch (Problem problem) {
      return Map.of("error", problem.kind().errorName());
    }
    Map<String, String> readings = state(machine, program);
    if (row.readings.contains("result")) {
      machine.run();
      readings.put("result", machine.result());
    }
    readings.put("output", output.toString());
    return readings;
  }

  private static Map<String, String> state(CodeMachine machine, Program program) {
    Map<String, String> readings = new HashMap<>();
    Snapshot state = machine.snapshot();
    state.registers().forEach(register -> readings.put(register.name(), register.value()));
    state
        .areas()
        .get(0)
        .cells()
        .forEach(cell -> readings.put("S[" + cell.address() + "]", cell.text()));
    machine.summary().forEach(reading -> readings.put(reading.name(), reading.value()));
    readings.computeIfPresent("stack", (name, cells) -> cells.replaceAll("[\\[,\\]]", ""));
    int pc = machine.programCounter();
    readings.put("PC", program.labelsAt(pc).stream().findFirst().orElse(Integer.toString(pc)));
    readings.put("cells", Long.toString(machine.stackCells()));
    readings.put("halted", Boolean.toString(machine.halted()));
    return readings;
  }
}

package stackbook.language;

import static stackbook.code.Instruction.NO_DISTANCE;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import stackbook.code.Instruction;
import stackbook.code.Program;

/** The machine ignores the stack distances in hand-written code, so a wrong one needs a note. */
final class DistanceNote {
  private DistanceNote() {}

  /**
   * @param runs whether the code starts on the empty stack. A fragment starts where it says.
   */
  static Optional<String> on(Program program, MachineCode machine, boolean runs) {
    List<Instruction> code = program.instructions();
    int[] written =
        IntStream.concat(
                code.stream().mapToInt(Instruction::sd), IntStream.of(program.endDistance()))
            .toArray();
    int first = 0;
    while (first < code.size() && written[first] == NO_DISTANCE) {
      first++;
    }
    if (first == code.size() || !program.isWhole() || program.hasLineNumbersBeyondDoubt()) {
      return Optional.empty();
    }
    long start =
        runs
            ? 0
            : written[first]
                - machine.stackDistances(program, 0).apply(first).orElse((long) written[first]);
    IntFunction<Optional<Long>> truth = machine.stackDistances(program, start);
    for (int address = first; address < written.length; address++) {
      long sd = truth.apply(address).orElse((long) written[address]);
      if (written[address] != NO_DISTANCE && written[address] != sd) {
        return Optional.of(note(program, address, written[address], sd));
      }
    }
    return Optional.empty();
  }

  private static String note(Program program, int address, int written, long sd) {
    List<Instruction> code = program.instructions();
    Instruction instruction = code.get(Math.min(address, code.size() - 1));
    int line = Objects.requireNonNull(instruction.span()).line();
    String side = address < code.size() ? "before" : "behind";
    String advice =
        address == 0
            ? "A run starts on the empty stack; a fragment needs `--no-run`."
            : "Correct the number, or the code above it.";
    return "Line %s: the stack distance %s `%s` is %s, not %s. %s"
        .formatted(line, side, program.text(instruction), sd, written, advice);
  }
}

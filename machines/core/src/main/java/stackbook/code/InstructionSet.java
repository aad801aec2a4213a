package stackbook.code;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import stackbook.text.Interrupt;
import stackbook.text.Problem;
import stackbook.text.Span;
import stackbook.text.Typography;

/**
 * A machine's instruction table.
 *
 * @param machine the machine's name, such as {@code MaMa}
 * @param aliases other spellings in lower case, each with its mnemonic
 * @param abbreviations the instructions that stand for others, and the macros
 * @param invented what extensions define, the latest last. One that replaces a built-in instruction
 *     is not among the opcodes: programs keep the built-in one, and {@link #meant} gives the other.
 */
public record InstructionSet(
    String machine,
    List<Opcode> opcodes,
    Map<String, String> aliases,
    List<Abbreviation> abbreviations,
    List<Opcode> invented) {
  public InstructionSet(
      String machine,
      List<Opcode> opcodes,
      Map<String, String> aliases,
      List<Abbreviation> abbreviations) {
    this(machine, opcodes, aliases, abbreviations, List.of());
  }

  /** The abbreviation with this mnemonic that is no instruction, if there is one. */
  public Optional<Abbreviation> macro(String written) {
    return abbreviations.stream()
        .filter(each -> each.mnemonic().equalsIgnoreCase(written) && find(written).isEmpty())
        .findAny();
  }

  /** The numbers of operands that may follow this word. None, if it begins no instruction. */
  List<Integer> operandCounts(String written) {
    return Stream.concat(
            find(written).stream().map(row -> row.row().kinds().size()),
            macro(written).stream().map(macro -> macro.parameters().size()))
        .toList();
  }

  /** The rows for a mnemonic in either letter case: none, one, or one for each operand count. */
  public List<Opcode> find(String written) {
    Interrupt.check();
    String mnemonic = aliases.getOrDefault(written.toLowerCase(Locale.ROOT), written);
    return opcodes.stream().filter(row -> row.mnemonic().equalsIgnoreCase(mnemonic)).toList();
  }

  /** The row that takes so many operands. It is an error, at this place, if none does. */
  public Opcode withOperands(String written, int count, Span place) {
    List<Opcode> rows = find(written);
    String forms =
        rows.stream().map(row -> "`" + row.row().form() + "`").collect(Collectors.joining(" or "));
    for (Opcode row : rows) {
      if (row.row().kinds().size() == count) {
        return row;
      }
    }
    throw Problem.syntax("`%s` does not take %s", written, Typography.counted(count, "operand"))
        .at(place)
        .hint("Write " + forms + ", one instruction a line.");
  }

  /** This table with one more instruction of an extension. */
  public InstructionSet with(Opcode invention) {
    List<Opcode> rows = new ArrayList<>(opcodes);
    rows.removeIf(row -> invented.contains(row) && haveOneForm(row, invention));
    if (rows.stream().noneMatch(row -> haveOneForm(row, invention))) {
      rows.add(invention);
    }
    List<Opcode> more = Stream.concat(invented.stream(), Stream.of(invention)).toList();
    return new InstructionSet(machine, List.copyOf(rows), aliases, abbreviations, more);
  }

  /** What runs where this instruction is written. */
  public Opcode meant(Opcode written) {
    for (int i = invented.size() - 1; i >= 0; i--) {
      if (haveOneForm(invented.get(i), written)) {
        return invented.get(i);
      }
    }
    return written;
  }

  private static boolean haveOneForm(Opcode a, Opcode b) {
    return a.mnemonic().equalsIgnoreCase(b.mnemonic())
        && a.row().kinds().size() == b.row().kinds().size();
  }

  /** This table without the rows that another has too. */
  public InstructionSet beyond(InstructionSet base) {
    List<Opcode> own = opcodes.stream().filter(row -> !base.opcodes.contains(row)).toList();
    return new InstructionSet(machine, own, aliases, abbreviations);
  }

  public List<String> mnemonics() {
    return opcodes.stream().map(Opcode::mnemonic).distinct().toList();
  }
}

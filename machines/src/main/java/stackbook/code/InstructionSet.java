package stackbook.code;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import stackbook.release.Internal;

/**
 * A machine's instruction table.
 *
 * @param machine the machine's name, such as {@code MaMa}
 * @param aliases other spellings in lower case, each with its mnemonic
 * @param abbreviations the instructions that stand for others, and the macros
 */
public record InstructionSet(
    String machine,
    List<Opcode> opcodes,
    Map<String, String> aliases,
    @Internal List<Abbreviation> abbreviations) {
  public InstructionSet(String machine, List<Opcode> opcodes, Map<String, String> aliases) {
    this(machine, opcodes, aliases, List.of());
  }

  /** The abbreviation with this mnemonic that is no instruction, if there is one. */
  @Internal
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
    String mnemonic = aliases.getOrDefault(written.toLowerCase(Locale.ROOT), written);
    return opcodes.stream().filter(row -> row.mnemonic().equalsIgnoreCase(mnemonic)).toList();
  }

  /** This table without the rows that another has too. */
  public InstructionSet beyond(InstructionSet base) {
    return new InstructionSet(
        machine,
        opcodes.stream().filter(row -> !base.opcodes.contains(row)).toList(),
        aliases,
        abbreviations);
  }

  public List<String> mnemonics() {
    return opcodes.stream().map(Opcode::mnemonic).distinct().toList();
  }
}

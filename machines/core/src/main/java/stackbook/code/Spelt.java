package stackbook.code;

import java.util.ArrayList;
import java.util.List;

/**
 * An instruction of a program whose abbreviations have been written out.
 *
 * @param address that of the instruction in the program from which this one comes
 */
public record Spelt(String mnemonic, List<Operand> operands, int address) {
  /** A program's instructions, with each of these abbreviations replaced by what it stands for. */
  public static List<Spelt> out(Program program, List<Abbreviation> abbreviations) {
    List<Spelt> all = new ArrayList<>();
    for (int address = 0; address < program.instructions().size(); address++) {
      Instruction instruction = program.instructions().get(address);
      new Spelt(instruction.opcode().mnemonic(), instruction.operands(), address)
          .expand(program, abbreviations, all);
    }
    return all;
  }

  private void expand(Program program, List<Abbreviation> abbreviations, List<Spelt> all) {
    List<String> texts = operands.stream().map(program::text).toList();
    for (Abbreviation abbreviation : abbreviations) {
      if (abbreviation.fits(mnemonic, texts)) {
        List<String> parameters = abbreviation.parameters();
        for (Abbreviation.Part part : abbreviation.parts()) {
          List<Operand> passed =
              part.operands().stream().map(word -> operand(word, parameters)).toList();
          new Spelt(part.mnemonic(), passed, address).expand(program, abbreviations, all);
        }
        return;
      }
    }
    all.add(this);
  }

  /** An operand in the body of an abbreviation is one of its parameters, or a number. */
  private Operand operand(String word, List<String> parameters) {
    return parameters.contains(word)
        ? operands.get(parameters.indexOf(word))
        : new Operand.Constant(Long.parseLong(word));
  }
}

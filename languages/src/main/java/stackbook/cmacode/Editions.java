package stackbook.cmacode;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import stackbook.cma.Edition;
import stackbook.cma.FrameOp;
import stackbook.code.Assembler;
import stackbook.code.Instruction;
import stackbook.code.InstructionSet;
import stackbook.code.Opcode;
import stackbook.code.Program;
import stackbook.language.CourseEdition;
import stackbook.language.Options;
import stackbook.pseudo.InventedOpcode;
import stackbook.text.Problem;
import stackbook.text.Source;

/**
 * Finds the edition of hand-written code. The code is first read with the instructions of all
 * editions, so that one from the wrong edition can be explained.
 */
final class Editions {
  private static final InstructionSet ALL = union();

  private Editions() {}

  static Program assemble(Source cell, Options options, boolean isAnswer) {
    UnaryOperator<InstructionSet> extended =
        table ->
            CmaOptions.additions(options.extensions(), table, options.has(CmaCode.THREADS)).table();
    InstructionSet all = extended.apply(ALL);
    List<Instruction> code =
        Assembler.assemble(all, cell, isAnswer).instructions().stream()
            .filter(line -> !(all.meant(line.opcode()) instanceof InventedOpcode))
            .toList();
    Edition edition = choose(code, options);
    Optional<Instruction> foreign = code.stream().filter(line -> !has(edition, line)).findFirst();
    if (foreign.isPresent()) {
      throw misplaced(foreign.get());
    }
    return Assembler.assemble(extended.apply(edition.instructionSet()), cell, isAnswer);
  }

  private static Edition choose(List<Instruction> code, Options options) {
    boolean hasThreads = options.has(CmaCode.THREADS);
    if (options.has(CourseEdition.OPTION)) {
      return CmaOptions.edition(options, hasThreads);
    }
    boolean book =
        code.stream().noneMatch(line -> Editions.isCallOfLecture(line))
            && code.stream()
                .anyMatch(line -> has(Edition.BOOK, line) && !has(Edition.LECTURE, line));
    return Edition.of(book, hasThreads);
  }

  private static boolean isCallOfLecture(Instruction line) {
    return has(Edition.LECTURE, line) && !has(Edition.BOOK, line);
  }

  private static boolean has(Edition edition, Instruction instruction) {
    int operands = instruction.operands().size();
    return edition.instructionSet().find(instruction.opcode().mnemonic()).stream()
        .anyMatch(opcode -> opcode.row().kinds().size() == operands);
  }

  private static Problem misplaced(Instruction instruction) {
    String form = "`" + instruction.opcode().row().form() + "`";
    Problem problem;
    if (instruction.opcode() == FrameOp.ENTER) {
      problem =
          Problem.syntax("the threaded CMa has no EP, and so no `enter`").hint("Leave it out.");
    } else if (isCallOfLecture(instruction)) {
      problem =
          Problem.syntax("in the 2010 edition, `call` has no operand")
              .hint("Write `call`, and drop the arguments afterwards with `slide`.");
    } else if (has(Edition.BOOK, instruction)) {
      problem =
          Problem.syntax(form + " belongs to the 2010 edition, but this code has other frames")
              .hint("Keep to one edition: `call n` in the lecture, `call` and `slide` in 2010.");
    } else {
      problem =
          Problem.syntax(form + " is an instruction of the threaded CMa")
              .hint("Add `--threads` to the magic line.");
    }
    return problem.at(instruction.span());
  }

  private static InstructionSet union() {
    InstructionSet lecture = Edition.LECTURE.instructionSet();
    List<Opcode> rows =
        Arrays.stream(Edition.values())
            .flatMap(edition -> edition.instructionSet().opcodes().stream())
            .toList();
    return new InstructionSet(
        lecture.machine(), Edition.distinctForms(rows), lecture.aliases(), lecture.abbreviations());
  }
}

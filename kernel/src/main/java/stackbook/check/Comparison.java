package stackbook.check;

import static stackbook.code.Instruction.NO_DISTANCE;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import stackbook.code.Abbreviation;
import stackbook.code.Instruction;
import stackbook.code.Label;
import stackbook.code.Operand;
import stackbook.code.Program;
import stackbook.code.Spelt;
import stackbook.release.Internal;
import stackbook.text.Problem;
import stackbook.text.Typography;

/**
 * Compares a translation by hand with the compiler's, up to the names of labels and abbreviations.
 * It points at the first difference and says of what kind it is, but never gives the right code
 * away.
 */
public final class Comparison {
  private static final String ANOTHER = "Another instruction belongs here.";
  private static final String WRONG_OPERAND = "The instruction is right, but not its operand.";

  /** A program with its abbreviations written out. A position is an index into those steps. */
  private static final class Side {
    final Program program;
    final List<Spelt> steps;

    /** For each address, and for the end of the code, the position where it begins. */
    private final int[] positions;

    Side(Program program, List<Abbreviation> abbreviations) {
      this.program = program;
      this.steps = Spelt.out(program, abbreviations);
      this.positions = new int[program.instructions().size() + 1];
      positions[positions.length - 1] = steps.size();
      for (int at = steps.size() - 1; at >= 0; at--) {
        positions[steps.get(at).address()] = at;
      }
    }

    /** The position to which a label or an address leads, or -1. */
    int target(Operand operand) {
      long address =
          operand instanceof Label label
              ? program.address(label)
              : operand instanceof Operand.Constant constant ? constant.value() : -1;
      return address >= 0 && address < positions.length ? positions[(int) address] : -1;
    }

    Instruction instruction(int position) {
      return program.instructions().get(steps.get(position).address());
    }
  }

  private final String name;
  private final Side written;
  private final Side right;
  private final boolean needsDistances;
  private final IntFunction<String> advice;

  private Comparison(
      NamedCode.Entry answer, Program right, boolean needsDistances, IntFunction<String> advice) {
    this.advice = advice;
    List<Abbreviation> abbreviations = right.instructionSet().abbreviations();
    this.name = answer.name();
    this.written = new Side(answer.program(), abbreviations);
    this.right = new Side(right, abbreviations);
    this.needsDistances = needsDistances;
  }

  /** The cell's result if the two match. Otherwise throws CheckFailed. */
  public static String of(NamedCode.Entry answer, Program right) {
    return of(answer, right, false);
  }

  /**
   * @param needsDistances whether each instruction of the answer must have its stack distance
   */
  @Internal
  public static String of(NamedCode.Entry answer, Program right, boolean needsDistances) {
    if (needsDistances && right.instructions().stream().allMatch(i -> i.sd() == NO_DISTANCE)) {
      throw Problem.usage("--distances needs a translation with stack distances, as PuF's is");
    }
    check(answer, right, needsDistances, address -> "");
    return answer.name() + " matches";
  }

  /**
   * Throws CheckFailed unless the two match.
   *
   * @param advice a further hint, or none, for the address in the right code of the first
   *     difference
   */
  @Internal
  public static void check(
      NamedCode.Entry answer, Program right, boolean needsDistances, IntFunction<String> advice) {
    new Comparison(answer, right, needsDistances, advice).compare();
  }

  private void compare() {
    int length = written.steps.size();
    int common = Math.min(length, right.steps.size());
    int agreeing = 0;
    while (agreeing < common && difference(agreeing).isEmpty()) {
      agreeing++;
    }
    // A missing instruction shifts the labels behind it. That is no fault of the jumps to them.
    boolean complete = agreeing == length && agreeing == right.steps.size();
    for (int position = 0; position < agreeing; position++) {
      checkTargets(position, complete ? Integer.MAX_VALUE : agreeing);
    }
    if (agreeing < common) {
      throw failure(agreeing, difference(agreeing).orElseThrow());
    } else if (agreeing < length) {
      throw failure(agreeing, "The translation is complete before this instruction.");
    } else if (!complete) {
      String count = Typography.counted(written.program.instructions().size(), "instruction");
      throw advised(
          length,
          new Problem(Problem.Kind.CHECK_FAILED, name + " ends too early, after " + count)
              .at(length == 0 ? null : written.instruction(length - 1).span())
              .hint(
                  length == 0
                      ? "Write the code below the magic line."
                      : "It is right up to here."));
    } else if (length > 0 && differ(written.program.endDistance(), right.program.endDistance())) {
      throw failure(
          length - 1, "The stack distance behind it is not " + written.program.endDistance() + ".");
    }
  }

  /** How the steps at a position differ, leaving aside where their labels lead. */
  private Optional<String> difference(int position) {
    Spelt mine = written.steps.get(position);
    Spelt theirs = right.steps.get(position);
    // Of `loada 7` in place of `loadc 8; add`, it would be false to say that it is half right.
    boolean alike = sameKind(position);
    if (!mine.mnemonic().equals(theirs.mnemonic())) {
      boolean sameMnemonic = mnemonic(written, position).equals(mnemonic(right, position));
      return Optional.of(
          sameMnemonic ? "The instruction is right, but not its operands." : ANOTHER);
    } else if (mine.operands().size() != theirs.operands().size()) {
      return Optional.of("The instruction is right, but not the number of its operands.");
    }
    for (int i = 0; i < mine.operands().size(); i++) {
      Operand operand = theirs.operands().get(i);
      if (!(operand instanceof Label) && !operand.equals(mine.operands().get(i))) {
        return Optional.of(alike ? WRONG_OPERAND : ANOTHER);
      }
    }
    int sd = written.instruction(position).sd();
    if (needsDistances && sd == NO_DISTANCE) {
      return Optional.of("The instruction is right, but its stack distance is missing.");
    }
    return differ(sd, right.instruction(position).sd())
        ? Optional.of("The instruction is right, but the stack distance is not " + sd + ".")
        : Optional.empty();
  }

  private static String mnemonic(Side side, int position) {
    return side.instruction(position).opcode().mnemonic();
  }

  /** Whether all that the written instruction stands for has the right mnemonics. */
  private boolean sameKind(int position) {
    int address = written.steps.get(position).address();
    return IntStream.range(position, written.steps.size())
        .takeWhile(at -> written.steps.get(at).address() == address)
        .allMatch(
            at ->
                at < right.steps.size()
                    && written.steps.get(at).mnemonic().equals(right.steps.get(at).mnemonic()));
  }

  private static boolean differ(int sd, int other) {
    return sd != NO_DISTANCE && other != NO_DISTANCE && sd != other;
  }

  /** Checks the labels of one step, unless both lead behind the position {@code known}. */
  private void checkTargets(int position, int known) {
    List<Operand> operands = right.steps.get(position).operands();
    for (int i = 0; i < operands.size(); i++) {
      if (operands.get(i) instanceof Label label) {
        Operand mine = written.steps.get(position).operands().get(i);
        int target = written.target(mine);
        if (right.target(label) < 0) {
          if (!mine.equals(label)) {
            throw failure(position, WRONG_OPERAND);
          }
        } else if (target < 0 && mine instanceof Label) {
          throw failure(position, "The label `" + written.program.text(mine) + "` marks no place.");
        } else if (target != right.target(label) && Math.min(target, right.target(label)) < known) {
          throw failure(position, "The instruction is right, but it leads to the wrong place.");
        }
      }
    }
  }

  private Problem failure(int position, String reason) {
    Instruction instruction = written.instruction(position);
    return advised(
        position,
        new Problem(
                Problem.Kind.CHECK_FAILED,
                "%s first differs at address %s, `%s`"
                    .formatted(
                        name,
                        written.steps.get(position).address(),
                        written.program.text(instruction)))
            .at(instruction.span())
            .hint(reason));
  }

  private Problem advised(int position, Problem problem) {
    String hint =
        position < right.steps.size() ? advice.apply(right.steps.get(position).address()) : "";
    return hint.isEmpty() ? problem : problem.hint(hint);
  }
}

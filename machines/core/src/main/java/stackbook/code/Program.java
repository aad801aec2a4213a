package stackbook.code;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stackbook.text.Interrupt;
import stackbook.text.UnknownNode;

/** The content of a code store, with its labels. */
public final class Program implements Code {
  private final InstructionSet instructionSet;
  private final List<Instruction> instructions = new ArrayList<>();
  private final Map<Label, Integer> addresses = new HashMap<>();
  private final Map<Integer, List<Label>> labels = new HashMap<>();
  private final Map<Label, String> localNames = new HashMap<>();
  private final int endDistance;
  private final List<String> notes;
  private final boolean isWhole;

  /**
   * @param endDistance the stack distance behind the last instruction, shown at a label there
   */
  public Program(InstructionSet instructionSet, List<Line> lines, int endDistance) {
    this(instructionSet, lines, endDistance, List.of(), true);
  }

  Program(
      InstructionSet instructionSet,
      List<Line> lines,
      int endDistance,
      List<String> notes,
      boolean isWhole) {
    this.notes = notes;
    this.isWhole = isWhole;
    this.instructionSet = instructionSet;
    this.endDistance = endDistance;
    for (Line line : lines) {
      Interrupt.check();
      if (line instanceof Instruction instruction) {
        instructions.add(instruction);
        for (Operand operand : instruction.operands()) {
          if (operand instanceof Label label) {
            name(label);
          }
        }
      } else if (line instanceof Label label) {
        name(label);
        addresses.put(label, instructions.size());
        labels.computeIfAbsent(instructions.size(), address -> new ArrayList<>()).add(label);
      } else {
        throw new UnknownNode(line);
      }
    }
  }

  public InstructionSet instructionSet() {
    return instructionSet;
  }

  /** Where the assembler has met text with two readings, a sentence each. */
  public List<String> notes() {
    return notes;
  }

  /** False if instructions were left out, for dots or in a comment. */
  public boolean isWhole() {
    return isWhole;
  }

  /** The stack distance that stands behind the last instruction, if any does. */
  public int endDistance() {
    return endDistance;
  }

  /** The value of an operand that is a number or a label. */
  public long value(Instruction instruction, int index) {
    Operand operand = instruction.operands().get(index);
    return operand instanceof Label label ? address(label) : ((Operand.Constant) operand).value();
  }

  /** The values of all operands, where a symbol such as {@code f/2} stands for its arity. */
  public long[] numbers(Instruction instruction) {
    List<Operand> all = instruction.operands();
    return IntStream.range(0, all.size())
        .mapToLong(
            i -> all.get(i) instanceof Operand.Symbol it ? it.arity() : value(instruction, i))
        .toArray();
  }

  private Instruction asItRuns(Instruction it) {
    return instructionSet.invented().isEmpty()
        ? it
        : it.as(instructionSet.meant(it.opcode()), it.operands());
  }

  public List<Instruction> instructions() {
    return Collections.unmodifiableList(instructions);
  }

  /** Null outside the code. */
  public @Nullable Instruction at(long address) {
    return address >= 0 && address < instructions.size() ? instructions.get((int) address) : null;
  }

  /** What the compiler knows at an address. Null outside the code, or if it was written by hand. */
  public <S extends Scope> @Nullable S scopeAt(long address, Class<S> kind) {
    Instruction it = at(address);
    return it != null && kind.isInstance(it.scope()) ? kind.cast(it.scope()) : null;
  }

  /** The ways on from an instruction. A call of the CMa counts as having returned one cell. */
  public List<Exit> exits(Instruction instruction) {
    return instruction.opcode().exits(numbers(instruction));
  }

  /** The address that a label marks, or -1 if the label is only mentioned, as in a fragment. */
  public int address(Label label) {
    return addresses.getOrDefault(label, -1);
  }

  /** The labels that mark an address. */
  public List<Label> marks(int address) {
    return Collections.unmodifiableList(labels.getOrDefault(address, List.of()));
  }

  /** Whether the numbers before the instructions count up, and so may be no stack distances. */
  public boolean hasLineNumbers() {
    return IntStream.range(0, instructions.size())
        .allMatch(i -> instructions.get(i).sd() == instructions.get(0).sd() + i);
  }

  /** The same where stack distances are usual: they, too, may rise for some lines. */
  public boolean hasLineNumbersBeyondDoubt() {
    return instructions.size() > 2
        && hasLineNumbers()
        && (instructions.get(0).sd() == 1
            || (instructions.get(0).sd() == 0 && instructions.size() > 4));
  }

  /** The names of the labels that mark an address. */
  public List<String> labelsAt(int address) {
    return marks(address).stream().map(this::name).toList();
  }

  /** A code address as a picture shows it: by its first label if it has one. */
  public String describe(int address) {
    List<Label> marks = labels.get(address);
    return marks == null ? Integer.toString(address) : name(marks.get(0));
  }

  public String name(Label label) {
    String name = label.name();
    return name != null ? name : localNames.computeIfAbsent(label, key -> nextLocalName());
  }

  /** A to Z, then A1 to Z1, and so on. */
  private String nextLocalName() {
    int round = localNames.size() / 26;
    return (char) ('A' + localNames.size() % 26) + (round == 0 ? "" : Integer.toString(round));
  }

  public String text(Operand operand) {
    if (operand instanceof Label label) {
      return name(label);
    }
    return operand instanceof Operand.Constant constant
        ? Long.toString(constant.value())
        : ((Operand.Symbol) operand).text();
  }

  /** The instruction as the assembler reads it. */
  public String text(Instruction instruction) {
    return (instruction.opcode().mnemonic() + " " + String.join(" ", operands(instruction)))
        .strip();
  }

  /** The instruction's effect in words. */
  public String meaning(Instruction instruction) {
    return instructionSet.meant(instruction.opcode()).row().meaning(operands(instruction));
  }

  private List<String> operands(Instruction instruction) {
    return instruction.operands().stream().map(this::text).toList();
  }

  @Override
  public Listing listing() {
    List<Listing.Row> rows = new ArrayList<>();
    for (Instruction instruction : instructions) {
      Interrupt.check();
      rows.add(
          new Listing.Row(
              instruction.sd(),
              labelsAt(rows.size()),
              text(instruction),
              instruction.note(),
              instruction.span(),
              asItRuns(instruction)));
    }
    if (labels.containsKey(rows.size())) {
      rows.add(new Listing.Row(endDistance, labelsAt(rows.size()), "", "", null, null));
    }
    return new Listing(instructionSet.machine(), rows);
  }
}

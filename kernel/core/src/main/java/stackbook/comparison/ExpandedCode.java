package stackbook.comparison;

import static stackbook.code.Instruction.NO_DISTANCE;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stackbook.code.Abbreviation;
import stackbook.code.Instruction;
import stackbook.code.Label;
import stackbook.code.Operand;
import stackbook.code.Program;
import stackbook.code.Spelt;
import stackbook.text.Span;

/**
 * One side of a comparison: a program with its abbreviations written out, with {@code slide k} as k
 * times {@code slide 1}, {@code pop m} likewise, and with {@code loadc -q} as {@code loadc q; neg}.
 * A position is an index into these steps.
 */
final class ExpandedCode {
  private static final int MAX_SLIDES = 16;
  private static final Operand ONE = new Operand.Constant(1);
  private static final Pattern NEEDLESS_QUOTES =
      Pattern.compile("^'(\\p{Ll}\\w*|\\[\\|?\\])'(?=$|/[0-9]+$)");

  /**
   * An instruction as it is written.
   *
   * @param instruction null if it could not be read
   */
  record Line(
      int index, int address, @Nullable Instruction instruction, String text, @Nullable Span span) {
    String mnemonic() {
      return instruction == null ? "" : instruction.opcode().mnemonic();
    }

    int sd() {
      return instruction == null ? NO_DISTANCE : instruction.sd();
    }
  }

  /**
   * @param isFirst whether its line begins with it
   */
  record Step(String mnemonic, List<Operand> operands, Line line, boolean isFirst) {
    boolean is(String other) {
      return mnemonic.equals(other);
    }

    boolean is(String other, long first) {
      return is(other) && number() == first;
    }

    boolean hasLabel() {
      return !operands.isEmpty() && operands.get(operands.size() - 1) instanceof Label;
    }

    boolean isUnread() {
      return line.instruction == null;
    }

    /** Its first operand, or the least number if that is none. */
    long number() {
      return !operands.isEmpty() && operands.get(0) instanceof Operand.Constant constant
          ? constant.value()
          : Long.MIN_VALUE;
    }
  }

  final Program program;
  final List<Line> lines = new ArrayList<>();
  final List<Step> all = new ArrayList<>();

  /** For each address, and for the end of the code, the position where it begins. */
  private final int[] positions;

  /** The positions to which some instruction leads. */
  private final BitSet targets = new BitSet();

  private final BitSet drops = new BitSet();

  ExpandedCode(Program program, List<WrittenCode.Unread> unread, List<Abbreviation> abbreviations) {
    this.program = program;
    this.positions = new int[program.instructions().size() + 1];
    Stream<Span> spans = unread.stream().map(WrittenCode.Unread::span);
    Deque<Span> waiting =
        new ArrayDeque<>(spans.sorted(Comparator.comparingInt(Span::start)).toList());
    int address = -1;
    for (Spelt spelt : Spelt.out(program, abbreviations)) {
      boolean isFirst = spelt.address() != address;
      address = spelt.address();
      if (isFirst) {
        Instruction instruction = program.instructions().get(address);
        Span span = instruction.span();
        addUnread(waiting, span == null ? 0 : span.start(), address);
        positions[address] = all.size();
        lines.add(new Line(lines.size(), address, instruction, program.text(instruction), span));
      }
      add(spelt, isFirst);
    }
    addUnread(waiting, Integer.MAX_VALUE, address + 1);
    positions[address + 1] = all.size();
    for (int at = 0; at < size(); at++) {
      targetsOf(at).forEach(targets::set);
    }
    findDrops();
  }

  private void addUnread(Deque<Span> waiting, int before, int address) {
    while (!waiting.isEmpty() && waiting.element().start() < before) {
      Span span = waiting.remove();
      lines.add(new Line(lines.size(), address, null, span.excerpt(80), span));
      all.add(new Step("", List.of(), lines.get(lines.size() - 1), true));
    }
  }

  private void add(Spelt spelt, boolean isFirst) {
    Line line = lines.get(lines.size() - 1);
    List<Operand> operands = spelt.operands().stream().map(ExpandedCode::plain).toList();
    Step step = new Step(spelt.mnemonic(), operands, line, isFirst);
    Step neg = new Step("neg", List.of(), line, false);
    long k = step.number();
    if (step.is("slide") && operands.size() == 1 && k > 1 && k <= MAX_SLIDES && isBuiltIn(step)) {
      all.add(new Step("slide", List.of(ONE), line, isFirst));
      all.addAll(Collections.nCopies((int) k - 1, new Step("slide", List.of(ONE), line, false)));
    } else if (step.is("pop") && k > 0 && k <= MAX_SLIDES && isBuiltIn(step)) {
      all.add(new Step("pop", List.of(), line, isFirst));
      all.addAll(Collections.nCopies((int) k - 1, new Step("pop", List.of(), line, false)));
    } else if (step.is("loadc")
        && k < 0
        && k != Long.MIN_VALUE
        && isBuiltIn(step)
        && isBuiltIn(neg)) {
      all.add(new Step("loadc", List.of(new Operand.Constant(-k)), line, isFirst));
      all.add(neg);
    } else {
      all.add(step);
    }
  }

  private static Operand plain(Operand operand) {
    return operand instanceof Operand.Symbol symbol
        ? new Operand.Symbol(NEEDLESS_QUOTES.matcher(symbol.text()).replaceFirst("$1"))
        : operand;
  }

  /** False if an extension gives it a meaning, of which nothing is known here. */
  boolean isBuiltIn(Step step) {
    return program.instructionSet().invented().stream()
        .noneMatch(invention -> invention.mnemonic().equalsIgnoreCase(step.mnemonic()));
  }

  int size() {
    return all.size();
  }

  Step get(int position) {
    return all.get(position);
  }

  /** The position to which a label or an address leads, or -1. */
  int target(Operand operand) {
    long address =
        operand instanceof Label label
            ? program.address(label)
            : operand instanceof Operand.Constant constant ? constant.value() : -1;
    return address >= 0 && address < positions.length ? positions[(int) address] : -1;
  }

  /** The positions that the operands of a step lead to. */
  List<Integer> targetsOf(int position) {
    Step step = get(position);
    boolean jumps = step.mnemonic.startsWith("jump");
    return step.operands.stream()
        .filter(operand -> jumps || operand instanceof Label)
        .map(this::target)
        .filter(target -> target >= 0)
        .toList();
  }

  /**
   * Whether it only helps to drop cells, as each step of {@code slide 2; pop} and {@code pop 3}.
   */
  boolean onlyDrops(int position) {
    return drops.get(position);
  }

  private void findDrops() {
    for (int at = size() - 1; at >= 0; at--) {
      Step step = get(at);
      boolean pops = step.is("pop") && step.operands.isEmpty();
      boolean slides = step.is("slide") && step.operands.equals(List.of(ONE));
      drops.set(
          at, (pops || (slides && drops.get(at + 1) && !isTarget(at + 1))) && isBuiltIn(step));
    }
  }

  boolean isTarget(int position) {
    return targets.get(position);
  }

  /** A line as a listing has it, with its stack distance and its labels. */
  String shown(Line line) {
    return line.instruction == null ? line.text : shown(line.sd(), line.address, line.text);
  }

  /** What stands behind the last instruction. */
  String shownEnd() {
    int end = program.instructions().size();
    return program.marks(end).isEmpty() ? "" : shown(program.endDistance(), end, "");
  }

  private String shown(int sd, int address, String text) {
    StringBuilder shown = new StringBuilder(sd == NO_DISTANCE ? "" : "%2d ".formatted(sd));
    program.labelsAt(address).forEach(label -> shown.append(label).append(": "));
    return shown.append(text).toString().stripTrailing();
  }
}

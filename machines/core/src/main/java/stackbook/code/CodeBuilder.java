package stackbook.code;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import stackbook.text.Interrupt;
import stackbook.text.Problem;
import stackbook.text.Span;
import stackbook.text.Typography;

/**
 * Collects what a compiler emits. A scheme brackets its work with {@link #enter} and {@link
 * #leave}, which gives each instruction its source span and records the derivation.
 */
public final class CodeBuilder {
  /** The most labels and instructions in a program. Some schemes square the size of their input. */
  public static final int MAX_LINES = 1_000_000;

  private static final int EXCERPT = 60;

  private final InstructionSet instructionSet;
  private final List<Line> lines = new ArrayList<>();
  private final List<Derivation> derivations = new ArrayList<>();
  private final Deque<Derivation> open = new ArrayDeque<>();
  private final Stops stops = new Stops();
  private @Nullable Scope scope;

  public CodeBuilder(InstructionSet instructionSet) {
    this.instructionSet = instructionSet;
  }

  /** Begins a scheme for a piece of the source. */
  public void enter(String scheme, Span span, Derivation.Environment environment, int sd) {
    enter(scheme, () -> span.excerpt(EXCERPT), span, environment, sd);
  }

  public void enter(String scheme, Span span, Derivation.Environment environment) {
    enter(scheme, span, environment, Instruction.NO_DISTANCE);
  }

  /** Begins a scheme whose subject does not stand in the source in just that form. */
  public void enter(
      String scheme,
      Supplier<String> subject,
      @Nullable Span span,
      Derivation.Environment environment,
      int sd) {
    Span place = span == null ? span() : span;
    Derivation derivation =
        new Derivation(
            scheme, subject, environment, sd, place, new ArrayList<>(), new ArrayList<>());
    if (open.isEmpty()) {
      derivations.add(derivation);
    } else {
      open.element().parts().add(new Derivation.Nested(derivation));
    }
    open.push(derivation);
    stops.enterScheme();
  }

  /** The scheme in hand is that of an extension, with this pattern. */
  public void applies(Span pattern) {
    open.element().patterns().add(pattern);
  }

  public void leave() {
    open.pop();
    stops.leaveScheme();
  }

  public Stops stops() {
    return stops;
  }

  /** Sets the scope of the instructions that follow. */
  public void scope(@Nullable Scope newScope) {
    scope = newScope;
  }

  public Label label() {
    return Label.local();
  }

  public void place(Label label) {
    add(label);
    stops.passLabel();
  }

  /** Emits an instruction. An operand is a number, a {@link Label}, or a string for a symbol. */
  public void emit(Opcode opcode, Object... operands) {
    emit(Instruction.NO_DISTANCE, opcode, operands);
  }

  public void emit(int sd, Opcode opcode, Object... operands) {
    if (operands.length != opcode.row().kinds().size()) {
      throw new IllegalArgumentException("wrong number of operands for " + opcode.row().form());
    }
    Operand[] converted = new Operand[operands.length];
    for (int i = 0; i < operands.length; i++) {
      converted[i] = operand(operands[i]);
    }
    add(new Instruction(opcode, List.of(converted), sd, span(), scope, "", stops.take()));
  }

  /** Adds a remark to the instruction just emitted. */
  public void note(String remark) {
    changeLast(it -> it.withNote(remark));
  }

  /** Says that the instruction just emitted begins a function that the source does not have. */
  public void unwritten() {
    changeLast(Instruction::unwritten);
  }

  private void changeLast(UnaryOperator<Instruction> change) {
    Instruction changed = change.apply((Instruction) lines.get(lines.size() - 1));
    lines.set(lines.size() - 1, changed);
    if (!open.isEmpty()) {
      List<Derivation.Part> parts = open.element().parts();
      if (!parts.isEmpty() && parts.get(parts.size() - 1) instanceof Instruction) {
        parts.set(parts.size() - 1, changed);
      }
    }
  }

  /** All that has been emitted, for a pass that rearranges it. */
  public List<Line> lines() {
    return List.copyOf(lines);
  }

  /** The outermost uses of schemes. */
  public List<Derivation> derivations() {
    return List.copyOf(derivations);
  }

  public Program build() {
    return new Program(instructionSet, lines, Instruction.NO_DISTANCE);
  }

  private void add(Line line) {
    if (lines.size() % 4096 == 0) {
      Interrupt.check();
    }
    if (lines.size() == MAX_LINES) {
      throw Problem.limit("the code is longer than " + Typography.counted(MAX_LINES, "line"))
          .at(span())
          .hint("Split deeply nested or very long expressions into several definitions.");
    }
    lines.add(line);
    if (!open.isEmpty()) {
      open.element().parts().add(line);
    }
  }

  private @Nullable Span span() {
    return open.isEmpty() ? null : open.element().span();
  }

  private static Operand operand(Object value) {
    if (value instanceof Number number) {
      return new Operand.Constant(number.longValue());
    }
    return value instanceof String text ? new Operand.Symbol(text) : (Operand) value;
  }
}

package stackbook.extension;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stackbook.code.Flow;
import stackbook.code.Label;
import stackbook.code.Opcode;
import stackbook.text.Problem;
import stackbook.text.Span;

/**
 * An equation of an extension.
 *
 * @param name such as {@code code_V}
 * @param help the comment above it
 */
public record Scheme(String name, Phrase pattern, List<Step> steps, Span span, String help) {
  /** One part of the right side. */
  public interface Step {
    Span span();
  }

  public record Mark(String label, Span span) implements Step {}

  /**
   * @param operands each a {@link Sum}, the name of a label, or a symbol
   */
  public record Emit(Opcode opcode, List<Object> operands, Span span) implements Step {
    public Object[] values(Map<String, Long> numbers, Function<String, Label> labels) {
      Object[] values = operands.toArray();
      for (int i = 0; i < values.length; i++) {
        if (values[i] instanceof Sum sum) {
          values[i] = sum.value(numbers);
          if (!opcode.row().kinds().get(i).allows(sum.value(numbers))) {
            throw Problem.compile("`%s` cannot have the operand %s", opcode.row().form(), values[i])
                .at(span);
          }
        } else if (values[i] instanceof String label) {
          values[i] = labels.apply(label);
        }
      }
      return values;
    }

    Stream<String> labels() {
      return operands.stream().filter(String.class::isInstance).map(String.class::cast);
    }
  }

  /**
   * A scheme for a part.
   *
   * @param jumps the labels for {@code break} and {@code continue}, if they are given
   * @param sd null if the scheme does not say
   */
  public record Use(
      String scheme,
      Phrase subject,
      List<Binding> bindings,
      Map<String, String> jumps,
      @Nullable Sum sd,
      Span span)
      implements Step {}

  /** {@code x ↦ (L, address)} */
  public record Binding(String name, boolean isGlobal, Sum address) {}

  public boolean isForStatement() {
    return name.equals("code");
  }

  public List<Use> uses() {
    return steps.stream().filter(Use.class::isInstance).map(Use.class::cast).toList();
  }

  /** Whether this step is a label to which a later one leads. */
  public boolean beginsLoop(int index) {
    return steps.get(index) instanceof Mark mark
        && IntStream.range(index, steps.size())
            .filter(this::jumpsBack)
            .anyMatch(later -> ((Emit) steps.get(later)).labels().anyMatch(mark.label::equals));
  }

  /** Whether this step leads to a label above it. */
  public boolean jumpsBack(int index) {
    return steps.get(index) instanceof Emit emit
        && emit.opcode().row().flow() != Flow.NEXT
        && steps.subList(0, index).stream()
            .anyMatch(
                step -> step instanceof Mark mark && emit.labels().anyMatch(mark.label::equals));
  }

  /** Whether only jumps and {@code slide} lie between this step and the end. */
  public boolean isLast(int index) {
    int at = index + 1;
    for (int hops = 0; at < steps.size() && hops < steps.size(); hops++) {
      Step step = steps.get(at++);
      if (step instanceof Emit emit && emit.opcode().mnemonic().equals("jump")) {
        at = emit.labels().mapToInt(this::placeOf).findFirst().orElse(index);
      } else if (!(step instanceof Mark
          || (step instanceof Emit emit && emit.opcode().mnemonic().equals("slide")))) {
        return false;
      }
    }
    return at == steps.size();
  }

  public int placeOf(String label) {
    return IntStream.range(0, steps.size())
        .filter(i -> steps.get(i) instanceof Mark mark && mark.label.equals(label))
        .findFirst()
        .orElse(-1);
  }

  Problem endless() {
    return Problem.compile("this scheme would expand forever")
        .at(span)
        .hint(
            "Its right side leads back to its own pattern. Translate the parts, or a simpler phrase.");
  }
}

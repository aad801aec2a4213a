package stackbook.extension;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stackbook.code.Flow;
import stackbook.code.Label;
import stackbook.code.Opcode;
import stackbook.text.Problem;
import stackbook.text.Regex;
import stackbook.text.Span;

/**
 * An equation of an extension, with each {@code …} written out.
 *
 * @param name such as {@code code_V}
 * @param free the names that it gives to the free variables
 * @param numbers the names in its sums
 */
public record Scheme(
    String name,
    Phrase pattern,
    List<Step> steps,
    List<Condition> conditions,
    List<String> free,
    Set<String> numbers,
    SchemeText text) {
  /** The hole for the statements of a function. */
  public static final String BODY = "ss";

  static final String PASSING = "t&x=e";

  /** The use {@code check ivars(t)}. */
  public static final String CHECK = "check";

  /** The tag of a variable of C that holds the address of its value. */
  public static final String REFERENCE = "R";

  /** The tag of a variable of Proll that is overlined. */
  public static final String INITIALIZED = "initialized";

  /** {@code if ρ hole = (tag, number)} */
  public record Condition(String hole, String tag, String number, Span span) {}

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
        if (values[i] instanceof Sum sum && sum.function().isPresent()) {
          values[i] = labels.apply(sum.function().get());
        } else if (values[i] instanceof Sum sum) {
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

    public Stream<String> labels() {
      return operands.stream().filter(String.class::isInstance).map(String.class::cast);
    }
  }

  /**
   * A scheme for a part.
   *
   * @param jumps the labels for {@code break} and {@code continue}, if they are given
   * @param isBody whether the part is the body of a function or a closure, with a frame of its own
   * @param sd null if the scheme does not say
   */
  public record Use(
      String scheme,
      Phrase subject,
      List<Binding> bindings,
      Map<String, String> jumps,
      boolean isBody,
      @Nullable Sum sd,
      Span span)
      implements Step {}

  /** {@code x ↦ (L, address)} */
  public record Binding(String name, boolean isGlobal, Sum address) {}

  public Span span() {
    return text.span;
  }

  /** The comment above it. */
  public String help() {
    return text.name.comment();
  }

  /** The names and keywords in its pattern, without the holes and the names of fields. */
  public List<String> ownWords() {
    return isForFunction()
        ? List.of()
        : Regex.words(pattern.text().text().replaceAll("(\\.|->)\\w+", "")).stream()
            .filter(it -> Character.isLetter(it.charAt(0)) && !pattern.holes().contains(it))
            .toList();
  }

  public boolean isForFunction() {
    return pattern.holes().contains(BODY);
  }

  /** Whether it is {@code code_R (t &x = e)}, which tells what a reference of C gets. */
  public boolean isForPassing() {
    return name.equals("code_R") && pattern.text().text().replace(" ", "").equals(PASSING);
  }

  public boolean isForStatement() {
    return name.equals("code");
  }

  public boolean emits(String mnemonic) {
    return steps.stream()
        .anyMatch(it -> it instanceof Emit emit && emit.opcode.mnemonic().equals(mnemonic));
  }

  /** Whether an operand has a size, such as {@code |t|}. */
  public boolean knowsSizes() {
    return numbers.stream().anyMatch(it -> it.startsWith(Sum.BAR));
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
        .at(span())
        .hint(
            "Its right side leads back to its own pattern. Translate the parts, or a simpler phrase.");
  }
}

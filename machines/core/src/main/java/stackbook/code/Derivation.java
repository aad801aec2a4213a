package stackbook.code;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import stackbook.text.Span;

/**
 * One use of a translation scheme, as the compiler made it: {@code scheme subject context = parts}.
 * The texts are worked out only if someone looks.
 *
 * @param scheme such as {@code code_V}; what follows the underscore is a subscript
 * @param subject what was translated, such as {@code b + c}
 * @param environment ρ, such as <code>{b ↦ (L, 1)}</code>
 * @param sd the stack distance, or {@link Instruction#NO_DISTANCE}
 * @param patterns those of the schemes of extensions that it applies; empty for a built-in one
 */
public record Derivation(
    String scheme,
    Supplier<String> subject,
    Environment environment,
    int sd,
    @Nullable Span span,
    List<Part> parts,
    List<Span> patterns) {
  /**
   * An address with its tag, as in {@code (L, 1)}.
   *
   * @param kind empty on a machine that has one kind only
   * @param isChosen whether the variables of its kind could as well be in another order
   */
  public record Address(String kind, int number, boolean isChosen) {
    public Address(String kind, int number) {
      this(kind, number, false);
    }
  }

  /** ρ, which gives its text. */
  public interface Environment extends Supplier<String> {
    /** Where a variable lies. Only a compiler whose ρ is asked for in tasks need tell. */
    default Optional<Address> lookUp(String name) {
      return Optional.empty();
    }
  }

  /** What a scheme unfolds to: labels, instructions and further schemes. */
  public sealed interface Part permits Line, Nested {}

  public record Nested(Derivation derivation) implements Part {}

  /** The schemes that it unfolds to. */
  public List<Derivation> nested() {
    return parts.stream()
        .filter(Nested.class::isInstance)
        .map(part -> ((Nested) part).derivation)
        .toList();
  }
}

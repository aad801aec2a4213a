package stackbook.value;

import java.util.Map;
import stackbook.text.Span;

/**
 * A value with its text: a whole result, one solution, or one outcome.
 *
 * @param spans where its parts stand, by their identity, as far as that is known
 */
public record Written(Value value, Span span, Map<Value, Span> spans) {
  public Written(Value value, Span span) {
    this(value, span, Map.of());
  }

  public Written part(Value part) {
    return new Written(part, spans.isEmpty() ? span : spans.getOrDefault(part, span));
  }
}

package stackbook.extension;

import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stackbook.text.Problem;
import stackbook.text.Span;

/** Fits the tree of a pattern over that of a program. The nodes of both are records. */
public final class Matching {
  /** What a language says about the nodes of its patterns. */
  public interface Holes {
    /** The hole that this node of a pattern is, or null. */
    @Nullable String name(Object node);

    boolean fits(String hole, Object node, Object part);
  }

  private static final ClassValue<List<Method>> PARTS =
      new ClassValue<>() {
        @Override
        protected List<Method> computeValue(Class<?> type) {
          List<Method> parts =
              Stream.of(type.getRecordComponents())
                  .filter(it -> it.getType() != Span.class && !it.getName().equals("gap"))
                  .map(RecordComponent::getAccessor)
                  .toList();
          parts.forEach(part -> part.setAccessible(true));
          return parts;
        }
      };

  private final Holes holes;
  private final Map<String, Object> found = new LinkedHashMap<>();

  private Matching(Holes holes) {
    this.holes = holes;
  }

  /** The parts of the subject by their holes, if it has the pattern's form. */
  public static Optional<Map<String, Object>> of(Object pattern, Object subject, Holes holes) {
    Matching matching = new Matching(holes);
    return matching.fits(pattern, subject) ? Optional.of(matching.found) : Optional.empty();
  }

  private boolean fits(@Nullable Object pattern, @Nullable Object subject) {
    if (pattern == null || subject == null) {
      return pattern == null && subject == null;
    }
    String hole = holes.name(pattern);
    if (hole != null) {
      found.put(hole, subject);
      return holes.fits(hole, pattern, subject);
    } else if (pattern instanceof List<?> left && subject instanceof List<?> right) {
      return left.size() == right.size()
          && IntStream.range(0, left.size()).allMatch(i -> fits(left.get(i), right.get(i)));
    } else if (pattern instanceof Record && pattern.getClass() == subject.getClass()) {
      return PARTS.get(pattern.getClass()).stream()
          .allMatch(part -> fits(value(part, pattern), value(part, subject)));
    }
    return pattern.equals(subject);
  }

  private static @Nullable Object value(Method part, Object node) {
    try {
      return part.invoke(node);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  public static Problem noConstruct(Phrase pattern, Problem cause) {
    return cause.kind() != Problem.Kind.SYNTAX
        ? cause
        : cause
            .at(pattern.span())
            .hint(
                "A pattern has the form of a construct that exists, or it begins with a new word.");
  }
}

package stackbook.extension;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stackbook.text.Problem;

/** Lays the tree of a pattern over that of a program. */
public abstract class TreeFit {
  /**
   * A scheme with the parts of a phrase that its holes stand for.
   *
   * @param count how many parts the {@code …} of its pattern stands for
   * @param numbers the value of each part that is a number, and 0 for any other
   */
  public record Fit(
      Scheme scheme, int count, Map<String, Object> parts, Map<String, Long> numbers) {
    public Object part(String hole) {
      return Objects.requireNonNull(parts.get(hole));
    }
  }

  private final Map<Phrase, Object> trees = new HashMap<>();

  /** The tree of a pattern that has no new words. */
  protected abstract Object parse(Scheme scheme);

  /** All that tells this node from others of its class, but for its place. */
  protected abstract List<?> components(Object node);

  /** The hole that this node of a pattern is, or null. */
  protected abstract @Nullable String hole(Object node);

  /** Whether a hole can stand for this node. */
  protected abstract boolean admits(String hole, Object node);

  /** The number that this node is, or null. */
  protected abstract @Nullable Long number(Object node);

  protected final Object tree(Scheme scheme) {
    Object tree = trees.get(scheme.pattern());
    if (tree == null) {
      tree = parse(scheme);
      trees.put(scheme.pattern(), tree);
    }
    return tree;
  }

  private Object tree(SchemeText text, int count) {
    return tree(text.with(count, 0).orElseThrow());
  }

  /** A {@code …} must stand for the elements of one list in the tree, and not for nested nodes. */
  protected final void requireFlat(Scheme scheme) {
    SchemeText text = scheme.text();
    int more = SchemeText.USUAL + 2;
    if (text.isOpen() && count(text, tree(text, more)).orElse(-1) != more) {
      throw Problem.compile("this `…` stands for phrases that lie within each other")
          .at(scheme.pattern().span())
          .hint("A list and a chain of operators are pairs. Write the scheme for one pair.");
    }
  }

  /** How many parts this node has where the pattern has its {@code …}. */
  private OptionalInt count(SchemeText text, Object node) {
    return !text.isOpen()
        ? OptionalInt.of(0)
        : count(tree(text, SchemeText.USUAL), tree(text, SchemeText.USUAL + 1), node);
  }

  private OptionalInt count(
      @Nullable Object usual, @Nullable Object longer, @Nullable Object node) {
    if (usual instanceof List<?> a && longer instanceof List<?> b && node instanceof List<?> c) {
      return a.size() != b.size()
          ? OptionalInt.of(SchemeText.USUAL + (c.size() - a.size()) / (b.size() - a.size()))
          : IntStream.range(0, a.size() == c.size() ? a.size() : 0)
              .mapToObj(i -> count(a.get(i), b.get(i), c.get(i)))
              .filter(OptionalInt::isPresent)
              .findFirst()
              .orElse(OptionalInt.empty());
    }
    return usual instanceof Record
            && hole(usual) == null
            && longer != null
            && node != null
            && usual.getClass() == longer.getClass()
            && usual.getClass() == node.getClass()
        ? count(components(usual), components(longer), components(node))
        : OptionalInt.empty();
  }

  /** The scheme for this node, if its pattern fits. */
  protected final Optional<Fit> fit(SchemeText text, Object node) {
    int count = count(text, node).orElse(-1);
    Map<String, Object> parts = new HashMap<>();
    return (count < 0 ? Optional.<Scheme>empty() : text.with(count, 0))
        .filter(scheme -> fits(tree(scheme), node, parts))
        .map(scheme -> fit(scheme, count, parts));
  }

  protected final Fit fit(Scheme scheme, int count, Map<String, Object> parts) {
    Map<String, Long> numbers = new HashMap<>();
    parts.forEach((hole, it) -> numbers.put(hole, Objects.requireNonNullElse(number(it), 0L)));
    return new Fit(scheme, count, parts, numbers);
  }

  private boolean fits(@Nullable Object pattern, @Nullable Object part, Map<String, Object> parts) {
    if (pattern == null || part == null) {
      return pattern == null && part == null;
    }
    String hole = hole(pattern);
    if (hole != null) {
      parts.put(hole, part);
      return admits(hole, part);
    } else if (pattern instanceof List<?> left && part instanceof List<?> right) {
      return left.size() == right.size()
          && IntStream.range(0, left.size()).allMatch(i -> fits(left.get(i), right.get(i), parts));
    }
    return (pattern instanceof Record && pattern.getClass() == part.getClass())
        ? fits(components(pattern), components(part), parts)
        : pattern.equals(part);
  }
}

package stackbook.judge;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import stackbook.language.Option;
import stackbook.language.Options;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Span;
import stackbook.value.Match;
import stackbook.value.Remarks;
import stackbook.value.Role;
import stackbook.value.Value;
import stackbook.value.ValuePath;
import stackbook.value.ValueReader;
import stackbook.value.ValueReader.Shape;
import stackbook.value.Written;

/** The one judge of values, for checks, predictions and tasks. It knows no language. */
public final class Judge {
  public static final Option ANY_ORDER =
      Option.flag("--any-order", "Take the solutions in any order.");

  /**
   * Where a reply first leaves the result.
   *
   * @param mark {@code WRONG}, {@code MISSING} or {@code EXTRA}
   * @param index of the solution or outcome; or of the part, if the result is one list
   * @param span in the reply; null if something is missing
   * @param place within what is wrong, in words; may be empty
   * @param comesLater whether what stands there is right further on
   */
  public record Difference(
      Marking.Mark mark, int index, @Nullable Span span, String place, boolean comesLater) {}

  private final ValueReader reader;
  private final boolean anyOrder;

  public Judge(ValueReader reader, Options options) {
    this.reader = reader;
    this.anyOrder = options.has(ANY_ORDER) || reader.shape() == Shape.OUTCOMES;
    if (anyOrder && reader.shape() == Shape.VALUE) {
      throw Problem.usage("--any-order has no effect here, since there is only one result")
          .hint("It is for the solutions of a query. Sort a list whose order is free.");
    }
  }

  public Shape shape() {
    return reader.shape();
  }

  public boolean takesAnyOrder() {
    return anyOrder;
  }

  /** What a lecturer expects. If that cannot be read, the cell is at fault, and no answer. */
  public List<Written> expectation(Source text) {
    return readings(text, Role.LECTURER).get(0);
  }

  /** What a machine has found, which must have been asked for its whole result. */
  public List<Written> found(String result) {
    return reader.readings(Source.of("the result", result), Role.MACHINE).get(0);
  }

  /** The ways to read a student's reply. Throws a SyntaxError if there is none. */
  public List<List<Written>> reply(Source text) {
    return readings(text, Role.STUDENT);
  }

  private List<List<Written>> readings(Source text, Role role) {
    try {
      return reader.readings(Remarks.without(text, reader.operators()), role);
    } catch (Problem problem) {
      problem.passInterrupt();
      Problem.Kind kind = role == Role.LECTURER ? Problem.Kind.USAGE : Problem.Kind.SYNTAX;
      Problem unread = new Problem(kind, problem.message()).at(within(text, problem.span()));
      problem.hints().forEach(unread::hint);
      throw unread.hint(reader.form());
    }
  }

  /** The same place in the text as it was written, with its comments. */
  private static Span within(Source text, @Nullable Span place) {
    return place == null || place.source().text().length() != text.text().length()
        ? text.whole()
        : text.span(place.start(), place.end());
  }

  public boolean holds(List<Written> written, List<Written> found) {
    return written.size() == found.size()
        && (anyOrder
            ? ValuePairing.inAnyOrder(written, found).isPerfect()
            : ValuePairing.agreeing(written, found) == found.size());
  }

  /** The place of the first difference in words, or nothing if there is no more to say. */
  public String whereDifferent(List<Written> written, List<Written> found) {
    int at = ValuePairing.agreeing(written, found);
    if (anyOrder) {
      return "";
    }
    return shape() == Shape.VALUE ? place(written.get(0), found.get(0)) : "solution " + (at + 1);
  }

  /**
   * Marks the reading of a reply that is nearest to the result.
   *
   * @param telling what the student is told of the first difference
   */
  public Marking mark(Source reply, List<Written> found, Function<Difference, Problem> telling) {
    return UnreadParts.leftOut(
        reply,
        text ->
            reply(text).stream()
                .map(written -> mark(text, written, found, telling))
                .max(Comparator.comparingDouble(it -> (double) it.earned() / it.shares()))
                .orElseThrow());
  }

  /** Marks one reading. */
  public Marking mark(
      Source reply,
      List<Written> written,
      List<Written> found,
      Function<Difference, Problem> telling) {
    ValuePairing whole =
        anyOrder ? ValuePairing.inAnyOrder(written, found) : ValuePairing.inOrder(written, found);
    Optional<ValuePairing> inner =
        written.size() == 1 && found.size() == 1 && shape() != Shape.OUTCOMES
            ? ValuePairing.ofParts(written.get(0), found.get(0))
            : Optional.empty();
    ValuePairing scored = inner.orElse(whole);
    if (whole.isPerfect()) {
      return Marking.of(whole.rows(), whole.shares(), null);
    }
    Difference first =
        (shape() == Shape.VALUE && !scored.isPerfect() ? scored : whole).firstDifference();
    String place =
        first.mark != Marking.Mark.WRONG || anyOrder
            ? ""
            : shape() == Shape.VALUE
                ? place(written.get(0), found.get(0))
                : place(written.get(first.index), found.get(first.index));
    Span span = first.span == null ? null : within(reply, first.span);
    return Marking.of(
        scored.isPerfect() ? whole.rows() : scored.rows(),
        scored.shares(),
        telling.apply(new Difference(first.mark, first.index, span, place, first.comesLater)));
  }

  private static String place(Written written, Written found) {
    return Match.difference(written.value(), found.value()).map(ValuePath::words).orElse("");
  }

  /** The rows of two sequences of words, aligned as the parts of a value are. */
  public static List<Marking.Row> rows(List<String> answer, List<String> model) {
    return ValuePairing.inOrder(words(answer), words(model)).rows();
  }

  private static List<Written> words(List<String> words) {
    return words.stream().map(it -> new Written(Value.of(it), Source.of("", it).whole())).toList();
  }
}

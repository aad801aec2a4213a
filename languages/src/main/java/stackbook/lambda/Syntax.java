package stackbook.lambda;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stackbook.secd.Term;
import stackbook.text.Span;

/** A term as it was written, with the imperative notation that {@link Compiler} removes. */
sealed interface Syntax {
  Span span();

  /** A variable, a number or an operator. */
  record Atom(Term term, Span span) implements Syntax {}

  record Abstraction(String parameter, Syntax body, Span span) implements Syntax {}

  record Application(Syntax function, Syntax argument, Span span) implements Syntax {}

  record Infix(Atom operator, Syntax left, Syntax right, Span span) implements Syntax {}

  record Conditional(Syntax test, Syntax then, Syntax otherwise, Span span) implements Syntax {}

  record Assignment(String variable, Syntax value, Syntax rest, Span span) implements Syntax {}

  record Loop(Syntax test, Syntax body, Syntax rest, Span span) implements Syntax {}

  record Labelled(String label, Syntax body, Span span) implements Syntax {}

  /** {@code first; rest}, where the holes of the first lead to the rest. */
  record Sequence(Syntax first, Syntax rest, Span span) implements Syntax {}

  /** What goes on elsewhere, and has no value of its own. */
  sealed interface Jump extends Syntax {}

  record Goto(String label, Span span) implements Jump {}

  record Break(Span span) implements Jump {}

  record Continue(Span span) implements Jump {}

  /**
   * The place where a statement ends and whatever comes next goes on.
   *
   * @param after the first token of what it ends: an assignment, a loop, or the brackets {@code ()}
   */
  record Hole(Token after, Span span) implements Syntax {}

  /**
   * A definition or a cell's term, with the labels that belong to it.
   *
   * @param name empty for a cell's term
   * @param renamed the variables that are to be read as others
   */
  record Unit(
      String name, Syntax body, Set<String> labels, Span span, Map<String, String> renamed) {
    Unit(String name, Syntax body, Set<String> labels, Span span) {
      this(name, body, labels, span, Map.of());
    }

    Unit renaming(Map<String, String> names) {
      return new Unit(names.getOrDefault(name, name), body, labels, span, names);
    }
  }

  record Cell(List<Unit> definitions, @Nullable Unit main, List<String> notes) {}
}

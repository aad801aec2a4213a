package stackbook.c.typed;

import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
import stackbook.code.Label;
import stackbook.text.Span;

/** A statement whose names are resolved, and whose jumps know their labels. */
public sealed interface Command {
  Span span();

  static Command assign(Term target, Term value, Span span) {
    return new Evaluate(new Term.Assign(target, value, target.type(), span), span);
  }

  record Evaluate(Term term, Span span) implements Command {}

  /** Variables come into scope, and get their first values. */
  record Declare(List<Variable> variables, List<Command> initialization, Span span)
      implements Command {}

  /** Sets all cells of a place to 0. */
  record Clear(Term place, Span span) implements Command {}

  record Block(List<Command> commands, Span span) implements Command {}

  record If(Term condition, Command then, @Nullable Command otherwise, Span span)
      implements Command {}

  /** Where {@code continue} and {@code break} lead. */
  record Exits(Label next, Label end) {}

  record Loop(
      @Nullable Command start,
      @Nullable Term condition,
      @Nullable Term step,
      Command body,
      Exits exits,
      Span span)
      implements Command {}

  record DoWhile(Command body, Term condition, Exits exits, Span span) implements Command {}

  /**
   * @param otherwise the {@code default}, or if there is none the end
   */
  record Switch(
      Term subject,
      Command body,
      SortedMap<Long, Label> cases,
      Label otherwise,
      Label end,
      Span span)
      implements Command {}

  /** A statement with a label, a {@code case} or a {@code default} in front. */
  record Labelled(Label label, Command command, Span span) implements Command {}

  /** A {@code goto}, {@code break} or {@code continue}. */
  record Jump(Label target, Span span) implements Command {}

  record Return(@Nullable Term value, Span span) implements Command {}

  record ByScheme(Application application, Span span) implements Command {}
}

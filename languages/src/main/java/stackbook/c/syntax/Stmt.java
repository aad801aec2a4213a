package stackbook.c.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stackbook.c.preprocessing.Token;
import stackbook.extension.NewWords;
import stackbook.text.Span;

/** A statement as it was written. The {@code Resolver} makes a {@code Command} of it. */
public sealed interface Stmt
    permits Declaration,
        Stmt.Evaluate,
        Stmt.Result,
        Stmt.Block,
        Stmt.If,
        Stmt.Loop,
        Stmt.DoWhile,
        Stmt.Switch,
        Stmt.Case,
        Stmt.Labelled,
        Stmt.Goto,
        Stmt.Break,
        Stmt.Continue,
        Stmt.Return,
        Stmt.StaticAssert,
        Stmt.Construct {
  Span span();

  record Evaluate(Expr expression, Span span) implements Stmt {}

  /** The last expression of a cell, written without a semicolon. */
  record Result(Expr expression, Span span) implements Stmt {}

  /** Statements in braces. A lone semicolon is an empty block. */
  record Block(List<Stmt> statements, Span span) implements Stmt {}

  record If(Expr condition, Stmt then, @Nullable Stmt otherwise, Span span) implements Stmt {}

  /** A {@code for} loop, or without start and step a {@code while} loop. */
  record Loop(
      @Nullable Stmt start, @Nullable Expr condition, @Nullable Expr step, Stmt body, Span span)
      implements Stmt {}

  record DoWhile(Stmt body, Expr condition, Span span) implements Stmt {}

  record Switch(Expr subject, Stmt body, Span span) implements Stmt {}

  /** A {@code case}, or without a value the {@code default}. */
  record Case(@Nullable Expr value, @Nullable Expr last, Stmt statement, Span span)
      implements Stmt {}

  record Labelled(Token label, Stmt statement, Span span) implements Stmt {}

  record Goto(Token label, Span span) implements Stmt {}

  record Break(Span span) implements Stmt {}

  record Continue(Span span) implements Stmt {}

  record Return(@Nullable Expr value, Span span) implements Stmt {}

  record StaticAssert(Expr condition, Span span) implements Stmt {}

  /** A statement that an extension has added to the language. */
  record Construct(NewWords.Instance instance, Span span) implements Stmt, NewWords.Node {}
}

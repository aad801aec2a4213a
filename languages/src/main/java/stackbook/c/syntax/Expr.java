package stackbook.c.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stackbook.c.preprocessing.Token;
import stackbook.c.syntax.Declaration.Initializer;
import stackbook.c.syntax.Declaration.TypeName;
import stackbook.c.types.Basic;
import stackbook.c.types.Operator;
import stackbook.extension.NewWords;
import stackbook.text.Span;

/** An expression as it was written. The {@code Resolver} makes a typed {@code Term} of it. */
public sealed interface Expr {
  Span span();

  /** A number or a character. */
  record Numeral(long value, Basic type, Span span) implements Expr {}

  /** A string. Each {@code char} of {@code bytes} stands for one byte. */
  record Text(String bytes, Span span) implements Expr {}

  record Name(String name, Span span) implements Expr {}

  /** One of {@code + - ~ ! * &} before its operand. */
  record Unary(String operator, Expr operand, Span span) implements Expr {}

  record Binary(Operator operator, Expr left, Expr right, Span span) implements Expr {}

  /** {@code target = value}, or with an operator {@code target += value}. */
  record Assign(@Nullable Operator operator, Expr target, Expr value, Span span) implements Expr {}

  /** {@code ++} or {@code --}. */
  record Step(Operator operator, Expr target, boolean isPostfix, Span span) implements Expr {}

  record Conditional(Expr condition, Expr then, Expr otherwise, Span span) implements Expr {}

  record Comma(Expr first, Expr second, Span span) implements Expr {}

  record Call(Expr callee, List<Expr> arguments, Span span) implements Expr {}

  record Index(Expr array, Expr index, Span span) implements Expr {}

  record Member(Expr owner, Token field, boolean isArrow, Span span) implements Expr {}

  record Cast(TypeName type, Expr operand, Span span) implements Expr {}

  record SizeOfValue(Expr operand, Span span) implements Expr {}

  record SizeOfType(TypeName type, Span span) implements Expr {}

  /** {@code (struct point) {1, 2}}. */
  record CompoundLiteral(TypeName type, Initializer initializer, Span span) implements Expr {}

  /** gcc's {@code ({ …; value; })}. */
  record Statements(Stmt.Block block, Span span) implements Expr {}

  /** {@code _Generic(subject, int: …, default: …)}. */
  record Generic(Expr subject, List<Association> associations, Span span) implements Expr {}

  /** One choice of a {@link Generic}; the default has no type. */
  record Association(@Nullable TypeName type, Expr value) {}

  /** An expression that an extension has added to the language. */
  record Construct(NewWords.Instance instance, Span span) implements Expr, NewWords.Node {}

  /** {@code T(…)} or <code>T{…}</code> in C++, or without a type a list in braces. */
  record Make(@Nullable TypeName type, Initializer values, Span span) implements Expr {}

  /** {@code new T(…)}, or with a count {@code new T[count]}. */
  record New(TypeName type, @Nullable Expr count, @Nullable Initializer values, Span span)
      implements Expr {}

  record Delete(Expr pointer, boolean isArray, Span span) implements Expr {}

  /** {@code dynamic_cast<T>(operand)} and its kin. */
  record NamedCast(String keyword, TypeName type, Expr operand, Span span) implements Expr {}

  /** The address behind an array, at which {@code for (T x : array)} stops. */
  record End(Expr array, Span span) implements Expr {}
}

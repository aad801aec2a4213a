package stackbook.c.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import stackbook.c.preprocessing.Token;
import stackbook.c.types.MemberNames;
import stackbook.text.Interrupt;
import stackbook.text.Nesting;
import stackbook.text.Problem;
import stackbook.text.TokenCursor;
import stackbook.text.Typography;

/**
 * The parser's place in the tokens. It also knows which names are types there, without which C
 * cannot be parsed: {@code a * b;} declares b if a is a type.
 */
public final class Tokens extends TokenCursor<String, Token> {
  public static final Set<String> TYPE_WORDS =
      Set.of(
          ("void _Bool char short int long signed unsigned float double struct union enum const"
                  + " volatile restrict __restrict typeof __typeof__ typedef extern static auto"
                  + " register inline __inline __inline__ _Noreturn __attribute__")
              .split(" "));
  public static final Set<String> OTHER_KEYWORDS =
      Set.of(
          ("if else while do for switch case default break continue goto return sizeof _Alignof"
                  + " _Generic _Static_assert")
              .split(" "));

  private final Predicate<String> isInheritedType;
  private final Map<String, Deque<Boolean>> meanings = new HashMap<>();
  private final Deque<List<String>> scopes = new ArrayDeque<>(List.of(new ArrayList<>()));

  /** The names of the classes and enums of C++, wherever they are declared. */
  private final Set<String> tags = new HashSet<>();

  private final Nesting nesting = new Nesting();

  Tokens(List<Token> tokens, Predicate<String> isInheritedType) {
    super(tokens);
    this.isInheritedType = isInheritedType;
  }

  /** A missing semicolon is shown where it belongs, which is often the line before. */
  void semicolon() {
    if (accept(";")) {
      return;
    }
    if (peek().gap() != Token.Gap.LINE && !sees("}")) {
      throw expected("`;`");
    }
    Token last = previous();
    throw Problem.syntax("a `;` is missing after " + last.describe())
        .at(last.span())
        .hint("End each statement and each declaration with a semicolon.");
  }

  /** Expects the partner of an opening bracket. */
  void close(String bracket, Token opening) {
    if (accept(bracket)) {
      return;
    }
    if (atEnd()) {
      throw Problem.syntax("this `" + opening.text() + "` is never closed")
          .at(opening.span())
          .hint("Add the missing `" + bracket + "`.");
    }
    throw expected("`" + bracket + "`")
        .hint("The `" + opening.text() + "` in line " + opening.span().line() + " is still open.");
  }

  Token identifier(String what) {
    if (isIdentifier(peek())) {
      return next();
    }
    Problem problem = expected(what);
    boolean isOfCpp = peek().kind() == Token.Kind.KEYWORD;
    throw peek().isName() || isOfCpp || peek().kind() == Token.Kind.NEW_WORD
        ? problem.hint(
            "%s is a keyword of %s. Choose another name.",
            peek().describe(), isOfCpp ? "C++" : peek().isName() ? "C" : "an extension")
        : problem;
  }

  @Override
  public Problem expected(String what) {
    Problem problem = super.expected(what);
    String before = previous().span().text();
    if (previous().is("-") && !before.equals("-") && before.length() == 1) {
      problem.hint("If " + Typography.describe(before.charAt(0)) + " stands for `--`, type that.");
    }
    for (Token near : List.of(peek(), previous())) {
      String written = near.span().excerpt(40);
      if (near.kind() != Token.Kind.END
          && written.matches("\\p{L}.*")
          && !near.isName()
          && near.kind() != Token.Kind.KEYWORD
          && !CppTokens.isOperatorWord(written)
          && near.kind() != Token.Kind.NEW_WORD) {
        return problem.hint(
            near.describe() + " comes from the macro `" + written + "`. Check its `#define`.");
      }
    }
    return problem;
  }

  /** Parses a part that may contain its own kind. */
  <T> T nested(Supplier<T> rule) {
    Interrupt.check();
    nesting.enter(peek().span());
    T result = rule.get();
    nesting.leave();
    return result;
  }

  /** Parses a part whose declarations end with it. */
  <T> T scoped(Supplier<T> rule) {
    scopes.push(new ArrayList<>());
    T result = nested(rule);
    scopes.pop().forEach(name -> meaningsOf(name).pop());
    return result;
  }

  void declare(String name, boolean isType) {
    scopes.element().add(name);
    meaningsOf(name).push(isType);
  }

  /** In C++ a tag is the name of a type, unless a variable hides it. */
  void declareTag(String tag) {
    if (tags.add(tag)) {
      meaningsOf(tag).addLast(true);
    }
  }

  Set<String> tags() {
    return tags;
  }

  boolean isDeclared(String name) {
    return !meaningsOf(name).isEmpty() || isInheritedType.test(name);
  }

  private Deque<Boolean> meaningsOf(String name) {
    return meanings.computeIfAbsent(name, key -> new ArrayDeque<>(1));
  }

  boolean isTypedefName(Token token) {
    if (!isIdentifier(token)) {
      return false;
    }
    if (MemberNames.isQualified(token.text())) {
      String last = MemberNames.last(token.text());
      return !MemberNames.isConstructor(token.text())
          && (tags.contains(last) || isInheritedType.test(last));
    }
    Deque<Boolean> known = meaningsOf(token.text());
    return known.isEmpty() ? isInheritedType.test(token.text()) : known.element();
  }

  static boolean isTypeWord(Token token) {
    return (token.kind() == Token.Kind.KEYWORD ? CppTokens.TYPE_WORDS : TYPE_WORDS)
        .contains(token.text());
  }

  boolean startsType(Token token) {
    return isTypeWord(token) || isTypedefName(token);
  }

  static boolean isIdentifier(Token token) {
    return token.isName()
        && !TYPE_WORDS.contains(token.text())
        && !OTHER_KEYWORDS.contains(token.text());
  }
}

package stackbook.text;

import java.util.List;

/**
 * A parser's place in its tokens. The last token marks the end, and is never passed.
 *
 * @param <K> what a parser asks for: a kind of token, or a spelling
 */
public class TokenCursor<K, T extends TokenCursor.Lexeme<K>> {
  /** What the cursor needs of a token. */
  public interface Lexeme<K> {
    boolean is(K wanted);

    String text();

    Span span();

    /** The token as a message names it. */
    String describe();
  }

  private final List<T> tokens;
  private int at;

  public TokenCursor(List<T> tokens) {
    this.tokens = tokens;
  }

  public final List<T> all() {
    return tokens;
  }

  public final T peek() {
    return peek(0);
  }

  /** The token this far from the next one. */
  public final T peek(int distance) {
    return tokens.get(Math.max(0, Math.min(at + distance, tokens.size() - 1)));
  }

  public final T previous() {
    return peek(-1);
  }

  public final int position() {
    return at;
  }

  public final void backTo(int position) {
    at = position;
  }

  public final boolean atStart() {
    return at == 0;
  }

  public final boolean atEnd() {
    return at == tokens.size() - 1;
  }

  public final T next() {
    T token = peek();
    at += atEnd() ? 0 : 1;
    return token;
  }

  public final boolean sees(K wanted) {
    return peek().is(wanted);
  }

  public final boolean sees(K first, K second) {
    return sees(first) && peek(1).is(second);
  }

  public final boolean accept(K wanted) {
    boolean found = sees(wanted);
    if (found) {
      next();
    }
    return found;
  }

  public final void expect(K spelling) {
    if (!accept(spelling)) {
      throw expected("`" + spelling + "`");
    }
  }

  public final T expect(K wanted, String what, String hint) {
    if (!sees(wanted)) {
      throw expected(what).hint(hint);
    }
    return next();
  }

  public Problem expected(String what) {
    return Problem.syntax("expected " + what + ", but found " + peek().describe())
        .at(peek().span());
  }

  /** The text from this token to the one read last. */
  public final Span since(T first) {
    return since(first.span());
  }

  public final Span since(Span first) {
    return first.to(previous().span());
  }

  /** Whether no blank stands between the last token and the next. */
  public final boolean touching() {
    return previous().span().end() == peek().span().start();
  }
}

package stackbook.wim.builtin;

import static stackbook.wim.builtin.ReadStream.END;

import stackbook.text.Problem;
import stackbook.text.Texts;
import stackbook.wim.term.Names;

/** The built-ins that read characters and terms. */
final class Input {
  private Input() {}

  static void define(Builtins table) {
    Streams.reading(table, "get_code", 1, (e, in) -> e.unifyInteger(1, in.take()));
    Streams.reading(table, "peek_code", 1, (e, in) -> e.unifyInteger(1, in.peek()));
    Streams.reading(table, "$read", 1, (e, in) -> e.unify(1, parse(e, clauseText(in))));
    table.predicate("$parse", 2, e -> e.unify(2, parse(e, Text.ofList(e, e.arg(1)))));
    table.predicate("$double_quotes", 1, e -> e.unifyAtom(1, doubleQuotes(e)));
  }

  /** What the reader makes of text in double quotes. */
  private static String doubleQuotes(Engine e) {
    int text = e.heap.argument(parse(e, "\"a\""), 1);
    if (e.heap.isString(text)) {
      return "string";
    } else if (e.heap.arity(text) == 0) {
      return "atom";
    }
    return e.heap.isCallable(e.heap.argument(text, 1)) ? "chars" : "codes";
  }

  /** The input, without comments, up to the next full stop that stands outside quotes. */
  private static String clauseText(ReadStream in) {
    StringBuilder text = new StringBuilder();
    int previous = ' ';
    for (int c = in.take(); c != END; previous = c, c = in.take()) {
      Text.limit(text.length());
      boolean isAlone = !Names.isSymbol(previous);
      if (c == '.' && isAlone && endsClause(in.peek())) {
        return text + " .";
      } else if (c == '%' || (c == '/' && isAlone && in.take('*'))) {
        skipComment(in, c == '%');
        c = ' ';
      } else if (c == '\'' && previous == '0') {
        characterCode(in, text);
        continue;
      } else if (c == '"' || c == '`' || (c == '\'' && !Character.isDigit(previous))) {
        quoted(in, c, text);
      }
      text.appendCodePoint(c);
    }
    return text.toString().isBlank() ? "end_of_file" : text.toString();
  }

  private static boolean endsClause(int behindStop) {
    return behindStop == END || behindStop == '%' || Character.isWhitespace(behindStop);
  }

  private static void skipComment(ReadStream in, boolean endsWithLine) {
    int c = in.take();
    while (c != END && !(endsWithLine ? c == '\n' : c == '*' && in.take('/'))) {
      c = in.take();
    }
  }

  /** What follows the 0 in {@code 0'a}, {@code 0'\\n} or {@code 0'''}. */
  private static void characterCode(ReadStream in, StringBuilder text) {
    int c = copy(in, text.append('\''));
    if (c == '\\' || (c == '\'' && in.peek() == c)) {
      copy(in, text);
    }
  }

  /** Copies quoted text up to its closing quote. A backslash behind digits closes an escape. */
  private static void quoted(ReadStream in, int quote, StringBuilder text) {
    text.appendCodePoint(quote);
    while (in.peek() != END && !in.take(quote)) {
      Text.limit(text.length());
      int escaped = copy(in, text) == '\\' ? copy(in, text) : END;
      if (escaped == 'x' || Character.isDigit(escaped)) {
        while (Character.digit(in.peek(), 16) >= 0) {
          copy(in, text);
        }
        text.append(in.take('\\') ? "\\" : "");
      }
    }
  }

  private static int copy(ReadStream in, StringBuilder text) {
    int c = in.take();
    text.append(c == END ? "" : Texts.of(c));
    return c;
  }

  private static int parse(Engine e, String text) {
    try {
      return e.reader.read(text, e.operators, e.heap);
    } catch (Problem problem) {
      if (problem.kind() != Problem.Kind.SYNTAX) {
        throw problem;
      }
      throw e.errors.other("syntax_error", problem.message());
    }
  }
}

package stackbook.wim.builtin;

import stackbook.machine.Terminal;
import stackbook.text.Problem;
import stackbook.wim.term.Names;

/** Standard input, and the built-ins that read characters and terms. */
final class Input {
  private static final int END = -1;

  private final Engine engine;
  private final Terminal terminal;
  private final TermReader reader;
  private String line = "";
  private int at;

  Input(Engine engine, Terminal terminal, TermReader reader) {
    this.engine = engine;
    this.terminal = terminal;
    this.reader = reader;
  }

  static void define(Builtins table) {
    table.predicate("get_code", 1, e -> e.unifyInteger(1, e.input.take()));
    table.predicate("peek_code", 1, e -> e.unifyInteger(1, e.input.peek()));
    table.predicate(
        "$double_quotes",
        1,
        e ->
            e.unifyAtom(
                1,
                e.heap.isString(e.heap.argument(e.input.parse("\"\""), 1)) ? "string" : "codes"));
    table.predicate("$read", 1, e -> e.unify(1, e.input.parse(e.input.clauseText())));
    table.predicate("$parse", 2, e -> e.unify(2, e.input.parse(Text.ofList(e, e.arg(1)))));
  }

  private int peek() {
    if (at == line.length()) {
      String next = terminal.readLine();
      line = next == null ? "" : next + "\n";
      at = 0;
    }
    return line.isEmpty() ? END : line.codePointAt(at);
  }

  private int take() {
    int c = peek();
    at += c == END ? 0 : Character.charCount(c);
    return c;
  }

  /** The input up to the next full stop that stands outside quotes and comments. */
  private String clauseText() {
    StringBuilder text = new StringBuilder();
    int closer = END;
    int previous = ' ';
    for (int c = take(); c != END; previous = c, c = take()) {
      Text.limit(text.length());
      if (closer == END
          && c == '.'
          && !Names.isSymbol(previous)
          && Character.isWhitespace(peek())) {
        take();
        break;
      } else if (closer == END && c == '%') {
        closer = '\n';
      } else if (closer == END && (c == '"' || (c == '\'' && previous != '0'))) {
        closer = c;
      } else if (c == closer && previous != '\\') {
        closer = END;
      }
      text.appendCodePoint(c);
    }
    return text.toString().isBlank() ? "end_of_file" : text.toString();
  }

  private int parse(String text) {
    try {
      return reader.read(text, engine.operators, engine.heap);
    } catch (Problem problem) {
      if (problem.kind() != Problem.Kind.SYNTAX) {
        throw problem;
      }
      throw engine.errors.other("syntax_error", problem.message());
    }
  }
}

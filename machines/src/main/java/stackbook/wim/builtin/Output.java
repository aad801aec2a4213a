package stackbook.wim.builtin;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import stackbook.machine.Terminal;
import stackbook.wim.term.Heap;
import stackbook.wim.term.Operators;
import stackbook.wim.term.Operators.Operator;
import stackbook.wim.term.Writer;
import stackbook.wim.term.Writer.Style;

/** Standard output with its column, the built-ins that write to it, and op/3. */
final class Output {
  /** Output that with_output_to/2 collects, and the column to return to. */
  private record Capture(StringBuilder text, int outerColumn) {}

  private final Terminal terminal;
  private final Deque<Capture> captures = new ArrayDeque<>();
  private int column;

  Output(Terminal terminal) {
    this.terminal = terminal;
  }

  static void define(Builtins table) {
    table.action("nl", 0, e -> e.output.print("\n"));
    table.action("write", 1, e -> e.output.print(text(e, e.arg(1), Style.PLAIN)));
    table.action("writeln", 1, e -> e.output.print(text(e, e.arg(1), Style.PLAIN) + "\n"));
    table.action("writeq", 1, e -> e.output.print(text(e, e.arg(1), Style.QUOTED)));
    table.action("print", 1, e -> e.output.print(text(e, e.arg(1), Style.QUOTED)));
    table.action("write_canonical", 1, e -> e.output.print(lettered(e, e.arg(1), Style.CANONICAL)));
    table.action("write_term", 2, e -> e.output.print(withOptions(e, e.arg(1), e.arg(2))));
    table.action(
        "put_char", 1, e -> e.output.print(Character.toString(Text.character(e, e.arg(1)))));
    table.action("tab", 1, e -> e.output.print(repeated(' ', e.arithmetic.evaluate(e.arg(1)))));
    table.action("format", 2, e -> new Format(e, e.arg(2)).print(Text.ofList(e, e.arg(1))));
    table.predicate("$term_text", 2, e -> e.unifyAtom(2, lettered(e, e.arg(1), Style.QUOTED)));
    table.action("$letter", 1, Output::letter);
    table.action("$capture", 0, e -> e.output.capture());
    table.predicate("$captured", 1, e -> e.unifyAtom(1, e.output.captured()));
    table.action("op", 3, Output::op);
    table.predicate("$operators", 1, Output::operators);
  }

  int column() {
    return column;
  }

  void print(String text) {
    column = columnAfter(column, text);
    if (captures.isEmpty()) {
      terminal.print(text);
    } else {
      Text.limit(captures.element().text.append(text).length());
    }
  }

  static int columnAfter(int start, String text) {
    int lineStart = text.lastIndexOf('\n') + 1;
    int column = lineStart > 0 ? 0 : start;
    for (int at = lineStart; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
      column = (text.charAt(at) == '\t' ? column | 7 : column) + 1;
    }
    return column;
  }

  private void capture() {
    captures.push(new Capture(new StringBuilder(), column));
    column = 0;
  }

  private String captured() {
    Capture capture = captures.poll();
    column = capture == null ? column : capture.outerColumn;
    return capture == null ? "" : capture.text.toString();
  }

  static String repeated(int character, long count) {
    Text.limit(count);
    return Character.toString(character).repeat((int) Math.max(0, count));
  }

  static String text(Engine e, int term, Style style) {
    return new Writer(e.heap, e.operators, style).write(term, Operators.MAX_PRIORITY);
  }

  /** The text with the variables called A, B, …, or _ if they occur once. */
  static String lettered(Engine e, int term, Style style) {
    return new Writer(e.heap, e.operators, style, letters(e, term)::get)
        .write(term, Operators.MAX_PRIORITY);
  }

  /** Binds each variable to a term that is written as the name that it has in a lettered text. */
  private static void letter(Engine e) {
    letters(e, e.arg(1))
        .forEach(
            (v, name) ->
                e.control.unify(
                    v,
                    e.heap.newTerm(
                        Writer.NAMED, e.heap.newAtom(name), e.heap.newAtom(Writer.SEAL))));
  }

  private static Map<Integer, String> letters(Engine e, int term) {
    BitSet twice = new BitSet();
    e.walk.countVariables(term, new BitSet(), twice);
    Map<Integer, String> names = new HashMap<>();
    int count = 0;
    for (int variable : e.walk.variables(term)) {
      names.put(variable, twice.get(variable) ? Writer.letter(count++) : "_");
    }
    return names;
  }

  static String withOptions(Engine e, int term, int optionList) {
    Map<String, String> options = new HashMap<>();
    for (int option : e.list(optionList)) {
      int value = e.heap.argument(e.structure(option), 1);
      options.put(e.heap.name(option), text(e, value, Style.PLAIN));
    }
    Style style =
        new Style(
            "true".equals(options.get("quoted")),
            "next_argument".equals(options.get("spacing")),
            "true".equals(options.get("ignore_ops")));
    String priority = options.getOrDefault("priority", "");
    int most = priority.matches("[0-9]{1,4}") ? Integer.parseInt(priority) : Operators.MAX_PRIORITY;
    return new Writer(e.heap, e.operators, style).write(term, most);
  }

  private static void op(Engine e) {
    long priority = e.integer(e.arg(1));
    String type = e.atom(e.arg(2));
    if (priority < 0 || priority > Operators.MAX_PRIORITY) {
      throw e.errors.domain("operator_priority", e.arg(1));
    } else if (!Operators.TYPES.contains(type)) {
      throw e.errors.domain("operator_specifier", e.arg(2));
    }
    for (int name : e.heap.isCons(e.arg(3)) ? e.list(e.arg(3)) : new int[] {e.arg(3)}) {
      if (e.atom(name).equals(",")) {
        throw e.errors.permission("modify", "operator", name);
      }
      e.operators.declare(new Operator((int) priority, type, e.atom(name)));
    }
  }

  /** '$operators'([op(Priority, Type, Name), …]) */
  private static boolean operators(Engine e) {
    Heap heap = e.heap;
    int[] all =
        e.operators.all().stream()
            .mapToInt(
                op ->
                    heap.newTerm(
                        "op",
                        heap.newInteger(op.priority()),
                        heap.newAtom(op.type()),
                        heap.newAtom(op.name())))
            .toArray();
    return e.unify(1, heap.newList(all));
  }
}

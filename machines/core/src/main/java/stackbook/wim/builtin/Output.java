package stackbook.wim.builtin;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ToIntFunction;
import stackbook.text.Texts;
import stackbook.wim.term.Heap;
import stackbook.wim.term.Operators;
import stackbook.wim.term.Writer;
import stackbook.wim.term.Writer.Style;

/** The built-ins that write, and op/3. */
final class Output {
  private Output() {}

  static void define(Builtins table) {
    printing(table, "nl", 0, e -> "\n");
    printing(table, "flush_output", 0, e -> "");
    printing(table, "write", 1, e -> text(e, e.arg(1), Style.PLAIN));
    printing(table, "writeln", 1, e -> text(e, e.arg(1), Style.PLAIN) + "\n");
    printing(table, "writeq", 1, e -> text(e, e.arg(1), Style.QUOTED));
    printing(table, "print", 1, e -> text(e, e.arg(1), Style.QUOTED));
    printing(table, "write_canonical", 1, e -> lettered(e, e.arg(1), Style.CANONICAL));
    printing(table, "write_term", 2, e -> withOptions(e, e.arg(1), e.arg(2)));
    printing(table, "put_char", 1, e -> Texts.of(Text.character(e, e.arg(1))));
    printing(table, "tab", 1, e -> repeated(' ', e.arithmetic.evaluate(e.arg(1))));
    Streams.writing(table, "$format", 2, Output::format);
    table.action("format", 2, e -> format(e, e.streams.currentOutput()));
    table.predicate("$term_text", 2, e -> e.unifyAtom(2, lettered(e, e.arg(1), Style.QUOTED)));
    table.action("$letter", 1, Output::letter);
    table.action("op", 3, Output::op);
    table.predicate("$operators", 1, Output::operators);
  }

  private static void printing(
      Builtins table, String name, int arity, java.util.function.Function<Engine, String> text) {
    Streams.writing(table, name, arity, (e, out) -> out.print(text.apply(e)));
  }

  private static void format(Engine e, WriteStream out) {
    new Format(e, out, e.arg(2)).print(Text.ofList(e, e.arg(1)));
  }

  static String repeated(int character, long count) {
    Text.limit(count);
    return Texts.of(character).repeat((int) Math.max(0, count));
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
    for (Map.Entry<Integer, String> letter : letters(e, e.arg(1)).entrySet()) {
      int name = e.heap.newAtom(letter.getValue());
      e.control.unify(
          letter.getKey(), e.heap.newTerm(Writer.NAMED, name, e.heap.newAtom(Writer.SEAL)));
    }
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
      e.operators.declare(new Operators.Operator((int) priority, type, e.atom(name)));
    }
  }

  /** '$operators'([op(Priority, Type, Name), …]) */
  private static boolean operators(Engine e) {
    Heap heap = e.heap;
    ToIntFunction<Operators.Operator> term =
        op -> {
          int priority = heap.newInteger(op.priority());
          return heap.newTerm("op", priority, heap.newAtom(op.type()), heap.newAtom(op.name()));
        };
    int[] all = e.operators.all().stream().mapToInt(term).toArray();
    return e.unify(1, heap.newList(all));
  }
}

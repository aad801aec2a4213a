package stackbook.proll.syntax;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import stackbook.machine.Limits;
import stackbook.text.Source;
import stackbook.text.UnknownNode;
import stackbook.wim.term.Heap;
import stackbook.wim.term.Operators;
import stackbook.wim.term.Writer;

/**
 * Builds source terms in a heap: for read/1, and so that there is just one way of writing terms.
 */
public final class HeapTerms {
  private static final int MAX_TEXT = 70;

  /** No more nodes than this can show in a text. */
  private static final int MAX_NODES = 100;

  private static final Operators STANDARD = new Operators();

  private final Heap heap;
  private final Map<String, Integer> variables = new LinkedHashMap<>();
  private long room;

  private HeapTerms(Heap heap, long room) {
    this.heap = heap;
    this.room = room;
  }

  /** The machine's {@link TermReader}. */
  public static int read(String text, Operators operators, Heap heap) {
    return read(text, operators, heap, Parser.Strings.CODES);
  }

  public static int read(String text, Operators operators, Heap heap, Parser.Strings strings) {
    HeapTerms terms = new HeapTerms(heap, Long.MAX_VALUE);
    int term = terms.build(Parser.term(Source.of("input", text), operators, strings));
    int[] bindings =
        terms.variables.entrySet().stream()
            .mapToInt(it -> heap.newTerm("=", heap.newAtom(it.getKey()), it.getValue()))
            .toArray();
    return heap.newTerm("-", term, heap.newList(bindings));
  }

  /** The beginning of a term's text, with what should stand for each variable. */
  public static String text(Term term, UnaryOperator<String> shown) {
    HeapTerms terms = new HeapTerms(new Heap(Limits.DEFAULT_CELLS), MAX_NODES);
    boolean relation =
        term instanceof Term.Struct struct
            && term.arguments().size() == 2
            && isRelation(struct.name());
    if (relation) {
      String sign = " " + ((Term.Struct) term).name() + " ";
      return terms.write(term.argument(1), Operators.SIDE, shown)
          + sign
          + terms.write(term.argument(2), Operators.SIDE, shown);
    }
    return terms.write(term, Operators.ARGUMENT, shown);
  }

  /** The beginning of a clause in the heap. A fact is written without its body. */
  public static String excerpt(Heap heap, int clause) {
    int shown = heap.is(heap.argument(clause, 2), "true", 0) ? heap.argument(clause, 1) : clause;
    return new Writer(heap, STANDARD, Writer.Style.ANSWER)
        .excerpt(shown, Operators.MAX_PRIORITY, MAX_TEXT);
  }

  /** Goals such as {@code X = Y} read better with blanks. */
  private static boolean isRelation(String name) {
    Operators.Operator operator = STANDARD.infix(name);
    return operator != null && operator.priority() == Operators.SIDE + 1;
  }

  private String write(Term term, int priority, UnaryOperator<String> shown) {
    int address = build(term);
    Map<Integer, String> names = new HashMap<>();
    variables.forEach((name, v) -> names.put(v, shown.apply(name)));
    return new Writer(heap, STANDARD, Writer.Style.ANSWER, v -> names.getOrDefault(v, "_"))
        .excerpt(address, priority, MAX_TEXT);
  }

  private int build(Term term) {
    if (term instanceof Term.Int number) {
      return heap.newInteger(number.value());
    } else if (term instanceof Term.Literal literal) {
      return heap.newConstant(literal.value());
    } else if (term instanceof Term.Variable variable) {
      return variable.isAnonymous()
          ? heap.newVariable()
          : variables.computeIfAbsent(variable.name(), name -> heap.newVariable());
    } else if (room-- <= 0) {
      return heap.newAtom("...");
    } else if (term instanceof Term.Struct struct) {
      int[] arguments = new int[term.arguments().size()];
      for (int i = 0; i < arguments.length; i++) {
        arguments[i] = build(term.argument(i + 1));
      }
      return heap.newTerm(struct.name(), arguments);
    }
    throw new UnknownNode(term);
  }
}

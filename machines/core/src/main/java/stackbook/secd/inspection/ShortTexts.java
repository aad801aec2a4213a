package stackbook.secd.inspection;

import static stackbook.secd.Environments.EMPTY;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import stackbook.secd.Dump;
import stackbook.secd.Environments;
import stackbook.secd.Heap;
import stackbook.secd.Image;
import stackbook.secd.Term;
import stackbook.secd.TermMachine;
import stackbook.secd.TermPrinter;
import stackbook.text.Typography;

/**
 * Parts of a configuration as short texts in the article's notation, for traces and pictures. A
 * fresh variable carries its number, as in x₁. Long parts are cut, so a text takes constant time.
 */
final class ShortTexts {
  private static final int TERM_LENGTH = 60;
  private static final int PART_LENGTH = 28;
  private static final int MAX_BINDINGS = 6;
  private static final int MAX_RECORDS = 4;
  private static final String MORE = "…";

  private final Heap heap;
  private final Environments environments;
  private final Image image;
  private final Dump dump;
  private final int scale;

  /** How many more nodes the present text may show. It also bounds the recursion. */
  private int budget;

  ShortTexts(TermMachine machine) {
    this(machine, 1);
  }

  /**
   * @param scale by how much all may be longer than usual
   */
  ShortTexts(TermMachine machine, int scale) {
    this.scale = scale;
    heap = machine.heap;
    environments = machine.environments;
    image = machine.image;
    dump = machine.dump;
  }

  String term(int node) {
    return text(node, scale * TERM_LENGTH);
  }

  /** A term as a part of an environment or of a record. */
  String part(int node) {
    return text(node, scale * PART_LENGTH);
  }

  private String text(int node, int length) {
    budget = length;
    return TermPrinter.prefix(outline(node), length);
  }

  /** {@code I}, or {@code x←0, y←1}. */
  String environment(int environment) {
    StringJoiner text = new StringJoiner(", ").setEmptyValue("I");
    List<Integer> bindings = bindings(environment, scale * MAX_BINDINGS + 1);
    for (int binding : bindings.subList(0, Math.min(bindings.size(), scale * MAX_BINDINGS))) {
      text.add(variable(environments.variable(binding)) + "←" + part(environments.value(binding)));
    }
    return (bindings.size() > scale * MAX_BINDINGS ? text.add(MORE) : text).toString();
  }

  /** The program's variables in the order of their first occurrence, and then the fresh ones. */
  List<Integer> bindings(int environment, int most) {
    Comparator<Integer> order =
        Comparator.<Integer>comparingInt(variable -> heap.serial(variable))
            .thenComparingInt(heap::key);
    return Arrays.stream(environments.bindings(environment, most))
        .boxed()
        .sorted(Comparator.comparing(environments::variable, order))
        .toList();
  }

  /** The records from the top down: {@code [5:3, 7:a:b]}. */
  String dump() {
    StringJoiner text = new StringJoiner(", ", "[", "]");
    int hidden = Math.max(0, dump.size() - scale * MAX_RECORDS);
    for (int index = dump.size(); index > hidden; index--) {
      text.add(record(index));
    }
    return (hidden > 0 ? text.add(MORE + " " + Typography.grouped(hidden) + " more") : text)
        .toString();
  }

  /** A record of the dump: its tag, and what it holds. */
  String record(int index) {
    int first = dump.first(index);
    int second = dump.second(index);
    String fields =
        switch (dump.kind(index)) {
          case RESTORE -> part(first) + ":" + part(environments.apply(second, first));
          case RETURN -> enclosed(first);
          case BRANCHES, BRANCHES_KEEPING -> part(first) + ":" + part(second);
          case CHOICE ->
              enclosed(second) + ":" + part(heap.second(first)) + ":" + part(heap.third(first));
          default -> part(first);
        };
    return dump.tag(index) + ":" + fields;
  }

  private String enclosed(int environment) {
    String text = Typography.shorten(environment(environment), scale * PART_LENGTH);
    return environment == EMPTY ? text : "(" + text + ")";
  }

  String variable(int node) {
    return Typography.shorten(image.name(node), scale * PART_LENGTH)
        + Typography.subscript(heap.serial(node));
  }

  private Term outline(int node) {
    if (--budget < 0) {
      return new Term.Variable(MORE, null);
    }
    int first = heap.first(node);
    int second = heap.second(node);
    return switch (heap.tag(node)) {
      case VARIABLE -> new Term.Variable(variable(node), null);
      case NUMBER -> new Term.Numeral(heap.number(node), null);
      case LAMBDA -> new Term.Lambda(variable(first), outline(second), null);
      case APPLICATION -> new Term.Application(outline(first), outline(second), null);
      case CONDITIONAL ->
          new Term.Conditional(outline(first), outline(second), outline(heap.third(node)), null);
      case CLOSURE ->
          new Term.Variable(
              "⟨" + TermPrinter.prefix(outline(first), scale * PART_LENGTH - 2) + "⟩", null);
      case EVALUATED -> outline(first);
      default -> image.term(node);
    };
  }
}

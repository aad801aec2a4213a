package stackbook.wim.term;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import stackbook.text.Problem;
import stackbook.text.Typography;
import stackbook.text.UnknownNode;

/**
 * Writes a term as SWI-Prolog does: with operators, and with a blank only where two tokens would
 * otherwise run together. Where a cyclic term meets itself, it writes its name or three dots.
 */
public final class Writer {
  /** The most characters in the text of one term. */
  public static final int MAX_LENGTH = 10_000_000;

  /** The constructor of a term that stands for a variable, and is written as its argument. */
  public static final String NAMED = "$named";

  /** Only a term with two arguments, the second this atom, is taken for a {@link #NAMED} one. */
  public static final String SEAL = "\0";

  /**
   * @param quoted whether atoms get quotes where a reader needs them
   * @param spaced whether a blank follows each comma
   * @param canonical whether operators and {@code '$VAR'(N)} are written as plain structures
   */
  public record Style(boolean quoted, boolean spaced, boolean canonical) {
    public static final Style PLAIN = new Style(false, false, false);
    public static final Style QUOTED = new Style(true, false, false);
    public static final Style CANONICAL = new Style(true, false, true);
    public static final Style ANSWER = new Style(true, true, false);
  }

  /** What remains to be written. */
  private sealed interface Task {}

  private record Subterm(int address, int priority, boolean isOperand) implements Task {}

  private record Token(String text) implements Task {}

  private record Infix(String name) implements Task {}

  private record Tail(int address) implements Task {}

  private record Leave(int address) implements Task {}

  private final Heap heap;
  private final Operators operators;
  private final Style style;
  private final IntFunction<@Nullable String> names;
  private final Deque<Task> tasks = new ArrayDeque<>();
  private final StringBuilder text = new StringBuilder();

  /** The structures that have been begun and not ended. Kept only once the text has grown long. */
  private @Nullable BitSet open;

  /** The prefix operator that was written last, if nothing has followed it. */
  private String prefix = "";

  private boolean lettered = true;

  /**
   * @param names what to call an unbound variable or a cyclic term; null for no name of its own
   */
  public Writer(Heap heap, Operators operators, Style style, IntFunction<@Nullable String> names) {
    this.heap = heap;
    this.operators = operators;
    this.style = style;
    this.names = names;
  }

  public Writer(Heap heap, Operators operators, Style style) {
    this(heap, operators, style, address -> null);
  }

  /** Has {@code '$VAR'(1)} written as the term that it is, and not as {@code B}. */
  public void writeNoLetters() {
    lettered = false;
  }

  /** The name of the n-th numbered variable: A to Z, A1 to Z1, and so on. */
  public static String letter(long n) {
    return (char) ('A' + n % 26) + (n < 26 ? "" : Long.toString(n / 26));
  }

  public String write(int term, int priority) {
    if (!write(term, priority, MAX_LENGTH)) {
      throw Problem.limit(
              "this term is too large to print: more than "
                  + Typography.counted(MAX_LENGTH, "character"))
          .hint(
              "Print a part of it. A variable whose name starts with `_` is left out of answers.");
    }
    return text.toString();
  }

  /** The beginning of the term's text, for a message or a label. */
  public String excerpt(int term, int priority, int length) {
    write(term, priority, length);
    return Typography.shorten(text.toString(), length);
  }

  /** Most terms are short, and a short text shows that there is no cycle to look out for. */
  private boolean write(int term, int priority, int length) {
    open = null;
    if (attempt(term, priority, Math.min(length, 1000))) {
      return true;
    }
    open = new BitSet();
    return attempt(term, priority, length);
  }

  private boolean attempt(int term, int priority, int length) {
    text.setLength(0);
    prefix = "";
    tasks.clear();
    tasks.push(new Subterm(term, priority, priority < Operators.ARGUMENT));
    while (!tasks.isEmpty() && text.length() + (open == null ? tasks.size() : 0) <= length) {
      heap.tick();
      Task task = tasks.pop();
      if (task instanceof Subterm subterm) {
        subterm(subterm);
      } else if (task instanceof Token token) {
        token(token.text);
      } else if (task instanceof Infix infix) {
        infix(infix.name);
      } else if (task instanceof Tail tail) {
        tail(tail.address);
      } else if (task instanceof Leave leave) {
        if (open != null) {
          open.clear(leave.address);
        }
      } else {
        throw new UnknownNode(task);
      }
    }
    return tasks.isEmpty();
  }

  private void subterm(Subterm subterm) {
    int v = subterm.address;
    if (heap.isUnbound(v)) {
      token(nameOr(v, "_" + v));
    } else if (!heap.isCallable(v)) {
      token(Constants.text(Objects.requireNonNull(heap.constant(heap.cells, v)), style.quoted));
    } else if (heap.isAtom(v)) {
      boolean embraced = subterm.isOperand && operators.isOperator(heap.name(v));
      token(embraced ? "(" + atom(heap.name(v)) + ")" : atom(heap.name(v)));
    } else if (enter(v)) {
      structure(v, subterm.priority);
    } else {
      token(nameOr(v, "..."));
    }
  }

  /** False if the structure lies within itself. */
  private boolean enter(int v) {
    if (open == null) {
      return true;
    } else if (open.get(v)) {
      return false;
    }
    open.set(v);
    tasks.push(new Leave(v));
    return true;
  }

  private void structure(int v, int priority) {
    String name = heap.name(v);
    int first = heap.argument(v, 1);
    boolean unary = heap.arity(v) == 1;
    if (heap.isCons(v)) {
      token("[");
      tasks.push(new Token("]"));
      element(v);
    } else if (unary && name.equals(Names.CURLY)) {
      token("{");
      tasks.push(new Token("}"));
      tasks.push(new Subterm(first, Operators.MAX_PRIORITY, false));
    } else if (style.canonical) {
      compound(v);
    } else if (unary
        && lettered
        && name.equals("$VAR")
        && heap.isInteger(first)
        && heap.integer(first) >= 0) {
      token(letter(heap.integer(first)));
    } else if (heap.is(v, NAMED, 2)
        && heap.isAtom(first)
        && heap.is(heap.argument(v, 2), SEAL, 0)) {
      token(heap.name(first));
    } else if (!operation(v, priority)) {
      compound(v);
    }
  }

  /** Writes a structure with its name as an operator. False if it is none. */
  private boolean operation(int v, int priority) {
    String name = heap.name(v);
    Operators.Operator before = heap.arity(v) == 1 ? operators.prefix(name) : null;
    Operators.Operator after = heap.arity(v) == 1 ? operators.postfix(name) : null;
    Operators.Operator between = heap.arity(v) == 2 ? operators.infix(name) : null;
    if (before != null) {
      embrace(before, priority);
      token(atom(name));
      prefix = name;
      tasks.push(new Subterm(heap.argument(v, 1), before.right(), true));
    } else if (after != null) {
      embrace(after, priority);
      tasks.push(new Token(atom(name)));
      tasks.push(new Subterm(heap.argument(v, 1), after.left(), true));
    } else if (between != null) {
      embrace(between, priority);
      tasks.push(new Subterm(heap.argument(v, 2), between.right(), true));
      tasks.push(new Infix(name));
      tasks.push(new Subterm(heap.argument(v, 1), between.left(), true));
    }
    return before != null || after != null || between != null;
  }

  private void embrace(Operators.Operator operator, int priority) {
    if (operator.priority() > priority) {
      token("(");
      tasks.push(new Token(")"));
    }
  }

  /** An operator that needs a blank before it gets one behind it too. */
  private void infix(String name) {
    if (name.equals(",") || name.equals("|")) {
      text.append(name.equals(",") ? comma() : name);
      return;
    }
    String written = atom(name);
    boolean apart = needsBlank(written);
    token(apart ? written + " " : written);
  }

  private void compound(int v) {
    token(atom(heap.name(v)) + "(");
    tasks.push(new Token(")"));
    for (int i = heap.arity(v); i >= 1; i--) {
      tasks.push(new Subterm(heap.argument(v, i), Operators.ARGUMENT, false));
      if (i > 1) {
        tasks.push(new Infix(","));
      }
    }
  }

  private void element(int list) {
    tasks.push(new Tail(heap.argument(list, 2)));
    tasks.push(new Subterm(heap.argument(list, 1), Operators.ARGUMENT, false));
  }

  private void tail(int v) {
    if (heap.isCons(v) && enter(v)) {
      text.append(comma());
      element(v);
    } else if (!heap.isNil(v)) {
      text.append('|');
      tasks.push(new Subterm(v, Operators.ARGUMENT, false));
    }
  }

  private void token(String token) {
    text.append(needsBlank(token) ? " " : "").append(token);
    prefix = "";
  }

  private boolean needsBlank(String token) {
    if (text.isEmpty() || token.isEmpty()) {
      return false;
    }
    int last = text.codePointBefore(text.length());
    int next = token.codePointAt(0);
    return (Typography.isNamePart(last) && Typography.isNamePart(next))
        || (Names.isSymbol(last) && Names.isSymbol(next))
        || (next == '\'' && (last == '\'' || Character.isDigit(last)))
        || (!prefix.isEmpty() && (next == '(' || next == '{'))
        || (prefix.equals("-") && Character.isDigit(next));
  }

  private String comma() {
    return style.spaced ? ", " : ",";
  }

  private String atom(String name) {
    return style.quoted ? Names.quotedIfNeeded(name) : name;
  }

  private String nameOr(int v, String otherwise) {
    String name = names.apply(v);
    return name == null ? otherwise : name;
  }
}

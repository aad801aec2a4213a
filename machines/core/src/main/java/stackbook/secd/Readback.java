package stackbook.secd;

import static stackbook.secd.Environments.EMPTY;
import static stackbook.secd.Heap.NONE;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stackbook.secd.Naming.Binder;
import stackbook.text.Interrupt;
import stackbook.text.Problem;
import stackbook.text.Typography;

/**
 * Turns a normal form in the heap into text that can be read again. The graph is unfolded into a
 * list of nodes in prefix order, with the environments of waiting branches substituted; then the
 * variables are named, and the term is built from the end of the list.
 *
 * <p>Nothing can be substituted into a {@code goto}. It becomes {@code (\x. goto q) U} for the
 * variables x that q uses, and the labelled rows follow the term.
 */
final class Readback {
  private static final int MAX_LENGTH = 1_000_000;

  /** A node of the result, and its variable if it is a lambda or an occurrence. */
  private record Item(int node, @Nullable Binder binder) {}

  /** What variables mean: first the lambdas passed, then a closure's environment, then the rest. */
  private record Scope(Map<Integer, Binder> lambdas, int environment, @Nullable Scope outer) {
    Scope(int environment, @Nullable Scope outer) {
      this(new HashMap<>(2), environment, outer);
    }
  }

  private final Heap heap;
  private final Environments environments;
  private final Image image;
  private final Map<String, Term> labelled;
  private final List<Item> items = new ArrayList<>();
  private final Deque<Runnable> agenda = new ArrayDeque<>();
  private final Map<String, Binder> free = new HashMap<>();
  private final Map<String, List<String>> usedAtLabel = new HashMap<>();

  Readback(TermMachine machine) {
    heap = machine.heap;
    environments = machine.environments;
    image = machine.image;
    labelled = image.program.labelled();
  }

  String text(int root, boolean countsNumerals) {
    visit(root, new Scope(EMPTY, null));
    while (!agenda.isEmpty()) {
      Interrupt.check();
      agenda.pop().run();
    }
    name();
    Term term = countsNumerals ? counted(build()) : build();
    StringBuilder text = new StringBuilder(TermPrinter.infix(term, MAX_LENGTH + 1));
    for (String label : new Reach(term, labelled).labels()) {
      Term row = Objects.requireNonNull(labelled.get(label));
      text.append('\n').append(label).append(": ").append(TermPrinter.infix(row, MAX_LENGTH));
    }
    if (text.length() > MAX_LENGTH) {
      throw tooLong();
    }
    return text.toString();
  }

  /** The number n for {@code \f. \x. f (… (f x))} with n times f. Any other term stays. */
  private static Term counted(Term term) {
    if (!(term instanceof Term.Lambda outer && outer.body() instanceof Term.Lambda inner)) {
      return term;
    }
    long n = 0;
    Term rest = inner.body();
    for (;
        rest instanceof Term.Application call
            && isVariable(call.function(), outer.parameter())
            && !outer.parameter().equals(inner.parameter());
        rest = call.argument()) {
      n++;
    }
    return isVariable(rest, inner.parameter()) ? new Term.Numeral(n, null) : term;
  }

  private static boolean isVariable(Term term, String name) {
    return term instanceof Term.Variable x && x.name().equals(name);
  }

  /** Puts a node on the agenda, ahead of all that is there. */
  private void visit(int node, Scope scope) {
    agenda.push(() -> unfold(heap.resolved(node), scope));
  }

  private void unfold(int node, Scope scope) {
    switch (heap.tag(node)) {
      case CLOSURE -> visit(heap.first(node), new Scope(heap.second(node), scope));
      case VARIABLE -> variable(node, scope);
      case LAMBDA -> lambda(node, scope);
      case GOTO -> jump(node, scope);
      default -> {
        add(node, null);
        for (int i = heap.tag(node).references - 1; i >= 0; i--) {
          visit(heap.field(node, i), scope);
        }
      }
    }
  }

  private void variable(int node, Scope scope) {
    Binder binder = scope.lambdas.get(heap.key(node));
    if (binder == null && scope.outer != null) {
      int value = environments.find(scope.environment, node);
      visit(value == NONE ? node : value, scope.outer);
      return;
    } else if (binder == null) {
      binder = free.computeIfAbsent(image.name(node), Binder::new);
    }
    binder.occurrences.add(items.size());
    add(node, binder);
  }

  private void lambda(int node, Scope scope) {
    int key = heap.key(heap.first(node));
    Binder binder = new Binder(image.name(heap.first(node)));
    Binder hidden = scope.lambdas.put(key, binder);
    add(node, binder);
    agenda.push(
        () -> {
          binder.end = items.size();
          scope.lambdas.compute(key, (same, old) -> hidden);
        });
    visit(heap.second(node), scope);
  }

  /** A jump is followed by the values of the variables that its term uses. */
  private void jump(int node, Scope scope) {

    add(node, null);
    List<String> used = usedBy(node);
    for (int i = used.size() - 1; i >= 0; i--) {
      visit(Objects.requireNonNull(image.variables.get(used.get(i))), scope);
    }
  }

  private List<String> usedBy(int jump) {
    return usedAtLabel.computeIfAbsent(
        image.title(heap.first(jump)),
        label -> new Reach(image.term(jump), labelled).free(name -> true));
  }

  private void add(int node, @Nullable Binder binder) {
    if (items.size() == MAX_LENGTH) {
      throw tooLong();
    }
    items.add(new Item(node, binder));
  }

  private void name() {
    Naming naming = new Naming(free);
    for (int position = 0; position < items.size(); position++) {
      Item item = items.get(position);
      if (item.binder != null && heap.is(item.node, Tag.LAMBDA)) {
        naming.bind(item.binder, position);
      } else if (item.binder != null) {
        naming.pass(item.binder);
      }
    }
  }

  private Term build() {
    Deque<Term> parts = new ArrayDeque<>();
    for (int position = items.size() - 1; position >= 0; position--) {
      Item item = items.remove(position);
      String name = item.binder == null ? "" : item.binder.name;
      parts.push(
          switch (heap.tag(item.node)) {
            case VARIABLE -> new Term.Variable(name, null);
            case NUMBER -> new Term.Numeral(heap.number(item.node), null);
            case LAMBDA -> new Term.Lambda(name, parts.pop(), null);
            case APPLICATION -> new Term.Application(parts.pop(), parts.pop(), null);
            case CONDITIONAL -> new Term.Conditional(parts.pop(), parts.pop(), parts.pop(), null);
            case GOTO -> boundJump(item.node, parts);
            default -> image.term(item.node);
          });
    }
    return parts.pop();
  }

  /** (\x. \y. goto q) U V, without the variables that already have their values. */
  private Term boundJump(int jump, Deque<Term> parts) {
    Deque<String> parameters = new ArrayDeque<>();
    List<Term> arguments = new ArrayList<>();
    for (String name : usedBy(jump)) {
      Term value = parts.pop();
      if (!isVariable(value, name)) {
        parameters.push(name);
        arguments.add(value);
      }
    }
    Term term = image.term(jump);
    for (String parameter : parameters) {
      term = new Term.Lambda(parameter, term, null);
    }
    for (Term argument : arguments) {
      term = new Term.Application(term, argument, null);
    }
    return term;
  }

  private static Problem tooLong() {
    return Problem.limit(
            "written out, the normal form has more than "
                + Typography.counted(MAX_LENGTH, "character"))
        .hint("Ask for something smaller. For a Church numeral n, `n (+ 1) 0` gives its number.");
  }
}

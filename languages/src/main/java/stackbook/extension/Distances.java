package stackbook.extension;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stackbook.code.Exit;
import stackbook.code.Label;
import stackbook.code.Operand;
import stackbook.text.Problem;
import stackbook.text.Span;

/** Follows the stack distance through the right side of a scheme, and refuses a wrong one. */
public final class Distances {
  /** Names the number of cells that the whole leaves, if that is not the usual one. */
  public static final String RESULT = "#";

  private final Scheme scheme;
  private final Map<String, Long> numbers;
  private final long sd;

  /** Before each step, and behind the last. Null where only a run could tell. */
  private final @Nullable Long[] before;

  /** Whether the steps in hand are those of a body, whose stack distances begin anew. */
  private boolean inBody;

  private final BitSet ofBodies = new BitSet();

  /**
   * @param numbers the value of each name in the scheme's sums, and for PuF that of sd
   */
  public Distances(Scheme scheme, Map<String, Long> numbers) {
    this.scheme = scheme;
    this.numbers = numbers;
    this.sd = numbers.getOrDefault(Sum.SD, 0L);
    this.before = new Long[scheme.steps().size() + 1];
    // code_U finds its term on the stack.
    follow(0, scheme.name().equals("code_U") ? 1 : sd);
    for (int i = 0; i < scheme.steps().size(); i++) {
      if (before[i] == null
          && scheme.steps().get(i) instanceof Scheme.Use use
          && use.sd() != null) {
        inBody = use.isBody();
        follow(i, use.sd().value(numbers));
        // As before `targ k`, with which a body begins.
        for (int j = i - 1; inBody && j >= 0 && before[j] == null && keepsDistance(j); j--) {
          before[j] = before[i];
        }
      }
    }
  }

  /** Names the number of cells that a step leaves, if that is not the usual one. */
  public static String cellsOf(int step) {
    return RESULT + step;
  }

  private boolean keepsDistance(int step) {
    return scheme.steps().get(step) instanceof Scheme.Emit emit
        && exits(emit).equals(List.of(new Exit(Exit.NEXT, 0L)));
  }

  /** Any numbers will do for a trial, but all values are to have one cell. */
  private static Map<String, Long> trial(Scheme scheme, long trial) {
    Map<String, Long> numbers = new HashMap<>();
    scheme.numbers().forEach(it -> numbers.put(it, it.startsWith(Sum.BAR) ? 1 : 2 * trial));
    if (scheme.isForFunction()) {
      numbers.put("k", 2 * trial);
    } else if (scheme.text().language == SchemeLanguage.PUF) {
      numbers.put(Sum.SD, 1000 * trial);
    }
    return numbers;
  }

  /** Whether the distances are right with these numbers, and any for the others. */
  public static boolean addUp(Scheme scheme, Map<String, Long> known) {
    Map<String, Long> numbers = trial(scheme, 1);
    numbers.putAll(known);
    try {
      return new Distances(scheme, numbers).before(0) != null;
    } catch (Problem problem) {
      problem.passInterrupt();
      return false;
    }
  }

  /** Refuses operands such as that of {@code slide (n-1)} for no parts. */
  static void checkOperands(Scheme scheme) {
    for (Scheme.Step step : scheme.steps()) {
      if (step instanceof Scheme.Emit emit) {
        emit.values(trial(scheme, 1), name -> Label.local());
      }
    }
  }

  /** Checks a scheme for all stack distances and numbers, by trying two of each. */
  static void check(Scheme scheme) {
    for (long trial = 1; trial <= 2; trial++) {
      Distances distances = new Distances(scheme, trial(scheme, trial));
      for (int i = 0; i < scheme.steps().size(); i++) {
        distances.checkBindings(i);
      }
    }
  }

  public @Nullable Long before(int step) {
    return before[step];
  }

  private void follow(int first, long distance) {
    Deque<Integer> waiting = new ArrayDeque<>();
    arrive(first, distance, scheme.span(), waiting);
    while (!waiting.isEmpty()) {
      int at = waiting.pop();
      long here = Objects.requireNonNull(before[at]);
      Scheme.Step step = scheme.steps().get(at);
      if (step instanceof Scheme.Emit emit) {
        for (Exit exit : exits(emit)) {
          int target =
              exit.operand() == Exit.NEXT
                  ? at + 1
                  : emit.operands().get(exit.operand()) instanceof String label
                      ? scheme.placeOf(label)
                      : -1;
          if (exit.change() != null && target >= 0) {
            arrive(target, here + exit.change(), step.span(), waiting);
          }
        }
      } else if (step instanceof Scheme.Use use) {
        requireFrame(use, here);
        if (use.sd() != null && use.sd().value(numbers) != here) {
          long written = use.sd().value(numbers);
          throw wrong(use.span(), "the stack distance here is %s, not %s", here, written)
              .hint("Count what the instructions and schemes before it leave on the stack.");
        }
        long cells = numbers.getOrDefault(cellsOf(at), leaves(use.scheme()));
        arrive(at + 1, here + cells, step.span(), waiting);
      } else {
        arrive(at + 1, here, step.span(), waiting);
      }
    }
  }

  private static long leaves(String scheme) {
    return switch (scheme) {
      case "code", "code_G", Scheme.CHECK -> 0;
      case "code_U" -> -1;
      default -> 1;
    };
  }

  private List<Exit> exits(Scheme.Emit emit) {
    long[] operands =
        emit.operands().stream()
            .mapToLong(
                it ->
                    it instanceof Sum sum
                        ? sum.value(numbers)
                        : it instanceof Operand.Symbol symbol ? symbol.arity() : 0)
            .toArray();
    return emit.opcode().exitsInScheme(operands);
  }

  private void requireFrame(Scheme.Use use, long here) {
    if (use.isBody() && !inBody) {
      throw Problem.compile("line %s: the code before this body runs into it", use.span().line())
          .at(use.span())
          .hint("It has an environment of its own, and runs later. Jump over it.");
    } else if (scheme.isForFunction()
        && use.subject().holes().contains(Scheme.BODY)
        && here < numbers.getOrDefault("k", 0L)) {
      throw withoutLocals(use).hint("`alloc k` makes room for them.");
    } else if (here < sd && !inBody) {
      throw withoutLocals(use).hint("Give them up behind the last part.");
    }
  }

  private static Problem withoutLocals(Scheme.Use use) {
    return Problem.compile("line %s: the local variables have no cells here", use.span().line())
        .at(use.span());
  }

  /** A statement of C may give up the k cells of the local variables, as a last call does. */
  private long lowest() {
    boolean hasLocalsBelow = scheme.isForStatement() && !scheme.isForFunction();
    return sd - (hasLocalsBelow ? numbers.getOrDefault("k", 0L) : 0);
  }

  private void arrive(int at, long distance, Span from, Deque<Integer> waiting) {
    Long known = before[at];
    long wanted = sd + numbers.getOrDefault(RESULT, Math.max(0, leaves(scheme.name())));
    boolean leavesBody = inBody && known != null && !ofBodies.get(at);
    ofBodies.set(at, inBody);
    if (leavesBody || (at == scheme.steps().size() && (inBody || scheme.isForFunction()))) {
      throw Problem.compile("line %s: the code runs on behind the end of this body", from.line())
          .at(from)
          .hint(
              inBody
                  ? "That of a closure ends with `update`, and that of a function with `return k`."
                  : "A function that comes to its end needs a `return` there.");
    } else if (distance < lowest() && !inBody) {
      String falls = "the stack distance falls to %s here, below the %s at which the scheme began";
      throw wrong(from, falls, distance, sd)
          .hint("This takes cells that the scheme has not pushed.");
    } else if (at == scheme.steps().size() && distance != wanted) {
      throw wrong(from, "the stack distance at the end is %s, not %s", distance, wanted)
          .hint(
              switch (scheme.name()) {
                case "code" -> "A statement leaves the stack as it was.";
                case "code_G" -> "A goal leaves the stack as it was.";
                case "code_U" -> "`code_U` finds one term on the stack, and takes it away.";
                case "code_A" -> "A term leaves exactly one reference.";
                default -> "An expression leaves exactly one cell.";
              });
    } else if (known != null && known != distance) {
      String ways = "the stack distance here is %s on one way, and %s on that from line ";
      throw wrong(scheme.steps().get(at).span(), ways + from.line(), known, distance)
          .hint("All ways to a label must leave the same number of cells.");
    }
    before[at] = distance;
    if (known == null && at < scheme.steps().size()) {
      waiting.push(at);
    }
  }

  private void checkBindings(int at) {
    Long here = before[at];
    if (here != null
        && numbers.containsKey(Sum.SD)
        && scheme.steps().get(at) instanceof Scheme.Use use) {
      for (Scheme.Binding binding : use.bindings()) {
        long address = binding.address().value(numbers);
        if (binding.isGlobal()) {
          requireInVector(use, address);
        } else if (use.isBody() && address > here) {
          throw wrong(use.span(), "(L, %s) lies above the stack distance %s", address, here)
              .hint("The first parameter is (L, 0), and the next (L, -1).");
        } else if (!use.isBody() && (address > here || address <= sd)) {
          String format = "(L, %s) is none of this scheme's cells when the stack distance is %s";
          throw wrong(use.span(), format, address, here)
              .hint("The first cell that it pushes is (L, sd+1).");
        }
      }
    }
  }

  private void requireInVector(Scheme.Use use, long index) {
    List<Long> all =
        use.bindings().stream()
            .filter(Scheme.Binding::isGlobal)
            .map(it -> it.address().value(numbers))
            .toList();
    if (index < 0 || index >= all.size() || all.indexOf(index) != all.lastIndexOf(index)) {
      throw Problem.compile("line %s: (G, %s) cannot stand here", use.span().line(), index)
          .at(use.span())
          .hint("The entries of a global vector are (G, 0), (G, 1) and so on, each once.");
    }
  }

  private Problem wrong(Span place, String format, long one, long other) {
    return Problem.compile("line " + place.line() + ": " + format, text(one), text(other))
        .at(place);
  }

  private String text(long distance) {
    long offset = distance - sd;
    return !numbers.containsKey(Sum.SD) || Math.abs(offset) > Math.abs(distance)
        ? Long.toString(distance)
        : Sum.SD + (offset > 0 ? "+" : "") + (offset == 0 ? "" : Long.toString(offset));
  }
}

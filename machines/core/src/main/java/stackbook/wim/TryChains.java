package stackbook.wim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stackbook.code.Label;
import stackbook.code.Program;
import stackbook.promise.Promise;
import stackbook.text.Problem;
import stackbook.wim.term.Atoms;
import stackbook.wim.term.Cells;
import stackbook.wim.term.Functor;
import stackbook.wim.term.Names;

/**
 * The lecture's function map for one predicate: from the root of the first argument to a try chain.
 * It is read off the labels of the chains, {@code app/3(VAR)}, {@code app/3([])}, {@code
 * app/3([|]/2)} and last {@code app/3(ELSE)}, so a listing holds all that is needed to run it. The
 * slides' bare labels VAR, NIL, CONS and ELSE will do too.
 */
public final class TryChains {
  public static final String VAR = "VAR";
  public static final String ELSE = "ELSE";

  private static final Map<String, String> BARE =
      Map.of(VAR, VAR, ELSE, ELSE, "NIL", Names.NIL, "CONS", Names.CONS + "/2");

  /** No label is this cell. */
  private static final long FREE = 1;

  /** Up to so many labels, trying one after the other is quicker than hashing. */
  private static final int FEW = 7;

  private record Chain(long root, int address) {}

  final boolean areFew;
  private final int otherwise;
  private final List<Chain> labelled = new ArrayList<>();

  // A hash table with open addressing, whose free places hold the address of the chain ELSE.
  private final long[] roots;
  private final int[] chains;

  TryChains(Program program, Functor predicate, int entry, Atoms atoms) {
    Map<String, Integer> found = new LinkedHashMap<>();
    for (int at = entry; at < program.instructions().size() && !found.containsKey(ELSE); at++) {
      for (String label : program.labelsAt(at)) {
        String key = key(predicate, label);
        if (key != null) {
          found.put(key, at);
        }
      }
    }
    Integer last = found.remove(ELSE);
    if (last == null || !found.containsKey(VAR)) {
      throw Problem.machine("`index` does not find the try chains of `" + predicate + "`")
          .hint(
              "Label them `%1$s(VAR)`, `%1$s(a)`, `%1$s(f/2)` and so on, and the last `%1$s(ELSE)`."
                  .formatted(predicate.operand()));
    }
    otherwise = last;
    areFew = found.size() <= FEW;
    roots = new long[4 * Integer.highestOneBit(found.size())];
    chains = new int[roots.length];
    Arrays.fill(roots, FREE);
    Arrays.fill(chains, otherwise);
    // Hand-written labels such as `p/1(7)` and `p/1(07)` may have one root. The last counts.
    Map<Long, Integer> byRoot = new LinkedHashMap<>();
    found.forEach((key, address) -> byRoot.put(root(key, atoms), address));
    byRoot.forEach(
        (root, address) -> {
          labelled.add(new Chain(root, address));
          chains[place(root)] = address;
          roots[place(root)] = root;
        });
  }

  /**
   * The label of a try chain.
   *
   * @param key {@link #VAR}, {@link #ELSE}, or the operand of {@code uatom} or {@code ustruct}
   */
  public static Label label(Functor predicate, String key) {
    String text = predicate.operand() + "(" + key + ")";
    return Label.named(text.contains("'") ? Names.quoted(text) : text);
  }

  /** The slides' label for a try chain of a predicate on lists, or null for other keys. */
  public static @Nullable Label bareLabel(String key) {
    for (Map.Entry<String, String> bare : BARE.entrySet()) {
      if (bare.getValue().equals(key)) {
        return Label.named(bare.getKey());
      }
    }
    return null;
  }

  /** The key in a label, or null if it marks no try chain of this predicate. */
  static @Nullable String key(Functor predicate, String written) {
    String label = Names.unquoted(written);
    String start = predicate.operand() + "(";
    return label.startsWith(start) && label.endsWith(")")
        ? label.substring(start.length(), label.length() - 1)
        : BARE.get(label);
  }

  private static long root(String key, Atoms atoms) {
    Functor functor = Functor.parse(key);
    Long value = functor == null ? Linker.integer(key) : null;
    if (value != null) {
      return Cells.small(value);
    } else if (key.equals(VAR)) {
      return Wim.UNBOUND;
    }
    return atoms.root(functor == null ? new Functor(Names.unquoted(key), 0) : functor);
  }

  /** Gives the same as {@link #map}, by tests that translated code can take over. */
  int scan(long root) {
    for (int i = 0; i < count(); i++) {
      if (root == chain(i).root) {
        return chain(i).address;
      }
    }
    return otherwise;
  }

  @Promise.Settled
  private int count() {
    return labelled.size();
  }

  @Promise.Settled
  private Chain chain(int i) {
    return labelled.get(i);
  }

  int map(long root) {
    return chains[place(root)];
  }

  private int place(long root) {
    int mask = roots.length - 1;
    int at = (int) ((root * 0x9E3779B97F4A7C15L) >>> 40) & mask;
    while (roots[at] != root && roots[at] != FREE) {
      at = (at + 1) & mask;
    }
    return at;
  }
}

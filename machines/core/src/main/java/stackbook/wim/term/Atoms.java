package stackbook.wim.term;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import stackbook.text.Problem;
import stackbook.text.Typography;

/** Numbers the names of atoms and constructors, so that comparing two is comparing two cells. */
public final class Atoms {
  static final int NIL = 0;
  static final int CONS = 1;

  /** The most characters in all names together. Names are never collected. */
  private static final int MAX_TEXT = 64_000_000;

  /** What a name costs besides its characters. */
  private static final int OVERHEAD = 60;

  private final List<String> names = new ArrayList<>();
  private final Map<String, Integer> numbers = new HashMap<>();
  private final List<BigInteger> bigs = new ArrayList<>();
  private final Map<BigInteger, Integer> bigNumbers = new HashMap<>();
  private long text;

  Atoms() {
    number(Names.NIL);
    number(Names.CONS);
  }

  public int number(String name) {
    Integer known = numbers.get(name);
    if (known != null) {
      return known;
    }
    text += name.length() + OVERHEAD;
    if (text > MAX_TEXT) {
      throw Problem.limit(
              "the names of atoms take more than " + Typography.counted(MAX_TEXT, "byte"))
          .hint("Look for a loop that makes new atoms without end.");
    }
    numbers.put(name, names.size());
    names.add(name);
    return names.size() - 1;
  }

  /** The cell of a string, or of an integer beyond 64 bits. */
  public long cell(Object value) {
    if (!(value instanceof BigInteger big)) {
      return Cells.string(number((String) value));
    }
    return Cells.big(
        bigNumbers.computeIfAbsent(
            big,
            key -> {
              text += big.bitLength() / Byte.SIZE + OVERHEAD;
              if (text > MAX_TEXT) {
                throw Problem.limit(
                        "the large integers of this run take more than "
                            + Typography.counted(MAX_TEXT, "byte"))
                    .hint(
                        "All that were ever stored count. Compute in one expression, or with `mod`.");
              }
              bigs.add(big);
              return bigs.size() - 1;
            }));
  }

  BigInteger big(long cell) {
    return bigs.get(Cells.name(cell));
  }

  /** The name in the cell of an atom or a structure. */
  public String name(long cell) {
    return names.get(Cells.name(cell));
  }

  public long root(Functor functor) {
    return Cells.root(number(functor.name()), functor.arity());
  }

  public Functor functor(long cell) {
    return new Functor(name(cell), Cells.arity(cell));
  }
}

package stackbook.code;

import java.util.ArrayList;
import java.util.List;

/**
 * What an instruction does to the stack, on each way that leads on from it. A row writes {@code "2
 * → 1"} if it takes two cells from the top and leaves one, and {@code "k+1 → 1"} with its operand
 * k. A way to the label A reads {@code "A: 1 → 0"}, and commas stand between several ways.
 */
public record StackEffect(List<Way> ways) {
  /** Written {@code "?"}: the instruction ends the run, or only the run tells what follows. */
  public static final StackEffect UNKNOWN = new StackEffect(List.of());

  record Way(int label, Count takes, Count leaves) {}

  /** A number of cells: a constant, plus the operands at these places. */
  record Count(int constant, List<Integer> operands) {
    long of(long[] values) {
      long sum = constant;
      for (int operand : operands) {
        sum += values[operand];
      }
      return sum;
    }
  }

  static StackEffect parse(String text, List<String> parameters) {
    if (text.equals("?")) {
      return UNKNOWN;
    }
    List<Way> ways = new ArrayList<>();
    for (String way : text.split(",")) {
      int colon = way.indexOf(':');
      int label = colon < 0 ? Exit.NEXT : place(way.substring(0, colon).strip(), parameters);
      String[] sides = way.substring(colon + 1).split("→");
      ways.add(new Way(label, count(sides[0], parameters), count(sides[1], parameters)));
    }
    return new StackEffect(List.copyOf(ways));
  }

  private static Count count(String sum, List<String> parameters) {
    int constant = 0;
    List<Integer> operands = new ArrayList<>();
    for (String term : sum.strip().split("\\+")) {
      if (Character.isDigit(term.charAt(0))) {
        constant += Integer.parseInt(term);
      } else {
        operands.add(place(term, parameters));
      }
    }
    return new Count(constant, List.copyOf(operands));
  }

  /** An operand {@code c/k} stands for its k. */
  private static int place(String name, List<String> parameters) {
    for (int i = 0; i < parameters.size(); i++) {
      if (parameters.get(i).equals(name) || parameters.get(i).endsWith("/" + name)) {
        return i;
      }
    }
    throw new IllegalArgumentException(name + " is none of the operands " + parameters);
  }

  /** How many cells it takes from the top, on its first way. */
  public long takes(long[] operands) {
    return ways.isEmpty() ? 0 : ways.get(0).takes.of(operands);
  }

  /** How many cells it leaves in their place. */
  public long leaves(long[] operands) {
    return ways.isEmpty() ? 0 : ways.get(0).leaves.of(operands);
  }

  public List<Exit> exits(long[] operands) {
    return ways.stream()
        .map(way -> new Exit(way.label, way.leaves.of(operands) - way.takes.of(operands)))
        .toList();
  }
}

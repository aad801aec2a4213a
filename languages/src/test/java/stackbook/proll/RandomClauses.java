package stackbook.proll;

import java.util.List;
import java.util.Random;

/** Random definitions of p0/2 to p3/2, with cuts, control constructs and some built-ins. */
final class RandomClauses {
  private static final int PREDICATES = 4;

  private RandomClauses() {}

  static String program(Random random) {
    StringBuilder program = new StringBuilder();
    for (int p = 0; p < PREDICATES; p++) {
      for (int clauses = 1 + random.nextInt(4); clauses > 0; clauses--) {
        program.append(call(p, random));
        for (int i = 0, goals = random.nextInt(4); i < goals; i++) {
          program.append(i == 0 ? " :- " : ", ").append(goal(p, 1, random));
        }
        program.append(".\n");
      }
    }
    return program.toString();
  }

  /** A predicate calls only earlier ones, so every search ends. */
  private static String goal(int owner, int depth, Random random) {
    int kind = random.nextInt(depth > 0 ? 12 : 9);
    if (kind >= 9) {
      String one = goal(owner, 0, random);
      String other = goal(owner, 0, random);
      return List.of(
              "(" + one + " ; " + other + ")",
              "(" + one + " -> " + other + " ; true)",
              "\\+ " + one)
          .get(kind - 9);
    } else if (kind < 2) {
      return "!";
    }
    return kind < 4 || owner == 0 ? simple(random) : call(random.nextInt(owner), random);
  }

  private static String call(int p, Random random) {
    return "p" + p + "(" + term(1, random) + ", " + term(1, random) + ")";
  }

  private static String term(int depth, Random random) {
    int kind = random.nextInt(depth > 0 ? 12 : 9);
    if (kind < 9) {
      return List.of("X", "X", "Y", "Y", "Z", "_", "_", "a", "[]").get(kind);
    }
    String first = term(depth - 1, random);
    return kind < 11 ? "f(" + first + ")" : "[" + first + "|" + term(depth - 1, random) + "]";
  }

  private static String simple(Random random) {
    String subject = term(0, random);
    return switch (random.nextInt(8)) {
      case 0 ->
          List.of("var", "nonvar", "atomic", "compound", "number").get(random.nextInt(5))
              + "("
              + subject
              + ")";
      case 1 ->
          subject
              + " is "
              + random.nextInt(9)
              + List.of(" mod 3", " // 2", " - 4").get(random.nextInt(3));
      default -> subject + " = " + term(2, random);
    };
  }
}

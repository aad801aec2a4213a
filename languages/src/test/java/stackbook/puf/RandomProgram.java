package stackbook.puf;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/**
 * Writes random programs in a mixture of the notations. They are well typed and always end, reuse a
 * few names so that these shadow each other, and call functions with too few and too many
 * arguments.
 */
final class RandomProgram {
  private sealed interface Type {}

  private record Int() implements Type {}

  private record ListOf(Type element) implements Type {}

  private record PairOf(Type first, Type second) implements Type {}

  private record Arrow(Type from, Type to) implements Type {}

  private record Declared(String name) implements Type {}

  private static final Type INT = new Int();
  private static final Type TREE = new Declared("tree");
  private static final Type TERM = new Declared("Term");
  private static final String TYPES =
      "type tree = Leaf | Node of tree * int * tree; data Term = A | B Int | C Int Term;\n";

  private final Random random;

  private RandomProgram(long seed) {
    this.random = new Random(seed);
  }

  static String of(long seed) {
    RandomProgram writer = new RandomProgram(seed);
    return TYPES + writer.expression(new PairOf(INT, writer.type(2)), Map.of(), 5);
  }

  private Type type(int depth) {
    return switch (depth == 0 ? 0 : random.nextInt(8)) {
      case 4 -> TREE;
      case 5 -> TERM;
      case 1 -> new ListOf(type(depth - 1));
      case 2 -> new PairOf(type(depth - 1), type(depth - 1));
      case 3 -> new Arrow(type(depth - 1), type(depth - 1));
      default -> INT;
    };
  }

  private String expression(Type type, Map<String, Type> scope, int depth) {
    List<String> fitting = scope.keySet().stream().filter(x -> scope.get(x).equals(type)).toList();
    if (!fitting.isEmpty() && (depth <= 0 || random.nextInt(5) == 0)) {
      return fitting.get(random.nextInt(fitting.size()));
    }
    int below = depth - 1;
    String text =
        switch (depth <= 0 ? -1 : random.nextInt(14)) {
          case 9, 10 -> match(type, scope, below);
          case 0 ->
              "if %s then %s else %s"
                  .formatted(
                      expression(INT, scope, below),
                      expression(type, scope, below),
                      expression(type, scope, below));
          case 1, 2 -> let(type, scope, below);
          case 3, 4 -> application(type, scope, below);
          case 5 -> recursion(type, scope, below);
          case 6 -> caseOf(type, scope, below);
          case 7 -> "#1 " + expression(new PairOf(type(1), type), scope, below);
          case 8 -> letTuple(type, scope, below);
          default -> value(type, scope, below);
        };
    return "(" + text + ")";
  }

  private String value(Type type, Map<String, Type> scope, int depth) {
    if (type instanceof PairOf pair) {
      return expression(pair.first, scope, depth) + ", " + expression(pair.second, scope, depth);
    } else if (type.equals(TREE)) {
      return depth < -1 || random.nextInt(4) == 0
          ? "Leaf"
          : "Node (%s, %s, %s)"
              .formatted(
                  expression(TREE, scope, depth - 1),
                  expression(INT, scope, depth),
                  expression(TREE, scope, depth - 1));
    } else if (type.equals(TERM)) {
      return depth < -1
          ? "A"
          : random.nextInt(3) == 0
              ? "B " + expression(INT, scope, depth)
              : oneOf("C %s %s", "(C %s) %s")
                  .formatted(expression(INT, scope, depth), expression(TERM, scope, depth));
    } else if (type instanceof ListOf && depth > 0 && random.nextInt(6) == 0) {
      return expression(type, scope, depth) + oneOf(" @ ", " ++ ") + expression(type, scope, depth);
    } else if (type instanceof ListOf list) {
      return depth < -1 || random.nextInt(4) == 0
          ? "[]"
          : expression(list.element, scope, depth)
              + oneOf(" : ", " :: ")
              + expression(type, scope, depth);
    } else if (type instanceof Arrow arrow) {
      return function(arrow, scope, depth);
    } else if (depth < 0) {
      return oneOf("1", "2", "3", "7", "19", "0", "true", "-5", "1000003");
    } else if (random.nextInt(8) == 0) {
      return oneOf("-", "neg ", "not ") + expression(INT, scope, depth);
    }
    return expression(INT, scope, depth)
        + oneOf("+ + + - - * * / % < <= > >= == /= && ||".split(" ")).replaceAll(".+", " $0 ")
        + expression(INT, scope, depth);
  }

  private String function(Arrow type, Map<String, Type> scope, int depth) {
    List<String> parameters = new ArrayList<>();
    Map<String, Type> inner = scope;
    Type result = type;
    while (result instanceof Arrow arrow && (parameters.isEmpty() || random.nextInt(4) > 0)) {
      String x = nameOtherThan(parameters);
      parameters.add(x);
      inner = with(inner, x, arrow.from);
      result = arrow.to;
    }
    String head =
        oneOf(
            "fn " + String.join(", ", parameters) + " => ",
            "fun " + String.join(" ", parameters) + " -> ");
    return head + expression(result, inner, depth);
  }

  private String application(Type type, Map<String, Type> scope, int depth) {
    Type function = type;
    StringBuilder arguments = new StringBuilder();
    for (int i = random.nextInt(3); i >= 0; i--) {
      Type argument = type(1);
      function = new Arrow(argument, function);
      arguments.insert(0, " " + expression(argument, scope, depth - 1));
    }
    return expression(function, scope, depth) + arguments;
  }

  private String let(Type type, Map<String, Type> scope, int depth) {
    StringBuilder text = new StringBuilder("let ");
    Map<String, Type> inner = scope;
    for (int i = random.nextInt(3); i >= 0; i--) {
      String x = nameOtherThan(List.of());
      Type bound = type(2);
      text.append(x + " = " + expression(bound, inner, depth - 1) + "; ");
      inner = with(inner, x, bound);
    }
    return text + "in " + expression(type, inner, depth);
  }

  private String letTuple(Type type, Map<String, Type> scope, int depth) {
    PairOf pair = new PairOf(type(1), type(1));
    String x = nameOtherThan(List.of());
    String y = nameOtherThan(List.of(x));
    Map<String, Type> inner = with(with(scope, x, pair.first), y, pair.second);
    return "let (%s, %s) = %s in %s"
        .formatted(x, y, expression(pair, scope, depth), expression(type, inner, depth));
  }

  private String caseOf(Type type, Map<String, Type> scope, int depth) {
    ListOf list = new ListOf(type(1));
    String h = nameOtherThan(List.of());
    String t = nameOtherThan(List.of(h));
    String subject = expression(list, scope, depth);
    String ifNil = "[] -> " + expression(type, scope, depth);
    Map<String, Type> inner = with(with(scope, h, list.element), t, list);
    String ifCons = h + " : " + t + " -> " + expression(type, inner, depth);
    return oneOf(
        "case " + subject + " of " + ifNil + "; " + ifCons,
        "match " + subject + " with " + ifCons + " | " + ifNil);
  }

  /** Cases that overlap and have guards. Now and then none fits. */
  private String match(Type type, Map<String, Type> scope, int depth) {
    Type subject = random.nextBoolean() ? type(2) : new PairOf(type(1), type(1));
    List<String> arms = new ArrayList<>();
    for (int i = random.nextInt(3); i >= 0; i--) {
      Map<String, Type> bound = new TreeMap<>();
      String pattern = pattern(subject, bound, 3);
      Map<String, Type> inner = new TreeMap<>(scope);
      inner.putAll(bound);
      String guard = random.nextInt(3) == 0 ? " when " + expression(INT, inner, 1) : "";
      arms.add(pattern + guard + " -> " + expression(type, inner, depth - 1));
    }
    if (random.nextInt(20) > 0) {
      arms.add("_ -> " + expression(type, scope, depth - 1));
    }
    return oneOf("match %s with %s", "(function | %2$s) %1$s")
        .formatted(expression(subject, scope, depth), String.join(" | ", arms));
  }

  private String pattern(Type type, Map<String, Type> bound, int depth) {
    int below = depth - 1;
    if (depth == 0 || type instanceof Arrow || random.nextInt(5) == 0) {
      return random.nextBoolean() ? "_" : variable(type, bound);
    } else if (random.nextInt(8) == 0) {
      return "(%s as %s)".formatted(pattern(type, bound, below), variable(type, bound));
    } else if (type instanceof PairOf pair) {
      return "(%s, %s)"
          .formatted(pattern(pair.first, bound, below), pattern(pair.second, bound, below));
    } else if (type.equals(INT) || random.nextInt(4) == 0) {
      return type.equals(INT)
          ? oneOf("1", "2", "0", "(-5)", "(1 | 3)")
          : type.equals(TREE) ? "Leaf" : type.equals(TERM) ? oneOf("A", "(A | B _)") : "[]";
    } else if (type instanceof ListOf list) {
      String head = pattern(list.element, bound, below);
      return random.nextInt(3) == 0
          ? "[" + head + "]"
          : "(" + head + " :: " + pattern(type, bound, below) + ")";
    }
    return type.equals(TREE)
        ? "(Node (%s, %s, %s))"
            .formatted(
                pattern(TREE, bound, below),
                pattern(INT, bound, below),
                pattern(TREE, bound, below))
        : "(C %s %s)".formatted(pattern(INT, bound, below), pattern(TERM, bound, below));
  }

  private String variable(Type type, Map<String, Type> bound) {
    String name = nameOtherThan(List.copyOf(bound.keySet()));
    bound.put(name, type);
    return name;
  }

  /** Two functions that call each other a few times: one in a last call, and one not. */
  private String recursion(Type type, Map<String, Type> scope, int depth) {
    Map<String, Type> inner = with(with(scope, "n", INT), "a", type);
    return ("letrec f = fn n, a => if n <= 0 then a else g (n - 1) %s;"
            + " g = fn n, r => let a = f n r in %s; alias = f in alias %d %s")
        .formatted(
            expression(type, inner, depth - 1),
            expression(type, inner, depth - 1),
            random.nextInt(4),
            expression(type, scope, depth - 1));
  }

  private String nameOtherThan(List<String> taken) {
    String name = oneOf("x", "y", "z", "u'", "Big", "v_1", "w", "ä");
    return taken.contains(name) ? "p" + taken.size() : name;
  }

  private String oneOf(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private static Map<String, Type> with(Map<String, Type> scope, String name, Type type) {
    Map<String, Type> extended = new TreeMap<>(scope);
    extended.put(name, type);
    return extended;
  }
}

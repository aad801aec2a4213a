package stackbook.c;

import java.util.List;
import java.util.Random;

/**
 * A C program without undefined behaviour. Whatever could overflow is computed without a sign,
 * divisors are positive, indices are reduced, loops are counted, and expressions change nothing.
 */
final class RandomCProgram {
  private static final List<String> TYPES =
      List.of(
          "char",
          "unsigned char",
          "short",
          "unsigned short",
          "int",
          "unsigned",
          "long",
          "unsigned long");
  private static final List<String> CONSTANTS =
      List.of(
          "0",
          "1",
          "2",
          "7",
          "-1",
          "-128",
          "255",
          "65535",
          "2147483647",
          "4294967295u",
          "-9000000000",
          "'a'");
  private static final int FUNCTIONS = 3;

  private final Random random;
  private int callable;
  private int loops;

  private RandomCProgram(Random random) {
    this.random = random;
  }

  static String of(long seed) {
    return new RandomCProgram(new Random(seed)).program();
  }

  private String program() {
    StringBuilder text = new StringBuilder("#include <stdio.h>\n");
    text.append("struct pair { %s p; %s q[2]; };\n".formatted(pick(TYPES), pick(TYPES)));
    text.append(
        "struct pair swap(struct pair v) { struct pair w = {v.q[1], {v.q[0], v.p}}; return w; }\n");
    for (; callable < FUNCTIONS; callable++) {
      text.append(
          "%s f%s(%s a, %s b) {\n".formatted(pick(TYPES), callable, pick(TYPES), pick(TYPES)));
      text.append(body()).append("return ").append(expression(3)).append(";\n}\n");
    }
    text.append("int main(void) {\n%s a = 3; %s b = 200;\n".formatted(pick(TYPES), pick(TYPES)));
    for (int i = 0; i < 6; i++) {
      text.append("{").append(body());
      text.append("printf(\"%lu %ld %lu\\n\", (unsigned long) " + expression(3));
      text.append(", (long) " + place() + ", (unsigned long) " + place() + "); }\n");
    }
    return text.append("return 0;\n}\n").toString();
  }

  private String body() {
    return "%s m[2][3] = {{1, 2}, [1] = {%s}}; struct pair s = {.q = {4, 5}}, *r = &s;\n"
            .formatted(pick(TYPES), pick(CONSTANTS))
        + statement(2)
        + statement(2)
        + statement(1);
  }

  private String statement(int depth) {
    int kind = random.nextInt(depth == 0 ? 4 : 9);
    String counter = "i" + loops++;
    return switch (kind) {
      case 0, 1 -> place() + " = " + expression(3) + ";\n";
      case 2 ->
          place()
              + pick(List.of(" += ", " -= ", " *= ", " ^= ", " |= "))
              + "(unsigned long) "
              + expression(2)
              + ";\n";
      case 3 -> "s = swap(*r);\n";
      case 4, 5 ->
          "if (%s) {%s} else {%s}\n"
              .formatted(expression(2), statement(depth - 1), statement(depth - 1));
      case 6 ->
          "for (int %1$s = 0; %1$s < 3; %1$s++) {if (%2$s) %3$s; %4$s}\n"
              .formatted(
                  counter, expression(1), pick(List.of("break", "continue")), statement(depth - 1));
      case 7 ->
          "if (%2$s) goto %1$s; %3$s %1$s: ;\n"
              .formatted(counter, expression(1), statement(depth - 1));
      default -> {
        int gap = pick(List.of(1, 1000));
        yield "switch ((%1$s & 3) * %2$s) {case 0: %3$s case %2$s: %4$s break; default: %5$s case 2 * %2$s: ;}\n"
            .formatted(expression(2), gap, statement(0), statement(0), statement(0));
      }
    };
  }

  private String place() {
    return pick(
        List.of(
            "a", "b", "s.p", "r->q[a & 1]", "m[b & 1][(a & 7) % 3]", "(*(*(m + 1) + (b & 1)))"));
  }

  private String expression(int depth) {
    if (depth == 0) {
      return random.nextInt(3) == 0 ? "(" + pick(CONSTANTS) + ")" : place();
    }
    String x = expression(depth - 1);
    String y = expression(random.nextInt(depth));
    String whole =
        switch (random.nextInt(9)) {
          case 0 -> x + pick(List.of(" + ", " - ", " * ")) + "(unsigned long) " + y;
          case 1 -> "(unsigned) " + x + pick(List.of(" + ", " - ", " * ")) + "(short) " + y;
          case 2 -> x + pick(List.of(" / ", " % ")) + "((" + y + " & 63) + 1)";
          case 3 -> pick(List.of(x + " >> ", "(unsigned) " + x + " << ")) + "(" + y + " & 15)";
          case 4, 5 ->
              x
                  + pick(List.of(" & ", " | ", " ^ ", " < ", " <= ", " == ", " > ", " && ", " || "))
                  + y;
          case 6 -> pick(List.of("~", "!", "-(short) ", "(" + pick(TYPES) + ") ")) + x;
          case 7 -> x + " ? " + y + " : " + expression(0);
          default -> callable == 0 ? x : "f" + random.nextInt(callable) + "(" + x + ", " + y + ")";
        };
    return "(" + whole + ")";
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}

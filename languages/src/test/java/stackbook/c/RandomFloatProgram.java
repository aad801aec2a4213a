package stackbook.c;

import java.util.List;
import java.util.Random;

/** A C program that computes in floating point, and prints in each of its formats. */
final class RandomFloatProgram {
  private static final List<String> CONSTANTS =
      List.of(
          "0.0",
          "0.1",
          "2.5f",
          "1e-7",
          "0.3f",
          "3",
          "-7",
          "1e10f",
          "0x1.8p3",
          "4294967295u",
          "123456.789",
          "18446744073709551615ul",
          "1e-310",
          "0.5",
          "9.9995");
  private static final List<String> VARIABLES = List.of("x", "y", "f", "g", "s.d", "s.f", "n");

  private final Random random;

  private RandomFloatProgram(Random random) {
    this.random = random;
  }

  static String of(long seed) {
    return new RandomFloatProgram(new Random(seed)).program();
  }

  /** The sign of a NaN depends on the processor, and a large number has no integer part. */
  private String program() {
    StringBuilder text =
        new StringBuilder(
            """
        #include <math.h>
        #include <stdio.h>
        #include <stdlib.h>
        struct { double d; float f; } s = {1 / 3.0, 2 / 3.0};
        float half(float v) { return v / 2; }
        double tame(double v) { return v == v ? v : 1; }
        long whole(double v) { return fabs(v) < 1e9 ? v : 0; }
        int main(void) {
        double x = 1.25, y = -3e5; float f = 0.7, g = 16777217; int n = 3; char text[500];
        """);
    for (int i = 0; i < 25; i++) {
      String target = pick(VARIABLES.subList(0, VARIABLES.size() - 1));
      text.append(
          "%s %s tame(%s); %1$s = tame(%1$s); n = whole(%s);\n"
              .formatted(
                  target, pick(List.of("=", "=", "+=", "*=", "/=")), expression(3), expression(1)));
      text.append(
          "sprintf(text, \"%s\", %s); printf(\"%%s| %%a %%d\\n\", text, atof(text), n);\n"
              .formatted(format(), pick(List.of(target, target + "++", "--" + target))));
    }
    return text.append("return 0;\n}\n").toString();
  }

  private String format() {
    return "%"
        + pick(List.of("", "", "+", "-", "0", "#", " "))
        + pick(List.of("", "12"))
        + pick(List.of("", ".0", ".1", ".3", ".17"))
        + pick(List.of("f", "e", "g", "a", "G", "E"));
  }

  private String expression(int depth) {
    if (depth == 0) {
      return "(" + pick(random.nextBoolean() ? CONSTANTS : VARIABLES) + ")";
    }
    String x = expression(depth - 1);
    String y = expression(random.nextInt(depth));
    return "("
        + switch (random.nextInt(8)) {
          case 0, 1, 2 -> "1.0f * " + x + pick(List.of(" + ", " - ", " * ", " / ")) + y;
          case 3 -> x + pick(List.of(" < ", " <= ", " == ", " != ", " >= ", " && ")) + y;
          case 4 ->
              pick(List.of("-(double) ", "!", "(float) ", "(_Bool) ", "half")) + "(" + x + ")";
          case 5 -> x + " ? " + y + " : " + expression(0);
          case 6 ->
              pick(List.of("sqrt", "sqrtf", "floor", "ceilf", "round", "trunc", "fabs", "rint"))
                  + "("
                  + x
                  + ")";
          default -> pick(List.of("fmod", "fdim")) + "(" + x + ", " + y + ")";
        }
        + ")";
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}

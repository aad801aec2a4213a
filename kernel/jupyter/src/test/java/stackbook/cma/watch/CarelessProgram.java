package stackbook.cma.watch;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A random C program that is likely to have undefined behaviour, of any kind. */
final class CarelessProgram {
  private static final Pattern SYMBOL = Pattern.compile("@(\\w)");

  /** What stands for each symbol: a number, a variable, a pointer and a statement. */
  private static final Map<String, List<String>> RULES =
      Map.of(
          "N",
          rule(
              "@V; @V; @V; 1; 2; 0; -1; 70000; 2147483647; (@N + @N); (@N - @N); (@N * @N);"
                  + " (@N + 1); (@N * 3); (@N + @N * 70000); (@N / (@N | 1)); (100 % @N); (- @N);"
                  + " (@N << @N); (@N >> 2); (@N ^ @N); (@N < @N); (@N == 2); (@N && @N); !@N;"
                  + " (char) @N; (int) (@N * 1.5); (@N ? @N : @N); (@P == @P); (@P - @P); (@V)++;"
                  + " (@V = @N); f(@N); half(@N); call(@N); abs(@N); (int) (@N + 1u); (int) (long) @P"),
          "V",
          rule(
              "x; x; y; y; never; g; *@P; (@P)[1]; (@P)[i]; a[i]; a[@N & 3]; a[@N & 7]; m[i & 1][@N & 3];"
                  + " s.v; t.v; t.w[i]; r->v; r->w[@N & 3]; u.i"),
          "P",
          rule(
              "p; p; q; q; a; ga; &x; &never; &g; m[i & 1]; s.w; r->w; (@P + 1); (@P - 1);"
                  + " (@P + i); (@N ? @P : @P); same(@P)"),
          "S",
          List.of(
              "@V = @N;",
              "@V = @N;",
              "@V += @N;",
              "(@V)--;",
              "p = @P;",
              "q = @P;",
              "q++;",
              "if (@N) { @S } else { @S }",
              "if (@N) continue;",
              "if (@P) { @S }",
              "s = t;",
              "switch (@N) { case 0: @S case 1: @S break; case 2: @S }",
              "r = &t;",
              "{ int inner = @N; p = &inner; @S }",
              "q = gone();",
              "p = malloc(3 * sizeof *p);",
              "if (i == 3) free(p);",
              "if (i == 2) free(r);",
              "r = malloc(sizeof *r);",
              "printf(\"%d \", @N);",
              "*(i ? name : \"text\") = 65;",
              "{ int open[i + 1]; open[0] = @N; q = open; @S }",
              "u.c = @N;",
              "wide = wide * @N;"));

  private static final String FRAME =
      """
      struct pair { int v; int w[3]; };
      int g, ga[4];
      int f(int n) { int k; if (n > 0) k = n; return n & 1 ? k : n; }
      int half(int n) { if (n & 1) return n / 2; }
      int *same(int *p) { return p; }
      int *gone(void) { int local = 1; return &local; }
      int main(void) {
        int x = 1, y = 2, never, a[4] = {1, 2}, m[2][3] = {{3}}, *p = a, *q = ga, (*call)(int) = f;
        long wide = 5;
        char name[2];
        struct pair s = {1}, t, *r = calloc(1, sizeof *r);
        %s { int i; char c; } u = {0};
        for (int i = 0; i < 4; i++) { @S @S @S }
        return x;
      }
      """;

  private CarelessProgram() {}

  static String of(Random random) {
    return expand(FRAME.formatted(random.nextInt(8) == 0 ? "union" : "struct"), random, 5);
  }

  private static List<String> rule(String choices) {
    return List.of(choices.split("; "));
  }

  /** The first choice of each rule leads to an end. */
  private static String expand(String text, Random random, int depth) {
    return SYMBOL
        .matcher(text)
        .replaceAll(
            symbol -> {
              List<String> choices = RULES.get(symbol.group(1));
              String choice = choices.get(depth <= 0 ? 0 : random.nextInt(choices.size()));
              return Matcher.quoteReplacement(expand(choice, random, depth - 1));
            });
  }
}

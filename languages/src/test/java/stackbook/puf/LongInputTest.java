package stackbook.puf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import stackbook.language.Cells;
import stackbook.language.Options;
import stackbook.puf.generation.Settings;

/** Programs that are long or deep, and values that are cyclic or hugely shared. */
class LongInputTest {
  private static final int N = 10_000;
  private static final String LENGTH = "len l = case l of [] -> 0; h : t -> 1 + len t;";

  private static String repeat(int n, IntFunction<String> part, String separator) {
    return IntStream.rangeClosed(1, n).mapToObj(part).collect(Collectors.joining(separator));
  }

  /** Runs on a thread with the stack that cells have. */
  private static String run(String program, Options options) throws Exception {
    FutureTask<String> task =
        new FutureTask<>(
            () -> Runs.finish(Runs.start(Runs.compile(program, options), Cells.LIMITS)));
    new Thread(null, task, "cell", 256L << 20).start();
    return task.get();
  }

  private static void assertGives(String program, Object value) throws Exception {
    for (Options options : List.of(Options.NONE, Runs.CBV.with(Settings.OPTIMIZE))) {
      assertThat(run(program, options)).isEqualTo(value.toString());
    }
  }

  @Test
  void longList() throws Exception {
    assertGives(LENGTH + "len [" + repeat(N, i -> "" + i, ", ") + "]", N);
    assertGives(LENGTH + "x = 1; len (" + "x : ".repeat(N) + "[])", N);
  }

  @Test
  void longSum() throws Exception {
    assertGives(repeat(N, i -> "1", " + "), N);
  }

  @Test
  void manyDefinitions() throws Exception {
    String chain = repeat(N, i -> "x" + i + " = x" + (i - 1) + " + 1", ";\n");
    assertGives(chain + "; x0 = 0; x" + N, N);
    assertGives("let x0 = 0; " + chain + " in x" + N, N);
  }

  @Test
  void manyArguments() throws Exception {
    String parameters = repeat(N, i -> "x" + i, " ");
    assertGives("f " + parameters + " = x" + N + ";\nf " + repeat(N, i -> "" + i, " "), N);
  }

  @Test
  void deepNesting() throws Exception {
    assertGives("(1 + ".repeat(2_000) + "0" + ")".repeat(2_000), 2_000);
    assertGives("f x = x + 1; " + "f (".repeat(2_000) + "0" + ")".repeat(2_000), 2_000);
  }

  @Test
  void nestingBeyondTheLimitIsRefused() {
    for (String opening : List.of("(", "[", "-", "#0 ", "fn x => ", "1 : ")) {
      assertThatThrownBy(() -> run(opening.repeat(50_000), Options.NONE))
          .hasMessageContaining("nested more than");
    }
  }

  @Test
  void cyclicValuesPrintFinitely() throws Exception {
    assertThat(run("letrec t = (1, t) in t", Runs.CBV)).startsWith("(1, (1, ").contains("...");
    assertThat(run("letrec l = l : l in l", Options.NONE))
        .hasSizeLessThan(200_000)
        .endsWith("...]");
  }

  @Test
  void sharedValuesPrintFinitely() throws Exception {
    String tower = "d n = if n == 0 then 0 else let x = d (n - 1) in (x, x); d 60";
    assertThat(run(tower, Runs.CBV)).hasSizeLessThan(200_000).endsWith("...)");
  }
}

package stackbook.cases;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Text that is long, deep, or saved on another system gives what plain text gives. */
class AwkwardTextTest {
  private static final int N = 10_000;

  private static String numbered(String pattern, String separator) {
    return IntStream.rangeClosed(1, N)
        .mapToObj(pattern::formatted)
        .collect(Collectors.joining(separator));
  }

  private static String outcome(String cell) {
    return new Session().run(cell).outcome();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"%%proll", "%%proll -O --show tree,derivation,search", "%%proll --unify build"})
  void longProll(String magic) {
    assertThat(outcome(magic + "\n?- length([" + numbered("%d", ",") + "], N)."))
        .isEqualTo("N = 10000");
    assertThat(
            outcome(magic + "\np([" + numbered("%d", ",") + "]).\n?- p(_L), p(_L), last(_L, X)."))
        .isEqualTo("X = 10000");
    assertThat(outcome(magic + "\n" + numbered("p(%d).", "\n") + "\n?- p(9999).")).isEqualTo("yes");
    assertThat(outcome(magic + "\n?- X is " + numbered("%d", "+") + ".")).isEqualTo("X = 50005000");
    assertThat(outcome(magic + "\n?- _X = " + "f(".repeat(1000) + "a" + ")".repeat(1000) + "."))
        .isEqualTo("yes");
  }

  @ParameterizedTest
  @ValueSource(strings = {"%%c", "%%c --edition 2010 --show tree,derivation", "%%threadedc"})
  void longC(String magic) {
    assertThat(outcome(magic + "\nint a[] = {" + numbered("%d", ",") + "};\na[9999]"))
        .isEqualTo("10000");
    assertThat(outcome(magic + "\n" + numbered("%d", "+"))).isEqualTo("50005000");
    assertThat(outcome(magic + "\n" + numbered("int f%1$d() { return %1$d; }", "\n") + "\nf77()"))
        .isEqualTo("77");
    assertThat(outcome(magic + "\n" + "(1+".repeat(1000) + "0" + ")".repeat(1000)))
        .isEqualTo("1000");
  }

  @ParameterizedTest
  @ValueSource(strings = {"%%lambda", "%%lambda --order normal --show tree,trace"})
  void longLambdaTerms(String magic) {
    assertThat(outcome(magic + "\n" + numbered("%d", "+"))).isEqualTo("50005000");
    String deep = "f (".repeat(100_000) + "f x" + ")".repeat(100_000);
    assertThat(outcome(magic + "\n(\\f. " + deep + ") g")).isEqualTo(deep.replace('f', 'g'));
    assertThat(outcome(magic + "\n" + "\\x. ".repeat(100_000) + "x")).endsWith("\\x. x");
  }

  @ParameterizedTest
  @ValueSource(strings = {"%%proll\n?- X = ", "%%c\n", "%%lambda\n"})
  void nestingBeyondTheLimitIsRefused(String start) {
    assertThat(outcome(start + "(".repeat(900_000))).startsWith("LimitError").contains("nested");
  }

  @Test
  void aFileThatIncludesItself(@TempDir Path folder) throws IOException {
    Path header = Files.writeString(folder.resolve("self.h"), "#include \"self.h\"\n");
    assertThat(outcome("%%c\n#include \"" + header + "\"\n1"))
        .contains("Error")
        .contains("include");
  }

  @Test
  void windowsTextBelowBlankLines() {
    for (Programs.Sample sample : Programs.all()) {
      String magic =
          "%%" + sample.language().name() + " " + sample.options() + " --show none --steps 50000";
      String cell = magic + "\n" + sample.body().text();
      Session.Reply clean = new Session().run(cell);
      Session.Reply reply = new Session().run("\uFEFF\r\n \r\n" + cell.replace("\n", "\r\n"));
      assertThat(reply.result()).as(sample.name()).isEqualTo(clean.result());
      assertThat(reply.stdout()).as(sample.name()).isEqualTo(clean.stdout());
    }
  }

  /** A scanner that takes a character for the start of a word, but not for a part, never ends. */
  @ParameterizedTest
  @ValueSource(strings = {"puf", "proll", "c", "lambda", "mama", "wim", "cma"})
  void oneCharacterOfEveryKind(String magic) {
    Map<List<Object>, Integer> kinds = new HashMap<>();
    for (int c = 0; c <= Character.MAX_CODE_POINT; c++) {
      kinds.putIfAbsent(
          List.of(
              c < 128 ? c : -Character.getType(c),
              Character.isUpperCase(c),
              Character.isLowerCase(c),
              Character.isAlphabetic(c),
              Character.isWhitespace(c),
              c > 0xffff),
          c);
    }
    for (int c : kinds.values()) {
      String text = Character.toString(c);
      assertThat(
              String.valueOf(
                  outcome("%%" + magic + " --show none\n" + text + " a" + text + " 1" + text)))
          .doesNotContain("LimitError", "internal error");
    }
  }
}

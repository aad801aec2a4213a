package stackbook.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunCommandTest {
  @TempDir Path folder;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  private int run(String... arguments) {
    return new RunCommand(
            new ByteArrayInputStream("21\n".getBytes(UTF_8)),
            new PrintStream(out, true, UTF_8),
            new PrintStream(err, true, UTF_8))
        .execute(List.of(arguments));
  }

  private String file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  @Test
  void printsViewsAndThenTheResult() throws IOException {
    assertThat(run("--cbv", file("six times.PUF", "6 * 7"))).isZero();
    assertThat(out.toString(UTF_8)).contains("mkbasic").endsWith("\n42\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "%%extend puf doubling\r\n"})
  void takesAnExtensionFromAFile(String firstLine) throws IOException {
    String extension =
        file(
            "doubling.extend",
            firstLine
                + "instruction double { S[SP] = 2 * S[SP]; }\r\n"
                + "code_B (twice e) ρ sd = code_B e ρ sd; double\r\n");
    assertThat(run(file("a.puf", "twice 21"), "--with", extension, "--show", "none")).isZero();
    assertThat(out.toString(UTF_8)).isEqualTo("42\n");
  }

  @Test
  void aFileStillLoadsIfItIsEmptyOrAssignsToARegisterInOtherLetters() throws IOException {
    String files =
        file("empty.extend", "// later\n")
            + ","
            + file("old.extend", "instruction go A { pc = A; }\ninstruction two { loadc 2; }\n");
    assertThat(run(file("a.cma", "two"), "--with", files, "--show", "none")).isZero();
    assertThat(out.toString(UTF_8)).isEqualTo("[2]\n");
    assertThat(run(file("b.cma", "go A\nA:"), "--with", files, "--show", "none")).isNotZero();
    assertThat(err.toString(UTF_8)).contains("MachineError", "`PC`");
  }

  @Test
  void aFaultyExtensionIsNamedWithItsLine() throws IOException {
    String extension = file("bad.extend", "\ninstruction double { S[SP] = 2 * T[SP]; }\n");
    assertThat(run(file("a.puf", "1"), "--with", extension)).isNotZero();
    assertThat(err.toString(UTF_8)).contains("bad.extend", "2 | instruction", "`T`");
  }

  @Test
  void readsStandardInput() throws IOException {
    String program = "int main() { int n; scanf(\"%d\", &n); printf(\"%d\", 2 * n); return 0; }";
    assertThat(run(file("twice.c", program), "--show", "none")).isZero();
    assertThat(out.toString(UTF_8)).isEqualTo("42\nmain returned 0\n");
  }

  @Test
  void writesAPageAndAPicture() throws IOException {
    Path html = folder.resolve("out.html");
    Path svg = folder.resolve("out.svg");
    assertThat(run(file("a.puf", "(1, 2)"), "--html", html.toString(), "--svg=" + svg)).isZero();
    assertThat(out.toString(UTF_8)).isEqualTo("(1, 2)\n");
    assertThat(html).content(UTF_8).contains("<html", "mkvec", "<img", "(1, 2)");
    assertThat(svg).content(UTF_8).contains("<svg", "xmlns");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM"})
  void readsFilesAsTheyAreSaved(String encoding) throws IOException {
    Path path = folder.resolve("words.pl");
    Files.writeString(path, "word(größe).\r\n?- word(X).\r\n", Charset.forName(encoding));
    assertThat(run(path.toString(), "--show", "none")).isZero();
    assertThat(out.toString(UTF_8)).isEqualTo("X = größe\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16LE", "windows-1252", "x-MacRoman"})
  void refusesAnEncodingThatItWouldHaveToGuess(String encoding) throws IOException {
    Path path = folder.resolve("words.pl");
    Files.writeString(path, "word(größe).\r\n?- word(X).\r\n", Charset.forName(encoding));
    assertThat(run(path.toString())).isEqualTo(2);
    assertThat(err.toString(UTF_8)).contains("words.pl", "Save it as plain text in UTF-8.");
  }

  @Test
  void aFailedProgramNamesItsFileAndLine() throws IOException {
    assertThat(run(file("bad.puf", "\n1 / 0"))).isEqualTo(1);
    assertThat(err.toString(UTF_8)).startsWith("MachineError").contains("bad.puf:", "2 | 1 / 0");
  }

  @Test
  void aWrongCommandIsExplained() throws IOException {
    assertThat(run(file("notes.txt", "1"))).isEqualTo(2);
    assertThat(run("missing.puf")).isEqualTo(2);
    assertThat(run(file("a.puf", "1"), "--html", folder.resolve("no/a.html").toString()))
        .isEqualTo(2);
    assertThat(run()).isEqualTo(2);
    assertThat(run(file("empty.puf", "\n"))).isEqualTo(2);
    assertThat(err.toString(UTF_8))
        .contains(
            "--language", "no file `missing.puf`", "cannot be written", "which file?", "is empty");
  }

  @Test
  void theLanguageCanBeNamed() throws IOException {
    assertThat(run(file("notes.txt", "1 + 1"), "--language", "puf", "--show", "none")).isZero();
    assertThat(out.toString(UTF_8)).isEqualTo("2\n");
  }

  @Test
  void helpListsEndingsAndOptions() {
    assertThat(run("--help")).isZero();
    assertThat(out.toString(UTF_8)).contains("--svg", "*.puf", "--cbv", "--show");
  }

  @Test
  void writesAListingForLatex() throws IOException {
    Path tex = folder.resolve("out.tex");
    assertThat(run(file("a.c", "int main() { return 0; }"), "--tex", tex.toString())).isZero();
    assertThat(tex).content(UTF_8).contains("{\\char95}main: & enter");
    assertThat(run(file("b.c", "1"), "--show", "state", "--tex", tex.toString())).isEqualTo(2);
    assertThat(err.toString(UTF_8)).contains("--tex needs the code");
  }
}

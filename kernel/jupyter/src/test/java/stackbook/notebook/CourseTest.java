package stackbook.notebook;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stackbook.cases.Session;

/** A stackbook.toml, two folders above the notebook. */
class CourseTest {
  private static final String IDENTITY = "int f(int x) { return x; }";

  @TempDir Path root;
  private Session notebook;

  @BeforeEach
  void open() throws IOException {
    notebook = new Session(Files.createDirectories(root.resolve("week/sheet")));
  }

  private void set(String settings) throws IOException {
    Files.writeString(root.resolve("stackbook.toml"), settings);
  }

  private String code(String magics) {
    return notebook.run(magics + " --show code\n" + IDENTITY).text("code");
  }

  @Test
  void aCellAndADefaultWinAndAChangeNeedsNoRestart() throws IOException {
    assertThat(code("%%c")).contains("loadr 1");
    set("edition = 2010");
    assertThat(code("%%c")).contains("loadr -3");
    assertThat(code("%%threadedc")).contains("loadr -2");
    assertThat(code("%%c --edition 2002")).contains("loadr 1");
    assertThat(code("%default c --no-abbreviations\n%%c")).contains("loadrc -3");
    assertThat(code("%default c --edition 2002\n%%c")).contains("loadr 1");
    Files.writeString(root.resolve("week/stackbook.toml"), "");
    assertThat(code("%reset\n%%c")).contains("loadr 1");
  }

  @Test
  void itHoldsForJudgesWhereADefaultDoesNot() throws IOException {
    set("edition = 2010\nshow = 'none'\n[puf]\ncbv = true");
    notebook.run("%default puf --cbn\n%default c --edition 2002");
    assertThat(notebook.run("%%check puf\n(fn x => 1) (1 / 0) ==> error").outcome())
        .isEqualTo("1 of 1 checks passed");
    notebook.run("%%answer --name p\nerror");
    assertThat(notebook.run("%%puf --predict p\n(fn x => 1) (1 / 0)").outcome())
        .isEqualTo("the prediction is right");
    notebook.run("%%cma --name a --no-run\n_f: enter 1; loadr -3; storer -3; return");
    assertThat(notebook.run("%%c --compare a --scheme S\n" + IDENTITY).outcome())
        .isEqualTo("a matches");
  }

  @Test
  void aTaskFollowsItsLanguageAndNamesItsEdition() throws IOException {
    set("[c]\nedition = 2010");
    assertThat(notebook.run("%task c-function --seed 3").text("task")).endsWith("--edition 2010");
    assertThat(notebook.run("%task c-function --seed 3 --edition 2002").text("task"))
        .contains("§9")
        .endsWith("--edition 2002");
    assertThat(notebook.run("%task puf-cbv --seed 3").text("task")).endsWith("--level 1");
  }

  @Test
  void aDerivationIsThatOfItsTaskWhateverTheCourseSets() throws IOException {
    String task = "%task c-function --seed 3 --edition 2002 --solution";
    String derivation = notebook.run(task).text("derivation");
    set("edition = 2010\n[c]\nno-abbreviations = true");
    assertThat(notebook.run(task).text("derivation")).contains("loadr 1").isEqualTo(derivation);
  }

  @Test
  void theHelpIsOfItsEdition() throws IOException {
    set("edition = 2010");
    assertThat(notebook.run("%help call").text("help"))
        .contains("FP = SP;")
        .doesNotContain("call n");
    assertThat(notebook.run("%help call --edition 2002").text("help"))
        .contains("call n")
        .doesNotContain("FP = SP;");
    assertThat(notebook.run("%help c return").html("help"))
        .contains("return on the CMa --edition 2010")
        .doesNotContain("return on the CMa.");
    assertThat(notebook.run("%help").text("help")).contains("let rec fac = fun x ->");
    assertThat(notebook.run("%help schemes").text("help")).contains("| x :: y -> e2");
    String example = notebook.run("%help puf").text("help").split("\n\n")[2].stripIndent();
    assertThat(example).contains("let rec from");
    assertThat(notebook.run(example).outcome()).isEqualTo("[5, 6, 7]");
    assertThat(notebook.run("%%puf --show tree\nletrec f = fn x, y => x : y in f").text("tree"))
        .contains("let rec", "fun x y", "::");
  }

  @Test
  void anExtensionLiesBesideItAndDefsShowsAll() throws IOException {
    Files.writeString(root.resolve("twice.extend"), "code_R (twice e) ρ = code_R e ρ; dup; add");
    Files.writeString(root.resolve("week/sheet/twice.extend"), "code_R (twice e) ρ = loadc 0");
    set(
        "steps = 1e6\n[C]\nwith = ['twice.extend']\nno_jit = true\nstrict = false\n[puf]\nO = true");
    assertThat(notebook.run("%%c\ntwice 4").outcome()).isEqualTo("8");
    assertThat(notebook.run("%%check c\ntwice 4 ==> 8").outcome())
        .isEqualTo("1 of 1 checks passed");
    assertThat(notebook.run("%defs").text("defs"))
        .isEqualToIgnoringWhitespace(
            "../../stackbook.toml sets all languages --steps 1000000"
                + " %%puf -O %%c --with twice.extend --no-jit");
  }

  @Test
  void itIsReadAsEditorsSaveIt() throws IOException {
    String text = "\uFEFF# Übung\r\nedition = \"2010\"\r\n";
    for (byte[] saved : List.of(text.getBytes(UTF_8), text.substring(1).getBytes(UTF_16))) {
      Files.write(root.resolve("stackbook.toml"), saved);
      assertThat(code("%%c")).contains("loadr -3");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          edition: 2010 | 2 | expected . or =
          edition = “2010” | 2 | straight quotes
          edition = 2011 | 2 | It takes 2002, 2010
          edtion = 2010 | 2 | Did you mean `edition`?
          cbv = true | 2 | below a line such as `[puf]`
          [pfu] | 2 | Did you mean `puf`?
          [c];cbv = true | 3 | `cbv` is no standing option of c
          [c];scheme = 'R' | 3 | `scheme` is no standing option
          [c];strict = 'yes' | 3 | either `true` or `false`
          [c];steps = 0 | 3 | a whole number from 1
          [c];steps = 1.5 | 3 | needs a whole number
          [c];with = ['gone.extend'] | 3 | there is no file `gone.extend`
          [c];strict = true;[c] | 4 | previously defined
          [[c]] | 2 | `c` is not an option of all languages
          """)
  void aMistakeIsToldWithItsLine(String lines, int line, String cause) throws IOException {
    set("# Our course\n" + lines.replace(';', '\n'));
    assertThat(notebook.run("%%c\n1").error())
        .startsWith("UsageError: line " + line + " of `../../stackbook.toml`: ")
        .contains(cause);
    assertThat(notebook.run("%help course").text("help")).contains("edition = 2010");
  }
}

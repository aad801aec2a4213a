package stackbook.proll;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stackbook.disk.DiskDirectory;
import stackbook.language.Cells;
import stackbook.language.Options;
import stackbook.machine.Machine;
import stackbook.machine.Terminal;
import stackbook.text.Grading;
import stackbook.text.Problem;
import stackbook.text.Source;

class LoaderTest {
  @TempDir Path folder;

  private String answer(String cell) {
    Machine machine =
        new Proll()
            .newWorkspace()
            .compile(
                Source.ofCell("cell", cell, new DiskDirectory(folder, Grading.NONE)), Options.NONE)
            .launcher()
            .start(Cells.LIMITS, Terminal.NONE);
    machine.run();
    return machine.result();
  }

  @Test
  void eachFileIsReadOnceAndFindsOthersBesideItself() throws IOException {
    Files.createDirectory(folder.resolve("parts"));
    Files.writeString(folder.resolve("main.pl"), ":- [parts/rules, 'parts/facts.pl'].");
    Files.writeString(
        folder.resolve("parts/rules.pl"),
        ":- ensure_loaded(facts), consult(\"../main\").\nall(L) :- findall(X, p(X), L).");
    Files.writeString(folder.resolve("parts/facts.pl"), "p(1).\n?- fail.");
    assertThat(answer("?- consult(main), all(L).")).isEqualTo("L = [1]");
    assertThat(answer("?- [main].")).isEqualTo("yes");
  }

  @Test
  void aMistakeIsShownInItsFile() throws IOException {
    Files.writeString(folder.resolve("bad.pl"), "p(1).\np(2.\n");
    assertThatThrownBy(() -> answer(":- include(bad)."))
        .isInstanceOfSatisfying(
            Problem.class, it -> assertThat(it.span().source().name()).endsWith("bad.pl"));
  }

  @Test
  void onlyAModuleKeepsItsDoubleQuotesToItself() throws IOException {
    String flag = ":- set_prolog_flag(double_quotes, chars).";
    Files.writeString(folder.resolve("plain.pl"), flag);
    Files.writeString(folder.resolve("apart.pl"), ":- module(apart, []).\n" + flag);
    assertThat(answer(":- [plain].\n?- X = \"a\".")).isEqualTo("X = [a]");
    assertThat(answer(":- [apart].\n?- X = \"a\".")).isEqualTo("X = [97]");
  }

  @Test
  void theHelpersOfTwoModulesDoNotMix() throws IOException {
    Files.writeString(folder.resolve("a.pl"), ":- module(a, [a/1]).\na(X) :- aux(X).\naux(1).");
    Files.writeString(folder.resolve("b.pl"), ":- module(b, [b/1]).\nb(X) :- aux(X).\naux(2).");
    assertThatThrownBy(() -> answer(":- use_module(a), use_module(b).\n?- b(X)."))
        .hasMessageContaining("`aux/1` is defined in a.pl too");
  }
}

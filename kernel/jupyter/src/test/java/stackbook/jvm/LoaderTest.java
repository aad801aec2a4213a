package stackbook.jvm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stackbook.cases.Session;

class LoaderTest {
  @TempDir Path folder;

  private Session.Reply run(String cell) {
    return new Session(folder).run("%%proll\n" + cell);
  }

  private String answer(String cell) {
    return run(cell).outcome();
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
    assertThat(run(":- include(bad).").failure().traceback()).anyMatch(it -> it.contains("bad.pl"));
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
    assertThat(answer(":- use_module(a), use_module(b).\n?- b(X)."))
        .contains("`aux/1` is defined in a.pl too");
  }
}

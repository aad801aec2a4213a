package stackbook.notebook;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import stackbook.cases.Session;
import stackbook.cases.Session.Reply;
import stackbook.execution.Console;

class NotebookTest {
  private final Session session = new Session();

  private List<String> traceback(String cell) {
    return session.run(cell).failure().traceback().stream()
        .map(line -> line.replaceAll("\u001b\\[[0-9]+m", ""))
        .toList();
  }

  @Test
  void aTracebackShowsTheLineWithACaret() {
    assertThat(traceback("%%puf\nlet total = 1 in totl + 1"))
        .startsWith(
            "NameError: `totl` is not defined",
            "  2 | let total = 1 in totl + 1",
            "    |                  ^^^^",
            "Did you mean `total`?");
  }

  @Test
  void theCaretStaysInPlaceBehindTabsAndWindowsLineEnds() {
    assertThat(traceback("\uFEFF\r\n%%puf\r\n\t1 +\r\n\toops\r\n"))
        .containsSequence("  4 |     oops", "    |     ^^^^");
  }

  @Test
  void aFaultInAnEarlierCellNamesThatCell() {
    session.run("%%puf\nhalf n = n / 0;");
    assertThat(traceback("%%puf\nhalf 1"))
        .containsSequence("  in In [1]:", "  2 | half n = n / 0;");
  }

  @Test
  void aLongLineIsCutAroundThePlace() {
    assertThat(traceback("%%puf\n" + "1 + ".repeat(500) + "oops" + " + 1".repeat(500)))
        .allSatisfy(line -> assertThat(line).hasSizeLessThan(160))
        .anySatisfy(line -> assertThat(line).startsWith("  2 | …").contains("oops").endsWith("…"));
  }

  @Test
  void controlCharactersDoNotReachTheTerminal() {
    assertThat(String.join("\n", traceback("%%puf\n1 + \u001b[2J"))).doesNotContain("\u001b");
  }

  @Test
  void aFailedRunStillShowsItsViews() {
    assertThat(session.run("%%puf\n1 / 0").views()).containsOnlyKeys("code", "state");
  }

  @Test
  void aCellOfDefinitionsShowsNoState() {
    assertThat(session.run("%%puf\nk = 1;").views()).doesNotContainKey("state");
  }

  @Test
  void aComparingCellShowsNothing() {
    session.run("%%mama --name answer --no-run\nloadc 2");
    Reply asking = session.run("%%puf --scheme B --compare answer --show code,derivation\n1");
    assertThat(asking.views()).isEmpty();
    assertThat(asking.error()).startsWith("UsageError");
    Reply reply = session.run("%%puf --scheme B --compare answer\n1");
    assertThat(reply.views()).isEmpty();
    assertThat(reply.error()).startsWith("CheckFailed").doesNotContain("loadc 1");
  }

  @Test
  void aViewReplaysWhatTheUserTyped() {
    Reply reply = session.run("%%c --show trace\nint n; scanf(\"%d\", &n); n * 2", "4321");
    assertThat(reply.result()).isEqualTo("8642");
    assertThat(reply.text("trace")).contains("8642");
  }

  @Test
  void outputIsCutAtItsLimit() {
    Reply reply = session.run("%%c --show none\nwhile (1) puts(\"again and again\");");
    assertThat(reply.error()).startsWith("LimitError").contains("output");
    assertThat(reply.stdout()).hasSize(Console.MAX_OUTPUT);
  }

  @Test
  void aCellOverOneMegabyteIsRefused() {
    assertThat(session.run("%%puf\n1" + " ".repeat(1 << 20)).error())
        .startsWith("LimitError")
        .contains("1 MB");
  }

  @Test
  void anInterruptKeepsTheDefinitions() throws InterruptedException {
    session.run("%%puf\nloop n = loop n; k = 7;");
    CompletableFuture<Reply> endless =
        CompletableFuture.supplyAsync(() -> session.run("%%puf -O --steps 1e15\nloop 0"));
    while (!endless.isDone()) {
      Thread.sleep(20);
      session.notebook().interrupt();
    }
    assertThat(endless.join().error()).startsWith("KeyboardInterrupt");
    assertThat(session.run("%%puf\nk").result()).isEqualTo("7");
  }
}

package stackbook.notebook;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stackbook.cases.Session;

/** What the kernel does for links, and for the page that they open. */
class LinkedCellsTest {
  @TempDir Path course;
  private Session session;

  @BeforeEach
  void openANotebook() throws IOException {
    session = new Session(Files.createDirectory(course.resolve("sheet")));
  }

  private void write(String path, String text) throws IOException {
    Files.createDirectories(course.resolve(path).getParent());
    Files.writeString(course.resolve(path), text);
  }

  private Session.Reply ask(int id, String cell) {
    return session.runTold(cell, Map.of("stackbookLinkTo", "" + id));
  }

  /**
   * Runs a notebook. The cell behind `?` must need just those behind `+`, and give the same with
   * these alone.
   */
  private void check(String... cells) {
    List<String> outcomes = new ArrayList<>();
    for (String cell : cells) {
      outcomes.add(session.runAs("" + outcomes.size(), cell.substring(1)).outcome());
    }
    int id = List.of(cells).stream().map(it -> it.charAt(0)).toList().indexOf('?');
    String linked = cells[id].substring(1);
    List<String> needed =
        ask(id, linked).views().values().stream().map(it -> it.get("text/plain")).toList();
    assertThat(needed.stream().map(it -> "+" + it))
        .containsExactlyElementsOf(
            List.of(cells).stream().filter(it -> it.startsWith("+")).toList());
    Session alone = new Session();
    needed.forEach(alone::run);
    assertThat(alone.run(linked).result()).isNotNull().isEqualTo(outcomes.get(id));
  }

  @Test
  void definitionsAreFollowedAsTheCellFoundThem() {
    check(
        " %%puf\nk = 1;",
        "+%%puf\nf x = x + k;",
        " %%puf\nsecret = 5;",
        " %%c\nint f(int k) { return k; }",
        "+%%puf\ntype t = Leaf | Node of int;;",
        "+%%puf\nk = 10;",
        "?%%puf\nNode (f 1)",
        " %%puf\nk = 100;",
        " %reset");
  }

  @Test
  void typesMacrosAndTheDefaultOfC() {
    check(
        " %default puf --cbv",
        "+%default c --edition 2010",
        "+struct node { int value; };",
        "+#define SIX 6",
        "+enum { RED, GREEN };",
        " int unused(void) { return 0; }",
        "?int main() { struct node n = {SIX}; return n.value + GREEN; }");
  }

  @Test
  void methodsOverloadsAndOperatorsOfClasses() {
    check(
        "+%%cpp\nclass A { public: int f(); };",
        "+%%cpp\nint A::f() { return 1; }",
        "+%%cpp\nint operator+(A a, A b) { return 10; }",
        " %%cpp\nclass B { public: int f() { return 2; } };",
        "+%%cpp\nint h(int x) { return 100; } int h(double x) { return 200; }",
        "?%%cpp\nint main() { A a; return a.f() + (a + a) + h(1); }");
  }

  @Test
  void clausesAddUpWithOperatorsFlagsAndWhatWasAsserted() {
    check(
        "+%%proll\n:- set_prolog_flag(double_quotes, atom).",
        "+%%proll\n:- op(700, xfx, ===>).",
        "+%%proll\n'a b'(1).",
        "+%%proll --add\n'a b'(2).",
        " %%proll\nother(1).",
        "+%%proll\n?- assertz(seen(3)).",
        "?%%proll --solutions all\n?- 'a b'(X), seen(Y), Z = (\"a\" ===> b).");
  }

  @Test
  void extensionsAndNamedCode() {
    check(
        " %%cma --name first\nloadc 2",
        "+%%cma --name my-answer\nloadc 1", "?%%c --scheme R --compare my-answer\n1");
  }

  @Test
  void aCheckNeedsWhatItChecks() {
    check("+%%lambda\ndef id = \\x. x", " %%lambda\ndef other = 1", "?%%check lambda\nid 1 ==> 1");
  }

  @Test
  void whatCannotBeKnownIsSaidAndNothingRuns() {
    session.runAs("0", "%%proll\n?- member(X, [1, 2]).");
    session.runAs("1", "%more");
    assertThat(ask(1, "%more").error()).contains("goes on with the query of another");
    assertThat(ask(0, "%%puf\nk = 1;").text("doubt")).contains("has not run as it stands");
    assertThat(ask(2, "%%puf\nk = 1;").text("doubt")).contains("has not run as it stands");
    assertThat(session.run("%%puf\nk").error()).startsWith("NameError");
  }

  @Test
  void theCourseAndTheFilesThatAreNamedComeAlong() throws IOException {
    write("stackbook.toml", "site = 'https://example.org/am'\n[c]\nwith = 'nop.extend'");
    write("nop.extend", "instruction nop { }");
    write("sheet/lib/a.h", "#include \"b.h\"\n#include \"../lib/a.h\"");
    write("sheet/lib/b.h", "int b;");
    write("sheet/my words", "λ");
    write("sheet/family.pl", "p(1).");
    write("sheet/solution.c", "int main() {}");
    String far = course.resolve("sheet/solution.c").toString();
    Session.Reply reply =
        ask(0, "%%c\n#include <lib/a.h>\nfopen(\"my words\", \"r\"); solution(\"" + far + "\");");
    assertThat(reply.views())
        .containsOnlyKeys(
            "site",
            "doubt",
            "file ../stackbook.toml",
            "file ../nop.extend",
            "file lib/a.h",
            "file lib/b.h",
            "file my words");
    assertThat(reply.text("site")).isEqualTo("https://example.org/am");
    assertThat(reply.text("file my words")).isEqualTo("zrs=");
    assertThat(ask(0, "%%proll\n:- consult(family).").views()).containsKey("file family.pl");

    write("stackbook.toml", "site = 'example.org'");
    assertThat(ask(0, "%%puf\n1").error()).contains("line 1", "`site` needs the address");
  }

  @Test
  void aClientMayChooseTheViews() {
    Map<String, String> player = Map.of("stackbookShow", "steps");
    for (String options : List.of("", "--show none", "--show tree,code", "--versus --cbv")) {
      assertThat(session.runTold("%%puf " + options + "\n1 + 2", player).views())
          .containsOnlyKeys("steps");
    }
    session.run("%%proll --show none\n?- member(X, [1, 2]).");
    assertThat(session.runTold("%more", player).views()).containsKey("steps");
  }
}

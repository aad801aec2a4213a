package stackbook.picture;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stackbook.cases.Session;

/** What a compact picture says, read from its texts in the order of their drawing. */
class CompactTest {
  private static final Pattern TEXT =
      Pattern.compile("<text x='(-?\\d+)' y='(-?\\d+)'[^>]*>([^<]*)<");

  private record Text(int x, int y, String text) {}

  @Test
  void onlyAPictureWithARoundedBoxExplainsIt() {
    assertThat(new Session().run("%%puf --show state\n(1, 2)").html("state")).contains("rounded");
    assertThat(new Session().run("%%c --show state\n1 + 2").html("state"))
        .contains("Open for every cell")
        .doesNotContain("rounded");
  }

  @Test
  void aListIsARow() {
    List<Text> texts = texts("%%puf --show state\n[7, 2 * 4, 9]", "state");
    assertThat(Stream.of("7", "8", "9").map(it -> find(texts, it).y))
        .containsOnly(find(texts, "7").y);
    assertThat(Stream.of("7", "8", "9").map(it -> find(texts, it).x)).isSorted();
  }

  @ParameterizedTest
  @ValueSource(strings = {"int", "char"})
  void aPointerJustPastAnArrayIsNotTheLiteralBehindIt(String type) {
    String cell =
        """
        %%%%c --at line:5
        %s a[3];
        int main() {
          %1$s *end = a + 3; char *s = "word";
          return s[0] + (end - a); }""";
    assertThat(words(cell.formatted(type), "state")).contains("a[3]").containsOnlyOnce("word");
  }

  private static final String SHAPES =
      """
      %%cpp --at line:9
      struct Shape { int id; virtual int area() = 0; };
      struct Named { int tag; virtual int length() { return 1; } };
      struct Square : Shape, Named { int side; int area() { return side * side; } };
      struct Plain { int a; }; struct More : Plain { int b; };
      struct Ending { int n; ~Ending() {} };
      int main() {
      """;

  @Test
  void anObjectHasItsPartsByClassAndItsTablesBesideIt() {
    String cell = SHAPES + "Named *n = new Square;\nreturn 0; }";
    List<Text> texts = texts(cell, "state");
    assertThat(Stream.of("id", "tag", "side").map(it -> find(texts, it).x)).isSorted();
    assertThat(Stream.of("Shape", "Named", "Square").map(it -> find(texts, it).y))
        .containsOnly(find(texts, "id").y - Grid.LINE - 1);
    assertThat(words(cell, "state"))
        .contains("table of Square", "Square::area", "table of Named in Square", "Named::length")
        .doesNotContain("table of Shape", "Left out");
  }

  @Test
  void aBlockShowsWhatWasMadeThereWhateverPointsToIt() {
    assertThat(words(SHAPES + "Plain *p = new More;\nreturn 0; }", "state"))
        .contains("Plain a", "More b");
    assertThat(words(SHAPES + "Ending *e = new Ending[2]; e[1].n = 77;\nreturn 0; }", "state"))
        .contains("(length) 2", "[1].n 77");
  }

  private static final String INSERT =
      """
      %%%%puf --cbv %s
      data Tree = Leaf | Node Tree Int Tree
      letrec put = fn x, t => case t of Leaf -> Node Leaf x Leaf;
        Node l v r -> if x < v then Node (put x l) v r else Node l v (put x r)
      in %s""";

  @ParameterizedTest
  @ValueSource(
      strings = {
        """
        %%puf --cbv
        data Tree = Leaf | Node Tree Int Tree
        let tip = fn k => Node Leaf k Leaf
        in Node (Node (tip 41) 42 (tip 43)) 44 (Node (tip 45) 46 (tip 47))""",
        """
        %%proll
        tip(K, t(nil, K, nil)).
        tree(t(t(A, 42, B), 44, t(C, 46, D))) :- tip(41, A), tip(43, B), tip(45, C), tip(47, D).
        ?- tree(T).""",
        """
        %%c
        struct node { int key; struct node *left, *right; };
        struct node *tree(int key, int step) {
          struct node *t = calloc(1, sizeof *t);
          t->key = key;
          if (step) { t->left = tree(key - step, step / 2); t->right = tree(key + step, step / 2); }
          return t;
        }
        int main() { int unused[7] = {0}; struct node *root = tree(44, 2); }"""
      })
  void aTreeOfSevenIsWholeByDefault(String cell) {
    List<Text> texts = texts(cell, "state");
    assertThat(texts).noneMatch(it -> it.text.contains("No room"));
    assertThat(Stream.of("41", "43", "45", "47").map(it -> find(texts, it).x)).isSorted();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(old, put 41 old)",
        "(put 41 old, old)",
        "(old, put 47 old)",
        "(put 47 old, old)"
      })
  void aSharedSubtreeStaysOnItsSide(String pair) {
    String versions = "let old = put 46 (put 42 (put 44 Leaf)) in " + pair;
    List<Text> texts = texts(INSERT.formatted("--show state", versions), "state");
    assertThat(texts).noneMatch(it -> it.text.contains("No room"));
    // Either key is there once, and is the sibling of each copy of the other.
    for (Text left : texts.stream().filter(it -> it.text.equals("42")).toList()) {
      assertThat(texts).noneMatch(right -> right.text.equals("46") && right.x < left.x);
    }
  }

  @Test
  void aListingOpensAtTheUsersCode() {
    String html = new Session().run(INSERT.formatted("", "put 2 (put 1 Leaf)")).html("state");
    assertThat(html).doesNotContain("Addresses 0 to");
    String cell =
        "%%c\nint a[99];\nint main() { for (int i = 0; i < 9; i++) a[i] = i * i + a[0]; }";
    assertThat(new Session().run(cell).html("state"))
        .containsPattern("(?s)Addresses 0 to \\d<.*halt.*</details>.*_main:");
  }

  @Test
  void behindHaltPcIsNoFunction() {
    assertThat(words("%%c\nint f() { return 1; } int main() { return f(); }", "state"))
        .containsPattern("PC \\d+ ");
  }

  @Test
  void aTermHasItsArgumentsBelowItInTheirOrder() {
    List<Text> texts = texts("%%proll\n?- X = f(g(a, b), h(c, d)).", "state");
    assertThat(find(texts, "g").y).isEqualTo(find(texts, "h").y).isGreaterThan(find(texts, "f").y);
    assertThat(Stream.of("a", "b", "c", "d").map(it -> find(texts, it).x)).isSorted();
  }

  @Test
  void sharedVariablesHaveOneName() {
    assertThat(words("%%proll\n?- X = f(Y, Y, _).", "state"))
        .containsPattern("f (_G\\d+) \\1 (?!\\1)_G");
  }

  @Test
  void aMatrixIsAGrid() {
    List<Text> texts = texts("%%c\nint m[2][2] = {{11, 12}, {21, 22}}; 0", "state");
    assertThat(find(texts, "11").y).isEqualTo(find(texts, "12").y).isLessThan(find(texts, "21").y);
    assertThat(find(texts, "12").x).isEqualTo(find(texts, "22").x);
  }

  @Test
  void aLongArrayShowsBothEndsAndAPointerNamesItsPart() {
    assertThat(words("%%c\nint a[100], *p = &a[50]; a[99] = 7; 0", "state"))
        .contains("… 98 0 99 7", "&#38;a[50]");
  }

  @Test
  void stringsAndStructsHaveTheirParts() {
    assertThat(words("%%c\nchar s[] = \"hi\"; struct { int x, y; } p = {3, 4}; 0", "state"))
        .contains("0 h 1 i 2 \\0", "x 3 y 4");
  }

  @Test
  void garbageIsACountAndAFrameBeginsWithOneRow() {
    assertThat(words("%%puf --cbv\nlet a = 1 in let b = 2 in 3", "state"))
        .contains("2 dead objects");
    assertThat(words("%%c --at f\nint f(int x) { return x; } f(1)", "state"))
        .contains("f return to")
        .doesNotContain("FPold");
  }

  @Test
  void threadsStandSideBySide() {
    List<Text> texts =
        texts(
            "%%threadedc --at f\nint f(int x) { return x; }\nint main() { return join(create(f, 1)); }",
            "state");
    assertThat(find(texts, "thread 0").y).isEqualTo(find(texts, "thread 1").y);
  }

  @Test
  void lettersFollowObjectsThroughACollection() {
    assertThat(words("%%puf --cbv --show gc\n[1]", "gc"))
        .containsPattern("3. Copy.*fwd →γ′.*Cons →α →β .*4. Correct.*Cons →α′ →β′");
  }

  @Test
  void aHugeStateSaysWhatItLeavesOut() {
    String cell =
        "%%puf --cbv --at deepest\nletrec f = fn n => if n then n : f (n - 1) else [] in #0 (0, f 50000)";
    assertThat(words(cell, "state")).contains("The stack goes on for", "No room for");
  }

  @Test
  void theSourceColumnHasWholePieces() {
    for (String cell :
        List.of(
            "%%proll --show code\n?- X = [a, b, c].",
            "%%puf --show code\nlet b = 1 in let c = 2 in [0, b, c]")) {
      assertThat(new Session().run(cell).html("code"))
          .contains(">[b, c]<", ">[c]<")
          .doesNotContain(">c]<", ">]<");
    }
  }

  private static Text find(List<Text> texts, String wanted) {
    return texts.stream()
        .filter(it -> it.text.equals(wanted))
        .reduce((earlier, later) -> later)
        .orElseThrow();
  }

  private static String words(String cell, String view) {
    return texts(cell, view).stream().map(Text::text).collect(Collectors.joining(" "));
  }

  private static List<Text> texts(String cell, String view) {
    Matcher image = Pattern.compile("base64,([^\"]+)").matcher(new Session().run(cell).html(view));
    assertThat(image.find()).isTrue();
    return TEXT.matcher(new String(Base64.getDecoder().decode(image.group(1)), UTF_8))
        .results()
        .map(
            it ->
                new Text(Integer.parseInt(it.group(1)), Integer.parseInt(it.group(2)), it.group(3)))
        .toList();
  }
}

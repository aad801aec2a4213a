package stackbook.view;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import stackbook.cases.Case;
import stackbook.cases.Session;

/**
 * Every character that the views send for the cells of {@code views/cells.txt}, with the SVG of
 * each picture unpacked. With {@code -Dmanual=rewrite} the expected files are written anew.
 */
class ExactOutputTest {
  private static final Path FOLDER = Path.of("src/test/resources/views");
  private static final List<Case> CASES = Case.read(FOLDER.resolve("cells.txt"));
  private static final Pattern PICTURE = Pattern.compile("data:image/svg\\+xml;base64,([\\w+/=]+)");

  @Test
  void eachViewHasSeveralPrograms() {
    assertThat(View.ALL)
        .allSatisfy(
            view ->
                assertThat(CASES.stream().filter(each -> each.name().equals(view.name())))
                    .singleElement()
                    .satisfies(each -> assertThat(each.cells()).hasSizeGreaterThan(1)));
  }

  @TestFactory
  Stream<DynamicTest> outputs() {
    return CASES.stream().map(each -> dynamicTest(each.name(), () -> compare(each)));
  }

  private static void compare(Case each) throws IOException {
    StringBuilder sent = new StringBuilder();
    for (Case.Cell cell : each.cells()) {
      Session.Reply reply = new Session().run(cell.source());
      assertThat(reply.views()).as("%s gave %s", cell.source(), reply.outcome()).isNotEmpty();
      sent.append("=== ").append(cell.source().lines().findFirst().orElseThrow()).append('\n');
      reply
          .views()
          .forEach(
              (view, data) ->
                  new TreeMap<>(data)
                      .forEach(
                          (type, text) ->
                              sent.append(
                                  "--- " + view + " " + type + "\n" + readable(text) + "\n")));
    }
    Path expected = FOLDER.resolve(each.name() + ".out");
    if ("rewrite".equals(System.getProperty("manual"))) {
      Files.writeString(expected, sent);
    }
    assertThat(expected)
        .as("run with -Dmanual=rewrite")
        .usingCharset(UTF_8)
        .hasContent(sent.toString());
  }

  /** A line for each row and each shape, so that a difference can be read. */
  private static String readable(String output) {
    return PICTURE
        .matcher(output)
        .replaceAll(
            url ->
                Matcher.quoteReplacement(
                    new String(Base64.getDecoder().decode(url.group(1)), UTF_8)))
        .replaceAll("(?=<(tr|svg|text|rect|path|circle|details)\\b)", "\n");
  }
}

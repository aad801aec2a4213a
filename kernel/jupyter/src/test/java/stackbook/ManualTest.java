package stackbook;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import stackbook.cases.Session;
import stackbook.code.InstructionSet;
import stackbook.code.Opcode;
import stackbook.help.InstructionHelp;
import stackbook.language.Language;
import stackbook.language.Option;
import stackbook.registry.Languages;
import stackbook.secd.Rule;

/**
 * Holds the README and docs/ against the product. A block tagged {@code stackbook} is a cell, and a
 * {@code text} block straight behind it is its result, or starts with the name of its error. With
 * {@code -Dmanual=rewrite}, the instruction tables are written anew.
 */
class ManualTest {
  private static final Pattern EXAMPLE =
      Pattern.compile("(?s)```stackbook\n(.*?)\n```(?:\\s*```text\n(.*?)\n```)?");
  private static final Pattern TABLE =
      Pattern.compile("(?s)(<!-- instructions (?:%%)?(\\w+ ?[^>]*?) -->\n).*?(<!-- end -->)");
  private static final Pattern LINK = Pattern.compile("\\]\\((?!https?:)([^)#\\s]+)[^)]*\\)");

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Path.of("../../docs"))) {
      Stream<Path> pages = docs.filter(path -> path.toString().endsWith(".md")).sorted();
      return Stream.concat(Stream.of(Path.of("../../README.md")), pages).toList();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void examplesGiveWhatThePageSays(Path page) throws IOException {
    Session session = new Session();
    for (MatchResult example : EXAMPLE.matcher(Files.readString(page)).results().toList()) {
      Session.Reply reply = session.run(example.group(1));
      String expected = example.group(2);
      if (reply.failure() != null) {
        assertThat(expected).as(reply.error()).startsWith(reply.failure().name());
        assertThat(reply.error()).startsWith(expected.lines().findFirst().orElseThrow());
      } else if (expected != null) {
        String all = (reply.stdout().strip() + "\n" + reply.result()).strip();
        assertThat(expected)
            .as(example.group(1))
            .isIn(reply.result(), all, reply.stdout().strip(), reply.text("code"));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void instructionTablesAreThoseOfTheCode(Path page) throws IOException {
    String text = Files.readString(page);
    String current =
        TABLE
            .matcher(text)
            .replaceAll(
                match ->
                    Matcher.quoteReplacement(
                        match.group(1) + table(match.group(2)) + match.group(3)));
    if ("rewrite".equals(System.getProperty("manual"))) {
      Files.writeString(page, current);
    }
    assertThat(Files.readString(page)).as("run with -Dmanual=rewrite").isEqualTo(current);
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadToFiles(Path page) throws IOException {
    assertThat(LINK.matcher(Files.readString(page)).results().map(link -> link.group(1)))
        .allSatisfy(target -> assertThat(page.resolveSibling(target)).exists());
  }

  @Test
  void everyOptionIsInTheManual() throws IOException {
    List<String> texts = new ArrayList<>();
    for (Path page : pages()) {
      texts.add(Files.readString(page));
    }
    String manual = String.join("\n", texts);
    assertThat(Languages.ALL.stream().flatMap(each -> each.options().stream()).map(Option::name))
        .allMatch(manual::contains);
  }

  private static String table(String magic) {
    String[] words = magic.split(" ", 2);
    Language language =
        Languages.ALL.stream().filter(each -> each.name().equals(words[0])).findAny().orElseThrow();
    InstructionSet plain = language.instructionSet();
    if (plain == null) {
      return rules();
    }
    InstructionSet set =
        new InstructionHelp(Optional.empty())
            .tables(language)
            .get(words.length == 1 ? "" : words[1]);
    StringBuilder table =
        new StringBuilder("\n| Instruction | Effect | In words |\n| --- | --- | --- |\n");
    for (Opcode opcode : set.opcodes()) {
      Opcode.Row row = opcode.row();
      String mark = row.beyondLecture() ? " †" : "";
      Stream.of(
              "`" + row.form() + "`" + mark,
              "`" + row.effect() + "`",
              row.meaning(row.parameters()))
          .forEach(
              cell ->
                  table
                      .append("| ")
                      .append(cell.replace("|", "\\|").replace("\n", " "))
                      .append(' '));
      table.append("|\n");
    }
    return table + (table.indexOf("†") < 0 ? "\n" : "\n† Beyond the lecture.\n\n");
  }

  private static String rules() {
    return Stream.of(Rule.values())
        .map(rule -> "| " + rule + " | `" + rule.transition() + "` | " + rule.meaning() + " |\n")
        .collect(
            Collectors.joining(
                "", "\n| Rule | S, E, C, D | In words |\n| --- | --- | --- |\n", "\n"));
  }
}

package stackbook.cases;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import stackbook.notebook.Notebook;

/** Cells with what each must give. The README beside the case files describes their format. */
public record Case(Path file, String name, List<Cell> cells) {
  public static final Path DIRECTORY = Path.of("src/test/resources/cases");

  public record Cell(String source, Map<String, String> expected) {}

  public static List<Path> files() {
    try (Stream<Path> paths = Files.walk(DIRECTORY)) {
      return paths.filter(path -> path.toString().endsWith(".cases")).sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static List<Case> read(Path file) {
    try {
      return Stream.of(Files.readString(file).split("(?m)^=== "))
          .skip(1)
          .map(block -> parse(file, block))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Case parse(Path file, String block) {
    String[] nameAndBody = block.split("\n", 2);
    List<Cell> cells = new ArrayList<>();
    for (String text : nameAndBody[1].split("(?m)^--- then\n")) {
      String[] sections = text.split("(?m)^--- ");
      Map<String, String> expected = new LinkedHashMap<>();
      for (int i = 1; i < sections.length; i++) {
        String[] keyAndValue = (sections[i] + "\n").split("\n", 2);
        expected.put(keyAndValue[0].strip(), withoutBlankLines(keyAndValue[1]));
      }
      cells.add(new Cell(withoutBlankLines(sections[0]), expected));
    }
    return new Case(file, nameAndBody[0], cells);
  }

  /** Runs the cells in a new notebook, and gives the first way in which one of them is wrong. */
  public Optional<String> fault() {
    Session session = new Session();
    for (Cell cell : cells) {
      session.notebook().deleted(cell.expected().getOrDefault("deleted", "").lines().toList());
      Optional<String> fault =
          fault(cell.expected(), session.runAs(cell.expected().get("id"), cell.source()));
      if (fault.isPresent()) {
        return fault;
      }
    }
    return Optional.empty();
  }

  private static Optional<String> fault(Map<String, String> expected, Session.Reply reply) {
    if (reply.error() != null
        && (!expected.containsKey("error") || reply.error().contains(Notebook.INTERNAL_ERROR))) {
      return Optional.of(reply.error());
    }
    return expected.entrySet().stream()
        .flatMap(section -> fault(section.getKey(), section.getValue(), reply).stream())
        .findFirst();
  }

  private static Optional<String> fault(String key, String expected, Session.Reply reply) {
    if (key.startsWith("view ")) {
      String text = reply.text(key.substring("view ".length()));
      return unless(!text.isEmpty() && expected.lines().allMatch(text::contains), expected, text);
    }
    return switch (key) {
      case "result" -> {
        String result = reply.result() == null ? "" : reply.result().strip();
        yield unless(result.equals(expected), expected, result);
      }
      case "stdout" ->
          unless(withoutBlankLines(reply.stdout()).equals(expected), expected, reply.stdout());
      case "note" -> {
        String notes = reply.text("notes").toLowerCase(Locale.ROOT);
        boolean named = expected.toLowerCase(Locale.ROOT).lines().allMatch(notes::contains);
        yield unless(!notes.isEmpty() && named, expected, notes);
      }
      case "no note" -> unless(reply.text("notes").isEmpty(), "no note", reply.text("notes"));
      case "id", "deleted" -> Optional.empty();
      case "code" -> Listings.firstDifference(expected, reply.text("code"));
      case "error" -> unless(isError(expected, reply), expected, reply.outcome());
      default -> Optional.of("there is no section `--- " + key + "`");
    };
  }

  private static boolean isError(String expected, Session.Reply reply) {
    if (reply.failure() == null || reply.result() != null) {
      return false;
    }
    String message = reply.error().toLowerCase(Locale.ROOT);
    return reply.failure().name().equals(expected.lines().findFirst().orElse(""))
        && expected.toLowerCase(Locale.ROOT).lines().allMatch(message::contains);
  }

  private static Optional<String> unless(boolean holds, String expected, String actual) {
    return holds ? Optional.empty() : Optional.of("expected\n" + expected + "\nbut got\n" + actual);
  }

  private static String withoutBlankLines(String text) {
    return text.replaceAll("\\A\n+|\n+\\z", "");
  }
}

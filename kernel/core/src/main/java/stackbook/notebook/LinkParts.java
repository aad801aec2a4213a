package stackbook.notebook;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import stackbook.cell.CourseFile;
import stackbook.cell.NotebookState;
import stackbook.host.Frontend;
import stackbook.registry.Languages;
import stackbook.text.Directory;
import stackbook.text.Problem;
import stackbook.text.Regex;

/**
 * Tells a client what a link to a cell must hold, with a display for each part: {@code site},
 * {@code cell 1} and so on, {@code file PATH} in Base64, and a {@code doubt}.
 */
final class LinkParts {
  /** A request with a cell's id under this key asks for that, and runs nothing. */
  static final String KEY = "stackbookLinkTo";

  /** No link holds as much, so the client refuses a file that is cut here. */
  private static final int MOST_BYTES = 200_000;

  /** Whatever may name a file: a word with an ending, or a short text in quotes. */
  private static final List<Pattern> NAMES =
      List.of(
          Pattern.compile("[" + Regex.WORD + "./~-]{1,200}\\.[A-Za-z]\\w*"),
          Pattern.compile("\"([^\"\\\\%\\n]{1,200})\""),
          Pattern.compile("'([^'\\\\%\\n]{2,200})'"));

  /** Prolog may leave out the ending. */
  private static final Pattern LOADED =
      Pattern.compile(
          "(?:(?:consult|ensure_loaded|include|use_module)\\(|[:?]- *\\[)([^)\\]\\n]+)");

  private final Frontend frontend;
  private final Directory folder;
  private final Set<String> tried = new HashSet<>();
  private final Set<String> sent = new HashSet<>();

  private LinkParts(Frontend frontend, Directory folder) {
    this.frontend = frontend;
    this.folder = folder;
  }

  static void send(
      String cellId, String cell, Prerequisites prerequisites, NotebookState state, Frontend to) {
    if (Pattern.compile("(?m)^\\s*%more\\b|\\A\\s*(%%.*\\s*)?;\\s*\\z").matcher(cell).find()) {
      throw Problem.usage("This cell goes on with the query of another.")
          .hint("Copy a link to that one. Its page has a button for the next solution.");
    }
    LinkParts parts = new LinkParts(to, state.host.files());
    state.course.lookAgain();
    state.course.file().ifPresent(parts::course);
    List<String> earlier = prerequisites.of(cellId, cell).orElseGet(parts::doubt);
    for (int i = 0; i < earlier.size(); i++) {
      parts.show("cell " + (i + 1), earlier.get(i));
      parts.filesNamedIn(earlier.get(i), "");
    }
    parts.filesNamedIn(cell, "");
  }

  private List<String> doubt() {
    show(
        "doubt",
        "This cell has not run as it stands, so it is not known which other cells it needs."
            + " To take those along, run them and this one first.");
    return List.of();
  }

  private void course(CourseFile course) {
    String path = course.source.name();
    course.site().ifPresent(site -> show("site", site));
    file(path);
    course.extensionFiles().forEach(name -> file(folderOf(path) + name));
  }

  /** A path from the root would tell of the user's disk, and lead nowhere on a site. */
  private void filesNamedIn(String text, String place) {
    List<String> names = new ArrayList<>();
    for (Pattern pattern : NAMES) {
      Regex.matches(pattern, text)
          .forEach(it -> names.add(it.group().replaceAll("^[\"']|[\"']$", "")));
    }
    for (String list : Regex.matches(LOADED, text).map(it -> it.group(1)).toList()) {
      for (String name : list.replaceAll("['\"\\[]", "").split(",")) {
        names.addAll(List.of(name.strip(), name.strip() + ".pl"));
      }
    }
    for (String name : names) {
      if (!name.matches("([/~]|[A-Za-z]:).*") && !name.endsWith(".ipynb")) {
        file(place + name);
      }
    }
  }

  private void file(String path) {
    if (tried.add(path) && folder.has(path) && sent.add(folder.identity(path))) {
      byte[] bytes = folder.bytes(path, MOST_BYTES).orElse(new byte[0]);
      show("file " + path, Base64.getEncoder().encodeToString(bytes));
      if (bytes.length < MOST_BYTES && isProgram(path)) {
        filesNamedIn(new String(bytes, UTF_8), folderOf(path));
      }
    }
  }

  private static boolean isProgram(String path) {
    String ending = path.substring(path.lastIndexOf('.') + 1);
    return ending.equals("h")
        || Languages.ALL.stream().anyMatch(it -> it.extensions().contains(ending));
  }

  private static String folderOf(String path) {
    return path.substring(0, path.lastIndexOf('/') + 1);
  }

  private void show(String part, String text) {
    frontend.display(part, Map.of("text/plain", text));
  }
}

package stackbook.output;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import stackbook.execution.Debugging;
import stackbook.host.Frontend;
import stackbook.host.Host;
import stackbook.html.Display;
import stackbook.html.Html;
import stackbook.judge.SideBySide;
import stackbook.judge.Verdict;
import stackbook.text.Grading;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Typography;

/**
 * Sends a cell's displays to its frontend, and keeps back any that would choke a browser.
 *
 * @param observer sees each display in all its forms, for {@code --html} and {@code --svg}
 * @param debugger may stop the cell's run
 */
public record Screen(Host host, Frontend frontend, Consumer<Display> observer, Debugging debugger) {
  /** The most characters in one form of a display. */
  public static final int MAX_DISPLAY = 4_000_000;

  private static final String QUIET = "opacity:0.7";

  public void show(String view, Display display) {
    Display bounded = display;
    if (display.text().length() > MAX_DISPLAY
        || (display.html() != null && display.html().length() > MAX_DISPLAY)) {
      String note = "The `" + view + "` view is cut short: it is larger than 4 MB.\n";
      bounded = Display.plain(note + Typography.shorten(display.text(), MAX_DISPLAY / 100));
    }
    observer.accept(bounded);
    frontend.display(view, bounded.data());
  }

  /** Ends a cell that judges. */
  public void conclude(Verdict verdict) {
    if (host.grading() == Grading.AUTOGRADE && !verdict.marking().rows().isEmpty()) {
      show("marking", SideBySide.of(verdict.marking()));
    }
    Problem failure = verdict.marking().failure();
    if (failure != null) {
      if (!verdict.givesPoints() || host.grading() == Grading.VALIDATE) {
        throw failure;
      }
      show("checks", Display.plain(Traceback.plain(failure)));
    }
    frontend.result(verdict.result());
  }

  /**
   * Warnings are a display, since nbgrader gives no points to a cell that writes to stderr.
   *
   * @param asides lines that warn of nothing, and so get no colour
   */
  public void note(List<String> notes, List<Problem> ofRun, List<String> asides, Source cell) {
    notes.forEach(note -> EditorMarks.of(note, cell).ifPresent(frontend::mark));
    ofRun.forEach(warning -> EditorMarks.ofWarning(warning, cell).ifPresent(frontend::mark));
    List<String> warnings =
        Stream.concat(
                notes.stream(), ofRun.stream().map(warning -> EditorMarks.note(warning, cell)))
            .toList();
    if (!warnings.isEmpty() || !asides.isEmpty()) {
      String text =
          Stream.concat(warnings.stream(), asides.stream()).collect(Collectors.joining("\n"));
      String html = block(warnings, "background:" + Html.AMBER) + block(asides, QUIET);
      show("notes", Display.of(text, html));
    }
  }

  /** One line without colour, in a display of its own. */
  public void quietly(String view, String line) {
    show(view, Display.of(line, block(List.of(line), QUIET)));
  }

  private static String block(List<String> lines, String style) {
    String text =
        Html.escape(String.join("\n", lines)).replaceAll("`([^`\n]+)`", "<code>$1</code>");
    return lines.isEmpty()
        ? ""
        : "<div style=\"padding:4px 10px;white-space:pre-wrap;" + style + "\">" + text + "</div>";
  }
}

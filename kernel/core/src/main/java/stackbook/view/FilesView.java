package stackbook.view;

import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import stackbook.execution.Replay;
import stackbook.execution.Run;
import stackbook.html.Display;
import stackbook.html.Html;
import stackbook.machine.WrittenFile;
import stackbook.text.Typography;

/** The files that a run has written. They live in its memory, and never reach the disk. */
final class FilesView {
  private static final int MAX_FILES = 20;

  private FilesView() {}

  static Display render(Run run) {
    Run.Ending ending = run.ending();
    Map<String, WrittenFile> files = Map.of();
    if (ending != null) {
      Replay replay = ending.replay();
      replay.runTo(Objects.requireNonNullElse(run.at(), ending.steps()));
      files = replay.machine().files();
    }
    if (files.isEmpty()) {
      return Display.plain(
          "No file was written. C makes one with `fopen`, and Proll with `open/3`.");
    }
    StringJoiner text = new StringJoiner("\n\n");
    StringBuilder html = new StringBuilder();
    for (Map.Entry<String, WrittenFile> entry :
        files.entrySet().stream().limit(MAX_FILES).toList()) {
      WrittenFile file = entry.getValue();
      String size = Typography.counted(file.cells(), file.isText() ? "character" : "cell");
      String title = entry.getKey() + ", " + size;
      text.add(title + "\n" + file.content().stripTrailing());
      html.append(Html.caption(title) + Html.scrolling(300, Html.preformatted(file.content())));
    }
    String more =
        files.size() > MAX_FILES
            ? "… and " + Typography.counted(files.size() - MAX_FILES, "more file")
            : "";
    return Display.of((text + "\n" + more).strip(), html + Html.muted(more));
  }
}

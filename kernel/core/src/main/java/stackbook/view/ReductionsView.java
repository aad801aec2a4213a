package stackbook.view;

import java.util.Objects;
import java.util.stream.Collectors;
import stackbook.execution.Run;
import stackbook.html.Display;
import stackbook.html.Html;
import stackbook.machine.Rewriting;

/** {@code --show reductions}: a lambda term after each step, with its next redex marked. */
final class ReductionsView {
  private static final int DEFAULT_LINES = 100;
  private static final int MAX_LINES = 1000;
  private static final String HEADING =
      "The marked redex is next. →β substitutes, →δ computes, and = puts in a definition.";

  private ReductionsView() {}

  static Display render(Run run, Run.Ending ending) {
    if (!(ending.replay().machine() instanceof Rewriting machine)) {
      return Display.plain(
          "This machine rewrites no terms. The `reductions` view is for %%lambda.");
    }
    Rewriting.Board board =
        machine.reductions(
            Math.min(MAX_LINES, Objects.requireNonNullElse(run.window(), DEFAULT_LINES)));
    if (board.lines().isEmpty()) {
      return Display.plain(board.remark());
    }
    String text =
        board.lines().stream().map(ReductionsView::text).collect(Collectors.joining("\n"));
    String html = board.lines().stream().map(ReductionsView::html).collect(Collectors.joining());
    return Display.of(
        HEADING + "\n" + text + "\n" + board.remark(),
        Html.caption(HEADING) + Html.scrolling(480, html) + Html.muted(board.remark()));
  }

  private static String text(Rewriting.Line line) {
    String marks =
        line.end() == 0
            ? ""
            : "\n" + " ".repeat(3 + line.start()) + "^".repeat(line.end() - line.start());
    return "%-3s%s%s".formatted(line.rule(), line.term(), marks);
  }

  private static String html(Rewriting.Line line) {
    String term = line.term();
    String rule = "<span style=\"flex:none;width:2.5em\">" + Html.muted(line.rule()) + "</span>";
    String redex =
        "<span style=\"text-decoration:underline;background:%s\">%s</span>"
            .formatted(Html.AMBER, piece(term.substring(line.start(), line.end())));
    String whole =
        piece(term.substring(0, line.start())) + redex + piece(term.substring(line.end()));
    return "<div style=\"display:flex;line-height:1.7;%s\">%s<span>%s</span></div>"
        .formatted(Html.MONOSPACE, rule, whole);
  }

  private static String piece(String text) {
    return Html.escape(text.replace('\\', 'λ'));
  }
}

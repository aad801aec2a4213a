package stackbook.task;

import stackbook.html.Display;
import stackbook.html.Html;
import stackbook.text.Texts;

/** Draws a task and its solution. The plain form is Markdown, which {@code stackbook exam} uses. */
public final class TaskDisplay {
  private TaskDisplay() {}

  /**
   * @param command what asks for this very task
   */
  public static Display question(Task task, String command) {
    String text =
        String.join(
            "\n\n", task.request(), Texts.indented(task.listing(), 4), task.form(), command);
    String content = prose(task.request()) + code(task.listing()) + prose(task.form());
    return new Display(text, box(Html.BLUE, content + Html.caption(command)), null);
  }

  public static Display solution(String solution) {
    return new Display(solution, box(Html.GREEN, Html.bold("Solution") + code(solution)), null);
  }

  /** A quiet line, about a task and not part of it. */
  public static Display aside(String text) {
    return Display.of(text, Html.caption(text));
  }

  /** A sentence that is set off like a task. */
  public static Display remark(String text) {
    return new Display(text, box(Html.GREY, prose(text)), null);
  }

  private static String box(String colour, String markup) {
    String style = "border-left:6px solid " + colour + ";padding:4px 12px;max-width:52em";
    return Html.display("<div style=\"" + style + "\">" + markup + "</div>");
  }

  private static String prose(String text) {
    String schemes = Html.escape(text).replaceAll("`code_(\\w)`", "code<sub>$1</sub>");
    String paragraphs = schemes.replace("\n\n", "</div><div style=\"margin-top:8px\">");
    return "<div>" + paragraphs.replaceAll("`([^`]+)`", "<code>$1</code>") + "</div>";
  }

  private static String code(String text) {
    String style = "margin:8px 0;padding:8px 12px;background:" + Html.GREY;
    return "<pre style=\"" + style + "\">" + Html.escape(text) + "</pre>";
  }
}

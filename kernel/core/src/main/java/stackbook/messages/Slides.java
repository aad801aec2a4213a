package stackbook.messages;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stackbook.html.Html;
import stackbook.text.Resources;
import stackbook.text.Texts;

/** A display may end up on a slide, so it brings along the style sheet that fits it there. */
final class Slides {
  private static final int FEW_LINES = 12;

  private Slides() {}

  static Map<String, String> fitted(String view, Map<String, String> data) {
    String html = data.get("text/html");
    String text = data.getOrDefault("text/plain", "");
    // The player fits itself, and a listing beside a state leaves its own display empty.
    if (view.equals("steps")
        || "<div></div>".equals(html)
        || (Texts.lines(text).count() < FEW_LINES && !hasPicture(html))) {
      return data;
    }
    if (html == null) {
      html = Html.display("<pre style=\"margin:0\">" + Html.escape(text) + "</pre>");
    }
    String style =
        Resources.text(Slides.class, "slides.css").replaceAll("(?s)/\\*.*?\\*/|\n *", "");
    Map<String, String> fitted = new LinkedHashMap<>(data);
    fitted.put(
        "text/html",
        "<div class=\"stackbook-view\"><style>" + style + "</style>" + html + "</div>");
    return fitted;
  }

  private static boolean hasPicture(@Nullable String html) {
    return html != null && html.contains("<img");
  }
}

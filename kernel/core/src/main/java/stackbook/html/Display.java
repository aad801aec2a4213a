package stackbook.html;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stackbook.code.Listing;

/**
 * A view, drawn.
 *
 * @param text the form for consoles
 * @param html the form for notebooks, in which all of the user's text is escaped
 * @param svg its picture as a file of its own, for {@code --svg}; null if it has none
 * @param listing the code that it shows, for {@code --tex}; or null
 */
public record Display(
    String text, @Nullable String html, @Nullable String svg, @Nullable Listing listing) {
  public Display(String text, @Nullable String html, @Nullable String svg) {
    this(text, html, svg, null);
  }

  /** One without a picture. Its markup gets the frame that all displays have. */
  public static Display of(String text, String markup) {
    return new Display(text, Html.display(markup), null);
  }

  public static Display plain(String text) {
    return new Display(text, null, null);
  }

  /** The forms that go to Jupyter, by MIME type. */
  public Map<String, String> data() {
    Map<String, String> data = new LinkedHashMap<>();
    data.put("text/plain", text);
    if (html != null) {
      data.put("text/html", html);
    }
    return data;
  }
}

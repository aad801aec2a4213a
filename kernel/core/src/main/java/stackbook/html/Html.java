package stackbook.html;

/**
 * Pieces of HTML that survive in an untrusted notebook, where style sheets and CSS variables are
 * removed. Text takes the theme's own colour, and tints are translucent, so both themes work.
 */
public final class Html {
  public static final String MONOSPACE = "font-family:Menlo,Consolas,DejaVu Sans Mono,monospace;";
  public static final String GREY = "rgba(128,136,150,0.13)";
  public static final String BLUE = "rgba(50,125,235,0.18)";
  public static final String GREEN = "rgba(40,170,90,0.2)";
  public static final String RED = "rgba(235,70,60,0.2)";
  public static final String AMBER = "rgba(235,170,30,0.22)";

  private Html() {}

  /** A user's text, fit to stand in an element or in an attribute. */
  public static String escape(String text) {
    StringBuilder escaped = new StringBuilder();
    char[] characters = text.toCharArray();
    int copied = 0;
    for (int at = 0; at < characters.length; at++) {
      char c = characters[at];
      boolean control = c < ' ' && c != '\n' && c != '\t';
      if (control || c == '<' || c == '>' || c == '&' || c == '"' || c == '\'') {
        escaped
            .append(text.substring(copied, at))
            .append(control ? "\uFFFD" : "&#" + (int) c + ";");
        copied = at + 1;
      }
    }
    return copied == 0 ? text : escaped.append(text.substring(copied)).toString();
  }

  public static String muted(String text) {
    return text.isEmpty() ? "" : "<span style=\"opacity:0.7\">" + escape(text) + "</span>";
  }

  public static String bold(String text) {
    return text.isEmpty() ? "" : "<b>" + escape(text) + "</b>";
  }

  /** A line above or below a display. */
  public static String caption(String text) {
    return "<div style=\"font-size:13px;opacity:0.75;margin:4px 0\">" + escape(text) + "</div>";
  }

  /** Markup that opens when its summary is clicked. */
  public static String folded(String summary, String markup) {
    return "<details><summary>" + escape(summary) + "</summary>" + markup + "</details>";
  }

  /** The same with a quiet summary, for what few will open. */
  public static String aside(String summary, String markup) {
    String head = "<summary style=\"font-size:12px;opacity:0.7\">" + escape(summary) + "</summary>";
    return "<details>" + head + markup + "</details>";
  }

  /** A block of at most this height in pixels. */
  public static String scrolling(int height, String markup) {
    return "<div style=\"max-height:" + height + "px;overflow-y:auto\">" + markup + "</div>";
  }

  /** A block that stands beside the next one while there is room. */
  public static String beside(String markup) {
    return "<div style=\"display:inline-block;vertical-align:top;margin:0 20px 6px 0\">"
        + markup
        + "</div>";
  }

  public static String preformatted(String text) {
    return "<pre>" + escape(text) + "</pre>";
  }

  /** A whole display. The classes keep MathJax from reading a user's {@code $} as mathematics. */
  public static String display(String markup) {
    return "<div class=\"tex2jax_ignore mathjax_ignore\">" + markup + "</div>";
  }
}

package stackbook.svg;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A picture in the making. Shapes are painted in the order of the calls, and all text is escaped.
 *
 * <p>Notebooks get a picture as an image with a data URL, the one form that survives in an
 * untrusted notebook. Such an image sees nothing of the page but its colour scheme. So it has
 * colours for both schemes, and brings its own paper in case the browser tells it the wrong one.
 */
public final class Svg {
  /** Which point of a text stands at its x. */
  public enum Anchor {
    START(""),
    MIDDLE(" m"),
    END(" e");

    private final String style;

    Anchor(String style) {
      this.style = style;
    }
  }

  private static final int BEND = 6;
  private static final int HEAD_LENGTH = 8;
  private static final double HEAD_SPREAD = 3.5;
  private static final String LIGHT = lightRules("");
  private static final String DARK = darkRules("");

  /**
   * An image follows the system unless its page names a scheme, and a page that names none is
   * white. So it is light but in the dark themes of Jupyter, VS Code and Colab. Where JupyterLab
   * removes this sheet, the page's own scheme holds.
   */
  private static final String SCHEME =
      "<style>:where(.stackbook-picture){color-scheme:light}"
          + ":where([data-jp-theme-light=false],.vscode-dark,[theme=dark]) .stackbook-picture"
          + "{color-scheme:dark}</style>";

  /** A higher picture, or one of several parts, would be illegible if it shrank to fit a slide. */
  private static final int TALL = 1400;

  private final StringBuilder markup = new StringBuilder();

  /** A rectangle whose corners are rounded by the radius. */
  public Svg rect(Box box, int radius, Colour fill, Pen pen) {
    markup.append("<rect");
    attribute("x", box.x()).attribute("y", box.y());
    attribute("width", box.width()).attribute("height", box.height());
    return (radius > 0 ? attribute("rx", radius) : this).painted(fill, pen);
  }

  public Svg circle(int x, int y, int radius, Colour fill) {
    markup.append("<circle");
    return attribute("cx", x).attribute("cy", y).attribute("r", radius).painted(fill, Pen.NONE);
  }

  public Svg line(int x1, int y1, int x2, int y2, Pen pen) {
    return path("M" + x1 + " " + y1 + "L" + x2 + " " + y2, Colour.NONE, pen);
  }

  /** Any shape, in SVG's own notation for paths. */
  public Svg path(String data, Colour fill, Pen pen) {
    markup.append("<path d='").append(data).append('\'');
    return painted(fill, pen);
  }

  /** A line through the points, with rounded bends and a head at the last point. */
  public Svg arrow(List<Point> points, Pen pen) {
    StringBuilder data = new StringBuilder("M" + pair(points.get(0)));
    for (int i = 1; i < points.size() - 1; i++) {
      Point bend = points.get(i);
      data.append('L').append(pair(towards(bend, points.get(i - 1), BEND)));
      data.append('Q').append(pair(bend)).append(' ');
      data.append(pair(towards(bend, points.get(i + 1), BEND)));
    }
    Point tip = points.get(points.size() - 1);
    Point from = points.get(points.size() - 2);
    data.append('L').append(pair(towards(tip, from, HEAD_LENGTH / 2)));
    return path(data.toString(), Colour.NONE, pen).head(from, tip, pen.colour());
  }

  private Svg head(Point from, Point tip, Colour colour) {
    double length = Math.max(1, StrictMath.hypot(from.x() - tip.x(), from.y() - tip.y()));
    double backX = (from.x() - tip.x()) / length;
    double backY = (from.y() - tip.y()) / length;
    StringBuilder data = new StringBuilder("M" + pair(tip));
    for (int side = -1; side <= 1; side += 2) {
      long x =
          StrictMath.round(HEAD_LENGTH * backX)
              + side * StrictMath.round(HEAD_SPREAD * backY * 0.9);
      long y =
          StrictMath.round(HEAD_LENGTH * backY)
              - side * StrictMath.round(HEAD_SPREAD * backX * 0.9);
      data.append('L').append(tip.x() + x).append(' ').append(tip.y() + y);
    }
    return path(data + "z", colour, Pen.of(colour));
  }

  /** The point at this distance on the way to another, but at most half way. */
  private static Point towards(Point from, Point to, int distance) {
    int dx = to.x() - from.x();
    int dy = to.y() - from.y();
    double share = Math.min(0.5, distance / Math.max(1, StrictMath.hypot(dx, dy)));
    return new Point(
        from.x() + (int) StrictMath.round(share * dx),
        from.y() + (int) StrictMath.round(share * dy));
  }

  private static String pair(Point point) {
    return point.x() + " " + point.y();
  }

  /** One line of text, centred vertically on y. */
  public Svg text(int x, int y, String text, Font font, Colour colour, Anchor anchor) {
    if (!text.isEmpty()) {
      markup.append("<text");
      attribute("x", x).attribute("y", y + StrictMath.round(0.35f * font.size()));
      markup.append(" class='").append(font.style()).append(' ').append(colour.fill());
      markup.append(anchor.style).append("'>").append(escape(text)).append("</text>");
    }
    return this;
  }

  /** One line of text in the middle of a box. */
  public Svg text(Box box, String text, Font font, Colour colour) {
    return text(box.centreX(), box.centreY(), text, font, colour, Anchor.MIDDLE);
  }

  /** Paints another picture with its origin at this point. */
  public Svg place(int x, int y, Svg part) {
    markup.append("<g transform='translate(").append(x).append(' ').append(y).append(")'>");
    markup.append(part.markup).append("</g>");
    return this;
  }

  /** Tells the exporter to PDF that it may cut the picture at this height. */
  public void pageBreak(int y) {
    markup.append("<g id='break-").append(y).append("'/>");
  }

  private Svg attribute(String name, int value) {
    markup.append(' ').append(name).append("='").append(value).append('\'');
    return this;
  }

  private Svg painted(Colour fill, Pen pen) {
    markup.append(" class='").append(fill.fill()).append(' ').append(pen.style()).append("'/>");
    return this;
  }

  /** The shapes alone, for a page that has the {@link #lightRules} and {@link #darkRules}. */
  public String markup() {
    return markup.toString();
  }

  /** The picture as a file for slides, in the light colours. */
  public String file(int width, int height, String description) {
    return document(
        width, height, used(LIGHT, classes()), "<title>" + escape(description) + "</title>");
  }

  /** The picture as an HTML element that follows the theme and shrinks to fit the page. */
  public String image(int width, int height, String description) {
    Set<String> classes = classes();
    String dark = "@media(prefers-color-scheme:dark){" + used(DARK, classes) + "}";
    byte[] document = document(width, height, used(LIGHT, classes) + dark, "").getBytes(UTF_8);
    String style =
        "stackbook-picture"
            + (height > TALL || markup.indexOf("id='break-") >= 0 ? " stackbook-tall" : "");
    String data = "data:image/svg+xml;base64," + Base64.getEncoder().encodeToString(document);
    String tag = "<img class=\"%s\" width=\"%s\" style=\"%s\" alt=\"%s\" src=\"%s\">";
    return SCHEME
        + tag.formatted(style, width, "max-width:100%;height:auto", escape(description), data);
  }

  /** The classes that this picture and its paper have. */
  private Set<String> classes() {
    Set<String> classes = new HashSet<>(List.of(Colour.PAPER.fill()));
    for (int at = markup.indexOf("class='"); at >= 0; at = markup.indexOf("class='", at + 1)) {
      int start = at + "class='".length();
      classes.addAll(List.of(markup.substring(start, markup.indexOf("'", start)).split(" ")));
    }
    return classes;
  }

  /** The rules for elements, and for these classes. */
  private static String used(String rules, Set<String> classes) {
    StringBuilder used = new StringBuilder();
    for (String rule : List.of(rules.split("}"))) {
      if (!rule.startsWith(".") || classes.contains(rule.substring(1, rule.indexOf('{')))) {
        used.append(rule).append('}');
      }
    }
    return used.toString();
  }

  private String document(int width, int height, String rules, String title) {
    Svg start = new Svg();
    start.markup.append("<svg xmlns='http://www.w3.org/2000/svg'");
    start.attribute("width", width).attribute("height", height);
    start.markup.append(" viewBox='-.5 -.5 ").append(width).append(' ').append(height).append("'>");
    start.markup.append(title).append("<style>").append(rules).append("</style>");
    start.rect(new Box(-1, -1, width + 1, height + 1), 4, Colour.PAPER, Pen.NONE);
    return start.markup.append(markup).append("</svg>").toString();
  }

  /** The style sheet of all pictures, below the elements that the scope selects. */
  public static String lightRules(String scope) {
    StringBuilder rules = new StringBuilder(colourRules(scope, false));
    for (Font font : Font.values()) {
      rules.append(font.rule(scope));
    }
    for (String rule :
        List.of(
            "text{white-space:pre}",
            "path{stroke-linejoin:round}",
            ".m{text-anchor:middle}",
            ".e{text-anchor:end}",
            ".k{stroke-width:2}",
            ".d{stroke-dasharray:4 3}")) {
      rules.append(scope).append(rule);
    }
    return rules.toString();
  }

  /** What the dark theme changes in that style sheet. */
  public static String darkRules(String scope) {
    return colourRules(scope, true);
  }

  private static String colourRules(String scope, boolean dark) {
    StringBuilder rules = new StringBuilder();
    for (Colour colour : Colour.values()) {
      rules.append(colour.rules(scope, dark));
    }
    return rules.toString();
  }

  /** XML forbids control characters and lone surrogates: one would blank the whole picture. */
  private static String escape(String text) {
    StringBuilder escaped = new StringBuilder();
    for (int at = 0; at < text.length(); ) {
      int c = text.codePointAt(at);
      at += Character.charCount(c);
      if ("<>&\"'".indexOf(c) >= 0) {
        escaped.append("&#").append(c).append(';');
      } else if (c == '\n' || c == '\t') {
        escaped.append(' ');
      } else {
        boolean forbidden = c < ' ' || (c >= 0xD800 && c < 0xE000) || c == 0xFFFE || c == 0xFFFF;
        escaped.appendCodePoint(forbidden ? '\uFFFD' : c);
      }
    }
    return escaped.toString();
  }
}

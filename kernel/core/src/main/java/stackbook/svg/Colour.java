package stackbook.svg;

import java.util.Locale;

/**
 * The palette, for the light and the dark theme. Each hue has a strong form for lines and text, and
 * a tint on which {@link #INK} can be read.
 */
public enum Colour {
  NONE("none", "none"),
  PAPER("#ffffff", "#111111"),
  INK("#1c2330", "#e8eaee"),
  MUTED("#5f6876", "#a3abb8"),
  LINE("#7b8594", "#7f8896"),
  GRID("#d9dde3", "#363b44"),
  GREY_TINT("#f1f3f6", "#22252b"),
  BLUE("#1d5fbf", "#7db3ff"),
  BLUE_TINT("#e2edfc", "#1a2c47"),
  GREEN("#1a7340", "#6fd096"),
  GREEN_TINT("#dff3e5", "#16352a"),
  RED("#bd2a2a", "#ff8f87"),
  RED_TINT("#fde5e3", "#45201f"),
  AMBER("#955a00", "#f2bd5c"),
  AMBER_TINT("#fff0c2", "#43350f"),
  PURPLE("#7040b0", "#c4a2f7"),
  PURPLE_TINT("#eee6fa", "#30244a");

  private final String light;
  private final String dark;

  Colour(String light, String dark) {
    this.light = light;
    this.dark = dark;
  }

  /** The palette of one theme as CSS variables, such as {@code --blue-tint}. */
  public static String variables(boolean inDark) {
    StringBuilder variables = new StringBuilder();
    for (Colour colour : values()) {
      variables.append("--").append(colour.name().toLowerCase(Locale.ROOT).replace('_', '-'));
      variables.append(':').append(inDark ? colour.dark : colour.light).append(';');
    }
    return variables.toString();
  }

  /** The CSS class that fills a shape with this colour. */
  String fill() {
    return "f" + ordinal();
  }

  /** The CSS class that outlines a shape with this colour. */
  String stroke() {
    return "s" + ordinal();
  }

  /** The rules for both classes in one theme, below the elements that the scope selects. */
  String rules(String scope, boolean inDark) {
    String value = inDark ? dark : light;
    return "%s.%s{fill:%s}%s.%s{stroke:%s}".formatted(scope, fill(), value, scope, stroke(), value);
  }
}

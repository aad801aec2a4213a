package stackbook.svg;

/**
 * The type faces of pictures. The browser chooses the real font, so a width is an upper bound for
 * the fonts that it may choose.
 */
public enum Font {
  CODE(13, true, false),
  CODE_BOLD(13, true, true),
  SMALL_CODE(11, true, false),
  TINY_CODE(11, true, false),
  TEXT(13, false, false),
  TEXT_BOLD(13, false, true),
  SMALL_TEXT(11, false, false);

  private static final String MONOSPACE =
      "Menlo,Consolas,'DejaVu Sans Mono','Liberation Mono',monospace";
  private static final String SANS_SERIF = "Helvetica,Arial,'Liberation Sans',sans-serif";

  private final int size;
  private final boolean monospace;
  private final boolean bold;

  Font(int size, boolean monospace, boolean bold) {
    this.size = size;
    this.monospace = monospace;
    this.bold = bold;
  }

  /** The height of a line in pixels, without leading. */
  public int size() {
    return size;
  }

  /** The pixels that this text needs at most. */
  public int width(String text) {
    double ems = 0;
    for (int at = 0; at < text.length(); at++) {
      ems += ems(text.charAt(at));
    }
    return (int) Math.ceil(ems * size);
  }

  private double ems(char c) {
    if (Character.isSurrogate(c)) {
      return 0.7;
    }
    if (c >= 0x590 && !(monospace && c == '…')) {
      // Arrows, mathematics and other scripts may come from a wider font.
      return 1.05;
    }
    return monospace ? 0.605 : proportionalEms(c) + (bold ? 0.06 : 0);
  }

  private static double proportionalEms(char c) {
    if (" .,:;'!|iljtfI/\\[]()-r".indexOf(c) >= 0) {
      return 0.32;
    }
    if ("mwMW@%".indexOf(c) >= 0) {
      return 0.96;
    }
    return Character.isUpperCase(c) || c > 0x7f || c == '&' ? 0.76 : 0.57;
  }

  /** The CSS class that sets text in this font. */
  String style() {
    return "t" + ordinal();
  }

  String rule(String scope) {
    String family = monospace ? MONOSPACE : SANS_SERIF;
    String weight = bold ? ";font-weight:bold" : "";
    return "%s.%s{font-family:%s;font-size:%spx%s}".formatted(scope, style(), family, size, weight);
  }
}

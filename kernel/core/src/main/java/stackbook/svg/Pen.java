package stackbook.svg;

/** How a line or an outline is drawn. */
public record Pen(Colour colour, boolean thick, boolean dashed) {
  public static final Pen NONE = of(Colour.NONE);

  public static Pen of(Colour colour) {
    return new Pen(colour, false, false);
  }

  public Pen thickened() {
    return new Pen(colour, true, dashed);
  }

  public Pen broken() {
    return new Pen(colour, thick, true);
  }

  String style() {
    return colour.stroke() + (thick ? " k" : "") + (dashed ? " d" : "");
  }
}

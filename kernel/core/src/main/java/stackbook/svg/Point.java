package stackbook.svg;

/** A point in pixels. As in SVG, y grows downward. */
public record Point(int x, int y) {}

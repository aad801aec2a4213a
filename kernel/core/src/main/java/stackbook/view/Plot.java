package stackbook.view;

import java.util.Collections;
import java.util.List;
import stackbook.svg.Colour;
import stackbook.svg.Font;
import stackbook.svg.Pen;
import stackbook.svg.Svg;
import stackbook.svg.Svg.Anchor;
import stackbook.text.Typography;

/** Stack and heap over time: two charts, one above the other, each with its own scale. */
final class Plot {
  static final int WIDTH = 470;
  static final int HEIGHT = 222;

  private static final int LEFT = 76;
  private static final int SPAN = 380;
  private static final int RISE = 70;

  private Plot() {}

  static Svg of(Costs costs) {
    Svg svg = new Svg();
    chart(svg, 24, "stack cells", costs.stack(), Colour.BLUE, Colour.BLUE_TINT);
    chart(svg, 126, "heap cells", costs.heap(), Colour.GREEN, Colour.GREEN_TINT);
    String end = Typography.counted(costs.steps(), "step");
    svg.text(LEFT, HEIGHT - 13, "0", Font.SMALL_TEXT, Colour.MUTED, Anchor.START);
    return svg.text(LEFT + SPAN, HEIGHT - 13, end, Font.SMALL_TEXT, Colour.MUTED, Anchor.END);
  }

  static String description(Costs costs) {
    String steps = Typography.counted(costs.steps(), "step");
    String stack = Typography.counted(Collections.max(costs.stack()), "cell");
    String heap = Typography.counted(Collections.max(costs.heap()), "cell");
    return "Stack and heap over %s. The stack reaches %s, the heap %s."
        .formatted(steps, stack, heap);
  }

  private static void chart(
      Svg svg, int top, String title, List<Long> sizes, Colour line, Colour area) {
    long peak = Math.max(1, Collections.max(sizes));
    int base = top + RISE;
    StringBuilder outline = new StringBuilder("M" + LEFT + " " + base);
    for (int i = 0; i < sizes.size(); i++) {
      if (i + 1 == sizes.size() || !sizes.get(i + 1).equals(sizes.get(i))) {
        outline.append('V').append(base - sizes.get(i) * RISE / peak);
        outline.append('H').append(LEFT + (i + 1) * SPAN / sizes.size());
      }
    }
    svg.line(LEFT, top, LEFT + SPAN, top, Pen.of(Colour.GRID));
    svg.path(outline + "V" + base, area, Pen.of(line));
    svg.line(LEFT, base, LEFT + SPAN, base, Pen.of(Colour.LINE));
    svg.text(LEFT, top - 11, title, Font.TEXT_BOLD, line, Anchor.START);
    svg.text(
        LEFT - 6, top + 2, Typography.grouped(peak), Font.SMALL_TEXT, Colour.MUTED, Anchor.END);
    svg.text(LEFT - 6, base - 2, "0", Font.SMALL_TEXT, Colour.MUTED, Anchor.END);
  }
}

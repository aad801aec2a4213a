package stackbook.picture;

import static stackbook.picture.Grid.ROW;
import static stackbook.picture.Grid.UNIT;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import stackbook.snapshot.Register;
import stackbook.snapshot.Snapshot;
import stackbook.svg.Box;
import stackbook.svg.Colour;
import stackbook.svg.Font;
import stackbook.svg.Pen;
import stackbook.text.Typography;

/** The registers with their values, in a line. Each keeps its place in a sequence of states. */
final class RegisterBar {
  private static final int MAX_VALUE = 48;
  private static final int GAP = 5;

  private final List<Snapshot> states;
  private final Map<String, Box> boxes = new LinkedHashMap<>();

  RegisterBar(List<Snapshot> states, int width) {
    this.states = states;
    Map<String, Integer> widths = new LinkedHashMap<>();
    for (Snapshot state : states) {
      for (Register register : state.registers()) {
        int needed = Math.max(ROW + UNIT, Font.CODE.width(value(register)) + 2 * GAP);
        widths.merge(register.name(), needed, Math::max);
      }
    }
    int x = UNIT;
    int y = UNIT;
    for (Map.Entry<String, Integer> register : widths.entrySet()) {
      int nameWidth = Font.CODE_BOLD.width(register.getKey()) + GAP;
      if (x > UNIT && x + nameWidth + register.getValue() > width) {
        x = UNIT;
        y += ROW + UNIT;
      }
      Box box = new Box(x + nameWidth, y, register.getValue(), ROW);
      boxes.put(register.getKey(), box);
      x = box.right() + 2 * UNIT;
    }
  }

  private static String value(Register register) {
    return Typography.shorten(register.value(), MAX_VALUE);
  }

  /** The registers of the state with this index, with marks on those that have just changed. */
  List<Shape> draw(int index) {
    List<Shape> shapes = new ArrayList<>();
    for (Register register : states.get(index).registers()) {
      Box box = Objects.requireNonNull(boxes.get(register.name()));
      shapes.add(
          Shape.Label.upTo(
              box.x() - GAP, box.centreY(), register.name(), Font.CODE_BOLD, Colour.BLUE));
      shapes.add(Shape.Plate.cell(box, Colour.PAPER, Pen.of(Colour.LINE)));
      shapes.add(Shape.Label.centred(box, value(register), Font.CODE, Colour.INK));
      if (index > 0 && !states.get(index - 1).registers().contains(register)) {
        shapes.add(Shape.Plate.change(box));
      }
    }
    return shapes;
  }
}

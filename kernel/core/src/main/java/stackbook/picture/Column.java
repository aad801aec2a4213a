package stackbook.picture;

import static stackbook.picture.ColumnCell.GAP;
import static stackbook.picture.ColumnCell.MAX_NAME;
import static stackbook.picture.ColumnCell.padded;
import static stackbook.picture.Grid.LINE;
import static stackbook.picture.Grid.ROW;
import static stackbook.picture.Grid.UNIT;
import static stackbook.text.Typography.shorten;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import stackbook.snapshot.Area;
import stackbook.snapshot.Cell;
import stackbook.snapshot.Place;
import stackbook.snapshot.Register;
import stackbook.svg.Box;
import stackbook.svg.Colour;
import stackbook.svg.Font;
import stackbook.svg.Pen;
import stackbook.svg.Point;
import stackbook.svg.Svg.Anchor;

/**
 * An area as a column that grows upward. In exact states, every address that the area ever shows
 * has its own row. Compact ones are each piled up by themselves.
 *
 * <pre>
 * | register or frame title | address | name | content |
 * </pre>
 */
final class Column {
  private static final int POINTER = 2 * UNIT;

  private record Drawn(ColumnCell cell, Box box) {}

  private final String name;
  private final boolean still;
  private final Set<ColumnCell> admitted = new HashSet<>();
  private final Memo<Drawn, Scene> drawings;
  private final Levels shared = new Levels(ROW);
  private final IdentityHashMap<Contents, Levels> own = new IdentityHashMap<>();

  private int marginWidth;
  private int addressWidth;
  private int nameWidth;
  private int contentWidth = 7 * UNIT;
  private int foldedWidth;
  private int rowsHeight;
  private int right;
  private int base;

  Column(String name, boolean still) {
    this.still = still;
    this.drawings = new Memo<>(still);
    this.name = name;
  }

  /** Makes room for one of the area's states. */
  void admit(Area area, Contents contents) {
    Levels levels =
        contents.state.compact() ? own.computeIfAbsent(contents, it -> new Levels(LINE)) : shared;
    for (Cell cell : area.cells()) {
      ColumnCell entry = ColumnCell.of(cell, contents);
      levels.add(cell.address(), cell.size(), entry.height());
      if (still || admitted.add(entry)) {
        admit(entry);
      }
    }
    for (Area.Frame frame : area.frames()) {
      marginWidth = Math.max(marginWidth, padded(Font.CODE_BOLD, title(frame)));
      marginWidth = Math.max(marginWidth, padded(Font.SMALL_TEXT, remark(frame)));
    }
    for (Place place : pointedAt(contents)) {
      levels.add(place.address(), 1, ROW);
      addressWidth =
          Math.max(addressWidth, padded(Font.SMALL_CODE, Long.toString(place.address())));
      int room = padded(Font.CODE_BOLD, contents.registersAt(place::equals)) + POINTER;
      marginWidth = Math.max(marginWidth, room);
    }
  }

  private void admit(ColumnCell entry) {
    addressWidth = Math.max(addressWidth, padded(Font.SMALL_CODE, entry.address()));
    if (entry.isFolded()) {
      foldedWidth = Math.max(foldedWidth, entry.nameWidth() + entry.contentWidth());
    } else {
      nameWidth = Math.max(nameWidth, entry.nameWidth());
      contentWidth = Math.max(contentWidth, Grid.upToOdd(entry.contentWidth()));
    }
  }

  private static String title(Area.Frame frame) {
    return shorten(frame.title(), MAX_NAME);
  }

  /** A frame without a title has a folded row, which says it all. */
  private static String remark(Area.Frame frame) {
    return frame.title().isEmpty() ? "" : frame.remark();
  }

  private List<Place> pointedAt(Contents contents) {
    List<Place> places = new ArrayList<>();
    for (Register register : contents.state.registers()) {
      Place target = register.target();
      if (target != null && target.area().equals(name) && !places.contains(target)) {
        places.add(target);
      }
    }
    return places;
  }

  /** Makes each of its parts at least as wide as in another column. */
  void widenTo(Column other) {
    marginWidth = Math.max(marginWidth, other.marginWidth);
    addressWidth = Math.max(addressWidth, other.addressWidth);
    nameWidth = Math.max(nameWidth, other.nameWidth);
    contentWidth = Math.max(contentWidth, other.contentWidth);
  }

  /** Piles the rows up, once all states are admitted. */
  void close() {
    contentWidth = Math.max(contentWidth, Grid.upToOdd(foldedWidth - nameWidth));
    shared.close();
    own.values().forEach(Levels::close);
    rowsHeight = own.values().stream().mapToInt(Levels::height).reduce(shared.height(), Math::max);
  }

  int width() {
    return Grid.up(
        Math.max(
            marginWidth + addressWidth + nameWidth + contentWidth, Font.TEXT_BOLD.width(name)));
  }

  /** The height of the rows and the title beneath them. */
  int height() {
    return rowsHeight + ROW;
  }

  void moveTo(int newRight, int top) {
    right = newRight;
    base = top + rowsHeight;
  }

  /** The box for the name and the content of the cell at this address. */
  Box box(long address, Contents contents) {
    return levels(contents).box(address, right - nameWidth - contentWidth, right, base);
  }

  /** The cell at this address with all that stands before it. */
  Box row(long address, Contents contents) {
    return levels(contents).box(address, right - width(), right, base);
  }

  private Levels levels(Contents contents) {
    return own.getOrDefault(contents, shared);
  }

  void draw(Area area, Contents contents, Scene scene) {
    area.frames().forEach(frame -> drawFrame(frame, area, contents, scene));
    List<Cell> cells = area.cells();
    for (int i = 0; i < cells.size(); i++) {
      Cell cell = cells.get(i);
      Box box = box(cell.address(), contents);
      scene.include(drawings.get(new Drawn(ColumnCell.of(cell, contents), box), this::drawCell));
      if (i > 0 && !cells.get(i - 1).covers(cell.address() - 1)) {
        Box below =
            new Box(right - contentWidth, box.bottom(), contentWidth, levels(contents).gap());
        scene.addInTheWay(Shape.Label.centred(below, "⋮", Font.TEXT, Colour.MUTED));
      }
    }
    for (Place place : pointedAt(contents)) {
      drawPointer(place, contents, scene);
    }
    int cellsWidth = nameWidth + contentWidth;
    if (cells.isEmpty()) {
      Box vacancy = new Box(right - cellsWidth, base - ROW, cellsWidth, ROW);
      scene.add(Shape.Plate.cell(vacancy, Colour.NONE, Pen.of(Colour.LINE).broken()));
      scene.add(Shape.Label.centred(vacancy, "empty", Font.SMALL_TEXT, Colour.MUTED));
      scene.obstacles.add(vacancy);
    }
    int middle = right - Math.max(cellsWidth, Font.TEXT_BOLD.width(name)) / 2;
    scene.addInTheWay(
        new Shape.Label(middle, base + ROW / 2, name, Font.TEXT_BOLD, Colour.MUTED, Anchor.MIDDLE));
  }

  private Scene drawCell(Drawn drawn) {
    Place place = new Place(name, drawn.cell.cell().address());
    Scene scene = drawn.cell.draw(drawn.box, right - contentWidth, place);
    drawAddress(drawn.cell.address(), drawn.box, scene);
    return scene;
  }

  private void drawAddress(String address, Box box, Scene scene) {
    scene.add(
        Shape.Label.upTo(box.x() - GAP, box.centreY(), address, Font.SMALL_CODE, Colour.MUTED));
    scene.obstacles.add(new Box(right - width(), box.y(), width(), box.height()));
  }

  private void drawPointer(Place place, Contents contents, Scene scene) {
    Box box = box(place.address(), contents);
    if (!scene.spots.containsKey(place)) {
      drawAddress(Long.toString(place.address()), box, scene);
    }
    int y = box.centreY();
    int tip = box.x() - addressWidth + 2;
    scene.add(
        new Shape.Arrow(
            List.of(new Point(tip - POINTER, y), new Point(tip, y)), Pen.of(Colour.BLUE)));
    String registers = contents.registersAt(place::equals);
    scene.add(Shape.Label.upTo(tip - POINTER - 3, y, registers, Font.CODE_BOLD, Colour.BLUE));
  }

  /** A band behind the frame's cells, with its title in the lowest rows that no register needs. */
  private void drawFrame(Area.Frame frame, Area area, Contents contents, Scene scene) {
    List<Place> pointedAt = pointedAt(contents);
    List<Box> boxes = new ArrayList<>();
    List<Box> free = new ArrayList<>();
    for (Cell cell : area.cells()) {
      if (cell.address() >= frame.first() && cell.address() <= frame.last()) {
        boxes.add(box(cell.address(), contents));
        if (!pointedAt.contains(new Place(name, cell.address()))) {
          free.add(box(cell.address(), contents));
        }
      }
    }
    if (boxes.isEmpty()) {
      return;
    }
    int left = right - width();
    Box cells = boxes.get(0).union(boxes.get(boxes.size() - 1));
    Box band = new Box(left, cells.y() + 1, width() - UNIT, cells.height() - 2);
    scene.add(
        frame.remark().isEmpty()
            ? new Shape.Plate(Shape.Layer.BAND, band, Colour.GREY_TINT, Pen.of(Colour.GRID))
            : new Shape.Plate(Shape.Layer.BAND, band, Colour.RED_TINT, Pen.of(Colour.RED)));
    scene.add(
        new Shape.Plate(Shape.Layer.FRAME, cells, Colour.NONE, Pen.of(Colour.MUTED).thickened()));
    scene.obstacles.add(band);
    if (!remark(frame).isEmpty() && free.size() > 1) {
      int y = free.remove(0).centreY();
      scene.add(Shape.Label.from(left + GAP, y, frame.remark(), Font.SMALL_TEXT, Colour.RED));
    }
    if (!free.isEmpty()) {
      int y = free.get(0).centreY();
      scene.add(Shape.Label.from(left + GAP, y, title(frame), Font.CODE_BOLD, Colour.INK));
    }
  }
}

package stackbook.picture;

import static stackbook.picture.Grid.ROW;
import static stackbook.picture.Grid.UNIT;
import static stackbook.text.Typography.shorten;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import stackbook.picture.Shape.Arrow;
import stackbook.picture.Shape.Label;
import stackbook.picture.Shape.Layer;
import stackbook.picture.Shape.Plate;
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
 * An area as a column that grows upward. Every address that the area ever shows has its own row:
 *
 * <pre>
 * | register or frame title | address | name | content |
 * </pre>
 */
final class Column {
  private static final int MAX_NAME = 20;
  private static final int MAX_CONTENT = 40;
  private static final int POINTER = 2 * UNIT;
  private static final int GAP = 6;

  /** All that the drawing of a cell depends on. */
  private record Entry(Cell cell, boolean linked) {
    static Entry of(Cell cell, Contents contents) {
      return new Entry(cell, contents.shownTarget(cell) != null);
    }
  }

  private final String name;
  private final Set<Entry> admitted = new HashSet<>();
  private final Map<Entry, Scene> drawings = new HashMap<>();

  /** The row of each address, from 0 at the bottom. Skipped addresses leave one row free. */
  private final TreeMap<Long, Integer> rows = new TreeMap<>();

  private int marginWidth;
  private int addressWidth;
  private int nameWidth;
  private int contentWidth = 7 * UNIT;
  private int right;
  private int base;

  Column(String name) {
    this.name = name;
  }

  /** Makes room for one of the area's states. */
  void admit(Area area, Contents contents) {
    for (Cell cell : area.cells()) {
      Entry entry = Entry.of(cell, contents);
      if (admitted.add(entry)) {
        admit(cell.address());
        nameWidth = Math.max(nameWidth, padded(nameFont(cell), shorten(cell.name(), MAX_NAME)));
        int room = padded(Font.CODE, content(cell, entry.linked)) + (entry.linked ? ROW : 0);
        contentWidth = Math.max(contentWidth, Grid.upToOdd(room));
      }
    }
    for (Area.Frame frame : area.frames()) {
      marginWidth = Math.max(marginWidth, padded(Font.CODE_BOLD, shorten(frame.title(), MAX_NAME)));
      marginWidth = Math.max(marginWidth, padded(Font.SMALL_TEXT, frame.remark()));
    }
    for (Place place : pointedAt(contents)) {
      admit(place.address());
      int room = padded(Font.CODE_BOLD, contents.registersAt(place::equals)) + POINTER;
      marginWidth = Math.max(marginWidth, room);
    }
  }

  private void admit(long address) {
    if (rows.putIfAbsent(address, 0) == null) {
      addressWidth =
          Math.max(addressWidth, Font.SMALL_CODE.width(Long.toString(address)) + 2 * GAP);
    }
  }

  private static int padded(Font font, String text) {
    return text.isEmpty() ? 0 : font.width(text) + 2 * GAP;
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

  /** Numbers the rows, once all states are admitted. */
  void close() {
    int row = -1;
    long last = rows.isEmpty() ? 0 : rows.firstKey() - 1;
    for (Map.Entry<Long, Integer> entry : rows.entrySet()) {
      row += entry.getKey() == last + 1 ? 1 : 2;
      entry.setValue(row);
      last = entry.getKey();
    }
  }

  int width() {
    return Grid.up(
        Math.max(
            marginWidth + addressWidth + nameWidth + contentWidth, Font.TEXT_BOLD.width(name)));
  }

  /** The height of the rows and the title beneath them. */
  int height() {
    return ((rows.isEmpty() ? 0 : rows.lastEntry().getValue()) + 2) * ROW;
  }

  void moveTo(int newRight, int top) {
    right = newRight;
    base = top + height() - ROW;
  }

  /** The box for the content of the cell at this address. */
  Box box(long address) {
    int top = base - (rows.getOrDefault(address, 0) + 1) * ROW;
    return new Box(right - contentWidth, top, contentWidth, ROW);
  }

  /** The cell at this address with all that stands before it. */
  Box row(long address) {
    return new Box(right - width(), box(address).y(), width(), ROW);
  }

  void draw(Area area, Contents contents, Scene scene) {
    List<Place> pointedAt = pointedAt(contents);
    area.frames().forEach(frame -> drawFrame(frame, area, pointedAt, scene));
    List<Cell> cells = area.cells();
    for (int i = 0; i < cells.size(); i++) {
      Cell cell = cells.get(i);
      scene.include(drawings.computeIfAbsent(Entry.of(cell, contents), this::drawCell));
      if (i > 0 && cells.get(i - 1).address() + 1 < cell.address()) {
        Box box = box(cell.address());
        Box below = new Box(box.x(), box.bottom(), box.width(), ROW);
        scene.addInTheWay(Label.centred(below, "⋮", Font.TEXT, Colour.MUTED));
      }
    }
    for (Place place : pointedAt) {
      drawPointer(place, contents.registersAt(place::equals), scene);
    }
    int cellsWidth = nameWidth + contentWidth;
    if (cells.isEmpty()) {
      Box vacancy = new Box(right - cellsWidth, base - ROW, cellsWidth, ROW);
      scene.add(Plate.cell(vacancy, Colour.NONE, Pen.of(Colour.LINE).broken()));
      scene.add(Label.centred(vacancy, "empty", Font.SMALL_TEXT, Colour.MUTED));
      scene.obstacles.add(vacancy);
    }
    int middle = right - Math.max(cellsWidth, Font.TEXT_BOLD.width(name)) / 2;
    scene.addInTheWay(
        new Label(middle, base + ROW / 2, name, Font.TEXT_BOLD, Colour.MUTED, Anchor.MIDDLE));
  }

  private Scene drawCell(Entry entry) {
    Cell cell = entry.cell;
    Scene scene = new Scene();
    Box box = box(cell.address());
    Box whole = new Box(box.x() - nameWidth, box.y(), nameWidth + contentWidth, ROW);
    boolean data = cell.role() == Cell.Role.DATA;
    Colour fill =
        switch (cell.role()) {
          case DATA -> Colour.PAPER;
          case ORGANIZATIONAL -> Colour.PURPLE_TINT;
          case UNUSED -> Colour.GREY_TINT;
        };
    scene.add(Plate.cell(whole, fill, Pen.of(Colour.LINE)));
    scene.add(
        new Label(
            whole.x() + GAP,
            box.centreY(),
            shorten(cell.name(), MAX_NAME),
            nameFont(cell),
            data ? Colour.GREEN : Colour.MUTED,
            Anchor.START));
    drawAddress(cell.address(), scene);

    Place target = entry.linked ? cell.target() : null;
    String text = content(cell, entry.linked);
    Colour ink = cell.role() == Cell.Role.UNUSED ? Colour.MUTED : Colour.INK;
    scene.add(Label.centred(box, text, Font.CODE, ink));
    List<ArrowPort> entries = new ArrayList<>();
    if (target == null) {
      entries.add(ArrowPort.right(box, box.centreY(), 0));
    } else {
      Point dot = new Point(text.isEmpty() ? box.centreX() : right - UNIT, box.centreY());
      Pen pen = Pen.of(cell.role() == Cell.Role.ORGANIZATIONAL ? Colour.PURPLE : ink);
      scene.link(dot, List.of(ArrowPort.right(box, box.centreY(), 0)), target, pen);
      entries.add(ArrowPort.right(box, box.centreY() - UNIT, 0));
      entries.add(ArrowPort.right(box, box.centreY() + UNIT, 0));
    }
    scene.spots.put(new Place(name, cell.address()), new Scene.Spot(whole, entries));
    return scene;
  }

  private static Font nameFont(Cell cell) {
    return cell.role() == Cell.Role.DATA ? Font.CODE : Font.SMALL_CODE;
  }

  /** An arrow into the heap stands for its address. Other addresses stay, to be compared. */
  private static String content(Cell cell, boolean linked) {
    Place target = cell.target();
    if (target != null && target.inHeap() && Contents.isBareReference(cell)) {
      return linked ? "" : "→" + cell.text();
    }
    return shorten(cell.text(), MAX_CONTENT);
  }

  private void drawAddress(long address, Scene scene) {
    Box box = box(address);
    int x = box.x() - nameWidth - GAP;
    scene.add(
        new Label(
            x, box.centreY(), Long.toString(address), Font.SMALL_CODE, Colour.MUTED, Anchor.END));
    scene.obstacles.add(row(address));
  }

  private void drawPointer(Place place, String registers, Scene scene) {
    if (!scene.spots.containsKey(place)) {
      drawAddress(place.address(), scene);
    }
    int y = box(place.address()).centreY();
    int tip = right - contentWidth - nameWidth - addressWidth + 2;
    scene.add(
        new Arrow(List.of(new Point(tip - POINTER, y), new Point(tip, y)), Pen.of(Colour.BLUE)));
    scene.add(new Label(tip - POINTER - 3, y, registers, Font.CODE_BOLD, Colour.BLUE, Anchor.END));
  }

  /** A band behind the frame's cells, with its title in the lowest rows that no register needs. */
  private void drawFrame(Area.Frame frame, Area area, List<Place> pointedAt, Scene scene) {
    List<Box> boxes = new ArrayList<>();
    List<Box> free = new ArrayList<>();
    for (Cell cell : area.cells()) {
      if (cell.address() >= frame.first() && cell.address() <= frame.last()) {
        boxes.add(box(cell.address()));
        if (!pointedAt.contains(new Place(name, cell.address()))) {
          free.add(box(cell.address()));
        }
      }
    }
    if (boxes.isEmpty()) {
      return;
    }
    boolean remarkable = !frame.remark().isEmpty();
    int left = right - width();
    int top = boxes.get(boxes.size() - 1).y();
    Box band = new Box(left, top + 1, width() - UNIT, boxes.get(0).bottom() - top - 2);
    scene.add(
        remarkable
            ? new Plate(Layer.BAND, band, Colour.RED_TINT, Pen.of(Colour.RED))
            : new Plate(Layer.BAND, band, Colour.GREY_TINT, Pen.of(Colour.GRID)));
    int cellsWidth = nameWidth + contentWidth;
    Box cells = new Box(right - cellsWidth, top, cellsWidth, band.height() + 2);
    scene.add(new Plate(Layer.FRAME, cells, Colour.NONE, Pen.of(Colour.MUTED).thickened()));
    scene.obstacles.add(band);
    if (remarkable && free.size() > 1) {
      int y = free.remove(0).centreY();
      scene.add(
          new Label(left + GAP, y, frame.remark(), Font.SMALL_TEXT, Colour.RED, Anchor.START));
    }
    if (!free.isEmpty()) {
      String title = shorten(frame.title(), MAX_NAME);
      int y = free.get(0).centreY();
      scene.add(new Label(left + GAP, y, title, Font.CODE_BOLD, Colour.INK, Anchor.START));
    }
  }
}

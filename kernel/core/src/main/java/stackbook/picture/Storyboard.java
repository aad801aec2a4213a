package stackbook.picture;

import static stackbook.picture.Grid.ROW;
import static stackbook.picture.Grid.UNIT;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import stackbook.snapshot.Area;
import stackbook.snapshot.HeapObject;
import stackbook.snapshot.Place;
import stackbook.snapshot.Snapshot;
import stackbook.svg.Box;
import stackbook.svg.Colour;
import stackbook.svg.Font;
import stackbook.svg.Pen;

/**
 * One layout for a sequence of states, in which each cell and each object keeps its place: the
 * areas on the left, the heap on the right. A still picture is a sequence of one.
 */
final class Storyboard {
  private final List<Contents> states = new ArrayList<>();
  private final Map<String, Column> columns = new LinkedHashMap<>();
  private final HeapLayout heap;
  private final Router router;

  /** The room for the areas. */
  final Box areas;

  /** The room for the areas and the heap. */
  final Box filled;

  /** A layout of this width, as far as the states allow. */
  Storyboard(List<Snapshot> snapshots, int width) {
    boolean still = snapshots.size() == 1;
    for (Snapshot snapshot : snapshots) {
      Contents contents = new Contents(snapshot);
      states.add(contents);
      for (Area area : snapshot.areas()) {
        columns.computeIfAbsent(area.name(), name -> new Column(name, still)).admit(area, contents);
      }
    }
    columns.values().forEach(Column::close);
    PageLayout plan = new PageLayout(columns, snapshots, width);
    areas = plan.bounds;
    Box bounds = areas;
    HeapLayout beside = new HeapLayout(states, columns, plan);
    heap = beside.isCramped && plan.widenHeap() ? new HeapLayout(states, columns, plan) : beside;
    for (Snapshot snapshot : snapshots) {
      bounds = snapshot.objects().stream().map(heap::room).reduce(bounds, Box::union);
    }
    filled = bounds;
    router =
        new Router(
            bounds.right() + 2 * PageLayout.AISLE, bounds.bottom() + PageLayout.AISLE, still);
  }

  /** The shapes of the state with this index. Ask in order, so that arrows keep their ways. */
  List<Shape> draw(int index) {
    return scene(index).shapes;
  }

  /** The same, with marks on what has changed since another state. */
  List<Shape> draw(int index, Snapshot before) {
    Scene scene = scene(index);
    for (Place place : Changes.between(before, states.get(index).state)) {
      scene.add(Shape.Plate.change(scene.spot(place).box()));
    }
    return scene.shapes;
  }

  private Scene scene(int index) {
    Contents contents = states.get(index);
    Scene scene = new Scene();
    for (Area area : contents.state.areas()) {
      Objects.requireNonNull(columns.get(area.name())).draw(area, contents, scene);
    }
    Map<String, Box> regions = new LinkedHashMap<>();
    for (HeapObject object : contents.state.objects()) {
      scene.include(heap.drawing(object, contents));
      if (!object.region().isEmpty()) {
        regions.merge(object.region(), heap.room(object), Box::union);
      }
    }
    regions.forEach((region, box) -> drawRegion(region, box.grown(UNIT), scene));
    router.connect(scene);
    return scene;
  }

  private static void drawRegion(String name, Box box, Scene scene) {
    int width = Math.max(box.width(), Font.TEXT_BOLD.width(name) + 2 * UNIT);
    Box band = new Box(box.x(), box.y() - ROW, width, box.height() + ROW);
    scene.add(new Shape.Plate(Shape.Layer.BAND, band, Colour.GREY_TINT, Pen.of(Colour.GRID)));
    scene.addInTheWay(
        Shape.Label.from(band.x() + UNIT, band.y() + ROW / 2, name, Font.TEXT_BOLD, Colour.MUTED));
  }
}

package stackbook.picture;

import java.util.ArrayList;
import java.util.List;
import stackbook.snapshot.Place;
import stackbook.svg.Box;
import stackbook.svg.Point;

/**
 * What moves as one while a run is played: a row, an object, an arrow, or some other shape.
 *
 * @param origin where it stands; its shapes and its zones are measured from here
 * @param zones none but for a row or an object, which is known from step to step by the first
 */
public record Piece(Point origin, List<Shape> shapes, List<Zone> zones) {
  /**
   * What a step can write.
   *
   * @param whole whether it is a row or an object, and not a field or a part at the same address
   */
  public record Slot(Place place, boolean whole) {}

  /** Where a slot is drawn. */
  public record Zone(Slot slot, Box box) {}

  /** A row or an object. */
  static Piece of(Place place, Scene part) {
    Box box = part.spot(place).box();
    Point origin = new Point(box.x(), box.y());
    Point back = new Point(-box.x(), -box.y());
    Slot slot = new Slot(place, true);
    List<Zone> zones = new ArrayList<>(List.of(new Zone(slot, box.moved(back))));
    part.fields.forEach(
        (address, field) ->
            zones.add(
                new Zone(new Slot(new Place(place.area(), address), false), field.moved(back))));
    return new Piece(origin, part.shapes.stream().map(it -> it.moved(back)).toList(), zones);
  }

  static Piece of(Shape shape) {
    Box box = shape.box();
    List<Shape> shapes = List.of(shape.moved(new Point(-box.x(), -box.y())));
    return new Piece(new Point(box.x(), box.y()), shapes, List.of());
  }
}

package stackbook.picture;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import stackbook.snapshot.Place;
import stackbook.svg.Box;
import stackbook.svg.Pen;
import stackbook.svg.Point;

/** One state while it is drawn: the shapes so far, and what the {@link Router} needs to know. */
final class Scene {
  /** Where a place is drawn, and how arrows reach it. */
  record Spot(Box box, List<ArrowPort> entries) {}

  /** An arrow to be drawn from a dot. */
  record Link(Point dot, List<ArrowPort> exits, Place target, Pen pen) {}

  final List<Shape> shapes = new ArrayList<>();
  final List<Box> obstacles = new ArrayList<>();
  final List<Link> links = new ArrayList<>();
  final Map<Place, Spot> spots = new HashMap<>();

  /** The box of each field of an object, and of each part of an array or a struct, by address. */
  final Map<Long, Box> fields = new LinkedHashMap<>();

  /** The rows and the objects, each by itself. */
  final List<Scene> parts = new ArrayList<>();

  void add(Shape shape) {
    if (!(shape instanceof Shape.Label label && label.text().isEmpty())) {
      shapes.add(shape);
    }
  }

  /** Adds a label that arrows must go round. */
  void addInTheWay(Shape.Label label) {
    if (!label.text().isEmpty()) {
      shapes.add(label);
      obstacles.add(label.box());
    }
  }

  /** Adds what has been drawn apart, because many states have it in common. */
  void include(Scene part) {
    parts.add(part);
    shapes.addAll(part.shapes);
    obstacles.addAll(part.obstacles);
    links.addAll(part.links);
    spots.putAll(part.spots);
  }

  Spot spot(Place place) {
    return Objects.requireNonNull(spots.get(place));
  }

  void link(Point dot, List<ArrowPort> exits, Place target, Pen pen) {
    shapes.add(new Shape.Dot(dot, pen.colour()));
    links.add(new Link(dot, exits, target, pen));
  }
}

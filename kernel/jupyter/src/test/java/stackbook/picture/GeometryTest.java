package stackbook.picture;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import stackbook.cases.Programs;
import stackbook.cases.Programs.Sample;
import stackbook.cases.Session;
import stackbook.inspection.Inspectors;
import stackbook.jvm.Jvm;
import stackbook.language.Options;
import stackbook.machine.Launcher;
import stackbook.machine.Machine;
import stackbook.machine.Terminal;
import stackbook.magic.RunOptions;
import stackbook.picture.Shape.Arrow;
import stackbook.picture.Shape.Label;
import stackbook.picture.Shape.Layer;
import stackbook.picture.Shape.Plate;
import stackbook.snapshot.Detail;
import stackbook.snapshot.Snapshot;
import stackbook.svg.Box;
import stackbook.svg.Point;
import stackbook.text.Problem;

/** In the pictures of the case files' programs, nothing overlaps, is cut or is crossed. */
class GeometryTest {
  private static final int STEPS = 300;

  @Test
  void atSeveralStepsOfEachRun() {
    List<String> faults = new ArrayList<>();
    int pictures = 0;
    for (Sample sample : Programs.all()) {
      for (Snapshot state : Session.onCellThread(() -> states(sample))) {
        pictures++;
        faults(new Storyboard(List.of(state), Grid.PAGE).draw(0))
            .limit(1)
            .forEach(fault -> faults.add(sample + ": " + fault));
      }
    }
    assertThat(faults).isEmpty();
    assertThat(pictures).isGreaterThan(500);
  }

  private static List<Snapshot> states(Sample sample) {
    List<Snapshot> states = new ArrayList<>();
    try {
      Launcher launcher =
          sample.options().toString().contains("--explore") ? null : sample.compile().launcher();
      Machine machine =
          launcher == null
              ? null
              : launcher.start(RunOptions.limits(Options.NONE, Jvm.host()), Terminal.NONE);
      for (int step = 5; machine != null && !machine.halted() && step < STEPS; step += step / 2) {
        machine.runTo(step);
        states.add(Inspectors.of(machine).snapshot(Detail.LIVE));
        states.add(Fitting.of(Inspectors.of(machine).snapshot(Detail.COMPACT), Grid.PAGE, 400));
      }
    } catch (Problem problem) {
      // The states before a fault are still worth drawing.
    }
    return states;
  }

  private static Stream<String> faults(List<Shape> shapes) {
    List<Shape> cells =
        shapes.stream()
            .filter(shape -> shape instanceof Plate && shape.layer() == Layer.CELL)
            .toList();
    List<Shape> labels =
        shapes.stream()
            .filter(shape -> shape instanceof Label label && !label.text().isBlank())
            .toList();
    List<String> faults = new ArrayList<>();
    for (List<Shape> kind : List.of(cells, labels)) {
      for (int i = 0; i < kind.size(); i++) {
        for (Shape other : kind.subList(0, i)) {
          if (kind.get(i).box().overlaps(other.box()) && !isPart(kind.get(i), other)) {
            faults.add(kind.get(i) + " overlaps " + other);
          }
        }
      }
    }
    for (Shape label : labels) {
      if (label.box().x() < 0) {
        faults.add(label + " is cut by the picture's edge");
      }
      for (Shape cell : cells) {
        if (cell.box().overlaps(label.box()) && !cell.box().union(label.box()).equals(cell.box())) {
          faults.add(label + " sticks out of " + cell);
        }
      }
    }
    for (Shape shape : shapes) {
      if (shape instanceof Arrow arrow) {
        cells.stream()
            .filter(cell -> crosses(arrow, cell.box()))
            .forEach(cell -> faults.add(arrow + " crosses " + cell));
      }
    }
    return faults.stream();
  }

  /** An element of an array, or a field of a struct, lies within the row of its variable. */
  private static boolean isPart(Shape part, Shape row) {
    return part instanceof Plate
        && part.box().x() > row.box().x()
        && part.box().union(row.box()).equals(row.box());
  }

  /** An arrow may touch only the cell in which it begins. */
  private static boolean crosses(Arrow arrow, Box cell) {
    List<Point> points = arrow.points();
    if (cell.overlaps(dot(points.get(0)))) {
      return false;
    }
    return IntStream.range(1, points.size())
        .anyMatch(i -> dot(points.get(i - 1)).union(dot(points.get(i))).overlaps(cell.grown(-2)));
  }

  private static Box dot(Point point) {
    return new Box(point.x(), point.y(), 1, 1);
  }
}

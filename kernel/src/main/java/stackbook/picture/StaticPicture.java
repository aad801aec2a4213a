package stackbook.picture;

import static stackbook.picture.Grid.UNIT;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import stackbook.picture.Shape.Label;
import stackbook.snapshot.Snapshot;
import stackbook.svg.Box;
import stackbook.svg.Colour;
import stackbook.svg.Font;
import stackbook.svg.Svg;
import stackbook.svg.Svg.Anchor;

/** A picture of its own, made of states and sentences from top to bottom. */
final class StaticPicture {
  private static final int LEADING = 5;

  private final Svg svg = new Svg();
  private int width = 2 * UNIT;
  private int height;

  /** Adds a state: its registers, its memory, and what is left out. */
  StaticPicture state(Snapshot state, List<Shape> memory) {
    append(new RegisterBar(List.of(state), Grid.PAGE).draw(0));
    append(memory);
    return sentences(state.omissions(), Font.TEXT, Colour.MUTED);
  }

  /** Adds sentences, each on new lines. */
  StaticPicture sentences(List<String> sentences, Font font, Colour colour) {
    List<Shape> lines = new ArrayList<>();
    for (String sentence : sentences) {
      for (String line : wrapped(sentence, font)) {
        int y = lines.size() * (font.size() + LEADING);
        lines.add(new Label(UNIT, y, line, font, colour, Anchor.START));
      }
    }
    append(lines);
    return this;
  }

  private static List<String> wrapped(String sentence, Font font) {
    List<String> lines = new ArrayList<>();
    String line = "";
    for (String word : sentence.split(" ")) {
      if (!line.isEmpty() && font.width(line + " " + word) > Grid.PAGE - 2 * UNIT) {
        lines.add(line);
        line = "";
      }
      line = line.isEmpty() ? word : line + " " + word;
    }
    lines.add(line);
    return lines;
  }

  private void append(List<Shape> shapes) {
    if (shapes.isEmpty()) {
      return;
    }
    List<Shape> layered = new ArrayList<>(shapes);
    layered.sort(Comparator.comparing(Shape::layer));
    Svg part = new Svg();
    layered.forEach(shape -> shape.paint(part));
    Box bounds = Shape.bounds(shapes).grown(UNIT);
    svg.place(0, height - bounds.y(), part);
    width = Math.max(width, bounds.right());
    height += bounds.height();
  }

  String image(String description) {
    return svg.image(width, height, description);
  }

  String file(String description) {
    return svg.file(width, height, description);
  }
}

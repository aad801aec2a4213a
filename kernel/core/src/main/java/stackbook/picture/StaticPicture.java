package stackbook.picture;

import static stackbook.picture.Grid.ROW;
import static stackbook.picture.Grid.UNIT;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import stackbook.html.Display;
import stackbook.snapshot.Snapshot;
import stackbook.svg.Box;
import stackbook.svg.Colour;
import stackbook.svg.Font;
import stackbook.svg.Svg;

/** A picture of its own, made of states and sentences from top to bottom. */
public final class StaticPicture {
  private static final int LEADING = 5;

  private final Svg svg = new Svg();
  private final int page;
  private int width = 2 * UNIT;
  private int height;

  /**
   * @param page the width at which lines wrap
   */
  StaticPicture(int page) {
    this.page = page;
  }

  /** Adds a state: its registers, its memory, and what is left out. */
  StaticPicture state(Snapshot state, List<Shape> memory) {
    append(new RegisterBar(List.of(state), page).draw(0));
    append(memory);
    List<String> omissions = state.omissions();
    return sentences(
        state.compact() && !omissions.isEmpty() ? List.of(String.join(" ", omissions)) : omissions,
        Font.TEXT,
        Colour.MUTED);
  }

  /** Adds sentences, each on new lines. */
  StaticPicture sentences(List<String> sentences, Font font, Colour colour) {
    List<Shape> lines = new ArrayList<>();
    for (String sentence : sentences) {
      for (String line : wrapped(sentence, font)) {
        int y = lines.size() * (font.size() + LEADING);
        lines.add(Shape.Label.from(UNIT, y, line, font, colour));
      }
    }
    append(lines);
    return this;
  }

  private List<String> wrapped(String sentence, Font font) {
    List<String> lines = new ArrayList<>();
    String line = "";
    for (String word : sentence.split(" ")) {
      if (!line.isEmpty() && font.width(line + " " + word) > page - 2 * UNIT) {
        lines.add(line);
        line = "";
      }
      line = line.isEmpty() ? word : line + " " + word;
    }
    lines.add(line);
    return lines;
  }

  void allowPageBreak() {
    svg.pageBreak(height);
  }

  /** Adds two pictures, side by side if there is room. */
  void pair(StaticPicture first, StaticPicture second) {
    boolean beside = first.width + ROW + second.width <= page;
    svg.place(0, height, first.svg);
    svg.place(beside ? first.width + ROW : 0, height + (beside ? 0 : first.height), second.svg);
    width =
        Math.max(
            width, beside ? first.width + ROW + second.width : Math.max(first.width, second.width));
    height += beside ? Math.max(first.height, second.height) : first.height + second.height;
  }

  void append(List<Shape> shapes) {
    if (!shapes.isEmpty()) {
      append(shapes, Shape.bounds(shapes));
    }
  }

  /** Adds shapes with room for more, so that they line up with those of another picture. */
  void append(List<Shape> shapes, Box room) {
    List<Shape> layered = new ArrayList<>(shapes);
    layered.sort(Comparator.comparing(Shape::layer));
    Svg part = new Svg();
    layered.forEach(shape -> shape.paint(part));
    Box bounds = room.grown(UNIT);
    svg.place(0, height - bounds.y(), part);
    width = Math.max(width, bounds.right());
    height += bounds.height();
  }

  public int width() {
    return width;
  }

  public int height() {
    return height;
  }

  Display display(String text, String description) {
    return new Display(text, image(description), file(description));
  }

  public String image(String description) {
    return svg.image(width, height, description);
  }

  public String file(String description) {
    return svg.file(width, height, description);
  }
}

package stackbook.view;

import java.util.ArrayList;
import java.util.List;
import stackbook.html.Display;
import stackbook.html.Html;
import stackbook.snapshot.Tree;
import stackbook.svg.Box;
import stackbook.svg.Colour;
import stackbook.svg.Font;
import stackbook.svg.Pen;
import stackbook.svg.Svg;
import stackbook.svg.Svg.Anchor;
import stackbook.text.Typography;

/**
 * Draws a syntax tree or a search tree: from the top down if that fits the page, and otherwise as
 * an outline with a line for each node.
 */
final class TreePicture {
  static final int MAX_NODES = 200;

  private static final int MAX_DEPTH = 40;
  private static final int MAX_LABEL = 48;
  private static final int PAGE = 920;
  private static final int MARGIN = 10;
  private static final int GAP = 10;
  private static final int BOX_HEIGHT = 22;
  private static final int LEVEL = 60;
  private static final int INDENT = 20;

  private final Svg svg = new Svg();
  private final StringBuilder text = new StringBuilder();
  private Box bounds = new Box(0, 0, 1, 1);
  private int nodes;

  private TreePicture() {}

  static Display draw(String title, Tree whole) {
    TreePicture picture = new TreePicture();
    Tree tree = picture.bounded(whole, 0);
    if (breadth(tree) <= PAGE) {
      picture.downwards(tree, MARGIN, MARGIN);
    } else {
      picture.outline(tree, MARGIN, MARGIN);
    }
    picture.write(tree, 0);
    int width = picture.bounds.right() + MARGIN;
    int height = picture.bounds.bottom() + MARGIN;
    String text = picture.text.toString().stripTrailing();
    String description = title + "\n" + Typography.shorten(text, 1000);
    return new Display(
        title + "\n" + text,
        Html.display(Html.caption(title) + picture.svg.image(width, height, description)),
        picture.svg.file(width, height, description));
  }

  private Tree bounded(Tree tree, int depth) {
    nodes++;
    List<Tree> children = new ArrayList<>();
    for (Tree child : tree.children()) {
      if (nodes >= MAX_NODES || depth == MAX_DEPTH) {
        children.add(new Tree("… left out", "", Tree.Kind.OMITTED, List.of()));
        break;
      }
      children.add(bounded(child, depth + 1));
    }
    String label = mark(tree.kind()) + Typography.shorten(tree.label(), MAX_LABEL);
    return new Tree(
        label.strip(), Typography.shorten(tree.edge(), MAX_LABEL), tree.kind(), children);
  }

  /** A sign, so that colour is not the only difference. */
  private static String mark(Tree.Kind kind) {
    return switch (kind) {
      case SUCCESS -> "✓ ";
      case FAILURE -> "✗ ";
      case PRUNED -> "✂ ";
      case PLAIN, OPEN, OMITTED -> "";
    };
  }

  private static int boxWidth(Tree tree) {
    return Font.CODE.width(tree.label()) + 14;
  }

  private static int breadth(Tree tree) {
    int own = Math.max(boxWidth(tree), Font.SMALL_TEXT.width(tree.edge()) + 4) + GAP;
    return Math.max(own, tree.children().stream().mapToInt(TreePicture::breadth).sum());
  }

  /** Draws a tree in a band that begins at {@code left}, and gives the box of its root. */
  private Box downwards(Tree tree, int left, int top) {
    int below = tree.children().stream().mapToInt(TreePicture::breadth).sum();
    Box box = node(tree, left + (breadth(tree) - boxWidth(tree)) / 2, top);
    int x = left + (breadth(tree) - below) / 2;
    for (Tree child : tree.children()) {
      Box end = downwards(child, x, top + LEVEL);
      int tip = child.edge().isEmpty() ? end.y() : end.y() - 16;
      svg.line(box.centreX(), box.bottom(), end.centreX(), tip, edge(child));
      svg.text(
          end.centreX(), end.y() - 8, child.edge(), Font.SMALL_TEXT, Colour.MUTED, Anchor.MIDDLE);
      x += breadth(child);
    }
    bounds = bounds.union(new Box(left, top, breadth(tree), BOX_HEIGHT));
    return box;
  }

  /** Draws a tree with its root at this point, and gives the top of the line below it. */
  private int outline(Tree tree, int left, int top) {
    Box box = node(tree, left, top);
    svg.text(
        box.right() + 6, box.centreY(), tree.edge(), Font.SMALL_TEXT, Colour.MUTED, Anchor.START);
    bounds = bounds.union(new Box(box.right(), top, Font.SMALL_TEXT.width(tree.edge()) + 6, 1));
    int y = box.bottom() + 5;
    int joint = box.bottom();
    for (Tree child : tree.children()) {
      int middle = y + BOX_HEIGHT / 2;
      String elbow = "M" + (left + 8) + " " + joint + "V" + middle + "H" + (left + INDENT);
      svg.path(elbow, Colour.NONE, edge(child));
      joint = middle;
      y = outline(child, left + INDENT, y);
    }
    return y;
  }

  private static Pen edge(Tree child) {
    boolean taken = child.kind() != Tree.Kind.PRUNED && child.kind() != Tree.Kind.OPEN;
    return taken ? Pen.of(Colour.LINE) : Pen.of(Colour.LINE).broken();
  }

  private Box node(Tree tree, int x, int y) {
    Box box = new Box(x, y, boxWidth(tree), BOX_HEIGHT);
    switch (tree.kind()) {
      case PLAIN -> svg.rect(box, 5, Colour.BLUE_TINT, Pen.of(Colour.BLUE));
      case SUCCESS -> svg.rect(box, 5, Colour.GREEN_TINT, Pen.of(Colour.GREEN).thickened());
      case FAILURE -> svg.rect(box, 5, Colour.RED_TINT, Pen.of(Colour.RED));
      case PRUNED -> svg.rect(box, 5, Colour.AMBER_TINT, Pen.of(Colour.AMBER).broken());
      case OPEN, OMITTED -> svg.rect(box, 5, Colour.PAPER, Pen.of(Colour.LINE).broken());
    }
    svg.text(box, tree.label(), Font.CODE, Colour.INK);
    bounds = bounds.union(box);
    return box;
  }

  private void write(Tree tree, int depth) {
    text.append("  ".repeat(depth)).append(tree.edge().isEmpty() ? "" : tree.edge() + ": ");
    text.append(tree.label()).append('\n');
    tree.children().forEach(child -> write(child, depth + 1));
  }
}

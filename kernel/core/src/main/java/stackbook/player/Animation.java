package stackbook.player;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import stackbook.picture.Shape;
import stackbook.svg.Svg;
import stackbook.text.Interrupt;

/**
 * A picture that changes from moment to moment. Each shape is written once. A moment lists the
 * shapes that appear or vanish with it, so the same list leads forward and back.
 */
final class Animation {
  private static final int MARGIN = 6;
  private static final int MAX_SEEN = 10_000;

  private Animation() {}

  static Json of(int moments, IntFunction<List<Shape>> draw) {
    Numbering<Shape> table = new Numbering<>();
    // Most shapes are the very ones of the moment before, and need not be compared.
    IdentityHashMap<Shape, Integer> seen = new IdentityHashMap<>();
    List<List<Integer>> toggles = new ArrayList<>();
    BitSet before = new BitSet();
    for (int i = 0; i < moments; i++) {
      Interrupt.check();
      BitSet now = new BitSet();
      for (Shape shape : draw.apply(i)) {
        now.set(seen.computeIfAbsent(shape, table::number));
      }
      if (seen.size() > MAX_SEEN) {
        seen.clear();
      }
      before.xor(now);
      toggles.add(before.stream().boxed().toList());
      before = now;
    }
    List<Shape> shapes = table.values();
    Stream<String> inOrderOfPainting =
        Stream.of(Shape.Layer.values()).map(layer -> layer.name().toLowerCase(Locale.ROOT));
    return new Json()
        .with("bounds", Shape.bounds(shapes).grown(MARGIN))
        .with("shapes", shapes.stream().map(Animation::markup).toList())
        .with("layerNames", inOrderOfPainting.toList())
        .with("layers", shapes.stream().map(shape -> shape.layer().ordinal()).toList())
        .with("toggles", toggles);
  }

  private static String markup(Shape shape) {
    Svg svg = new Svg();
    shape.paint(svg);
    return svg.markup();
  }
}

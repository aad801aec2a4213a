package stackbook.picture;

import static stackbook.picture.Grid.ROW;
import static stackbook.picture.Grid.UNIT;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stackbook.snapshot.Area;
import stackbook.snapshot.HeapObject;
import stackbook.snapshot.Place;
import stackbook.snapshot.Snapshot;
import stackbook.svg.Box;

/**
 * Draws the states of a run one after the other, each within a pane. If a state doesn't fit with
 * its parts where they were, they move, and if it doesn't fit at all, it is folded. An exact state
 * is never folded, but outgrows the pane.
 */
public final class Stage {
  /**
   * One state as it is drawn.
   *
   * @param omissions a sentence for each thing that is left out
   */
  public record Take(List<Piece> pieces, List<String> omissions) {}

  private final Outlook outlook;
  private final int width;
  private final int floor;
  private @Nullable Arrangement last;
  private Box routed;
  private Router router;
  private boolean cramped;

  public Stage(Outlook outlook, int width, int height) {
    this.outlook = outlook;
    this.width = width;
    this.floor = Math.max(height, outlook.exactHeight);
    this.routed = new Box(0, 0, width, floor);
    this.router = routerFor(routed);
  }

  /** Whether any state so far has lost something that matters: see {@link Folding}. */
  public boolean isCramped() {
    return cramped;
  }

  /**
   * Draws the next state, in which these places have just been written.
   *
   * @param afresh whether the best picture matters more than that nothing moves
   */
  public Take draw(Snapshot whole, List<Place> changed, boolean afresh) {
    Narrowing narrowing = Narrowing.of(whole, width);
    Snapshot state = narrowing.state();
    Box pane = new Box(0, 0, Math.max(width, narrowing.width()), floor);
    Arrangement arrangement = state.compact() ? folded(state, changed, pane) : grown(state, pane);
    Arrangement best = afresh ? afresh(arrangement.contents.state, pane) : null;
    last = best == null ? arrangement : best;
    return new Take(pieces(last), last.contents.state.omissions());
  }

  private Arrangement folded(Snapshot state, List<Place> changed, Box pane) {
    Folding folding = new Folding(state, changed, floor);
    Arrangement found = anyway(folding.at(0), pane);
    if (found != null) {
      cramped |= folding.isTooHigh();
      return found;
    }
    int fails = folding.rowsOnly == 0 ? -1 : 0;
    int fits = folding.levels();
    while (fits - fails > 1) {
      int level =
          fails < folding.harmless && folding.harmless < fits
              ? folding.harmless
              : (fails + fits) / 2;
      Snapshot rest = folding.at(level);
      Arrangement tried = afresh(rest, pane);
      if (tried == null && level >= folding.rowsOnly) {
        tried = scattered(rest, pane);
      }
      found = tried == null ? found : tried;
      fails = tried == null ? level : fails;
      fits = tried == null ? fits : level;
    }
    cramped |= fits > folding.harmless || folding.isTooHigh();
    Arrangement calm = calmly(folding.at(fits), pane);
    return calm != null ? calm : found != null ? found : grown(folding.at(0), pane);
  }

  /** The state in a pane that is as much wider and deeper as it takes. */
  private Arrangement grown(Snapshot state, Box pane) {
    Box room = pane;
    Arrangement found = anyway(state, room);
    while (found == null) {
      room = new Box(0, 0, room.width() + 8 * ROW, room.height() + 8 * ROW);
      found = anyway(state, room);
    }
    return found;
  }

  private @Nullable Arrangement anyway(Snapshot state, Box pane) {
    Arrangement calm = calmly(state, pane);
    return calm != null ? calm : afresh(state, pane);
  }

  private @Nullable Arrangement calmly(Snapshot state, Box pane) {
    Arrangement arrangement = new Arrangement(state, pane, floor, outlook);
    return arrangement.settleAfter(last) ? arrangement : null;
  }

  private @Nullable Arrangement afresh(Snapshot state, Box pane) {
    Arrangement arrangement = new Arrangement(state, pane, floor, outlook);
    return arrangement.settleAfresh() ? arrangement : null;
  }

  private @Nullable Arrangement scattered(Snapshot state, Box pane) {
    Arrangement arrangement = new Arrangement(state, pane, floor, outlook);
    return arrangement.settleScattered() ? arrangement : null;
  }

  /** An arrow may run just to the right of the pane, to get round what stands at its edge. */
  private static Router routerFor(Box pane) {
    return new Router(pane.width() + UNIT, pane.height(), false);
  }

  private List<Piece> pieces(Arrangement arrangement) {
    if (!routed.equals(arrangement.pane)) {
      routed = arrangement.pane;
      router = routerFor(routed);
    }
    Contents contents = arrangement.contents;
    Scene scene = new Scene();
    for (Area area : contents.state.areas()) {
      Objects.requireNonNull(arrangement.columns.get(area.name())).draw(area, contents, scene);
    }
    List<Piece> pieces = new ArrayList<>();
    scene.parts.forEach(row -> pieces.add(Piece.of(row.spots.keySet().iterator().next(), row)));
    for (HeapObject object : contents.state.objects()) {
      Scene drawing = arrangement.figure(object).drawing(arrangement.origin(object));
      scene.include(drawing);
      pieces.add(Piece.of(Place.heap(object.address()), drawing));
    }
    router.connect(scene);
    IdentityHashMap<Shape, Scene> owners = new IdentityHashMap<>();
    scene.parts.forEach(part -> part.shapes.forEach(shape -> owners.put(shape, part)));
    scene.shapes.stream().filter(it -> !owners.containsKey(it)).map(Piece::of).forEach(pieces::add);
    return pieces;
  }
}

package stackbook.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stackbook.machine.Threaded.Status;
import stackbook.machine.Threaded.ThreadState;
import stackbook.svg.Box;
import stackbook.svg.Colour;
import stackbook.svg.Font;
import stackbook.svg.Pen;
import stackbook.svg.Svg;
import stackbook.svg.Svg.Anchor;
import stackbook.text.Typography;

/** The picture of the {@code threads} view. Long timelines wrap, like the staves of a score. */
final class Timeline {
  /** From this step on, the threads are in these states. */
  record Phase(long step, List<ThreadState> threads) {}

  private static final int PAGE = 900;
  private static final int LANE = 26;
  private static final int BAR = 18;
  private static final int MARGIN = 10;

  private final Svg svg = new Svg();

  /** Reasons too long for their bars, which show a letter instead. */
  private final List<String> keys = new ArrayList<>();

  private final int left;
  private final int column;
  private int height = MARGIN;

  Timeline(List<Phase> phases) {
    Phase last = phases.get(phases.size() - 1);
    int names = last.threads().stream().mapToInt(t -> Font.CODE.width(title(t))).max().orElse(0);
    left = names + 3 * MARGIN;
    int room = PAGE - left - MARGIN;
    int least = Math.max(30, Font.TINY_CODE.width(Long.toString(last.step())) + 8);
    column = Math.min(110, Math.max(least, room / phases.size()));
    for (int first = 0; first < phases.size(); first += room / column) {
      stave(phases.subList(first, Math.min(phases.size(), first + room / column)));
    }
    legend();
  }

  private static String title(ThreadState thread) {
    return thread.tid() + " " + Typography.shorten(thread.name(), 16);
  }

  private void stave(List<Phase> phases) {
    List<ThreadState> lanes = phases.get(phases.size() - 1).threads();
    int top = height + 16;
    for (int i = 0; i < phases.size(); i++) {
      int x = left + i * column;
      String step = Long.toString(phases.get(i).step());
      svg.line(x, height, x, top + lanes.size() * LANE, Pen.of(Colour.GRID));
      svg.text(x + 3, height + 6, step, Font.TINY_CODE, Colour.MUTED, Anchor.START);
    }
    for (int lane = 0; lane < lanes.size(); lane++) {
      int y = top + lane * LANE;
      svg.text(MARGIN, y + BAR / 2, title(lanes.get(lane)), Font.CODE, Colour.INK, Anchor.START);
      int start = 0;
      for (int i = 1; i <= phases.size(); i++) {
        ThreadState state = stateOf(phases.get(start), lane);
        if (i == phases.size() || !Objects.equals(state, stateOf(phases.get(i), lane))) {
          if (state != null) {
            Box box = new Box(left + start * column, y, (i - start) * column, BAR);
            bar(box, state.status(), state.reason());
          }
          start = i;
        }
      }
    }
    height = top + lanes.size() * LANE + MARGIN;
  }

  private static @Nullable ThreadState stateOf(Phase phase, int lane) {
    return lane < phase.threads().size() ? phase.threads().get(lane) : null;
  }

  private void bar(Box box, Status status, String reason) {
    switch (status) {
      case RUNNING -> svg.rect(box, 3, Colour.BLUE, Pen.NONE);
      case READY ->
          svg.line(
              box.x(), box.centreY(), box.right(), box.centreY(), Pen.of(Colour.BLUE).thickened());
      case BLOCKED -> {
        svg.rect(box, 3, Colour.RED_TINT, Pen.of(Colour.RED).broken());
        boolean fits = Font.SMALL_TEXT.width(reason) + 6 <= box.width();
        svg.text(box, fits ? reason : key(reason), Font.SMALL_TEXT, Colour.INK);
      }
      case ENDED -> svg.circle(box.x() + 6, box.centreY(), 4, Colour.MUTED);
    }
  }

  private String key(String reason) {
    if (!keys.contains(reason)) {
      keys.add(reason);
    }
    return "(" + (keys.indexOf(reason) + 1) + ")";
  }

  private void legend() {
    int x = left;
    for (Status status : Status.values()) {
      int width = status == Status.ENDED ? 10 : 26;
      bar(new Box(x, height, width, BAR), status, "");
      String name = status.name().toLowerCase(Locale.ROOT);
      svg.text(x + width + 6, height + BAR / 2, name, Font.SMALL_TEXT, Colour.MUTED, Anchor.START);
      x += 100;
    }
    height += LANE;
    for (String reason : keys) {
      String line = key(reason) + " " + Typography.shorten(reason, 60);
      svg.text(left, height + 6, line, Font.SMALL_TEXT, Colour.MUTED, Anchor.START);
      height += 16;
    }
  }

  String image(String description) {
    return svg.image(PAGE, height + MARGIN, description);
  }

  String file(String description) {
    return svg.file(PAGE, height + MARGIN, description);
  }
}

package stackbook.picture;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import stackbook.html.Display;
import stackbook.machine.Collecting.Phase;
import stackbook.snapshot.Snapshot;
import stackbook.svg.Box;
import stackbook.svg.Colour;
import stackbook.svg.Font;

/** States of a machine as a display: a picture, and the same as text. */
public final class StateDisplay {
  private StateDisplay() {}

  /** A state under a heading, in all forms. */
  public static Display of(String heading, Snapshot state) {
    String description = heading + ". " + AltText.of(state);
    return draw(heading, state, Grid.PAGE).display(text(heading, state), description);
  }

  public static String text(String heading, Snapshot state) {
    return heading + "\n" + StateText.of(state);
  }

  public static StaticPicture draw(String heading, Snapshot state, int width) {
    StaticPicture picture =
        new StaticPicture(width).sentences(List.of(heading), Font.TEXT, Colour.MUTED);
    return picture.state(state, new Storyboard(List.of(state), width).draw(0));
  }

  /** The states before and after a step, with marks on what it has changed. */
  public static Display ofChange(String heading, Snapshot before, Snapshot after) {
    List<Snapshot> states = List.of(before, after);
    int half = (Grid.PAGE - Grid.ROW) / 2;
    Storyboard storyboard = new Storyboard(states, half);
    RegisterBar registers = new RegisterBar(states, half);
    List<List<Shape>> memories = List.of(storyboard.draw(0), storyboard.draw(1, before));
    Box room = Shape.bounds(memories.get(0)).union(Shape.bounds(memories.get(1)));
    List<StaticPicture> sides = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      StaticPicture side =
          new StaticPicture(half)
              .sentences(List.of(i == 0 ? "Before" : "After"), Font.TEXT_BOLD, Colour.MUTED);
      side.append(registers.draw(i));
      side.append(memories.get(i), room);
      sides.add(side.sentences(states.get(i).omissions(), Font.TEXT, Colour.MUTED));
    }
    StaticPicture picture =
        new StaticPicture(Grid.PAGE).sentences(List.of(heading), Font.TEXT, Colour.INK);
    picture.pair(sides.get(0), sides.get(1));
    String description =
        heading + " Before: " + AltText.of(before) + " After: " + AltText.of(after);
    String text = heading + "\n\n" + text("Before", before) + "\n\n" + text("After", after);
    return picture.display(text, description);
  }

  /**
   * The phases of a collection, one below the other.
   *
   * @param lettered whether letters follow the objects, in place of arrows
   */
  public static Display ofPhases(String heading, List<Phase> phases, boolean lettered) {
    List<Snapshot> exact = phases.stream().map(Phase::state).toList();
    List<Snapshot> states = lettered ? Lettering.of(exact) : exact;
    Storyboard storyboard = new Storyboard(states, Grid.PAGE);
    StringJoiner text = new StringJoiner("\n\n").add(heading);
    StaticPicture picture =
        new StaticPicture(Grid.PAGE).sentences(List.of(heading), Font.TEXT, Colour.MUTED);
    if (lettered) {
      picture.sentences(List.of(Lettering.LEGEND), Font.TEXT, Colour.MUTED);
    }
    StringJoiner description = new StringJoiner(" ").add(heading);
    for (int i = 0; i < phases.size(); i++) {
      Phase phase = phases.get(i);
      String title = (i + 1) + ". " + phase.title();
      text.add(text(title + ": " + phase.explanation(), phase.state()));
      description.add(title + ": " + phase.explanation());
      picture.allowPageBreak();
      picture.sentences(List.of(title), Font.TEXT_BOLD, Colour.INK);
      picture.sentences(List.of(phase.explanation()), Font.TEXT, Colour.INK);
      picture.state(states.get(i), storyboard.draw(i));
    }
    return picture.display(text.toString(), description.toString());
  }
}

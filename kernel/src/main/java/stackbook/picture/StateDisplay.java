package stackbook.picture;

import static stackbook.text.Typography.counted;

import java.util.List;
import java.util.StringJoiner;
import stackbook.machine.Collecting.Phase;
import stackbook.release.Internal;
import stackbook.snapshot.Area;
import stackbook.snapshot.Snapshot;
import stackbook.svg.Colour;
import stackbook.svg.Font;
import stackbook.view.Display;

/** States of a machine as a display: a picture, and the same as text. */
@Internal
public final class StateDisplay {
  private StateDisplay() {}

  /** A state under a heading, in all forms. */
  public static Display of(String heading, Snapshot state) {
    StaticPicture picture =
        new StaticPicture().sentences(List.of(heading), Font.TEXT, Colour.MUTED);
    picture.state(state, new Storyboard(List.of(state)).draw(0));
    String text = StateText.of(state);
    String description = heading + ". " + summary(state);
    return new Display(
        heading + "\n" + text, picture.image(description), picture.file(description));
  }

  /** A state in a sentence or two, for those who cannot see its picture. */
  public static String summary(Snapshot state) {
    StringJoiner parts = new StringJoiner("; ", "", ".");
    state.registers().forEach(register -> parts.add(register.name() + " = " + register.value()));
    for (Area area : state.areas()) {
      parts.add(area.name() + ": " + counted(area.cells().size(), "cell"));
    }
    return parts.add(counted(state.objects().size(), "heap object")).toString();
  }

  /** The phases of a collection, one below the other. */
  public static Display ofPhases(String heading, List<Phase> phases) {
    Storyboard storyboard = new Storyboard(phases.stream().map(Phase::state).toList());
    StringJoiner text = new StringJoiner("\n\n").add(heading);
    StaticPicture picture =
        new StaticPicture().sentences(List.of(heading), Font.TEXT, Colour.MUTED);
    for (int i = 0; i < phases.size(); i++) {
      Phase phase = phases.get(i);
      String title = (i + 1) + ". " + phase.title();
      text.add(title + ": " + phase.explanation() + "\n" + StateText.of(phase.state()));
      picture.sentences(List.of(title), Font.TEXT_BOLD, Colour.INK);
      picture.sentences(List.of(phase.explanation()), Font.TEXT, Colour.INK);
      picture.state(phase.state(), storyboard.draw(i));
    }
    return new Display(text.toString(), picture.image(heading), picture.file(heading));
  }
}

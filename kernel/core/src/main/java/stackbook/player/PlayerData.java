package stackbook.player;

import java.util.ArrayList;
import java.util.List;
import stackbook.code.Code;
import stackbook.code.Listing;
import stackbook.execution.Run;
import stackbook.machine.Step;
import stackbook.picture.AltText;
import stackbook.picture.Piece;
import stackbook.snapshot.Register;
import stackbook.snapshot.Snapshot;
import stackbook.text.Problem;

/** All that player.js knows of a run. */
final class PlayerData {
  private static final int LEAST_SIDE = 220;
  private static final int MOST_SIDE = 420;
  private static final int CHARACTER = 7;
  private static final int GUTTER = 56;

  /** The characters kept of what was printed before the first frame. */
  private static final int EARLIER_OUTPUT = 2000;

  private PlayerData() {}

  static Json of(Run run, Recording recording) {
    Numbering<Step> steps = new Numbering<>();
    recording.moments().forEach(moment -> steps.number(moment.next()));
    Code code = run.compilation().code();
    List<Listing.Row> listing = code == null ? List.of() : code.listing().rows();
    SourcePane sourcePane = new SourcePane(run.source(), listing, steps.values());
    int side = Math.max(LEAST_SIDE, Math.min(MOST_SIDE, GUTTER + CHARACTER * sourcePane.columns()));

    List<Recording.Moment> moments = recording.moments();
    List<Writes> writes = new ArrayList<>();
    for (int i = 0; i < moments.size(); i++) {
      writes.add(new Writes(moments.get(Math.max(0, i - 1)), moments.get(i)));
    }
    Numbering<Piece.Slot> slots = new Numbering<>();
    Json memory = new Animation(recording.states(), writes, slots).json();
    Numbering<String> names = new Numbering<>();
    moments.forEach(it -> it.state().registers().forEach(each -> names.number(each.name())));
    Numbering<Question> questions = new Numbering<>();
    int skipped = Math.max(0, moments.get(0).printed() - EARLIER_OUTPUT);
    Table frames = new Table();
    Table registers = new Table();
    for (int i = 0; i < moments.size(); i++) {
      Recording.Moment moment = moments.get(i);
      Question question =
          i + 1 < moments.size()
              ? Question.of(moment, moments.get(i + 1), writes.get(i + 1))
              : null;
      frames
          .with("action", steps.number(moment.next())) // the index of the next step, or -1
          .with("depth", moment.callDepth())
          .with("thread", moment.thread())
          .with("interruption", moment.interruption())
          .with("printed", moment.printed() - skipped) // how much of the output there is
          .with("question", questions.number(question)) // on the next step, or -1
          .with("written", writes.get(i).slots.stream().map(slots::number).toList())
          .with("summary", AltText.of(withoutRegisters(moment.state())));
      for (String name : names.values()) {
        registers.with(name, value(name, moment.state()));
      }
    }
    Problem problem = recording.last() == recording.total() ? run.problem() : null;
    String ending =
        problem == null ? ending(recording) : problem.kind().errorName() + ": " + problem.message();
    return new Json()
        .with("first", recording.first()) // how many steps lie before the first frame
        .with("total", recording.total())
        .with("opening", run.at() == null ? 0 : recording.indexOf(run.at()))
        .with("sideWidth", side) // the pixels for the source and the code
        .with("ending", ending) // what the last frame says in place of the next step
        .with("failed", problem != null)
        .with("output", recording.output().substring(skipped))
        .with("lines", sourcePane.lines.stream().map(SourcePane.Line::json).toList())
        .with("rows", sourcePane.rows.stream().map(SourcePane.Row::json).toList())
        .with("actions", steps.values().stream().map(sourcePane::action).toList())
        .with("frames", frames.json())
        .with("questions", questions.values().stream().map(Question::json).toList())
        .with("registers", registers.json())
        .with("memory", memory);
  }

  /** A register that the state does not have is empty. */
  private static String value(String name, Snapshot state) {
    return state.registers().stream()
        .filter(register -> register.name().equals(name))
        .map(Register::value)
        .findAny()
        .orElse("");
  }

  /** The player has them as text. */
  private static Snapshot withoutRegisters(Snapshot state) {
    return new Snapshot(List.of(), state.areas(), state.objects(), List.of(), state.compact());
  }

  private static String ending(Recording recording) {
    return recording.last() == recording.total()
        ? "The machine has halted."
        : "The recording ends here. Go on with --at " + recording.last() + ".";
  }
}

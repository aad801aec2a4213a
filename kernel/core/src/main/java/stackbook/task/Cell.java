package stackbook.task;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import stackbook.execution.Console;
import stackbook.execution.Execution;
import stackbook.judge.Judge;
import stackbook.language.Compilation;
import stackbook.language.CourseEdition;
import stackbook.language.Language;
import stackbook.language.Option;
import stackbook.language.Options;
import stackbook.machine.Launcher;
import stackbook.machine.Limits;
import stackbook.machine.Machine;
import stackbook.machine.Terminal;
import stackbook.magic.Magic;
import stackbook.magic.OptionParser;
import stackbook.registry.Languages;
import stackbook.text.Source;

/** A program by which a task finds its solution. It sees none of the notebook's definitions. */
record Cell(String magic, String options, String text) {
  private static final Limits LIMITS = new Limits(100_000, null, null, null);

  Language language() {
    return Languages.named(magic);
  }

  Cell in(CourseEdition edition) {
    return edition.choose(this, new Cell(magic, (options + " " + edition.option()).strip(), text));
  }

  Compilation compile() {
    return language().newWorkspace().compile(Source.of("the task", text), parsed());
  }

  private Options parsed() {
    List<Option> table = new ArrayList<>(language().options());
    table.add(CourseEdition.OPTION);
    return new OptionParser(magic, table).parse(Magic.split(options));
  }

  /** The judge of this cell's results. */
  Judge judge() {
    return new Judge(language().reader(Source.of("the task", text), parsed()), Options.NONE);
  }

  Machine start() {
    return Objects.requireNonNull(compile().launcher()).start(LIMITS, Terminal.NONE);
  }

  Execution.Outcome run() {
    Launcher launcher = Objects.requireNonNull(compile().launcher());
    return new Execution(launcher, LIMITS, new Console(List.of(), output -> {})).finish(false);
  }

  /** The result, or the empty text if the run fails. */
  String result() {
    return Objects.requireNonNullElse(run().result(), "");
  }

  /** The cell as one would type it to see a view. */
  String showing(String view) {
    return "%%" + magic + " " + options + " --show " + view + "\n" + text;
  }
}

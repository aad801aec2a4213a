package stackbook.check;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import stackbook.execution.Console;
import stackbook.execution.Execution;
import stackbook.host.Host;
import stackbook.judge.Judge;
import stackbook.judge.Marking;
import stackbook.judge.Marking.Mark;
import stackbook.judge.Marking.Row;
import stackbook.language.Language;
import stackbook.language.Options;
import stackbook.machine.Launcher;
import stackbook.machine.Terminal;
import stackbook.magic.RunOptions;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.value.Value;
import stackbook.value.ValueReader;
import stackbook.value.Written;

/** {@code --predict}: holds a reply against the result of a cell, and does not give that away. */
public final class Prediction {
  /** A result with more parts than this, and than the reply can have, is taken to be endless. */
  private static final int ROOM = 10_000;

  private static final String OTHERWISE = "the run ends otherwise than predicted";

  private final Source reply;
  private final Options options;
  private final StringBuilder output = new StringBuilder();

  public Prediction(Source reply, Options options) {
    this.reply = reply;
    this.options = options;
  }

  /**
   * The options of the predicted run. As in a check, a query is asked for all of its solutions. A
   * lone {@code yes} claims only that there is a proof.
   */
  public static Options asking(Source reply, Language language, Options options) {
    return Claim.of(reply, "").bare().matches("(?i)(?:yes|true)\\.?")
        ? options
        : Check.forAllSolutions(language, options);
  }

  /**
   * @param watched whether the run will be repeated
   */
  public Execution.Outcome run(Launcher launcher, Host host, boolean watched) {
    List<String> input = Objects.requireNonNullElse(RunOptions.input(options), List.of());
    Console console =
        new Console(input, output::append)
            .serving(Terminal.Purpose.SHOWN, ROOM + reply.text().length());
    return new Execution(launcher, RunOptions.limits(options, host), console)
        .watchedOn(host.spareCores().get())
        .finish(watched);
  }

  public Marking ofEnd(Execution.Outcome outcome, ValueReader reader) {
    Judge judge = new Judge(reader, options);
    Problem problem = outcome.problem();
    if (problem != null && problem.kind() != Problem.Kind.MACHINE) {
      boolean mayGoOn =
          problem.kind() == Problem.Kind.LIMIT
              && judge.shape() == ValueReader.Shape.SOLUTIONS
              && !problem.message().contains("--solutions");
      throw mayGoOn
          ? problem.hint("With `--solutions N`, only the first N solutions are predicted.")
          : problem;
    }
    Claim claim = Claim.of(reply, reader.operators());
    if (claim.bare().isEmpty() && claim.output() == null) {
      throw Problem.wrong("the answer has only comments");
    }
    String result = outcome.result();
    if (problem == null && result == null) {
      return ofOutputAlone(claim);
    } else if (judge.shape() == ValueReader.Shape.OUTCOMES && result != null && !claim.isError()) {
      return ofValue(reply, result, judge); // Each outcome has its own output.
    } else if (claim.bare().isEmpty()) {
      throw Problem.syntax("the prediction says only what is printed")
          .at(reply.whole())
          .hint("Write the result before `prints`, or `error` for a MachineError.");
    }
    Marking marking;
    if (result != null && claim.hasValue()) {
      marking = ofValue(claim.result(), result, judge);
    } else {
      if (claim.hasValue()) {
        judge.reply(claim.result()); // What cannot be read is not wrong.
      }
      boolean holds = claim.isError() && result == null;
      String came = Objects.requireNonNullElse(result, "error");
      Row row = new Row(claim.bare(), came, holds ? Mark.RIGHT : Mark.WRONG, "");
      marking = Marking.of(List.of(row), 1, holds ? null : otherwise());
    }
    return claim.output() == null ? marking : withOutput(marking, claim.output());
  }

  private Marking ofValue(Source text, String result, Judge judge) {
    List<Written> found = judge.found(result);
    if (found.stream().anyMatch(it -> isCut(it.value()))) {
      throw Problem.usage("the result is endless, or too large to be predicted")
          .hint("Ask for a part of it, as with `take 5 xs`.");
    } else if (!found.isEmpty()
        && found.get(0).value() instanceof Value.Fields
        && !result.startsWith("{")
        && !text.text().contains("=")
        && judge.reply(text).get(0).get(0).value() instanceof Value.Numeral) {
      throw Problem.syntax("the prediction names no variable")
          .at(text.whole())
          .hint("The result of this cell is its variables. Write them as in `x = 1, y = 2`.");
    }
    return judge.mark(text, found, it -> told(OTHERWISE, it, judge));
  }

  private Marking ofOutputAlone(Claim claim) {
    if (output.isEmpty()) {
      throw Problem.usage("this cell has no result and prints nothing, so --predict has no effect");
    } else if (claim.isError()) {
      return Marking.of(
          List.of(new Row("error", output.toString(), Mark.WRONG, "")), 1, otherwise());
    } else if (claim.output() == null || claim.hasValue()) {
      throw Problem.syntax("this cell has no result, and only prints")
          .at(reply.whole())
          .hint("Write `prints \"TEXT\"`, with `\\n` for the end of a line.");
    }
    return withOutput(new Marking(List.of(), 1, 0, null), claim.output());
  }

  /** Beside a result the output earns nothing, since it may be left out. A wrong one costs. */
  private Marking withOutput(Marking result, String predicted) {
    boolean holds = predicted.contentEquals(output);
    List<Row> rows = new ArrayList<>(result.rows());
    rows.add(new Row(predicted, output.toString(), holds ? Mark.RIGHT : Mark.WRONG, "the output"));
    boolean isFirst = result.failure() == null && !holds;
    return Marking.of(
        rows, result.parts(), isFirst ? printsOtherwise(predicted) : result.failure());
  }

  private Problem printsOtherwise(String predicted) {
    int at = 0;
    while (at < Math.min(predicted.length(), output.length())
        && predicted.charAt(at) == output.charAt(at)) {
      at++;
    }
    return Problem.wrong("the run prints otherwise than predicted, first at character " + (at + 1));
  }

  private static Problem otherwise() {
    return Problem.wrong(OTHERWISE)
        .hint("Write the whole result as the cell would show it, or `error` for a MachineError.");
  }

  private static Problem told(String headline, Judge.Difference first, Judge judge) {
    String item =
        switch (judge.shape()) {
          case VALUE -> "part";
          case SOLUTIONS -> "solution";
          case OUTCOMES -> "outcome";
        };
    String which = item + " " + (first.index() + 1);
    String where;
    if (first.mark() == Mark.MISSING) {
      where =
          first.index() == 0
              ? "There is more to it."
              : "The prediction is right so far, but there are more " + item + "s.";
    } else if (first.mark() == Mark.EXTRA) {
      where = "The result ends before " + which + " of the prediction.";
    } else if (judge.takesAnyOrder()) {
      where =
          "The run has no " + item + " for number " + (first.index() + 1) + " of the prediction.";
    } else if (judge.shape() == ValueReader.Shape.VALUE) {
      where = first.place().isEmpty() ? "" : "They first differ at " + first.place() + ".";
    } else {
      String place = first.place().isEmpty() ? "" : first.place() + " in ";
      where = "They first differ at " + place + which + ".";
    }
    Problem problem =
        (where.isEmpty() ? otherwise() : Problem.wrong(headline).hint(where)).at(first.span());
    if (first.span() != null && first.span().text().equals("_")) {
      problem.hint("In a prediction `_` stands for nothing. Write the value.");
    }
    return problem;
  }

  private static boolean isCut(Value value) {
    Deque<Value> waiting = new ArrayDeque<>(List.of(value));
    while (!waiting.isEmpty() && !(waiting.peek() instanceof Value.Unknown)) {
      Value next = waiting.pop();
      if (next instanceof Value.Compound compound) {
        waiting.addAll(compound.parts());
      } else if (next instanceof Value.Fields fields) {
        waiting.addAll(fields.parts().values());
      }
    }
    return !waiting.isEmpty();
  }
}

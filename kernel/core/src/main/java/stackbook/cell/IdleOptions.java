package stackbook.cell;

import static stackbook.language.Option.Concern.CHANGES;
import static stackbook.language.Option.Concern.DEFINITIONS;
import static stackbook.language.Option.Concern.FRAGMENT;
import static stackbook.language.Option.Concern.RUN;

import java.util.List;
import stackbook.comparison.Links;
import stackbook.judge.Judge;
import stackbook.language.CommonOptions;
import stackbook.language.Language;
import stackbook.language.Option;
import stackbook.language.Options;
import stackbook.magic.RunOptions;
import stackbook.text.Grading;
import stackbook.text.Problem;

/**
 * Refuses the options that would have no effect on a judgement. A lecturer who gives one believes
 * that it counts, and marks by that belief. Where the points count they are passed over: the test
 * is out by then, and an error would cost every student its points.
 */
public record IdleOptions(Language language, Options options, Grading grading) {
  public void refuseInCheck() {
    String what = "a check";
    refuse(about(DEFINITIONS, CHANGES), what, "A check keeps nothing.");
    refuse(about(FRAGMENT), what, "A check runs whole programs. See `--compare`.");
    refuseInRun(what);
  }

  void refuseInCell() {
    if (options.has(CellOptions.COMPARE)) {
      refuseInComparison("a comparison");
    } else if (AskedCell.asksCompiler(options)) {
      refuseInJudgement("a question to the compiler");
      refuseWithoutRun(
          List.of(CellOptions.DISTANCES), "a question to the compiler", "No code runs.");
    } else if (options.has(CellOptions.PREDICT) || options.has(CellOptions.ASK)) {
      refuseInPrediction("a prediction");
    } else {
      refuse(List.of(Judge.ANY_ORDER), "a run", "It belongs to `%%check` and `--predict`.");
    }
  }

  private void refuseInPrediction(String what) {
    refuseInJudgement(what);
    List<Option> ofCode = List.of(CommonOptions.NO_RUN, CellOptions.DISTANCES);
    refuse(CellOptions.join(ofCode, about(FRAGMENT)), what, "What is predicted is a run.");
    if (options.has(CellOptions.ASK) || options.has(CellOptions.AT)) {
      refuse(List.of(Judge.ANY_ORDER), what + " of a state", "It is for the solutions of a query.");
    }
    refuseInRun(what);
  }

  private void refuseInComparison(String what) {
    refuse(
        List.of(CellOptions.PREDICT, CellOptions.ASK),
        what,
        "Give the prediction a cell of its own.");
    refuseInJudgement(what);
    refuseWithoutRun(List.of(CellOptions.AT), what, "A comparison runs no code.");
    if (options.has(CellOptions.LISTING)) {
      refuse(List.of(CellOptions.DISTANCES), what + " with --listing", "A source has none.");
    }
  }

  private void refuseWithoutRun(List<Option> own, String what, String reason) {
    List<Option> others = List.of(Judge.ANY_ORDER, CommonOptions.NO_RUN);
    refuse(CellOptions.join(own, RunOptions.ALL, about(RUN), others), what, reason);
  }

  private void refuseInJudgement(String what) {
    List<Option> common =
        List.of(
            CellOptions.SHOW,
            CellOptions.DETAIL,
            CellOptions.WINDOW,
            CellOptions.VERSUS,
            Links.LINK,
            CommonOptions.NAME);
    refuse(
        CellOptions.join(common, about(DEFINITIONS, CHANGES)),
        what,
        "A cell that judges shows no view, and keeps nothing.");
  }

  private void refuseInRun(String what) {
    language
        .idleBeside(options)
        .ifPresent(it -> refuse(it.options(), what + " " + it.circumstance(), it.reason()));
  }

  private List<Option> about(Option.Concern... concerns) {
    return language.options().stream()
        .filter(it -> List.of(concerns).contains(it.concern()))
        .toList();
  }

  private void refuse(List<Option> idle, String what, String reason) {
    List<Option> given = idle.stream().filter(options::has).toList();
    if (!given.isEmpty() && grading != Grading.AUTOGRADE) {
      throw Problem.usage(given.get(0).name() + " has no effect on " + what).hint(reason);
    }
  }
}

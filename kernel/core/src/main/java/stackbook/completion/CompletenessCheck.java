package stackbook.completion;

import java.util.Optional;
import stackbook.cell.CellOptions;
import stackbook.host.Interpreter.Completeness;
import stackbook.language.Language;
import stackbook.language.MachineCode;
import stackbook.language.Options;
import stackbook.magic.Magic;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Span;

/** Tells a console whether to run a cell, or to ask for another line. */
public record CompletenessCheck(Draft draft) {

  /** A console runs a cell once it has a program to run, or else at an empty line. */
  public Completeness completeness() {
    Optional<Language> language = draft.language();
    boolean isAnswer = draft.isHeadedBy("answer");
    Source body = draft.text.body();
    if (body.text().isBlank() && draft.magic.filter(Magic::forCell).isEmpty()) {
      return Completeness.COMPLETE;
    } else if (language.isEmpty() && !isAnswer) {
      return Completeness.INVALID;
    } else if (draft.cell.contains("\n") && draft.lineAt(draft.cell.length()).isBlank()) {
      return Completeness.COMPLETE;
    } else if (draft.isHeadedBy("check")
        || isAnswer
        || body.text().isBlank()
        || language.get() instanceof MachineCode) {
      return Completeness.INCOMPLETE;
    }
    try {
      Options options = CellOptions.parse(language.get(), draft.words());
      boolean runs =
          draft.state.workspace(language.get()).compile(body, options).launcher() != null;
      return runs ? Completeness.COMPLETE : Completeness.INCOMPLETE;
    } catch (Problem problem) {
      if (problem.kind() != Problem.Kind.SYNTAX) {
        return Completeness.COMPLETE;
      }
      return couldGoOn(problem, body) ? Completeness.INCOMPLETE : Completeness.INVALID;
    }
  }

  /** Whether a syntax error is only that the text ends too soon. */
  private static boolean couldGoOn(Problem problem, Source body) {
    Span span = problem.span();
    return span == null
        || span.end() >= body.text().stripTrailing().length()
        || problem.message().matches("(?s).*(not|never) closed.*");
  }
}

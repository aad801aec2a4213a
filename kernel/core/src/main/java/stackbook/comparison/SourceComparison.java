package stackbook.comparison;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import stackbook.code.Program;
import stackbook.judge.Alignment;
import stackbook.judge.Marking;
import stackbook.judge.Marking.Mark;
import stackbook.language.Language;
import stackbook.language.MachineCode;
import stackbook.language.Options;
import stackbook.registry.Languages;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Typography;

/**
 * From code back to source: compares the translation of an answer with a given listing. The listing
 * may take all liberties of a translation by hand, so it has that side in the {@link Comparison}.
 */
public final class SourceComparison {
  private SourceComparison() {}

  /**
   * @param options the lecturer's, by which the answer is translated
   */
  public static Marking of(
      String name, Source answer, Language language, Source listing, Options options) {
    WrittenCode given = read(Languages.machineCode(language), listing, language, options);
    if (Typography.plain(answer.text()).isBlank()) {
      throw Problem.wrong("the answer is empty").hint("Write the source below the magic line.");
    }
    if (!(language.newWorkspace().compile(answer, options).code() instanceof Program translation)) {
      throw Problem.wrong(name + " translates to no code").at(answer.whole());
    }
    Comparison comparison = new Comparison(name, given, translation, false, address -> "");
    Marking marking = comparison.marking(false);
    return new Marking(
        marking.rows().stream().map(SourceComparison::turned).toList(),
        given.program().instructions().size(),
        marking.mistakes(),
        marking.failure() == null ? null : told(name, comparison.pairing));
  }

  /** A listing that cannot be read is the fault of this cell, and not of the answer. */
  private static WrittenCode read(
      MachineCode machine, Source listing, Language language, Options options) {
    Program program;
    try {
      program = machine.assemble(listing, language.forMachineCode(options), /* isAnswer= */ true);
    } catch (Problem problem) {
      problem.passInterrupt();
      throw Problem.usage("the listing cannot be read: " + problem.message()).at(problem.span());
    }
    if (program.instructions().isEmpty()) {
      throw Problem.usage("this cell holds no listing").hint("Write the code below the magic.");
    }
    return new WrittenCode(machine, program, List.of());
  }

  private static Marking.Row turned(Marking.Row row) {
    Mark mark =
        switch (row.mark()) {
          case MISSING -> Mark.EXTRA;
          case EXTRA -> Mark.MISSING;
          default -> row.mark();
        };
    return new Marking.Row(
        /* answer= */ row.model(), /* model= */ row.answer(), mark, row.remark());
  }

  /** Shows the place in the answer, and nothing of the listing, which may be hidden. */
  private static Problem told(String name, StepPairing pairing) {
    List<StepPairing.Row> rest = pairing.rows.stream().dropWhile(row -> row.fault == null).toList();
    Optional<ExpandedCode.Line> own =
        rest.stream()
            .filter(row -> row.model != Alignment.GAP)
            .findFirst()
            .map(row -> pairing.model.get(row.model).line());
    if (rest.isEmpty()) {
      return Problem.wrong("the translation of " + name + " ends at another stack distance");
    } else if (own.isEmpty()) {
      return Problem.wrong("the translation of " + name + " ends too early")
          .hint("It is right so far, but the listing goes on.");
    }
    ExpandedCode.Line line = own.get();
    String reason =
        switch (Objects.requireNonNull(rest.get(0).fault)) {
          case OPERAND -> "The listing has another operand there.";
          case TARGET -> "In the listing it leads elsewhere.";
          case DISTANCE -> "The listing has another stack distance there.";
          default -> "The listing has another instruction there, or none.";
        };
    return Problem.wrong(
            "the translation of %s first differs at its address %s, `%s`",
            name, line.address(), line.text())
        .at(line.span())
        .hint(reason);
  }
}

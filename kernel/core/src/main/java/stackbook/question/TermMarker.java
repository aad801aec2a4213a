package stackbook.question;

import java.util.List;
import stackbook.judge.Judge;
import stackbook.judge.Marking;
import stackbook.judge.Marking.Mark;
import stackbook.judge.Marking.Row;
import stackbook.language.Options;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Span;
import stackbook.value.Role;
import stackbook.value.Value;
import stackbook.value.ValueReader;
import stackbook.value.Written;

/** Marks a register that holds terms. Each record of a dump, and each binding, is one share. */
final class TermMarker {
  private TermMarker() {}

  /**
   * @param wrong the headline of a failure
   */
  static Marking mark(Part part, Span text, ValueReader language, Problem wrong) {
    Source content = Source.of("the state", part.cells().get(0).text());
    Written found =
        new Written(language.inState(part.name(), content, Role.MACHINE), content.whole());
    Written mine;
    try {
      mine =
          new Written(
              language.inState(part.name(), Source.of("", text.text()), Role.STUDENT), text);
    } catch (Problem unread) {
      unread.passInterrupt();
      throw Problem.syntax(unread.message()).at(text);
    }
    Marking marking =
        new Judge(language, Options.NONE)
            .mark(
                text.source(),
                List.of(mine),
                List.of(found),
                first ->
                    first.place().isEmpty()
                        ? wrong
                        : wrong.hint("They first differ at " + first.place() + "."));
    Mark mark = marking.failure() == null ? Mark.RIGHT : Mark.WRONG;
    Row row = new Row(text.excerpt(200), part.name() + " = " + content.text(), mark, "");
    return new Marking(List.of(row), shares(found.value()), marking.mistakes(), marking.failure());
  }

  private static int shares(Value value) {
    return Math.max(
        1, value instanceof Value.Fields it ? it.parts().size() : value.elements().size());
  }
}

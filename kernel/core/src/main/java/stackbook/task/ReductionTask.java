package stackbook.task;

import java.util.ArrayList;
import java.util.List;
import stackbook.judge.Judge;
import stackbook.judge.Marking;
import stackbook.judge.Marking.Mark;
import stackbook.judge.Marking.Row;
import stackbook.judge.Replies;
import stackbook.machine.Rewriting;
import stackbook.text.Interrupt;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Span;
import stackbook.text.Texts;
import stackbook.value.ReductionChain;

/** Asks for the normal form of a lambda term. The steps on the way may be written too. */
final class ReductionTask {
  private static final int MAX_TERM = 70;
  private static final String FORM = "Write a whole term on each line, or put arrows between them.";

  /**
   * Small functions, in which a, b and c stand for bound variables and {@code <free>} for another.
   */
  private static final String[] FUNCTIONS = {
    "(\\<a>. <a> <a>)",
    "(\\<a>. <a> <free>)",
    "(\\<a>. <free> <a> <a>)",
    "(\\<a>. \\<b>. <a>)",
    "(\\<a>. \\<b>. <b> <a>)",
    "(\\<a>. \\<b>. <a> (<a> <b>))",
    "(\\<a>. \\<b>. <a> <b> <b>)",
    "(\\<a>. <free> (<a> <free>))",
    "(\\<a>. \\<b>. \\<c>. <a> (<b> <c>))",
    "(\\<a>. \\<b>. \\<c>. <a> <c> <b>)"
  };

  private final Cell cell;
  private final String normalForm;
  private final List<String> model;

  private ReductionTask(Cell cell) {
    this.cell = cell;
    this.normalForm = cell.result();
    this.model = steps(cell).stream().skip(1).map(Rewriting.Line::term).toList();
  }

  static Task draw(Dice dice, int level) {
    while (true) {
      // At level 3 a free variable has the name of a bound one, and must not be captured.
      String free = level == 3 ? "x y z" : "a b c g";
      String[] simple = {"<f> <v> <v>", "<f> <f>", "<f> (<f> <v>)"};
      String[] nested = {"<f> <f> <v>", "<f> (<f> <v>) <v>", "<f> <v> <f>", "<f> (<f> <v>)"};
      String term =
          dice.form(
              part ->
                  part.equals("f") ? function(dice, level == 3 ? "a b g" : free) : dice.word(free),
              level == 1 ? simple : nested);
      List<Rewriting.Line> lines = steps(cell(term));
      int steps = lines.size() - 1;
      if (steps > level
          && steps <= 2 * level + 1
          && lines.get(steps).term().contains(" ")
          && lines.stream().allMatch(line -> line.term().length() <= MAX_TERM)) {
        return new ReductionTask(cell(term)).task();
      }
    }
  }

  private static String function(Dice dice, String free) {
    List<String> bound = dice.words(3, "x y z");
    return dice.form(
        part -> part.equals("free") ? dice.word(free) : bound.get("abc".indexOf(part)), FUNCTIONS);
  }

  private static Cell cell(String term) {
    return new Cell("lambda", "--order normal", term);
  }

  private static List<Rewriting.Line> steps(Cell term) {
    return ((Rewriting) term.start()).reductions(10).lines();
  }

  private Task task() {
    return new Task(
        "Reduce the term to its normal form.",
        cell.text(),
        "Write the normal form, with `\\` or `λ`. If you write the term after each step on a line, each line is checked.",
        String.join("\n", model),
        cell.showing("reductions"),
        this::mark);
  }

  /**
   * A term of the reply, in full notation.
   *
   * @param normalForm empty if it has none
   * @param left how many steps lead there
   */
  private record Stage(String term, String normalForm, int left) {
    static Stage of(Cell cell) {
      List<Rewriting.Line> lines = steps(cell);
      return lines.isEmpty()
          ? new Stage(cell.text(), "", 0)
          : new Stage(lines.get(0).term(), cell.result(), lines.size() - 1);
    }
  }

  /**
   * Each step of the solution is a share, and a term earns those that it covers. Behind a slip the
   * steps count that follow from it, but not behind a term that has little to do with the task.
   */
  private Marking mark(Source reply) {

    List<Row> rows = new ArrayList<>();
    Stage last = Stage.of(cell);
    Problem failure = null;
    Span place = null;
    int earned = 0;
    int slips = 0;
    boolean follows = true;
    for (Span term : ReductionChain.terms(Replies.bare(reply))) {
      place = reply.span(term.start(), term.end());
      Stage next;
      try {
        next = read(term.text(), place, last);
      } catch (Problem unread) {
        Interrupt.check();
        failure = failure == null ? unread : failure;
        rows.add(new Row(term.text(), "", Mark.UNREAD, ""));
        slips++;
        continue;
      }
      boolean holds = isSame(next.normalForm, last.normalForm);
      int reached = failure == null && holds ? model.size() - next.left : earned + slips + 1;
      String right = reached < 1 ? cell.text() : model.get(Math.min(reached, model.size()) - 1);
      if (holds) {
        earned += follows ? last.left - next.left : 0;
      } else {
        failure = failure == null ? wrongAt(place, last) : failure;
        follows &= isNear(next.term, right);
        slips++;
      }
      Mark mark = !holds ? Mark.WRONG : failure == null ? Mark.RIGHT : Mark.EXCUSED;
      rows.add(new Row(next.term, right, mark, mark == Mark.EXCUSED ? "follows from above" : ""));
      last = next;
    }
    if (place == null) {
      throw Problem.syntax("no term stands here").at(reply.whole()).hint(FORM);
    } else if (earned == 0 && failure != null && failure.kind() == Problem.Kind.SYNTAX) {
      throw failure;
    } else if (failure == null && !isSame(last.term, normalForm)) {
      rows.add(new Row("", normalForm, Mark.MISSING, ""));
      failure =
          Problem.wrong("the answer is right so far, but not yet a normal form")
              .at(place)
              .hint("The redex `" + redex(last.term) + "` is left.");
    }
    return new Marking(rows, model.size(), Math.max(slips, model.size() - earned), failure);
  }

  /** Textbooks write {@code λxy.xy}, so that reading counts if it follows from the term before. */
  private Stage read(String written, Span place, Stage before) {
    try {
      cell.judge().reply(Source.of("the reply", written));
      Stage usual = Stage.of(cell(written));
      if (isSame(usual.normalForm, before.normalForm)) {
        return usual;
      }
      Stage byLetters = Stage.of(new Cell("lambda", "--order normal --letters", written));
      boolean hasWords = written.matches("(?s).*[a-z]{2}.*");
      return hasWords || isSame(byLetters.normalForm, before.normalForm) ? byLetters : usual;
    } catch (Problem problem) {
      throw problem.kind() == Problem.Kind.INTERRUPT
          ? problem
          : Problem.syntax(problem.message()).at(place).hint(FORM);
    }
  }

  private static Problem wrongAt(Span term, Stage before) {
    return Problem.wrong("the answer first goes wrong at `" + term.excerpt(MAX_TERM) + "`")
        .at(term)
        .hint("The term before it has the redex `" + redex(before.term) + "`.")
        .hint(
            "β puts the argument in place of each free occurrence of the parameter. Rename a bound variable that would capture one of the argument's.");
  }

  /** Whether at most a third of the right term's characters must be changed. */
  private static boolean isNear(String term, String right) {
    List<Row> rows = Judge.rows(Texts.characters(term), Texts.characters(right));
    return 3 * rows.stream().filter(row -> row.mark().costs()).count() <= right.length();
  }

  private boolean isSame(String term, String other) {
    Judge judge = cell.judge();
    return !term.isEmpty()
        && !other.isEmpty()
        && judge.holds(judge.found(term), judge.found(other));
  }

  /** The leftmost outermost one. A term without any stands for itself. */
  private static String redex(String term) {
    return steps(cell(term)).stream()
        .findFirst()
        .filter(line -> line.end() > 0)
        .map(line -> line.term().substring(line.start(), line.end()))
        .orElse(term.strip());
  }
}

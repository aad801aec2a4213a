package stackbook.task;

import java.util.List;
import java.util.stream.Collectors;
import stackbook.machine.Rewriting;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Span;
import stackbook.text.Typography;

/** Asks for the normal form of a lambda term. The steps on the way may be written too. */
final class ReductionTask implements Task {
  private static final int MAX_TERM = 70;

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

  private ReductionTask(Cell cell) {
    this.cell = cell;
    this.normalForm = cell.result();
  }

  static Task draw(Dice dice, int level) {
    while (true) {
      // At level 3 a free variable has the name of a bound one, and must not be captured.
      String free = level == 3 ? "x y z" : "a b c g";
      String term =
          dice.form(
              part ->
                  part.equals("f") ? function(dice, level == 3 ? "a b g" : free) : dice.word(free),
              level == 1
                  ? new String[] {"<f> <v> <v>", "<f> <f>", "<f> (<f> <v>)"}
                  : new String[] {
                    "<f> <f> <v>", "<f> (<f> <v>) <v>", "<f> <v> <f>", "<f> (<f> <v>)"
                  });
      List<Rewriting.Line> lines = steps(cell(term));
      int steps = lines.size() - 1;
      if (steps > level
          && steps <= 2 * level + 1
          && lines.get(steps).term().contains(" ")
          && lines.stream().allMatch(line -> line.term().length() <= MAX_TERM)) {
        return new ReductionTask(cell(term));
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

  @Override
  public Question question() {
    return new Question(
        "Reduce the term to its normal form.",
        cell.text(),
        "Write the normal form, with `\\` or `λ`. If you write the term after each step on a line, each line is checked.");
  }

  @Override
  public String solution() {
    return steps(cell).stream().skip(1).map(Rewriting.Line::term).collect(Collectors.joining("\n"));
  }

  @Override
  public String derivation() {
    return cell.showing("reductions");
  }

  @Override
  public void judge(Source reply) {
    String last = cell.text();
    Span place = null;
    for (Span line : Replies.lines(reply)) {
      for (String written : line.text().split("(→|->|=>?)\\s*β?", -1)) {
        last = written.isBlank() ? last : checked(written, line, last);
      }
      place = line;
    }
    if (!isSame(last, normalForm)) {
      throw Replies.wrong("the answer is right so far, but not yet a normal form")
          .at(place)
          .hint("The redex `" + redex(last) + "` is left.");
    }
  }

  /** The term in full notation, if it has the right normal form. Textbooks write {@code λxy.xy}. */
  private String checked(String written, Span line, String before) {
    for (String reading : List.of("", " --letters")) {
      Cell term = new Cell("lambda", "--order normal" + reading, written);
      List<Rewriting.Line> lines =
          isSame(normalFormOf(term, line), normalForm) ? steps(term) : List.of();
      if (!lines.isEmpty()) {
        return lines.get(0).term();
      }
    }
    throw Replies.wrong(
            "the answer first goes wrong at `"
                + Typography.shorten(written.strip(), MAX_TERM)
                + "`")
        .at(line)
        .hint("The term before it has the redex `" + redex(before) + "`.")
        .hint(
            "β puts the argument in place of each free occurrence of the parameter. Rename a bound variable that would capture one of the argument's.");
  }

  private static String normalFormOf(Cell term, Span line) {
    try {
      return term.translate().launcher() == null ? "" : term.result();
    } catch (Problem problem) {
      throw problem.kind() == Problem.Kind.INTERRUPT
          ? problem
          : new Problem(problem.kind(), problem.message())
              .at(line)
              .hint("Write a whole term on each line.");
    }
  }

  private static boolean isSame(String term, String other) {
    return !term.isEmpty() && Cell.language("lambda").sameValue(term, other);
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

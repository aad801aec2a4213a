package stackbook.wim;

import stackbook.text.Problem;
import stackbook.wim.builtin.Engine;
import stackbook.wim.term.Functor;
import stackbook.wim.term.Heap;
import stackbook.wim.term.Operators;
import stackbook.wim.term.Writer;

/** Puts an exception that no catch/3 has taken into words, with the cure where one is known. */
final class UncaughtBall {
  private static final int MAX_TERM = 200;

  private final Heap heap;
  private final Writer writer;

  private UncaughtBall(Engine engine) {
    this.heap = engine.heap;
    this.writer = engine.writer(v -> heap.isUnbound(v) ? "_" : null);
  }

  static Problem problem(int ball, Engine engine, RunSettings settings) {
    UncaughtBall uncaught = new UncaughtBall(engine);
    Heap heap = engine.heap;
    if (!heap.is(ball, "error", 2)) {
      return uncaught.other(ball);
    }
    int formal = heap.argument(ball, 1);
    if (heap.is(formal, "existence_error", 2)
        && heap.is(heap.argument(formal, 1), "procedure", 0)) {
      int indicator = heap.argument(formal, 2);
      if (uncaught.isIndicator(indicator)) {
        String name = heap.name(heap.argument(indicator, 1));
        return settings
            .unknown()
            .apply(new Functor(name, (int) heap.integer(heap.argument(indicator, 2))));
      }
    }
    return uncaught.error(ball, formal, uncaught.place(heap.argument(ball, 2)));
  }

  private Problem error(int ball, int formal, String place) {
    String kind = heap.isCallable(formal) ? heap.functor(formal).toString() : "";
    return switch (kind) {
      case "instantiation_error/0" ->
          Problem.machine(
                  "instantiation error" + place + ": a variable is unbound where a value is needed")
              .hint("Goals run from left to right. Put the goal that binds it before this one.");
      case "type_error/2" -> typeError(place, part(formal, 1), part(formal, 2));
      case "domain_error/2" ->
          Problem.machine(
              "domain error%s: expected %s, found `%s`", place, part(formal, 1), part(formal, 2));
      case "evaluation_error/1" ->
          part(formal, 1).equals("zero_divisor")
              ? Problem.machine("division by zero (evaluation error: zero_divisor)")
                  .hint("Test the divisor first, as in `D =\\= 0`.")
              : Problem.machine("evaluation error" + place + ": " + part(formal, 1));
      case "existence_error/2" -> existenceError(place, part(formal, 1), part(formal, 2));
      case "permission_error/3" -> permissionError(formal);
      case "syntax_error/1" -> Problem.machine("syntax error in what was read: " + part(formal, 1));
      case "format/1" ->
          Problem.machine("format error: " + part(formal, 1))
              .hint("Give a list with one argument for each directive such as `~w`.");
      default -> other(ball);
    };
  }

  private static Problem typeError(String place, String type, String culprit) {
    if (type.equals("evaluable")) {
      return Problem.machine(
              "type error: `" + culprit + "` is not a number or an arithmetic function (evaluable)")
          .hint("Arithmetic works on numbers. A variable starts with a capital letter.")
          .hint("To compare terms that are not numbers, use `=`, `==` or `\\==`.");
    }
    return Problem.machine("type error%s: expected %s, found `%s`".formatted(place, type, culprit));
  }

  private static Problem existenceError(String place, String kind, String name) {
    if (kind.equals("source_sink") || kind.equals("file")) {
      return Problem.machine("existence error: there is no file `" + name + "`")
          .hint("A file that a program writes lasts for that cell, and never reaches the disk.");
    }
    Problem problem =
        Problem.machine("existence error%s: there is no %s `%s`".formatted(place, kind, name));
    return kind.equals("variable")
        ? problem.hint("A global variable lasts for one cell. What `assertz/1` adds stays.")
        : problem;
  }

  private Problem permissionError(int formal) {
    if (part(formal, 1).equals("reload")) {
      return Problem.machine(
              "a file that is loaded during the run cannot redefine `" + part(formal, 3) + "`")
          .hint("Load it with a directive: `:- consult(file).`");
    } else if (part(formal, 2).equals("stream")) {
      return Problem.machine(
          "the stream `%s` is not open for %s".formatted(part(formal, 3), part(formal, 1)));
    }
    Problem problem =
        Problem.machine(
            "no permission to %s the %s `%s`"
                .formatted(part(formal, 1), part(formal, 2).replace('_', ' '), part(formal, 3)));
    return part(formal, 2).equals("static_procedure")
        ? problem.hint(
            "To change a predicate of your own, declare `:- dynamic " + part(formal, 3) + ".`")
        : problem;
  }

  private Problem other(int ball) {
    return Problem.machine("uncaught exception: " + text(ball))
        .hint("`catch(Goal, Ball, Recovery)` handles what `throw/1` throws.");
  }

  /** Names the predicate in {@code context(system:Name/Arity, _)}. */
  private String place(int context) {
    int where = heap.is(context, "context", 2) ? heap.argument(context, 1) : context;
    int indicator = heap.is(where, ":", 2) ? heap.argument(where, 2) : where;
    return isIndicator(indicator)
        ? " in `" + heap.name(heap.argument(indicator, 1)) + "/" + part(indicator, 2) + "`"
        : "";
  }

  private boolean isIndicator(int v) {
    return heap.is(v, "/", 2)
        && heap.isAtom(heap.argument(v, 1))
        && heap.isInteger(heap.argument(v, 2));
  }

  private String part(int structure, int i) {
    return text(heap.argument(structure, i));
  }

  private String text(int term) {
    return writer.excerpt(term, Operators.MAX_PRIORITY, MAX_TERM);
  }
}

package stackbook.secd;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import stackbook.machine.Rewriting;
import stackbook.secd.Term.Application;
import stackbook.secd.Term.Conditional;
import stackbook.secd.Term.Lambda;
import stackbook.secd.Term.Numeral;
import stackbook.secd.Term.Variable;
import stackbook.text.Interrupt;

/**
 * Reduces a term by substitution, one redex at a time. It takes only terms that can be written in a
 * few lines, and so may recurse over them.
 */
final class Blackboard {
  private static final int MAX_LENGTH = 2000;

  /**
   * @param before the whole term, in which {@code redex} is an object of its own
   */
  private record Step(String rule, Term before, Term redex, Term after) {
    Step within(UnaryOperator<Term> context) {
      return new Step(rule, context.apply(before), redex, context.apply(after));
    }
  }

  private final RegularTerm program;
  private final Order order;
  private final Map<String, Term> definitions = new HashMap<>();
  private final Set<String> global = new HashSet<>();
  private final Substitution substitution = new Substitution(global);

  Blackboard(RegularTerm program, Order order) {
    this.program = program;
    this.order = order;
    program.rows().stream()
        .filter(row -> row.kind() == RegularTerm.Kind.DEFINITION)
        .forEach(row -> definitions.put(row.name(), row.term()));
  }

  Rewriting.Board reduce(int maxLines) {
    if (!program.labelled().isEmpty()) {
      return new Rewriting.Board(
          List.of(),
          "Nothing can be substituted into a jump or a loop. `--show trace` has the machine's steps.");
    } else if (!program.rows().stream().map(RegularTerm.Row::term).allMatch(Blackboard::fits)) {
      return new Rewriting.Board(
          List.of(), "This term, or a definition that it uses, is too long for the blackboard.");
    }
    global.addAll(definitions.keySet());
    definitions.values().forEach(term -> global.addAll(Substitution.free(term)));
    definitions.replaceAll((name, term) -> substitution.withoutHiding(term));
    Term term = substitution.withoutHiding(program.rows().get(0).term());
    List<Rewriting.Line> lines = new ArrayList<>();
    for (String rule = ""; fits(term); ) {
      Interrupt.check();
      Step step = next(term);
      lines.add(
          step == null
              ? TermPrinter.marked(rule, term, null)
              : TermPrinter.marked(rule, step.before, step.redex));
      if (step == null) {
        return new Rewriting.Board(lines, "No redex is left.");
      } else if (lines.size() == maxLines) {
        return new Rewriting.Board(lines, "The reduction goes on. --window N shows more of it.");
      }
      rule = step.rule;
      term = step.after;
    }
    return new Rewriting.Board(lines, "The next term is too long for the blackboard.");
  }

  private static boolean fits(Term term) {
    return TermPrinter.infix(term, MAX_LENGTH + 1).length() <= MAX_LENGTH;
  }

  private @Nullable Step next(Term term) {
    if (term instanceof Variable x && definitions.containsKey(x.name())) {
      Term redex = new Variable(x.name(), null);
      return new Step("=", redex, redex, definitions.get(x.name()));
    } else if (term instanceof Lambda lambda) {
      return inside(lambda.body(), body -> new Lambda(lambda.parameter(), body, null));
    } else if (term instanceof Application call) {
      return application(call);
    } else if (term instanceof Conditional choice && choice.test() instanceof Numeral test) {
      Term redex = new Conditional(test, choice.then(), choice.otherwise(), null);
      return new Step("→δ", redex, redex, test.value() != 0 ? choice.then() : choice.otherwise());
    } else if (term instanceof Conditional choice) {
      return inside(
          choice.test(), test -> new Conditional(test, choice.then(), choice.otherwise(), null));
    }
    return null;
  }

  private @Nullable Step inside(Term part, UnaryOperator<Term> context) {
    Step step = next(part);
    return step == null ? null : step.within(context);
  }

  private @Nullable Step application(Application call) {
    Term function = call.function();
    Term argument = call.argument();
    Step step =
        function instanceof Lambda
            ? null
            : inside(function, it -> new Application(it, argument, null));
    if (step == null && !(function instanceof Lambda && order == Order.NORMAL)) {
      step = inside(argument, it -> new Application(function, it, null));
    }
    if (step != null) {
      return step;
    }
    Term redex = new Application(function, argument, null);
    if (function instanceof Lambda lambda) {
      return new Step(
          "→β", redex, redex, substitution.apply(lambda.body(), lambda.parameter(), argument));
    } else if (function instanceof Application section
        && section.function() instanceof Term.Primitive sign
        && section.argument() instanceof Numeral left
        && argument instanceof Numeral right
        && sign.operator().accepts(left.value(), right.value())) {
      Numeral result = new Numeral(sign.operator().apply(left.value(), right.value()), null);
      return new Step("→δ", redex, redex, result);
    }
    return null;
  }
}

package stackbook.lambda;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stackbook.secd.Reach;
import stackbook.secd.RegularTerm;
import stackbook.secd.RegularTerm.Kind;
import stackbook.secd.RegularTerm.Row;
import stackbook.secd.Term;
import stackbook.text.Span;
import stackbook.text.UnknownNode;

/**
 * Replaces the imperative notation by the labelled lambda terms that it stands for. Every labelled
 * term becomes a row of its own, and a {@code goto} takes its place.
 */
final class Compiler {
  /** Where a hole, a {@code continue} and a {@code break} lead, if they are allowed. */
  private record Exits(@Nullable Target next, @Nullable Target again, @Nullable Target out) {
    Exits goingOnAt(@Nullable Target target) {
      return new Exits(target, again, out);
    }
  }

  /** A place to jump to. It gets a label when the first jump needs one. */
  private final class Target {
    @Nullable String label;

    String label() {
      if (label == null) {
        label = newLabel();
      }
      return label;
    }
  }

  private final List<Row> rows = new ArrayList<>();

  /** The labels of all units, which must differ, with the order in which they were made. */
  private final Map<String, Integer> taken = new HashMap<>();

  private final boolean church;
  private int generated;

  /** For the present unit: the label that each written one has become, and the labelled terms. */
  private Map<String, Target> written = Map.of();

  private Map<String, String> renamed = Map.of();
  private Set<String> reserved = Set.of();
  private Map<String, Term> labelled = new HashMap<>();

  Compiler(boolean church) {
    this.church = church;
  }

  /** Adds the rows of a term or a definition, but for those that no jump reaches. */
  Reach add(Syntax.Unit unit) {
    renamed = unit.renamed();
    labelled = new HashMap<>();
    written = new HashMap<>();
    reserved = new HashSet<>(unit.labels());
    Term term = term(unit.body(), new Exits(null, null, null));
    Reach reach = new Reach(term, labelled);
    rows.add(new Row(unit.name().isEmpty() ? Kind.MAIN : Kind.DEFINITION, unit.name(), term));
    reach.labels().stream()
        .sorted(Comparator.comparing(taken::get))
        .map(label -> new Row(Kind.LABEL, label, Objects.requireNonNull(labelled.get(label))))
        .forEach(rows::add);
    return reach;
  }

  RegularTerm program() {
    return new RegularTerm(List.copyOf(rows));
  }

  private Term term(Syntax syntax, Exits exits) {
    Span span = syntax.span();
    if (syntax instanceof Syntax.Atom atom && atom.term() instanceof Term.Variable variable) {
      return new Term.Variable(name(variable.name()), variable.span());
    } else if (syntax instanceof Syntax.Atom atom) {
      return church ? Church.atom(atom.term(), span) : atom.term();
    } else if (syntax instanceof Syntax.Abstraction lambda) {
      return new Term.Lambda(name(lambda.parameter()), term(lambda.body(), exits), span);
    } else if (syntax instanceof Syntax.Application call) {
      return new Term.Application(term(call.function(), exits), term(call.argument(), exits), span);
    } else if (syntax instanceof Syntax.Infix infix) {
      return infix(infix, exits);
    } else if (syntax instanceof Syntax.Conditional choice) {
      return conditional(choice, exits);
    } else if (syntax instanceof Syntax.Assignment assignment) {
      return assignment(assignment, exits);
    } else if (syntax instanceof Syntax.Loop loop) {
      return loop(loop, exits);
    } else if (syntax instanceof Syntax.Labelled row) {
      return labelled(row, exits);
    } else if (syntax instanceof Syntax.Sequence sequence) {
      return sequence(sequence, exits);
    } else if (syntax instanceof Syntax.Jump || syntax instanceof Syntax.Hole) {
      return new Term.Goto(target(syntax, exits).label(), span);
    }
    throw new UnknownNode(syntax);
  }

  private String name(String variable) {
    return renamed.getOrDefault(variable, variable);
  }

  /** T + U = + T U */
  private Term infix(Syntax.Infix infix, Exits exits) {
    Span start = infix.left().span().to(infix.operator().span());
    Term section =
        new Term.Application(term(infix.operator(), exits), term(infix.left(), exits), start);
    return new Term.Application(section, term(infix.right(), exits), infix.span());
  }

  private Term conditional(Syntax.Conditional choice, Exits exits) {
    Term test = term(choice.test(), exits.goingOnAt(null));
    Term then = term(choice.then(), exits);
    return new Term.Conditional(test, then, term(choice.otherwise(), exits), choice.span());
  }

  /** X = U; T = (\X. T) U */
  private Term assignment(Syntax.Assignment assignment, Exits exits) {
    Term value = term(assignment.value(), exits.goingOnAt(null));
    Span span = assignment.span();
    Span head = span.to(assignment.value().span());
    Term rest = new Term.Lambda(name(assignment.variable()), term(assignment.rest(), exits), head);
    return new Term.Application(rest, value, head);
  }

  /**
   * while (C) (S) T = q: C ? S : T, with goto q for continue and the holes of S, and T for break
   */
  private Term loop(Syntax.Loop loop, Exits exits) {
    Target again = new Target();
    Target out = new Target();
    String label = again.label();
    Term test = term(loop.test(), exits.goingOnAt(null));
    Term body = term(loop.body(), new Exits(again, again, out));
    Term rest = term(loop.rest(), exits);
    Term otherwise = out.label == null ? rest : row(out.label, rest, loop.rest().span());
    Span head = loop.span().to(loop.test().span());
    return row(label, new Term.Conditional(test, body, otherwise, head), head);
  }

  /** q: T = goto q, with the row q: T */
  private Term labelled(Syntax.Labelled row, Exits exits) {
    String label = writtenTarget(row.label()).label();
    return row(label, term(row.body(), exits), row.span());
  }

  /** S; T = S with goto q for its holes, and the row q: T */
  private Term sequence(Syntax.Sequence sequence, Exits exits) {
    Syntax rest = sequence.rest();
    Syntax start = rest instanceof Syntax.Sequence further ? further.first() : rest;
    Target next = start instanceof Syntax.Labelled row ? writtenTarget(row.label()) : new Target();
    Term first = term(sequence.first(), exits.goingOnAt(next));
    if (next.label == null && !endsInJump(sequence.first())) {
      throw Mistakes.unreachable(start.span());
    }
    Term second = term(rest, exits);
    if (next.label != null && !(start instanceof Syntax.Labelled)) {
      labelled.put(next.label, second);
    }
    return first;
  }

  private static boolean endsInJump(Syntax syntax) {
    if (syntax instanceof Syntax.Assignment assignment) {
      return endsInJump(assignment.rest());
    } else if (syntax instanceof Syntax.Labelled row) {
      return endsInJump(row.body());
    } else if (syntax instanceof Syntax.Conditional choice) {
      return endsInJump(choice.then()) && endsInJump(choice.otherwise());
    }
    return syntax instanceof Syntax.Jump;
  }

  private Target target(Syntax jump, Exits exits) {
    if (jump instanceof Syntax.Goto direct) {
      if (!reserved.contains(direct.label())) {
        throw Mistakes.unknownLabel(direct, reserved);
      }
      return writtenTarget(direct.label());
    }
    Target target;
    if (jump instanceof Syntax.Hole) {
      target = exits.next;
    } else if (jump instanceof Syntax.Break) {
      target = exits.out;
    } else if (jump instanceof Syntax.Continue) {
      target = exits.again;
    } else {
      throw new UnknownNode(jump);
    }
    if (target == null) {
      throw jump instanceof Syntax.Hole hole
          ? Mistakes.leadsNowhere(hole)
          : Mistakes.outsideLoop(jump.span());
    }
    return target;
  }

  private Term row(String label, Term term, Span span) {
    labelled.put(label, term);
    return new Term.Goto(label, span);
  }

  /** A written label keeps its name, unless another unit has one like it. */
  private Target writtenTarget(String name) {
    if (!written.containsKey(name)) {
      Target target = new Target();
      target.label = taken.putIfAbsent(name, taken.size()) == null ? name : newLabel();
      written.put(name, target);
    }
    return written.get(name);
  }

  private String newLabel() {
    String label;
    do {
      label = "q" + ++generated;
    } while (reserved.contains(label) || taken.putIfAbsent(label, taken.size()) != null);
    return label;
  }
}

package stackbook.lambda;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import stackbook.language.Cells;
import stackbook.language.Options;
import stackbook.machine.Limits;
import stackbook.machine.Rewriting;
import stackbook.machine.Terminal;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.translator.JvmTranslator;
import stackbook.value.Match;
import stackbook.value.Role;
import stackbook.value.Value;

/** Both orders of {@code %%lambda} agree with reduction by plain substitution. */
class RandomTermsTest {
  private static final Limits LIMITS = new Limits(100_000, null, null, new JvmTranslator());

  /** Bound variables are de Bruijn indices, so that substitution needs no renaming. */
  private sealed interface Term {}

  private record Bound(int index) implements Term {}

  private record Free(String name) implements Term {}

  private record Abstraction(Term body) implements Term {}

  private record Apply(Term function, Term argument) implements Term {}

  @Property(tries = 3000, seed = "4", shrinking = ShrinkingMode.OFF)
  void normalFormsAgree(@ForAll Random random) {
    List<String> scope = new ArrayList<>();
    StringBuilder source = new StringBuilder();
    Term normal = generate(6, scope, source, random);
    for (int steps = 0; reduce(normal) != null; steps++) {
      normal = reduce(normal);
      Assume.that(steps < 100 && text(normal, 0).length() < 3000);
    }
    String expected = text(normal, 0);
    for (String order : List.of("normal", "applicative")) {
      try {
        String result = Cells.run("lambda --order " + order, source.toString(), LIMITS).result();
        assertThat(same(expected, result))
            .as("%s in %s order gives %s, not %s", source, order, result, expected)
            .isTrue();
        Rewriting machine =
            (Rewriting)
                Cells.compile("lambda --order " + order, source.toString())
                    .launcher()
                    .start(LIMITS, Terminal.NONE);
        Rewriting.Board board = machine.reductions(101);
        Rewriting.Line last = board.lines().get(board.lines().size() - 1);
        assertThat(last.end() > 0 || same(expected, last.term()))
            .as("%s ends as %s on the blackboard", source, last)
            .isTrue();
      } catch (Problem problem) {
        // Applicative order may miss a normal form, but must never find another.
        assertThat(order + " " + problem.kind())
            .as(source.toString())
            .isEqualTo("applicative LIMIT");
      }
    }
  }

  /** Three names serve as bound and as free variables, so captures threaten all the time. */
  private static Term generate(int depth, List<String> scope, StringBuilder source, Random random) {
    String name = List.of("x", "y", "z").get(random.nextInt(3));
    int kind = depth == 0 ? 0 : random.nextInt(8);
    if (kind == 0) {
      source.append(name);
      return scope.contains(name) ? new Bound(scope.indexOf(name)) : new Free(name);
    } else if (kind < 4) {
      source.append("(\\").append(name).append(". ");
      scope.add(0, name);
      Term body = generate(depth - 1, scope, source, random);
      scope.remove(0);
      source.append(")");
      return new Abstraction(body);
    }
    source.append("(");
    Term function = generate(depth - 1, scope, source, random);
    source.append(" ");
    Term argument = generate(depth - 1, scope, source, random);
    source.append(")");
    return new Apply(function, argument);
  }

  /** The term after its leftmost, outermost reduction, or null if it has none. */
  private static Term reduce(Term term) {
    if (term instanceof Abstraction lambda) {
      Term body = reduce(lambda.body);
      return body == null ? null : new Abstraction(body);
    } else if (term instanceof Apply apply) {
      if (apply.function instanceof Abstraction lambda) {
        return substitute(lambda.body, 0, apply.argument);
      }
      Term function = reduce(apply.function);
      if (function != null) {
        return new Apply(function, apply.argument);
      }
      Term argument = reduce(apply.argument);
      return argument == null ? null : new Apply(apply.function, argument);
    }
    return null;
  }

  private static Term substitute(Term term, int depth, Term value) {
    return map(
        term,
        depth,
        (index, level) ->
            index.equals(level)
                ? map(value, 0, (inner, below) -> new Bound(inner >= below ? inner + level : inner))
                : new Bound(index > level ? index - 1 : index));
  }

  /** Replaces each bound variable, given its index and the number of lambdas above it. */
  private static Term map(Term term, int depth, BiFunction<Integer, Integer, Term> change) {
    if (term instanceof Abstraction lambda) {
      return new Abstraction(map(lambda.body, depth + 1, change));
    } else if (term instanceof Apply apply) {
      return new Apply(map(apply.function, depth, change), map(apply.argument, depth, change));
    }
    return term instanceof Bound bound ? change.apply(bound.index, depth) : term;
  }

  private static String text(Term term, int depth) {
    if (term instanceof Abstraction lambda) {
      return "(\\v" + depth + ". " + text(lambda.body, depth + 1) + ")";
    } else if (term instanceof Apply apply) {
      return "(" + text(apply.function, depth) + " " + text(apply.argument, depth) + ")";
    }
    return term instanceof Bound bound ? "v" + (depth - 1 - bound.index) : ((Free) term).name;
  }

  private static boolean same(String expected, String result) {
    return Match.holds(read(expected), read(result));
  }

  private static Value read(String term) {
    return new LambdaValues(Source.of("", ""), Options.NONE)
        .readings(Source.of("", term), Role.MACHINE)
        .get(0)
        .get(0)
        .value();
  }
}

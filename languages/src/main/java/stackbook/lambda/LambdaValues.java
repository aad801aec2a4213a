package stackbook.lambda;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import stackbook.language.Options;
import stackbook.language.Salvage;
import stackbook.secd.Reach;
import stackbook.secd.RegularTerm;
import stackbook.secd.Term;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.UnknownNode;
import stackbook.value.ReductionChain;
import stackbook.value.Role;
import stackbook.value.Value;
import stackbook.value.ValueReader;
import stackbook.value.Written;

/**
 * Reads terms as values, which have no names for bound variables and labels: a bound variable is
 * the depth of its lambda, and a label is its number in the order of the jumps.
 */
final class LambdaValues implements ValueReader {
  private static final Pattern DOTS = Pattern.compile("\\.{3}|…");

  /** Within a state a jump is a name with this beginning, since its term stands elsewhere. */
  static final String JUMP = "goto_";

  private final Source program;
  private final boolean church;
  private final boolean letters;

  LambdaValues(Source program, Options options) {
    this.program = program;
    church = options.has(Lambda.CHURCH);
    letters = options.has(Lambda.LETTERS);
  }

  /** A student may write the steps before the result, and {@code λxy.xy} as textbooks do. */
  @Override
  public List<List<Written>> readings(Source text, Role role) {
    if (role == Role.MACHINE) {
      return List.of(read(text, false, role));
    }
    Matcher dots = DOTS.matcher(text.text());
    if (dots.find()) {
      role.dots(text.span(dots.start(), dots.end()));
    }
    Source term = ReductionChain.last(text);
    if (role == Role.LECTURER) {
      return List.of(read(term, letters || joinsLetters(term), role));
    }
    List<Written> usual = read(term, letters, role);
    return !letters && term.text().matches("(?s).*[\\\\λ].*")
        ? List.of(usual, read(term, true, role))
        : List.of(usual);
  }

  @Override
  public Value inState(String register, Source text, Role role) {
    Set<String> known =
        Salvage.scan(program, Scanner::scan).stream().map(Token::text).collect(Collectors.toSet());
    Predicate<String> isFresh =
        name ->
            !known.contains(name)
                && !name.startsWith(JUMP)
                && !name.equals("_")
                && !(letters && name.length() == 1 && program.text().contains(name));
    Function<String, Value> terms =
        term -> {
          RegularTerm parsed = parse(Source.of("", term), letters && role != Role.MACHINE);
          return new Nameless(role, isFresh).program(parsed, 0);
        };
    return new Configurations(terms, isFresh).read(register, text.whole());
  }

  @Override
  public String form() {
    return "Write one term, with `\\` or `λ`, as in `\\x. f (x y)`.";
  }

  @Override
  public String operators() {
    return "%";
  }

  /** An expectation has one reading. It is that of textbooks if the body uses the letters. */
  private boolean joinsLetters(Source term) {
    return JoinedParameters.noteOn(parse(term, false), this::isKnown).isPresent();
  }

  private boolean isKnown(String name) {
    return church && Church.defines(name);
  }

  private List<Written> read(Source text, boolean byLetters, Role role) {
    Nameless nameless = new Nameless(role);
    return List.of(new Written(nameless.program(parse(text, byLetters), 0), text.whole()));
  }

  private RegularTerm parse(Source text, boolean byLetters) {
    List<Token> tokens = Scanner.scan(text);
    Syntax.Cell cell = Parser.parse(byLetters ? Letters.split(tokens, this::isKnown) : tokens);
    if (cell.main() == null || !cell.definitions().isEmpty()) {
      throw Problem.syntax("one term must stand here, without definitions").at(text.whole());
    }
    Compiler compiler = new Compiler(false);
    compiler.add(cell.main());
    return compiler.program();
  }

  private final class Nameless {
    private final Role role;
    private final Predicate<String> isFresh;
    private final Map<String, Integer> labelNumbers = new HashMap<>();
    private final Map<String, Integer> depths = new HashMap<>();
    private Map<String, Term> labelled = Map.of();

    Nameless(Role role) {
      this(role, name -> false);
    }

    Nameless(Role role, Predicate<String> isFresh) {
      this.role = role;
      this.isFresh = isFresh;
    }

    Value program(RegularTerm program, int depth) {
      labelled = program.labelled();
      Term main = program.rows().get(0).term();
      List<String> labels = List.copyOf(new Reach(main, labelled).labels());
      labels.forEach(label -> labelNumbers.put(label, labelNumbers.size()));
      List<Value> rows = new ArrayList<>(List.of(value(main, depth)));
      for (String label : labels) {
        List<String> used = usedAt(new Term.Goto(label, null));
        used.forEach(name -> depths.put(name, depths.size()));
        rows.add(value(Objects.requireNonNull(labelled.get(label)), used.size()));
        depths.clear();
      }
      return labels.isEmpty() ? rows.get(0) : Value.of("labelled", rows);
    }

    private Value value(Term term, int depth) {
      if (term instanceof Term.Variable variable) {
        return variable(variable.name(), depth);
      } else if (term instanceof Term.Numeral numeral) {
        return church ? numeral(numeral.value(), depth) : Value.whole(numeral.value());
      } else if (term instanceof Term.Primitive primitive) {
        return Value.of("operator " + primitive.operator().symbol());
      } else if (term instanceof Term.Goto jump) {
        // A labelled term is like a function of the variables that it uses.
        return Value.of(
            "goto " + labelNumbers.get(jump.label()),
            usedAt(jump).stream().map(name -> variable(name, depth)).toList());
      } else if (term instanceof Term.Lambda lambda) {
        Integer hidden = depths.put(lambda.parameter(), depth);
        Value body = value(lambda.body(), depth + 1);
        depths.compute(lambda.parameter(), (name, own) -> hidden);
        return lambda(body);
      } else if (term instanceof Term.Application call) {
        return application(value(call.function(), depth), value(call.argument(), depth));
      } else if (term instanceof Term.Conditional) {
        return new Value.Compound(
            "?",
            term.parts().stream().map(part -> value(part, depth)).toList(),
            List.of("the condition", "the first branch", "the second branch"));
      }
      throw new UnknownNode(term);
    }

    /** With --church, a name such as {@code true} stands for its term. */
    private Value variable(String name, int depth) {
      if (depths.containsKey(name)) {
        return bound(depths.get(name));
      } else if (church && Church.defines(name)) {
        return new Nameless(role).program(parse(Source.of(name, Church.text(name)), false), depth);
      }
      Value free = isFresh.test(name) ? new Value.Variable(name) : Value.of("free " + name);
      return name.equals("_") ? role.underscore(free) : free;
    }

    private List<String> usedAt(Term.Goto jump) {
      return new Reach(jump, labelled).free(name -> true);
    }
  }

  /** Unfolded only as far as it is compared, since the number may be huge. */
  private static Value numeral(long n, int depth) {
    return n < 0 ? Value.whole(n) : lambda(lambda(applied(n, depth)));
  }

  private static Value applied(long times, int depth) {
    return times == 0
        ? bound(depth + 1)
        : application(bound(depth), new Value.Bound(() -> applied(times - 1, depth)));
  }

  private static Value bound(int depth) {
    return Value.of("bound " + depth);
  }

  private static Value lambda(Value body) {
    return new Value.Compound("λ", List.of(body), List.of("the body"));
  }

  private static Value application(Value function, Value argument) {
    return new Value.Compound(
        "@", List.of(function, argument), List.of("the function", "the argument"));
  }
}

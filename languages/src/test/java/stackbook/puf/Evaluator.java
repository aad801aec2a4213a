package stackbook.puf;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stackbook.mama.Op;
import stackbook.puf.library.Prelude;
import stackbook.puf.syntax.Expr;
import stackbook.puf.syntax.Expr.Binding;
import stackbook.puf.syntax.Expr.Name;
import stackbook.puf.syntax.Operator;
import stackbook.puf.syntax.Parser;
import stackbook.puf.syntax.Pattern;
import stackbook.puf.types.Constructor;
import stackbook.puf.types.Types;

/** Evaluates syntax trees directly, with no compiler and no machine: what programs should mean. */
final class Evaluator {
  static final String ERROR = "error";

  /** A value that is computed at most once. */
  private static final class Thunk {
    private Supplier<Object> work;
    private Object value;

    Object get() {
      if (value == null) {
        value = work.get();
      }
      return value;
    }
  }

  private record Fun(Function<Thunk, Object> body) {}

  private record Tuple(List<Thunk> components) {}

  private record Pair(Thunk head, Thunk tail) {}

  private record Data(String name, List<Thunk> fields) {}

  private static final Object NIL = new Object();

  private final boolean lazy;
  private final Types types;

  private Evaluator(boolean lazy, Types types) {
    this.types = types;
    this.lazy = lazy;
  }

  /** The printed value of a well-typed expression, or {@link #ERROR} if it fails. */
  static String valueOf(Parser.Unit program, boolean lazy) {
    try {
      return print(new Evaluator(lazy, program.types()).eval(program.expression(), Map.of()));
    } catch (ArithmeticException | NoSuchElementException fault) {
      return ERROR;
    }
  }

  private static String print(Object value) {
    if (value instanceof Long || value instanceof Fun) {
      return value instanceof Fun ? "<fun>" : value.toString();
    }
    if (value instanceof Data data) {
      StringBuilder text = new StringBuilder(data.name);
      for (Thunk field : data.fields) {
        String part = print(field.get());
        text.append(part.matches("-.*|[A-Z]\\w* .*") ? " (" + part + ")" : " " + part);
      }
      return text.toString();
    }
    if (value instanceof Tuple tuple) {
      StringJoiner text = new StringJoiner(", ", "(", ")");
      tuple.components.forEach(component -> text.add(print(component.get())));
      return text.toString();
    }
    StringJoiner text = new StringJoiner(", ", "[", "]");
    for (Object rest = value; rest instanceof Pair pair; rest = pair.tail.get()) {
      text.add(print(pair.head.get()));
    }
    return text.toString();
  }

  private Object eval(Expr e, Map<String, Thunk> env) {
    if (e instanceof Expr.Constant constant) {
      return constant.value();
    } else if (e instanceof Expr.Variable variable) {
      return env.containsKey(variable.name())
          ? env.get(variable.name()).get()
          : builtIn(variable.name(), env);
    } else if (e instanceof Expr.Match match) {
      return match(match, env);
    } else if (e instanceof Expr.Unary unary) {
      long operand = number(unary.operand(), env);
      return unary.operator() == Op.NEG ? Math.negateExact(operand) : truth(operand == 0);
    } else if (e instanceof Expr.Binary binary) {
      return binary(binary, env);
    } else if (e instanceof Expr.If test) {
      return eval(number(test.condition(), env) != 0 ? test.then() : test.otherwise(), env);
    } else if (e instanceof Expr.Fn function) {
      return curried(function.parameters(), function.body(), env);
    } else if (e instanceof Expr.Apply call) {
      List<Thunk> arguments = pass(call.arguments(), env);
      Object result = eval(call.function(), env);
      for (Thunk argument : arguments) {
        result = ((Fun) result).body.apply(argument);
      }
      return result;
    } else if (e instanceof Expr.Let let) {
      Map<String, Thunk> inner = env;
      for (Binding binding : let.bindings()) {
        Thunk value = pass(binding.value(), let.simultaneous() ? env : inner);
        inner = with(inner, List.of(binding.name()), List.of(value));
      }
      return eval(let.body(), inner);
    } else if (e instanceof Expr.Letrec letrec) {
      return letrec(letrec, env);
    } else if (e instanceof Expr.Tuple tuple) {
      return new Tuple(pass(tuple.components(), env));
    } else if (e instanceof Expr.Select select) {
      return ((Tuple) eval(select.tuple(), env)).components.get(select.index()).get();
    } else if (e instanceof Expr.LetTuple let) {
      return eval(let.body(), with(env, let.names(), ((Tuple) eval(let.tuple(), env)).components));
    } else if (e instanceof Expr.Cons cons) {
      return new Pair(pass(cons.head(), env), pass(cons.tail(), env));
    } else if (e instanceof Expr.Case match) {
      return eval(match.list(), env) instanceof Pair pair
          ? eval(
              match.ifCons(),
              with(env, List.of(match.head(), match.tail()), List.of(pair.head, pair.tail)))
          : eval(match.ifNil(), env);
    }
    return NIL;
  }

  private Object builtIn(String name, Map<String, Thunk> env) {
    return name.equals(Operator.APPEND_NAME)
        ? eval(Prelude.APPEND.binding().value(), env)
        : constructed(types.constructor(name), List.of());
  }

  private Object constructed(Constructor head, List<Thunk> fields) {
    return fields.size() == head.arity()
        ? new Data(head.name(), fields)
        : new Fun(x -> constructed(head, Stream.concat(fields.stream(), Stream.of(x)).toList()));
  }

  /** Tries the cases one by one, and their patterns from left to right. */
  private Object match(Expr.Match match, Map<String, Thunk> env) {
    List<Thunk> subjects = pass(match.subjects(), env);
    for (Expr.Arm arm : match.arms()) {
      Map<String, Thunk> inner = new HashMap<>(env);
      if (allFit(arm.patterns(), subjects, inner)) {
        for (Expr.Result result : arm.results()) {
          if (result.guard() == null || number(result.guard(), inner) != 0) {
            return eval(result.body(), inner);
          }
        }
      }
    }
    throw new NoSuchElementException();
  }

  private boolean allFit(List<Pattern> patterns, List<Thunk> values, Map<String, Thunk> env) {
    return IntStream.range(0, patterns.size())
        .allMatch(i -> fits(patterns.get(i), values.get(i), env));
  }

  private boolean fits(Pattern pattern, Thunk value, Map<String, Thunk> env) {
    pattern.names().forEach(name -> env.put(name.text(), value));
    if (pattern.head() == null) {
      return pattern.fitsAll()
          || pattern.parts().stream().anyMatch(choice -> fits(choice, value, env));
    }
    Object found = value.get();
    return switch (pattern.head().form()) {
      case NUMBER -> found.equals(pattern.head().value());
      case NIL -> !(found instanceof Pair);
      case CONS ->
          found instanceof Pair pair && allFit(pattern.parts(), List.of(pair.head, pair.tail), env);
      case TUPLE -> allFit(pattern.parts(), ((Tuple) found).components, env);
      case DATA ->
          found instanceof Data data
              && data.name.equals(pattern.head().name())
              && allFit(pattern.parts(), data.fields, env);
    };
  }

  private Object letrec(Expr.Letrec letrec, Map<String, Thunk> env) {
    Map<String, Thunk> inner = new HashMap<>(env);
    List<Thunk> values = new ArrayList<>();
    for (Binding binding : letrec.bindings()) {
      Thunk value = new Thunk();
      value.work = () -> eval(binding.value(), inner);
      inner.put(binding.name().text(), value);
      values.add(value);
    }
    if (!lazy) {
      values.forEach(Thunk::get);
    }
    return eval(letrec.body(), inner);
  }

  private long binary(Expr.Binary e, Map<String, Thunk> env) {
    long a = number(e.left(), env);
    if (e.operator().isShortCircuit()) {
      boolean decided = (a != 0) == (e.operator() == Operator.OR);
      return decided ? truth(a != 0) : number(e.right(), env);
    }
    long b = number(e.right(), env);
    return switch (e.operator()) {
      case PLUS -> Math.addExact(a, b);
      case MINUS -> Math.subtractExact(a, b);
      case TIMES -> Math.multiplyExact(a, b);
      case DIVIDED -> b == -1 ? Math.negateExact(a) : a / b;
      case MODULO -> a % b;
      case EQUAL -> truth(a == b);
      case UNEQUAL -> truth(a != b);
      case LESS -> truth(a < b);
      case LESS_OR_EQUAL -> truth(a <= b);
      case GREATER -> truth(a > b);
      default -> truth(a >= b);
    };
  }

  private Object curried(List<Name> parameters, Expr body, Map<String, Thunk> env) {
    if (parameters.isEmpty()) {
      return eval(body, env);
    }
    List<Name> rest = parameters.subList(1, parameters.size());
    return new Fun(x -> curried(rest, body, with(env, parameters.subList(0, 1), List.of(x))));
  }

  private List<Thunk> pass(List<Expr> arguments, Map<String, Thunk> env) {
    return arguments.stream().map(argument -> pass(argument, env)).toList();
  }

  private Thunk pass(Expr argument, Map<String, Thunk> env) {
    Thunk thunk = new Thunk();
    thunk.work = () -> eval(argument, env);
    if (!lazy) {
      thunk.get();
    }
    return thunk;
  }

  private long number(Expr e, Map<String, Thunk> env) {
    return (Long) eval(e, env);
  }

  private static long truth(boolean holds) {
    return holds ? 1 : 0;
  }

  private static Map<String, Thunk> with(
      Map<String, Thunk> env, List<Name> names, List<Thunk> values) {
    Map<String, Thunk> extended = new HashMap<>(env);
    for (int i = 0; i < names.size(); i++) {
      extended.put(names.get(i).text(), values.get(i));
    }
    return extended;
  }
}

package stackbook.pseudo;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stackbook.code.Exit;
import stackbook.code.Flow;
import stackbook.code.Opcode;
import stackbook.text.UnknownNode;

/**
 * Works out what a body does to SP and PC, by following all ways through it with what is known
 * before a run: the operands, and how far SP has moved.
 */
final class Effects {
  /** Beyond so many statements, nothing is said of a body. */
  private static final int PATIENCE = 20_000;

  private enum Origin {
    NOTHING,
    SP,
    /** The offset is the number of the operand. */
    LABEL
  }

  /** A value that lies so far from its origin. One that is not known is null. */
  private record Known(Origin origin, long offset) {}

  private static final Known FALLS_THROUGH = new Known(Origin.LABEL, Exit.NEXT);

  /** What is known on one way: of SP, of PC, and of the variables by their names. */
  private static final class Way {
    final Map<String, Known> known = new HashMap<>();

    boolean hasBranched;

    Way copy() {
      Way copy = new Way();
      copy.known.putAll(known);
      copy.hasBranched = hasBranched;
      return copy;
    }

    void set(String name, @Nullable Known value) {
      known.compute(name, (key, old) -> value);
    }
  }

  private final InventedOpcode invention;
  private final long[] operands;
  private int work;

  private Effects(InventedOpcode invention, long[] operands) {
    this.invention = invention;
    this.operands = operands;
  }

  static List<Exit> of(InventedOpcode invention, long[] operands) {
    return new Effects(invention, operands).exits();
  }

  private List<Exit> exits() {
    Way start = new Way();
    start.set("SP", new Known(Origin.SP, 0));
    start.set("PC", FALLS_THROUGH);
    for (int i = 0; i < operands.length; i++) {
      start.set(
          "#" + i,
          isLabel(i) ? new Known(Origin.LABEL, i) : new Known(Origin.NOTHING, operands[i]));
    }
    Map<Integer, Exit> exits = new TreeMap<>();
    for (Way way : follow(invention.body, start)) {
      Known pc = way.known.get("PC");
      Known sp = way.known.get("SP");
      if (pc != null && pc.origin == Origin.LABEL) {
        Exit exit =
            new Exit((int) pc.offset, sp != null && sp.origin == Origin.SP ? sp.offset : null);
        exits.merge(exit.operand(), exit, (a, b) -> a.equals(b) ? a : new Exit(a.operand(), null));
      }
    }
    // A label that is only stored, as a handler is, will be reached in some other way.
    for (int i = Exit.NEXT; i < operands.length; i++) {
      if (work > PATIENCE && i == Exit.NEXT) {
        exits.replaceAll((operand, exit) -> new Exit(operand, null));
        exits.put(i, new Exit(i, null));
      } else if (i != Exit.NEXT && isLabel(i)) {
        exits.putIfAbsent(i, new Exit(i, null));
      }
    }
    return List.copyOf(exits.values());
  }

  private boolean isLabel(int operand) {
    return invention.row().kinds().get(operand) == Opcode.Kind.TARGET;
  }

  /** The ways that come out of a statement. */
  private List<Way> follow(Statement statement, Way way) {
    if (++work > PATIENCE || statement instanceof Statement.Fault) {
      return List.of();
    } else if (statement instanceof Statement.Block block) {
      List<Way> ways = List.of(way);
      for (Statement part : block.statements()) {
        ways =
            ways.stream()
                .flatMap(it -> it.hasBranched ? Stream.of(it) : follow(part, it).stream())
                .toList();
      }
      return ways;
    } else if (statement instanceof Statement.Evaluate evaluate) {
      value(evaluate.expression(), way);
      return List.of(way);
    } else if (statement instanceof Statement.If choice) {
      Long truth = number(value(choice.condition(), way));
      return truth != null
          ? follow(truth != 0 ? choice.then() : choice.otherwise(), way)
          : Stream.concat(
                  follow(choice.then(), way.copy()).stream(),
                  follow(choice.otherwise(), way).stream())
              .toList();
    } else if (statement instanceof Statement.While loop) {
      return loop(loop, way);
    } else if (statement instanceof Statement.Perform inner) {
      return perform(inner, way);
    }
    throw new UnknownNode(statement);
  }

  /** Where the rounds cannot be counted, all is forgotten that a round changes. */
  private List<Way> loop(Statement.While loop, Way way) {
    while (work <= PATIENCE) {
      Long truth = number(value(loop.condition(), way));
      if (truth != null && truth == 0) {
        return List.of(way);
      }
      List<Way> rounds = follow(loop.body(), way.copy());
      boolean hasForgotten = false;
      if (truth != null && rounds.size() == 1) {
        way.known.clear();
        way.known.putAll(rounds.get(0).known);
        continue;
      }
      for (Way round : rounds) {
        hasForgotten |= way.known.entrySet().retainAll(round.known.entrySet());
      }
      if (!hasForgotten) {
        return List.of(way);
      }
    }
    return List.of();
  }

  private List<Way> perform(Statement.Perform inner, Way way) {
    List<@Nullable Known> values = new ArrayList<>();
    inner.operands().forEach(operand -> values.add(value(operand, way)));
    long[] numbers = values.stream().mapToLong(it -> it == null ? 0 : it.offset).toArray();
    boolean isCertain = values.stream().allMatch(it -> it != null && it.origin != Origin.SP);
    List<Way> ways = new ArrayList<>();
    for (Exit exit : inner.opcode().exits(numbers)) {
      Way next = way.copy();
      Long change = exit.change();
      next.set("SP", change == null || !isCertain ? null : sum(way.known.get("SP"), change));
      if (exit.operand() != Exit.NEXT && inner.opcode().row().flow() == Flow.NEXT) {
        continue; // It only stores the label.
      } else if (exit.operand() != Exit.NEXT) {
        next.set("PC", values.get(exit.operand()));
        next.hasBranched = inner.opcode().row().flow() == Flow.BRANCH;
      }
      ways.add(next);
    }
    return ways;
  }

  private @Nullable Known value(@Nullable Expression e, Way way) {
    if (e instanceof Expression.Constant constant) {
      return constant.constant().isNumeric()
          ? new Known(Origin.NOTHING, constant.constant().bits())
          : null;
    } else if (e instanceof Expression.Arity arity) {
      // The number that stands for a symbol is its arity.
      return isLabel(arity.operand().number()) ? null : value(arity.operand(), way);
    } else if (e instanceof Expression.Binary binary) {
      return combined(binary.operator(), value(binary.left(), way), value(binary.right(), way));
    } else if (e instanceof Expression.Assignment assignment) {
      Known value = value(assignment.source(), way);
      way.set(name(assignment.place(), way), value);
      return value;
    } else if (e instanceof Expression.Update update) {
      Known step = value(update.operand(), way);
      String name = name(update.place(), way);
      Known old = name.isEmpty() ? null : way.known.get(name);
      way.set(name, combined(update.operator(), old, step));
      return update.yieldsOld() ? old : combined(update.operator(), old, step);
    } else if (e instanceof Expression.Conditional choice) {
      return conditional(choice, way);
    } else if (e instanceof Expression.Call call) {
      call.arguments().forEach(argument -> value(argument, way));
      if (List.of("stop", "backtrack", "overflow").contains(call.name())) {
        way.set("PC", null);
      }
    } else if (e instanceof Expression.Pair pair) {
      value(pair.content(), way);
    } else if (e instanceof Expression.Place place) {
      String name = name(place, way);
      return name.isEmpty() ? null : way.known.get(name);
    }
    return null;
  }

  private @Nullable Known conditional(Expression.Conditional choice, Way way) {
    Long truth = number(value(choice.condition(), way));
    if (truth != null) {
      return value(truth != 0 ? choice.then() : choice.otherwise(), way);
    }
    Way other = way.copy();
    value(choice.then(), way);
    value(choice.otherwise(), other);
    way.known.entrySet().retainAll(other.known.entrySet());
    return null;
  }

  /** Under which name a place is followed, or the empty text if it is not. */
  private String name(Expression.Place place, Way way) {
    if (place instanceof Expression.Field field) {
      value(field.index(), way);
      value(field.object(), way);
    } else if (place instanceof Expression.Element element) {
      value(element.index(), way);
      return List.of("SP", "PC").contains(element.name()) ? element.name() : "";
    }
    return place instanceof Expression.Variable variable ? "#" + variable.number() : "";
  }

  private static @Nullable Known combined(Operator operator, @Nullable Known a, @Nullable Known b) {
    if (a == null || b == null || a.origin == Origin.LABEL || b.origin == Origin.LABEL) {
      return null;
    } else if (a.origin == Origin.NOTHING && b.origin == Origin.NOTHING) {
      boolean divides = operator == Operator.DIVIDED || operator == Operator.MODULO;
      return divides && b.offset == 0
          ? null
          : new Known(Origin.NOTHING, operator.apply(a.offset, b.offset));
    } else if (operator == Operator.MINUS && b.origin == Origin.NOTHING) {
      return sum(a, -b.offset);
    }
    return operator == Operator.PLUS && a.origin != b.origin
        ? new Known(Origin.SP, a.offset + b.offset)
        : null;
  }

  private static @Nullable Known sum(@Nullable Known value, long change) {
    return value == null || value.origin == Origin.LABEL
        ? null
        : new Known(value.origin, value.offset + change);
  }

  private static @Nullable Long number(@Nullable Known value) {
    return value != null && value.origin == Origin.NOTHING ? value.offset : null;
  }
}

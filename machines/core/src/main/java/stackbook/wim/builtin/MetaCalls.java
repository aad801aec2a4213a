package stackbook.wim.builtin;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stackbook.machine.Searching;
import stackbook.wim.builtin.Disequalities.Kept;
import stackbook.wim.term.Heap;
import stackbook.wim.term.Operators;
import stackbook.wim.term.Walk;
import stackbook.wim.term.Writer;

/** The built-ins behind findall/3, catch/3 and a cut within a goal that is a term. */
public final class MetaCalls {
  /** The solutions of one findall/3, and BP when it began. */
  private record Bag(List<Kept> solutions, int backtrackPoint) {}

  /** A directive without a solution. Its number is -1 if it was read at run time. */
  public record FailedDirective(int number, String text) {}

  private static final Set<String> CONSTRUCTS = Set.of(",", ";", "->", "*->");
  private static final int MAX_ANSWER = 2000;
  private static final int MAX_FAILED = 5;

  public final List<Searching.Answered> answered = new ArrayList<>();
  public final List<FailedDirective> failed = new ArrayList<>();

  private final Engine engine;
  private final Deque<Bag> bags = new ArrayDeque<>();
  private @Nullable Kept ball;

  /** The frame of the catch/3 that the ball is on its way to, or -1. */
  private int catcher;

  MetaCalls(Engine engine) {
    this.engine = engine;
  }

  static void define(Builtins table) {
    table.action(
        "$bag",
        0,
        e -> e.metaCalls.bags.push(new Bag(new ArrayList<>(), e.control.backtrackPoint())));
    table.action("$collect", 1, e -> e.metaCalls.collect(e.arg(1)));
    table.predicate("$collected", 1, e -> e.unify(1, e.metaCalls.collected()));
    table.action("$answer", 2, MetaCalls::answer);
    table.action("$body", 1, e -> e.metaCalls.requireBody(e.arg(1)));
    table.predicate("throw", 1, MetaCalls::throwBall);
    table.predicate("$caught", 1, e -> e.metaCalls.caught());
    table.predicate("$catcher", 1, e -> e.unifyInteger(1, e.metaCalls.catcher));
    table.predicate("$throw_to", 2, MetaCalls::throwOn);
    table.action("$failed", 2, MetaCalls::noteFailure);
    table.action("$exit_catch", 0, e -> e.control.dropOwnBacktrackPoint());
    table.predicate("$barrier", 1, MetaCalls::barrier);
    table.action("$cut", 1, MetaCalls::cut);
  }

  private static boolean barrier(Engine e) {
    e.tables.noteBarrier();
    return e.unifyInteger(1, e.control.backtrackPoint());
  }

  private static void cut(Engine e) {
    long barrier = e.integer(e.arg(1));
    e.tables.noteCut(barrier);
    e.control.cutBackTo(barrier);
  }

  /** Throws if a part of a control construct can be no goal. */
  void requireBody(int body) {
    Heap heap = engine.heap;
    Walk walk = engine.walk;
    walk.start(body, body);
    do {
      if (!heap.isUnbound(walk.left) && !heap.isCallable(walk.left)) {
        throw engine.errors.type("callable", body);
      } else if (heap.isStructure(walk.left)
          && heap.arity(walk.left) == 2
          && CONSTRUCTS.contains(heap.name(walk.left))) {
        walk.descend();
      }
    } while (walk.advance());
  }

  private void collect(int term) {
    if (!bags.isEmpty()) {
      bags.element().solutions.add(engine.keep(term));
    }
  }

  private int collected() {
    List<Kept> solutions = bags.isEmpty() ? List.of() : bags.pop().solutions;
    solutions.forEach(engine::release);
    return engine.heap.newList(solutions.stream().mapToInt(engine.difs::instance).toArray());
  }

  /** '$answer'(Query, Bindings), where those are {@code no} or a list of Name = Value. */
  private static void answer(Engine e) {
    Heap heap = e.heap;
    int[] bindings = heap.is(e.arg(2), "no", 0) ? null : e.list(e.arg(2));
    Map<String, String> values = new LinkedHashMap<>();
    Map<Integer, String> names = new HashMap<>();
    for (int binding : bindings == null ? new int[0] : bindings) {
      String name = e.atom(heap.argument(e.structure(binding), 1));
      int value = heap.argument(binding, heap.arity(binding));
      if (!heap.isUnbound(value) || names.putIfAbsent(value, name) != null) {
        Writer writer = e.writer(v -> heap.isUnbound(v) ? names.getOrDefault(v, "_") : null);
        values.put(name, writer.excerpt(value, Operators.SIDE, MAX_ANSWER));
      }
    }
    String answer = bindings == null ? "no" : new Searching.Solution(values, List.of()).text();
    e.metaCalls.answered.add(new Searching.Answered(e.atom(e.arg(1)), answer));
  }

  private static boolean throwBall(Engine e) {
    throw new Thrown(e.bound(e.arg(1)));
  }

  private static boolean throwOn(Engine e) {
    throw new Thrown(e.arg(1), (int) e.integer(e.arg(2)));
  }

  /** '$failed'(Number, Text) */
  private static void noteFailure(Engine e) {
    if (e.metaCalls.failed.size() < MAX_FAILED) {
      e.metaCalls.failed.add(new FailedDirective((int) e.integer(e.arg(1)), e.atom(e.arg(2))));
    }
  }

  /** Keeps the ball, and gives up each findall/3 that has begun within the frame that gets it. */
  public void hold(Thrown thrown, int frame, int catcher) {
    this.catcher = catcher;
    ball = engine.difs.copy(thrown.ball());
    while (!bags.isEmpty() && bags.element().backtrackPoint >= frame) {
      bags.pop().solutions.forEach(engine::release);
    }
  }

  /** Fails if the second clause of catch/3 has been reached by a failure. */
  private boolean caught() {
    Kept held = ball;
    ball = null;
    return held != null && engine.unify(1, engine.difs.instance(held));
  }
}

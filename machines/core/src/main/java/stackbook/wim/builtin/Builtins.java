package stackbook.wim.builtin;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import stackbook.promise.Promise;
import stackbook.wim.term.Functor;

/** The table of built-in predicates. Those whose names start with $ serve the library. */
public final class Builtins {
  private static final Builtins TABLE = new Builtins();

  private final Map<Functor, Builtin> byFunctor = new LinkedHashMap<>();
  private final List<Builtin> byNumber = new ArrayList<>();

  private Builtins() {
    TermInspection.define(this);
    Sorting.define(this);
    Arithmetic.define(this);
    Text.define(this);
    Characters.define(this);
    Output.define(this);
    Input.define(this);
    Streams.define(this);
    Database.define(this);
    Globals.define(this);
    MetaCalls.define(this);
    Disequalities.define(this);
    Tables.define(this);
    Cleanups.define(this);
  }

  public static @Nullable Builtin find(Functor functor) {
    return TABLE.byFunctor.get(functor);
  }

  @Promise.Settled
  public static Builtin numbered(int number) {
    return TABLE.byNumber.get(number);
  }

  public static List<Functor> functors() {
    return List.copyOf(TABLE.byFunctor.keySet());
  }

  /** Defines a predicate that may bind variables, fail or throw. */
  void predicate(String name, int arity, Predicate<Engine> body) {
    add(new Builtin(byNumber.size(), new Functor(name, arity), false, body));
  }

  /** Defines a predicate that succeeds unless it throws. */
  void action(String name, int arity, Consumer<Engine> body) {
    predicate(
        name,
        arity,
        engine -> {
          body.accept(engine);
          return true;
        });
  }

  /** Defines a predicate that only looks at its arguments. */
  void test(String name, int arity, Predicate<Engine> body) {
    add(new Builtin(byNumber.size(), new Functor(name, arity), true, body));
  }

  private void add(Builtin builtin) {
    byFunctor.put(builtin.functor(), builtin);
    byNumber.add(builtin);
  }
}

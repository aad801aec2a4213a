package stackbook.puf.resolving;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import stackbook.puf.syntax.Expr;

/** Finds calls such as {@code f(1, 2)}, which give a function of two arguments just one. */
public final class TupleCalls {
  private final List<Expr> all;
  private final Resolver resolver;
  private final Function<String, @Nullable Expr> defined;
  private final IdentityHashMap<Expr.Name, Expr> local = new IdentityHashMap<>();

  private TupleCalls(Expr whole, List<Expr> all, Function<String, @Nullable Expr> defined) {
    this.all = all;
    this.resolver = new Resolver(whole);
    this.defined = defined;
    for (Expr e : all) {
      List<Expr.Binding> bindings =
          e instanceof Expr.Let let
              ? let.bindings()
              : e instanceof Expr.Letrec rec ? rec.bindings() : List.of();
      bindings.forEach(binding -> local.put(binding.name(), binding.value()));
    }
  }

  /**
   * @param defined the right side of a top-level definition, or null
   */
  public static Optional<String> noteOn(Expr whole, Function<String, @Nullable Expr> defined) {
    List<Expr> all = whole.all();
    return all.stream().anyMatch(TupleCalls::passesOneTuple)
        ? new TupleCalls(whole, all, defined).first()
        : Optional.empty();
  }

  private static boolean passesOneTuple(Expr e) {
    return e instanceof Expr.Apply call
        && call.arguments().size() == 1
        && call.arguments().get(0) instanceof Expr.Tuple tuple
        && tuple.components().size() > 1;
  }

  private Optional<String> first() {
    // With a blank before its bracket, `map (f (1, 2)) l` is an ordinary partial application.
    Set<Expr> passedOn = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Expr e : all) {
      if (passesOneTuple(e) && e instanceof Expr.Apply call) {
        Expr tuple = call.arguments().get(0);
        boolean touches = call.function().span().end() == tuple.span().start();
        int wanted = arguments(meaning(call.function()));
        if (wanted > 1 && (touches || (wanted == tuple.parts().size() && !passedOn.contains(e)))) {
          return Optional.of(note(call, wanted));
        }
      }
      if (e instanceof Expr.Apply) {
        passedOn.addAll(e.parts());
      }
    }
    return Optional.empty();
  }

  private @Nullable Expr meaning(Expr function) {
    if (!(function instanceof Expr.Variable variable)) {
      return function;
    }
    Expr.Name binder = resolver.binder(variable);
    boolean isOutside = resolver.unbound().stream().anyMatch(each -> each.name().equals(binder));
    return isOutside ? defined.apply(variable.name()) : local.get(binder);
  }

  /** How many arguments a function takes; or 0 if it takes its first one apart as a tuple. */
  private static int arguments(@Nullable Expr function) {
    if (!(function instanceof Expr.Fn outer)) {
      return 0;
    }
    String first = outer.parameters().get(0).text();
    for (Expr e : outer.all()) {
      if ((e instanceof Expr.Select || e instanceof Expr.LetTuple)
          && e.parts().get(0) instanceof Expr.Variable tuple
          && tuple.name().equals(first)) {
        return 0;
      }
    }
    int count = 0;
    for (Expr e = outer; e instanceof Expr.Fn inner; e = inner.body()) {
      count += inner.parameters().size();
    }
    return count;
  }

  private static String note(Expr.Apply call, int wanted) {
    String function = call.function().span().excerpt(30);
    String arguments =
        call.arguments().get(0).parts().stream()
            .limit(4)
            .map(part -> part.span().excerpt(20))
            .map(text -> text.matches("[\\w']+|\\[.*]") ? text : "(" + text + ")")
            .collect(Collectors.joining(" "));
    String callee = call.function() instanceof Expr.Variable ? function : "(…)";
    return "Line %s: `%s` takes %s arguments, and gets just one, a tuple. For several, write `%s %s`."
        .formatted(call.span().line(), function, wanted, callee, arguments);
  }
}

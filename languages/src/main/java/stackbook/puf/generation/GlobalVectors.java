package stackbook.puf.generation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import stackbook.mama.Op;
import stackbook.puf.resolving.Resolver;
import stackbook.puf.syntax.Expr;

/** Compiles the making of global vectors, and with {@code --opt globals} their sharing (§21). */
record GlobalVectors(Compiler compiler, Resolver resolver, Settings settings) {
  /**
   * Pushes a global vector for a function or a closure, and tells what it holds.
   *
   * <pre>
   * globals = getvar z0 ρ sd; …; getvar zg-1 ρ (sd+g-1); mkvec g     where {z0, …} = free(e)
   * globals = copyglob                    with --opt globals, if GP's vector holds all of free(e)
   * globals = pushloc (sd - i)            with it, if the shared vector at (L, i) does
   * </pre>
   */
  Env.Globals push(Expr e, Env env, int sd) {
    List<Expr.Name> free = resolver.free(e);
    if (settings.globals() && !free.isEmpty()) {
      if (env.globals.containsAll(free)) {
        compiler.emit(env, sd, Op.COPYGLOB);
        return env.globals;
      }
      if (env.shared != null && env.shared.globals().containsAll(free)) {
        compiler.emit(env, sd, Op.PUSHLOC, sd - env.shared.address());
        compiler.code.note("globals");
        return env.shared.globals();
      }
    }
    return pack(free, env, sd);
  }

  private Env.Globals pack(List<Expr.Name> variables, Env env, int sd) {
    int top = sd;
    for (Expr.Name z : variables) {
      compiler.getvar(z, env, top++);
    }
    compiler.emit(env, top, Op.MKVEC, variables.size());
    return new Env.Globals(variables);
  }

  /**
   * With --opt globals, pushes one vector for all of these arguments or definitions that would each
   * build their own (§21). If there are fewer than two, nothing is pushed and ρ stays as it is.
   */
  Env share(List<Expr> siblings, Env env, int sd) {
    if (!settings.globals()) {
      return env;
    }
    Set<Expr.Name> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    List<Expr.Name> union = new ArrayList<>();
    int users = 0;
    for (Expr e : siblings) {
      List<Expr.Name> free = hasGlobalVector(e) ? resolver.free(e) : List.of();
      if (!env.globals.containsAll(free) && free.stream().allMatch(env::binds)) {
        users++;
        free.stream().filter(seen::add).forEach(union::add);
      }
    }
    return users < 2 ? env : env.sharing(pack(union, env, sd), sd + 1);
  }

  private boolean hasGlobalVector(Expr argument) {
    boolean needsNoClosure =
        settings.closures() && (argument instanceof Expr.Variable || compiler.isValue(argument));
    return argument instanceof Expr.Fn || (settings.lazy() && !needsNoClosure);
  }
}

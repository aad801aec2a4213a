package stackbook.c.generation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stackbook.c.typed.CellLayouts;
import stackbook.c.typed.ClassDefinition;
import stackbook.c.typed.Entity;
import stackbook.c.typed.Function;
import stackbook.c.typed.Method;
import stackbook.c.typed.Symbol;
import stackbook.c.typed.Variable;
import stackbook.c.types.MemberNames;
import stackbook.cma.Locals;
import stackbook.code.Derivation;

/**
 * The address environment ρ at one place, as derivations and pictures show it. The compiler itself
 * finds an address in its variable.
 */
final class Env implements Derivation.Environment {
  private static final int SHOWN = 10;

  private final List<Entity> globals;

  /** Before §9 there are neither frames nor tags, and ρ x is a plain address. */
  private final boolean hasTags;

  private final @Nullable Locals locals;
  private final @Nullable Variable newest;
  private final @Nullable Env earlier;

  /** The class of the method that this place is in. */
  private @Nullable ClassDefinition owner;

  private Env(
      List<Entity> globals,
      boolean hasTags,
      @Nullable Locals locals,
      @Nullable Variable newest,
      @Nullable Env earlier) {
    this.globals = globals;
    this.hasTags = hasTags;
    this.locals = locals;
    this.newest = newest;
    this.earlier = earlier;
  }

  static Env of(List<Entity> globals) {
    boolean hasTags = globals.stream().anyMatch(it -> !(it instanceof Variable x && x.isGlobal));
    return new Env(globals, hasTags, null, null, null);
  }

  Env inside(Function function) {
    Env env = new Env(globals, true, Locals.of(MemberNames.plain(function.name)), null, null);
    env.owner = function.method == null ? null : function.method.owner;
    return env;
  }

  Env with(Variable variable, CellLayouts shapes) {
    Locals more = locals == null || variable.isGlobal ? locals : locals.with(shapes.of(variable));
    Env env = new Env(globals, hasTags, more, variable, this);
    env.owner = owner;
    return env;
  }

  /** The variables that have been declared since an outer environment. */
  List<Variable> since(Env outer) {
    List<Variable> variables = new ArrayList<>();
    for (Env env = this; env != null && env != outer && env.newest != null; env = env.earlier) {
      variables.add(env.newest);
    }
    return variables;
  }

  @Nullable Locals locals() {
    return locals;
  }

  /** Such as <code>{x ↦ (L, 1), fac ↦ (G, _fac)}</code>. */
  @Override
  public String get() {
    Set<String> names = new HashSet<>();
    List<Entity> inner = new ArrayList<>();
    for (Env env = this;
        env != null && env.newest != null && inner.size() <= SHOWN;
        env = env.earlier) {
      if (names.add(env.newest.name)) {
        inner.add(env.newest);
      }
    }
    Collections.reverse(inner);
    Map<String, String> members = new LinkedHashMap<>();
    if (owner != null) {
      addMembers(owner, 0, members);
    }
    members.keySet().removeAll(names);
    names.addAll(members.keySet());
    List<String> visible =
        Stream.of(
                inner.stream().map(this::entry),
                members.entrySet().stream().map(it -> it.getKey() + " ↦ " + it.getValue()),
                globals.stream()
                    .filter(it -> !names.contains(it.name))
                    .limit(SHOWN + 1)
                    .map(this::entry))
            .flatMap(it -> it)
            .limit(SHOWN + 1)
            .toList();
    return visible.stream()
        .limit(SHOWN)
        .collect(Collectors.joining(", ", "{", visible.size() > SHOWN ? ", …}" : "}"));
  }

  private String entry(Entity entity) {
    return MemberNames.plain(entity.name) + " ↦ " + address(entity);
  }

  /** ρ has (A, q) for an attribute, (V, b) for a virtual method and (N, _f) for another one. */
  private void addMembers(ClassDefinition type, int offset, Map<String, String> members) {
    type.members.forEach(
        (name, namesakes) -> {
          Symbol symbol = namesakes.get(0).symbol();
          if (symbol instanceof Symbol.Attribute it) {
            members.putIfAbsent(name, "(A, " + (offset + it.field().offset()) + ")");
          } else if (symbol instanceof Function it && !Method.of(it).has("default")) {
            Method method = Method.of(it);
            members.putIfAbsent(
                name, method.isVirtual() ? "(V, " + method.entry + ")" : "(N, _" + it.stem + ")");
          }
        });
    type.bases.forEach(base -> addMembers(base.type(), offset + base.part().offset(), members));
  }

  @Override
  public Optional<Derivation.Address> lookUp(String name) {
    return Stream.concat(since(of(globals)).stream(), globals.stream())
        .filter(entity -> entity instanceof Variable && entity.name.equals(name))
        .findFirst()
        .map(entity -> tagged((Variable) entity));
  }

  private static Derivation.Address tagged(Variable variable) {
    return new Derivation.Address(variable.isGlobal ? "G" : "L", variable.address);
  }

  private String address(Entity entity) {
    if (!(entity instanceof Variable variable)) {
      return "(G, _" + ((Function) entity).stem + ")";
    }
    String tag = tagged(variable).kind();
    return hasTags ? "(" + tag + ", " + variable.address + ")" : Integer.toString(variable.address);
  }
}

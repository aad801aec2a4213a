package stackbook.puf.generation;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import stackbook.mama.Names;
import stackbook.puf.syntax.Expr.Name;

/**
 * An address environment ρ : Vars → {L, G} × ℤ (§14), for one function or closure.
 *
 * <p>The resolver has told equal names apart, and each binder gets its address once. So all
 * environments of one body share a table that only grows, and extending one copies nothing.
 */
public final class Env {
  /** The variables of a global vector, in the order of its entries. */
  public static final class Globals {
    final List<Name> variables;
    private final List<String> texts;
    private final IdentityHashMap<Name, Integer> indices = new IdentityHashMap<>();

    public Globals(List<Name> variables) {
      this.variables = variables;
      this.texts = variables.stream().map(Name::text).toList();
      variables.forEach(variable -> indices.put(variable, indices.size()));
    }

    boolean containsAll(List<Name> others) {
      return others.stream().allMatch(indices::containsKey);
    }

    int index(Name variable) {
      return Objects.requireNonNull(indices.get(variable));
    }
  }

  /** A global vector for several closures, which lies in the frame at (L, address) (§21). */
  record Shared(Globals globals, int address) {}

  /** The most variables that {@link #toString} shows of each kind. */
  private static final int SHOWN = 12;

  final Globals globals;
  final @Nullable Shared shared;

  /** For pictures of the machine. */
  final Names names;

  private final IdentityHashMap<Name, Integer> locals;

  public Env(Supplier<String> title, Globals globals) {
    this(globals, null, new Names(title, null, globals.texts), new IdentityHashMap<>(4));
  }

  private Env(
      Globals globals,
      @Nullable Shared shared,
      Names names,
      IdentityHashMap<Name, Integer> locals) {
    this.globals = globals;
    this.shared = shared;
    this.names = names;
    this.locals = locals;
  }

  /** ρ ⊕ {y ↦ (L, address)} */
  public Env with(Name y, int address) {
    locals.put(y, address);
    return new Env(globals, shared, names.with(y.text(), address), locals);
  }

  /** ρ ⊕ {y1 ↦ (L, sd + 1), …, yn ↦ (L, sd + n)} */
  Env above(int sd, List<Name> ys) {
    Env extended = this;
    for (int i = 0; i < ys.size(); i++) {
      extended = extended.with(ys.get(i), sd + i + 1);
    }
    return extended;
  }

  /** For code that is compiled more than once, and so gives its variables new addresses. */
  Env copy() {
    return new Env(globals, shared, names, new IdentityHashMap<>(locals));
  }

  Env sharing(Globals vector, int address) {
    return new Env(globals, new Shared(vector, address), names.with(Names.SHARED, address), locals);
  }

  /** The stack distance behind the shared vector, if one has just been pushed at sd; else sd. */
  int aboveShared(int sd) {
    return shared == null ? sd : Math.max(sd, shared.address);
  }

  /** The environment once {@code move} has dropped the local variables. */
  Env withoutLocals() {
    return new Env(names.title(), globals);
  }

  /** The i of (L, i), or null for a global variable. */
  @Nullable Integer local(Name variable) {
    return locals.get(variable);
  }

  /** Whether the variable has got its address yet. */
  boolean binds(Name variable) {
    return locals.containsKey(variable) || globals.indices.containsKey(variable);
  }

  @Override
  public String toString() {
    Deque<String> entries = new ArrayDeque<>();
    Set<String> hidden = new HashSet<>(List.of(Name.WILDCARD));
    Names.Local local = names.locals();
    for (int i = 0; local != null && i < SHOWN; local = local.outer(), i++) {
      if (hidden.add(local.name())) {
        entries.addFirst(local.name() + " ↦ (L, " + local.address() + ")");
      }
    }
    for (int i = 0; i < Math.min(SHOWN, globals.texts.size()); i++) {
      if (hidden.add(globals.texts.get(i))) {
        entries.addLast(globals.texts.get(i) + " ↦ (G, " + i + ")");
      }
    }
    if (local != null || globals.texts.size() > SHOWN) {
      entries.addLast("…");
    }
    StringJoiner text = new StringJoiner(", ", "{", "}").setEmptyValue("∅");
    entries.forEach(text::add);
    return text.toString();
  }
}

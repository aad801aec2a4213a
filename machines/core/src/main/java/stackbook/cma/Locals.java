package stackbook.cma;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import stackbook.code.Derivation;
import stackbook.code.Scope;

/** The function that an instruction belongs to, and the variables that its frame holds there. */
public final class Locals implements Scope {
  private final String function;
  private final @Nullable Variable newest;
  private final @Nullable Locals earlier;
  private final int lowestOffset;

  private Locals(String function, @Nullable Variable newest, @Nullable Locals earlier) {
    this.function = function;
    this.newest = newest;
    this.earlier = earlier;
    this.lowestOffset =
        newest == null || earlier == null ? 0 : Math.min(newest.address(), earlier.lowestOffset);
  }

  public static Locals of(String function) {
    return new Locals(function, null, null);
  }

  /** This scope with one more parameter or local variable, in constant time. */
  public Locals with(Variable variable) {
    return new Locals(function, variable, this);
  }

  String function() {
    return function;
  }

  int lowestOffset() {
    return lowestOffset;
  }

  @Override
  public Optional<Derivation.Address> lookUp(String name) {
    return variables().stream()
        .filter(it -> it.name().equals(name))
        .findFirst()
        .map(it -> new Derivation.Address("L", it.address()));
  }

  /** The variables, the newest first. */
  List<Variable> variables() {
    List<Variable> variables = new ArrayList<>();
    for (Locals scope = this; scope != null && scope.newest != null; scope = scope.earlier) {
      variables.add(scope.newest);
    }
    return variables;
  }
}

package stackbook.c.typed;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stackbook.c.types.Basic;
import stackbook.c.types.Type;
import stackbook.code.Label;
import stackbook.text.Span;

/** A function of the program or of the library. */
public final class Function extends Entity {
  /** The value of a parameter that a call leaves out. The caller computes it. */
  public interface Default {
    Term valueIn(@Nullable Function caller);
  }

  public final List<Variable> parameters = new ArrayList<>();

  /** The variables of all its blocks, in the order of their declaration. */
  public final List<Variable> locals = new ArrayList<>();

  /** Whether a call of it is an instruction, as with {@code malloc} and {@code printf}. */
  public boolean isPrimitive;

  /** What its label has behind the underscore. In C that is its name. */
  public String stem;

  public String labelSuffix = "";

  /** Null unless it is a member of a class. */
  public @Nullable Method method;

  /** The further functions of its name, if it is the first. */
  public final List<Function> overloads = new ArrayList<>();

  /** Those of its last parameters. */
  public List<Default> defaults = List.of();

  public boolean isDeleted;

  /** Whether the compiler writes its body. */
  public boolean isSupplied;

  /** Whether its last parameter is the address at which it makes its result. */
  public boolean makesResultInPlace;

  /** Whether it just moves {@code this} and jumps to a method, in whose frame it stands. */
  public boolean isApproach;

  public Command.@Nullable Block body;

  /** The scheme of an extension that is around its body. */
  public @Nullable Application byScheme;

  /** Resolves the body of a function from an earlier cell, which happens only if it is reached. */
  public @Nullable Runnable resolution;

  public Function(String name, Type.Signature type, Span span) {
    super(name, type, span);
    this.stem = name;
  }

  public Label label() {
    return Label.named("_" + stem + labelSuffix);
  }

  void resolve() {
    Runnable pending = Objects.requireNonNull(resolution);
    resolution = null;
    pending.run();
  }

  /** Such a function gets code only if its address is taken: a body that passes the call on. */
  public void makePrimitive() {
    isPrimitive = true;
    isDefined = true;
    resolution =
        () -> {
          List<Term> arguments = new ArrayList<>();
          for (Type each : signature().parameters()) {
            Variable parameter =
                new Variable("x" + (parameters.size() + 1), new Type.Qualified(each, false), span);
            parameter.isDefined = true;
            parameters.add(parameter);
            arguments.add(new Term.Named(parameter, span));
          }
          Term call = new Term.Primitive(name, arguments, signature().result(), span);
          body = new Command.Block(List.of(new Command.Return(call, span)), span);
        };
  }

  public Type.Signature signature() {
    return (Type.Signature) type;
  }

  /** The type of what it leaves on the stack. */
  public Type result() {
    return makesResultInPlace ? Basic.VOID : signature().result();
  }
}

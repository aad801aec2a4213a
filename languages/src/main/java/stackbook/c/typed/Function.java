package stackbook.c.typed;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stackbook.c.types.Type;
import stackbook.code.Label;
import stackbook.text.Span;

/** A function of the program or of the library. */
public final class Function extends Entity {
  public final List<Variable> parameters = new ArrayList<>();

  /** The variables of all its blocks, in the order of their declaration. */
  public final List<Variable> locals = new ArrayList<>();

  /** Whether a call of it is an instruction, as with {@code malloc} and {@code printf}. */
  public boolean isPrimitive;

  public String labelSuffix = "";

  public Command.@Nullable Block body;

  /** Resolves the body of a function from an earlier cell, which happens only if it is reached. */
  public @Nullable Runnable resolution;

  public Function(String name, Type.Signature type, Span span) {
    super(name, type, span);
  }

  public Label label() {
    return Label.named("_" + name + labelSuffix);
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
}

package stackbook.c.resolving;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stackbook.c.syntax.Declaration.Braced;
import stackbook.c.syntax.Declaration.Initializer;
import stackbook.c.syntax.Declaration.Parenthesized;
import stackbook.c.syntax.Declaration.Single;
import stackbook.c.syntax.Declaration.Storage;
import stackbook.c.typed.Command;
import stackbook.c.typed.Constants;
import stackbook.c.typed.Entity;
import stackbook.c.typed.Function;
import stackbook.c.typed.Term;
import stackbook.c.typed.Unit;
import stackbook.c.typed.Variable;
import stackbook.c.types.Basic;
import stackbook.c.types.Struct;
import stackbook.c.types.Type.Array;
import stackbook.c.types.Types;
import stackbook.text.Problem;
import stackbook.text.Span;

/** Decides when the object in one variable is made, and when it ends. */
final class Lifetimes {
  private final CppResolver resolver;
  private final Variable variable;
  private final Span span;

  Lifetimes(CppResolver resolver, Variable variable) {
    this.resolver = resolver;
    this.variable = variable;
    this.span = variable.span;
  }

  /** Whether the variable is there for the whole run, and 0 at first. */
  private boolean isStatic(Storage storage) {
    return storage == Storage.STATIC || variable.linkage != Entity.Linkage.NONE;
  }

  private Term place() {
    Term named = new Term.Named(variable, span);
    return variable.isIndirect ? Bindings.at(named, span) : named;
  }

  /** Adds the commands for the variable's first value to those of its declaration, or elsewhere. */
  void begin(@Nullable Initializer initializer, Storage storage, List<Command> commands) {
    boolean isStatic = isStatic(storage);
    List<Command> values = new ArrayList<>(values(initializer, isStatic));
    Command ending = resolver.endings.destroy(place());
    if (!isStatic) {
      commands.addAll(values);
      variable.ending = Constructions.isNothing(ending) ? variable.ending : ending;
      return;
    } else if (!Constructions.isNothing(ending) && resolver.unit.kind == Unit.Kind.PROGRAM) {
      values.add(atExit());
    }
    boolean isConstant = values.stream().allMatch(Constants::isStaticAssignment);
    boolean isLocal = variable.linkage == Entity.Linkage.NONE;
    boolean isInherited = resolver.origin != Origin.OWN;
    if (isLocal && !isConstant) {
      commands.add(once(values));
    } else if (isLocal || isInherited) {
      resolver.unit.setup.addAll(values);
    } else if (isConstant && resolver.unit.hasComputedGlobals) {
      // Constants have their values before any constructor runs, also before one above them.
      resolver.unit.setup.addAll(values);
    } else {
      commands.addAll(values);
      resolver.unit.hasComputedGlobals |= !isConstant;
      resolver.unit.runs |= !isConstant && resolver.unit.kind == Unit.Kind.STATEMENTS;
    }
  }

  List<Command> values(@Nullable Initializer initializer) {
    return values(initializer, true);
  }

  private List<Command> values(@Nullable Initializer initializer, boolean isStatic) {
    Constructions objects = resolver.objects;
    if (initializer instanceof Braced list
        && variable.type instanceof Array open
        && !open.isComplete()
        && !objects.isPlain(open)) {
      variable.type = Array.of(open.element(), list.elements().size());
    }
    if (variable.isIndirect && initializer == null) {
      return List.of(objects.initialize(place(), null));
    } else if (initializer instanceof Parenthesized it
        && it.arguments().size() == 1
        && variable.type.isNumber()) {
      return values(new Single(it.arguments().get(0), it.span()), isStatic);
    } else if (variable.isIndirect
        || (initializer != null
            && !(initializer instanceof Parenthesized)
            && objects.isPlain(variable.type)
            && !(initializer instanceof Single && variable.type instanceof Struct))) {
      return new Initializers(resolver, variable, isStatic)
          .commands(Objects.requireNonNull(initializer));
    } else if (initializer == null && variable.isConst && variable.type.isScalar()) {
      throw Problem.compile("the constant `" + variable.name + "` needs a value")
          .at(span)
          .hint("Give it one where it is declared.");
    }
    Types.requireComplete(variable.type, "`" + variable.name + "`", span);
    objects.requireConcrete(variable.type, span);
    Command command = objects.initialize(place(), initializer);
    return Constructions.isNothing(command) ? List.of() : List.of(prolonged(command));
  }

  /** A temporary object that a reference is bound to lives as long as the reference. */
  private Command prolonged(Command binding) {
    if (variable.type.isReference()
        && binding instanceof Command.Evaluate step
        && step.term() instanceof Term.Assign assign
        && assign.value() instanceof Term.Address address) {
      return Command.assign(assign.target(), prolonged(address), binding.span());
    }
    return binding;
  }

  private Term prolonged(Term term) {
    if (term instanceof Term.Temporary it) {
      variable.ending = it.ending();
      return new Term.Temporary(it.place(), it.making(), null, it.recipe(), it.span());
    } else if (term instanceof Term.Address it) {
      return new Term.Address(prolonged(it.place()), it.type(), it.span());
    } else if (term instanceof Term.Member it) {
      return new Term.Member(prolonged(it.owner()), it.field(), it.span());
    }
    return term instanceof Term.Dereference it && it.pointer() instanceof Term.Address
        ? new Term.Dereference(prolonged(it.pointer()), it.type(), it.span())
        : term;
  }

  /** A static variable of a function is made when its declaration is first reached. */
  private Command once(List<Command> values) {
    Variable flag = Functions.parameter("(" + variable.name + " is made)", Basic.BOOL, span);
    resolver.allocate(flag, null);
    Term made = new Term.Named(flag, span);
    values.add(0, Command.assign(made, new Term.Constant(1, Basic.BOOL, span), span));
    return new Command.If(
        Arithmetic.unary('!', made, span), new Command.Block(values, span), null, span);
  }

  /** Static objects end behind {@code main} or at {@code exit}, the newest first. */
  private Command atExit() {
    Function end =
        resolver.functions.auxiliary("end of " + variable.name, Basic.VOID, List.of(), span);
    resolver.functions.supply(end, inside -> List.of(inside.endings.destroy(place())));
    Function atExit = Objects.requireNonNull(resolver.linker.ofLibrary("atexit"));
    resolver.unit.atExit = atExit;
    Term call =
        new Term.Call(
            resolver.functions.address(atExit, span),
            List.of(resolver.functions.address(end, span)),
            Basic.INT,
            span);
    return new Command.Evaluate(call, span);
  }
}

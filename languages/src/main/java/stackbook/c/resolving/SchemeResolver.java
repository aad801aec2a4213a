package stackbook.c.resolving;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stackbook.c.syntax.Expr;
import stackbook.c.syntax.Schemes;
import stackbook.c.syntax.Stmt;
import stackbook.c.typed.Application;
import stackbook.c.typed.Command;
import stackbook.c.typed.Function;
import stackbook.c.typed.Places;
import stackbook.c.typed.Term;
import stackbook.c.typed.Variable;
import stackbook.c.types.Basic;
import stackbook.c.types.Type;
import stackbook.c.types.Types;
import stackbook.code.Label;
import stackbook.extension.Distances;
import stackbook.extension.Scheme;
import stackbook.extension.TreeFit.Fit;
import stackbook.text.Problem;
import stackbook.text.Span;

/** Applies the schemes of extensions. Each use on a right side resolves its part anew. */
final class SchemeResolver {
  private final Resolver resolver;
  private final Schemes schemes;

  /** Set while an expression is resolved only for its type. */
  private boolean isPlain;

  SchemeResolver(Resolver resolver) {
    this.resolver = resolver;
    this.schemes = resolver.origin == Origin.LIBRARY ? Schemes.NONE : resolver.linker.schemes();
  }

  /** The latest scheme of this name that is for a phrase. */
  private Optional<SchemeFacts> find(String name, Object phrase) {
    if (schemes.isEmpty() || (isPlain && !Schemes.isNew(phrase))) {
      return Optional.empty();
    }
    IdentityHashMap<Fit, SchemeFacts> facts = new IdentityHashMap<>();
    return schemes
        .find(name, phrase, fit -> facts.computeIfAbsent(fit, it -> facts(it, phrase)).hold())
        .map(facts::get);
  }

  private SchemeFacts facts(Fit fit, @Nullable Object phrase) {
    return new SchemeFacts(resolver, fit, phrase, this::plain);
  }

  private Term plain(Expr expression) {
    boolean before = isPlain;
    isPlain = true;
    Term term = resolver.expressions.term(expression);
    isPlain = before;
    return term;
  }

  /** Null if no scheme of an extension is for this statement. */
  @Nullable Command statement(Stmt statement, StatementResolver around) {
    Optional<SchemeFacts> found = find("code", statement);
    if (statement instanceof Stmt.Construct it && found.isEmpty()) {
      throw it.instance().unknown(it.span());
    } else if (found.isEmpty()) {
      return statement instanceof Stmt.Loop loop && !isPlain
          ? schemes.completed(loop).map(around::statement).orElse(null)
          : null;
    }
    resolver.returnsValue |=
        statement instanceof Stmt.Return leave
            ? leave.value() != null
            : found.get().fit.scheme().emits("return");
    boolean isLoop = statement instanceof Stmt.Loop || statement instanceof Stmt.DoWhile;
    return new Command.ByScheme(apply(found.get(), isLoop, around), statement.span());
  }

  /** Null if no scheme of an extension is for the value of this expression. */
  @Nullable Term value(Expr expression) {
    return find("code_R", expression)
        .map(
            facts -> {
              Term plain =
                  Schemes.isNew(expression) ? null : Conversions.value(facts.plain(expression));
              Type type = plain == null ? Basic.INT : plain.type();
              return new Term.ByScheme(apply(facts), plain, type, expression.span());
            })
        .orElse(null);
  }

  /**
   * An expression whose address a scheme gives is what that address points to. Its value follows by
   * code_R e ρ = code_L e ρ; load. Null if there is no such scheme.
   */
  @Nullable Term place(Expr expression) {
    Span span = expression.span();
    SchemeFacts facts = find("code_L", expression).orElse(null);
    if (facts == null) {
      return expression instanceof Expr.Name name ? reference(name) : null;
    }
    Term plain = Schemes.isNew(expression) ? null : facts.plain(expression);
    Type type = plain == null ? Basic.INT : plain.type();
    Type pointer = new Type.Pointer(type, plain != null && Places.isConst(plain));
    Term address = plain == null ? null : new Term.Address(plain, pointer, span);
    return new Term.Dereference(
        new Term.ByScheme(apply(facts), address, pointer, span), type, span);
  }

  /** A reference parameter has the type of what it refers to, and only a scheme can follow it. */
  private @Nullable Term reference(Expr.Name name) {
    if (resolver instanceof CppResolver
        || !(resolver.names.local(name.name()) instanceof Variable x)
        || !(x.type instanceof Type.Pointer pointer && pointer.isReference())) {
      return null;
    } else if (!isPlain) {
      throw Problem.compile("`%s` is a reference, and no scheme tells its L-value", x.name)
          .at(name.span())
          .hint("The extension needs `code_L x ρ = … if ρ x = (R, j)`.");
    }
    return new Term.Dereference(new Term.Named(x, name.span()), pointer.target(), name.span());
  }

  /** What a parameter gets. For a reference, {@code code_R (t &x = e)} tells that. */
  Term argument(Expr argument, @Nullable Type parameter) {
    if (resolver instanceof CppResolver
        || !(parameter instanceof Type.Pointer reference && reference.isReference())) {
      return resolver.expressions.value(argument);
    }
    Term place = plain(argument);
    Places.requirePlace(place, "The parameter is a reference. Pass a variable.");
    if (!Types.compatible(place.type(), reference.target())
        || (Places.isConst(place) && !reference.toConst())) {
      throw Problem.compile(
              "the parameter is a reference to %s, but %s%s",
              Types.quoted(reference.target()),
              Conversions.typed(place),
              Places.isConst(place) ? " and is `const`" : "")
          .at(argument.span())
          .hint("Nothing is converted on the way. Pass a variable of that type.");
    } else if (isPlain) {
      return new Term.Address(place, reference, argument.span());
    }
    SchemeFacts facts =
        schemes
            .passing(argument)
            .map(fit -> facts(fit, null))
            .filter(SchemeFacts::hold)
            .orElseThrow(
                () ->
                    Problem.compile("no scheme tells what a reference parameter gets")
                        .at(argument.span())
                        .hint("The extension needs `code_R (t &x = e) ρ = …`."));
    facts.touchesFrames = true;
    return new Term.ByScheme(apply(facts), null, reference, argument.span());
  }

  /** Null if no extension has a scheme for functions. */
  @Nullable Application function(Function function, Command.Block body) {
    return schemes
        .forFunction(new Expr.Name(function.name, function.span), body)
        .filter(fit -> !(resolver instanceof CppResolver))
        .map(fit -> facts(fit, null))
        .filter(SchemeFacts::hold)
        .map(this::apply)
        .orElse(null);
  }

  private Application apply(SchemeFacts facts) {
    return apply(facts, false, new StatementResolver(resolver));
  }

  private Application apply(SchemeFacts facts, boolean replacesLoop, StatementResolver around) {
    Fit fit = facts.fit;
    Scheme scheme = fit.scheme();
    Map<String, Label> labels = new HashMap<>();
    scheme.steps().stream()
        .filter(Scheme.Mark.class::isInstance)
        .forEach(it -> labels.put(((Scheme.Mark) it).label(), Label.local()));
    List<Object> phrases =
        scheme.uses().stream()
            .map(use -> schemes.subject(fit, use, resolver.linker::isOfLibrary))
            .toList();
    boolean loops = scheme.isForStatement() && (replacesLoop || repeats(scheme, phrases));
    Label end = Label.local();
    List<Object> subjects = new ArrayList<>();
    List<Command.Exits> exits = new ArrayList<>();
    // What one statement of a block declares, the later ones see.
    Names outermost = resolver.enter();
    for (int i = 0; i < scheme.steps().size(); i++) {
      if (scheme.steps().get(i) instanceof Scheme.Use use) {
        Object phrase = phrases.get(subjects.size());
        Command.Exits own = new Command.Exits(Label.local(), end);
        Label next =
            labels.getOrDefault(
                use.jumps().getOrDefault("continue", ""), loops ? own.next() : null);
        Label out = labels.getOrDefault(use.jumps().getOrDefault("break", ""), loops ? end : null);
        int step = i;
        Supplier<Object> resolution =
            () ->
                phrase instanceof Stmt part
                    ? around.leading(part, next, out)
                    : phrase instanceof Expr part ? term(part, step, facts) : phrase;
        Names outer = use.bindings().isEmpty() ? resolver.names : resolver.enter();
        use.bindings().forEach(binding -> bind(binding, facts));
        subjects.add(schemes.expansion.within(scheme, resolution));
        resolver.names = outer;
        exits.add(own);
      }
    }
    resolver.names = outermost;
    boolean isWatchable =
        !facts.touchesFrames
            && facts.addresses.isEmpty()
            && !scheme.isForFunction()
            && !scheme.name().equals("code_L")
            && scheme.numbers().stream().allMatch(it -> it.startsWith("q"));
    return new Application(
        scheme, subjects, facts.numbers, facts.addresses, labels, exits, isWatchable);
  }

  /** Whether a scheme jumps backwards, or translates a loop of its own. */
  private static boolean repeats(Scheme scheme, List<Object> phrases) {
    return IntStream.range(0, scheme.steps().size()).anyMatch(scheme::jumpsBack)
        || IntStream.range(0, phrases.size())
            .filter(i -> !scheme.uses().get(i).subject().isHole())
            .mapToObj(phrases::get)
            .anyMatch(it -> it instanceof Stmt.Loop || it instanceof Stmt.DoWhile);
  }

  private void bind(Scheme.Binding binding, SchemeFacts facts) {
    if (!(facts.fit.part(binding.name()) instanceof Expr.Name name)
        || !facts.numbers.keySet().containsAll(binding.address().names())) {
      throw Problem.compile("this scheme cannot bind `" + binding.name() + "` to that address")
          .at(facts.fit.scheme().span())
          .hint("It can bind the name of a variable, to a sum of numbers, `q` and sizes.");
    }
    Variable variable =
        new Variable(name.name(), new Type.Qualified(Basic.INT, false), name.span());
    variable.isDefined = true;
    variable.isGlobal = binding.isGlobal();
    variable.address = (int) binding.address().value(facts.numbers);
    resolver.names.symbols.put(name.name(), variable);
  }

  /** The expression of the use at this step. */
  private Term term(Expr expression, int step, SchemeFacts facts) {
    List<Scheme.Step> steps = facts.fit.scheme().steps();
    if (((Scheme.Use) steps.get(step)).scheme().equals("code_L")) {
      Term place = resolver.expressions.term(expression);
      Places.requirePlace(place, "The scheme of the extension takes its address, with `code_L`.");
      if (facts.isNew() && place.type().isFloating() && !facts.fit.scheme().knowsSizes()) {
        throw unfit(place);
      }
      return place;
    }
    Type wanted = facts.wanted.get(expression);
    Term value = argument(expression, wanted);
    if (wanted != null) {
      return resolver.conversions.assigned(value, wanted, "this place");
    }
    // The next instruction may only ask if the value is 0, or drop it.
    boolean isTested =
        step + 1 < steps.size()
            && steps.get(step + 1) instanceof Scheme.Emit emit
            && emit.opcode().mnemonic().matches("jumpz|not|pop");
    if (isTested && value.type().isFloating()) {
      return Arithmetic.truth(value);
    } else if (facts.touchesFrames || facts.fit.scheme().knowsSizes()) {
      facts.numbers.put(Distances.cellsOf(step), (long) SchemeFacts.cells(value.type()));
    } else if (!SchemeFacts.isWhole(value.type()) && !(isTested && value.type() == Basic.VOID)) {
      throw unfit(value);
    }
    return value;
  }

  private static Problem unfit(Term part) {
    return Problem.compile(
            "%s has the type %s, which this scheme cannot take",
            part.quoted(), Types.quoted(part.type()))
        .at(part.span())
        .hint("A scheme works on integers and pointers, unless it names sizes such as `|e|`.");
  }
}

package stackbook.c.resolving;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stackbook.c.syntax.Expr;
import stackbook.c.syntax.Schemes;
import stackbook.c.syntax.Stmt;
import stackbook.c.typed.Application;
import stackbook.c.typed.Command;
import stackbook.c.typed.Places;
import stackbook.c.typed.Term;
import stackbook.c.typed.Variable;
import stackbook.c.types.Basic;
import stackbook.c.types.Type;
import stackbook.c.types.Types;
import stackbook.code.Label;
import stackbook.extension.Scheme;
import stackbook.extension.SchemeTable.Fit;
import stackbook.text.Problem;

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

  /** Null if no scheme of an extension is for this statement. */
  @Nullable Command statement(Stmt statement, StatementResolver around) {
    if (statement instanceof Stmt.Construct it && schemes.find(it).isEmpty()) {
      throw it.instance().unknown(it.span());
    } else if (schemes.isEmpty()) {
      return null;
    }
    boolean isLoop = statement instanceof Stmt.Loop || statement instanceof Stmt.DoWhile;
    return schemes
        .find(statement)
        .<Command>map(fit -> new Command.ByScheme(apply(fit, isLoop, around), statement.span()))
        .or(
            () ->
                statement instanceof Stmt.Loop loop
                    ? schemes.completed(loop).map(around::statement)
                    : Optional.empty())
        .orElse(null);
  }

  /**
   * A scheme for an expression that exists is used where that is an {@code int} made of integers
   * and pointers.
   */
  @Nullable Term value(Expr expression) {
    Fit fit =
        schemes.isEmpty() || (isPlain && !(expression instanceof Expr.Construct))
            ? null
            : schemes.find(expression).orElse(null);
    if (fit == null) {
      return null;
    }
    Term plain = expression instanceof Expr.Construct ? null : plain(expression);
    if (plain != null
        && (plain.type() != Basic.INT
            || fit.parts().values().stream()
                .anyMatch(it -> it instanceof Expr part && !isWhole(plain(part).type())))) {
      return null;
    }
    return new Term.ByScheme(
        apply(fit, false, new StatementResolver(resolver)), plain, Basic.INT, expression.span());
  }

  private static boolean isWhole(Type type) {
    return type.isScalar() && !type.isFloating();
  }

  private Term plain(Expr expression) {
    boolean before = isPlain;
    isPlain = true;
    Term term = resolver.expressions.value(expression);
    isPlain = before;
    return term;
  }

  private Application apply(Fit fit, boolean replacesLoop, StatementResolver around) {
    Scheme scheme = fit.scheme();

    Map<String, Label> labels = new HashMap<>();
    scheme.steps().stream()
        .filter(Scheme.Mark.class::isInstance)
        .forEach(it -> labels.put(((Scheme.Mark) it).label(), Label.local()));
    List<Object> phrases =
        scheme.uses().stream()
            .map(use -> schemes.subject(fit, use, resolver.linker::isOfLibrary))
            .toList();
    boolean isLoop =
        replacesLoop || IntStream.range(0, scheme.steps().size()).anyMatch(scheme::jumpsBack);
    for (int i = 0; i < phrases.size(); i++) {
      boolean repeats =
          phrases.get(i) instanceof Stmt.Loop || phrases.get(i) instanceof Stmt.DoWhile;
      isLoop |= repeats && !scheme.uses().get(i).subject().isHole();
    }
    Label end = Label.local();
    List<Object> subjects = new ArrayList<>();
    List<Command.Exits> exits = new ArrayList<>();
    for (int i = 0; i < scheme.steps().size(); i++) {
      if (scheme.steps().get(i) instanceof Scheme.Use use) {
        Object phrase = phrases.get(subjects.size());
        Command.Exits own = new Command.Exits(Label.local(), end);
        boolean loops = isLoop && scheme.isForStatement();
        Label next =
            labels.getOrDefault(
                use.jumps().getOrDefault("continue", ""), loops ? own.next() : null);
        Label out = labels.getOrDefault(use.jumps().getOrDefault("break", ""), loops ? end : null);
        boolean isTested =
            i + 1 < scheme.steps().size()
                && scheme.steps().get(i + 1) instanceof Scheme.Emit emit
                && emit.opcode().mnemonic().matches("jumpz|not|pop");
        Names outer = resolver.enter();
        use.bindings().forEach(binding -> bind(binding, fit));
        subjects.add(
            schemes.expansion.within(
                scheme,
                () ->
                    phrase instanceof Stmt part
                        ? around.leading(part, next, out)
                        : term((Expr) phrase, use, isTested)));
        resolver.names = outer;
        exits.add(own);
      }
    }
    return new Application(scheme, subjects, fit.numbers(), labels, exits);
  }

  private void bind(Scheme.Binding binding, Fit fit) {
    Expr.Name name = (Expr.Name) fit.part(binding.name());
    Variable variable =
        new Variable(name.name(), new Type.Qualified(Basic.INT, false), name.span());
    variable.isDefined = true;
    variable.isGlobal = binding.isGlobal();
    variable.address = (int) binding.address().value(fit.numbers());
    resolver.names.symbols.put(name.name(), variable);
  }

  /**
   * @param isTested whether the next instruction only asks if the value is 0, or drops it
   */
  private Term term(Expr expression, Scheme.Use use, boolean isTested) {
    if (use.scheme().equals("code_L")) {
      Term place = resolver.expressions.term(expression);
      Places.requirePlace(place, "The scheme of the extension takes its address, with `code_L`.");
      return place;
    }
    Term value = resolver.expressions.value(expression);
    if (isTested && value.type().isFloating()) {
      return Arithmetic.truth(value);
    } else if (!isWhole(value.type()) && !(isTested && value.type() == Basic.VOID)) {
      throw Problem.compile(
              "%s has the type %s, which this scheme cannot take",
              value.quoted(), Types.quoted(value.type()))
          .at(value.span())
          .hint("The schemes of an extension work on integers and pointers.");
    }
    return value;
  }
}

package stackbook.c.resolving;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import stackbook.c.preprocessing.Token;
import stackbook.c.syntax.Declaration;
import stackbook.c.syntax.Expr;
import stackbook.c.syntax.Stmt;
import stackbook.c.typed.Command;
import stackbook.c.typed.Constants;
import stackbook.c.typed.Function;
import stackbook.c.typed.Term;
import stackbook.c.typed.Unit;
import stackbook.c.types.Basic;
import stackbook.c.types.Operator;
import stackbook.c.types.Type;
import stackbook.c.types.Types;
import stackbook.code.Label;
import stackbook.text.Problem;
import stackbook.text.Span;
import stackbook.text.Typography;
import stackbook.text.UnknownNode;

/** Resolves the statements of one function, or of the cell, and finds where their jumps lead. */
public final class StatementResolver {
  private static final int MAX_RANGE = 1000;

  /** The labels of a {@code switch} that have been met so far. */
  private static final class Cases {
    final Basic type;
    final SortedMap<Long, Label> labels = new TreeMap<>();
    @Nullable Label otherwise;

    Cases(Basic type) {
      this.type = type;
    }
  }

  private final Resolver resolver;
  private final ExpressionResolver expressions;
  private final Map<String, Label> labels = new HashMap<>();
  private final Map<String, Token> awaitedLabels = new LinkedHashMap<>();
  private @Nullable Label breakTarget;
  private @Nullable Label continueTarget;
  private @Nullable Cases cases;

  public StatementResolver(Resolver resolver) {
    this.resolver = resolver;
    this.expressions = resolver.expressions;
  }

  /** All the statements among which a {@code goto} can jump. */
  public List<Command> body(List<Stmt> statements) {
    List<Command> commands = statements(statements);
    for (Token label : awaitedLabels.values()) {
      throw Problem.name("there is no label `" + label.text() + "` in this function")
          .at(label.span())
          .suggest(label.text(), labels.keySet())
          .hint("Put `" + label.text() + ":` before the statement where it should go on.");
    }
    return commands;
  }

  /** A block inside an expression, whose last statement gives the value. No jump leaves it. */
  Term valued(Stmt.Block block, Span span) {
    Names outer = resolver.enter();
    List<Command> commands = body(block.statements());
    resolver.names = outer;
    Term value = new Term.Convert(new Term.Constant(0, Basic.INT, span), Basic.VOID, span);
    if (!commands.isEmpty() && commands.get(commands.size() - 1) instanceof Command.Evaluate last) {
      commands.remove(commands.size() - 1);
      value = last.term();
    }
    return new Term.Sequence(commands, value, false, span);
  }

  private List<Command> statements(List<Stmt> statements) {
    List<Command> commands = new ArrayList<>();
    for (Stmt statement : statements) {
      if (!commands.isEmpty()) {
        Misreadings.layout(statements.get(commands.size() - 1), statement, resolver);
      }
      commands.add(statement(statement));
    }
    return commands;
  }

  /**
   * A statement whose {@code continue} and {@code break} lead to these labels, where they are
   * given.
   */
  Command leading(Stmt statement, @Nullable Label next, @Nullable Label end) {
    Label outerNext = continueTarget;
    Label outerEnd = breakTarget;
    continueTarget = next == null ? outerNext : next;
    breakTarget = end == null ? outerEnd : end;
    Command command = statement(statement);
    continueTarget = outerNext;
    breakTarget = outerEnd;
    return command;
  }

  Command statement(Stmt statement) {
    Span span = statement.span();
    Command byScheme = resolver.schemes.statement(statement, this);
    if (byScheme != null) {
      return byScheme;
    } else if (statement instanceof Declaration declaration) {
      return resolver.declaration(declaration);
    } else if (statement instanceof Stmt.Evaluate evaluate) {
      return evaluate(evaluate.expression(), span);
    } else if (statement instanceof Stmt.Result result) {
      return evaluate(result.expression(), span);
    } else if (statement instanceof Stmt.Block block) {
      Names outer = resolver.enter();
      List<Command> commands = statements(block.statements());
      resolver.names = outer;
      return new Command.Block(commands, span);
    } else if (statement instanceof Stmt.If choice) {
      return ifStatement(choice);
    } else if (statement instanceof Stmt.Loop loop) {
      return loop(loop);
    } else if (statement instanceof Stmt.DoWhile loop) {
      Command.Exits exits = new Command.Exits(Label.local(), Label.local());
      Command body = loopBody(loop.body(), exits);
      return new Command.DoWhile(body, expressions.condition(loop.condition()), exits, span);
    } else if (statement instanceof Stmt.Switch choice) {
      return switchStatement(choice);
    } else if (statement instanceof Stmt.Case label) {
      return new Command.Labelled(caseLabel(label), statement(label.statement()), span);
    } else if (statement instanceof Stmt.Labelled labelled) {
      if (cases != null) {
        Misreadings.labelInSwitch(labelled.label(), resolver);
      }
      return new Command.Labelled(place(labelled.label()), statement(labelled.statement()), span);
    } else if (statement instanceof Stmt.Goto jump) {
      return new Command.Jump(mention(jump.label()), span);
    } else if (statement instanceof Stmt.Break) {
      return exit(breakTarget, "`break` stands in no loop and no `switch`", span);
    } else if (statement instanceof Stmt.Continue) {
      return exit(continueTarget, "`continue` stands in no loop", span);
    } else if (statement instanceof Stmt.Return leave) {
      return returnStatement(leave);
    } else if (statement instanceof Stmt.StaticAssert assertion) {
      return staticAssertion(assertion);
    }
    throw new UnknownNode(statement);
  }

  private Command evaluate(Expr expression, Span span) {
    Term term = expressions.value(expression);
    if (expression instanceof Expr.Binary binary && binary.operator() == Operator.EQUAL) {
      resolver.note(span, "this compares and drops the result. To assign, write `=`");
    } else if (term instanceof Term.Address address
        && address.place().type() instanceof Type.Signature) {
      resolver.note(span, "nothing is called here. A call needs its `(…)`");
    }
    return new Command.Evaluate(term, span);
  }

  private Command ifStatement(Stmt.If choice) {
    if (choice.otherwise() == null && choice.then().span().excerpt(2).equals(";")) {
      resolver.note(choice.then().span(), "this `;` is all that the `if` governs. Remove it");
    }
    Term condition = expressions.condition(choice.condition());
    Command then = statement(choice.then());
    Command otherwise = choice.otherwise() == null ? null : statement(choice.otherwise());
    return new Command.If(condition, then, otherwise, choice.span());
  }

  private Command loop(Stmt.Loop loop) {
    if (loop.start() instanceof Declaration start
        && (start.storage().compareTo(Declaration.Storage.AUTO) > 0
            || start.items().stream().anyMatch(item -> item.declarator().function() != null))) {
      throw Problem.compile("a `for` can declare only plain variables")
          .at(start.span())
          .hint("Move this declaration above the loop.");
    }
    Names outer = resolver.enter();
    Command start = loop.start() == null ? null : statement(loop.start());
    Term condition = loop.condition() == null ? null : expressions.condition(loop.condition());
    Term step = loop.step() == null ? null : expressions.value(loop.step());
    Command.Exits exits = new Command.Exits(Label.local(), Label.local());
    Command body = loopBody(loop.body(), exits);
    resolver.names = outer;
    return new Command.Loop(start, condition, step, body, exits, loop.span());
  }

  private Command loopBody(Stmt body, Command.Exits exits) {
    return leading(body, exits.next(), exits.end());
  }

  private static Command exit(@Nullable Label target, String complaint, Span span) {
    if (target == null) {
      throw Problem.compile(complaint)
          .at(span)
          .hint("Look for a `;` straight after the loop's `(…)`. A function is left by `return`.");
    }
    return new Command.Jump(target, span);
  }

  private Command switchStatement(Stmt.Switch choice) {
    Term subject =
        Conversions.promoted(Arithmetic.integer(expressions.value(choice.subject()), "`switch`"));
    Cases outer = cases;
    Cases found = new Cases(Basic.of(subject.type()));
    Label end = Label.local();
    cases = found;
    Command body = leading(choice.body(), null, end);
    cases = outer;
    Label otherwise = found.otherwise == null ? end : found.otherwise;
    return new Command.Switch(subject, body, found.labels, otherwise, end, choice.span());
  }

  private Label caseLabel(Stmt.Case statement) {
    Cases open = cases;
    if (open == null) {
      throw Problem.compile("this label stands in no `switch`")
          .at(statement.span())
          .hint("Put all cases in the braces behind `switch (…)`.");
    }
    Label label = Label.local();
    if (statement.value() == null) {
      if (open.otherwise != null) {
        throw repeated("a `default`", statement.span());
      }
      open.otherwise = label;
    } else {
      Term value = expressions.value(statement.value());
      long key = open.type.wrap(Constants.require(value, "the value of a `case`"));
      long last =
          statement.last() == null
              ? key
              : Constants.require(expressions.value(statement.last()), "the value of a `case`");
      if (last > key && Long.compareUnsigned(last - key, MAX_RANGE) > 0) {
        throw Problem.limit(
                "a `case` may stand for at most " + Typography.counted(MAX_RANGE, "value"))
            .at(statement.span())
            .hint("Test a wide range with `if`.");
      }
      for (long i = 0; last >= key && i <= last - key; i++) {
        if (open.labels.put(key + i, label) != null) {
          throw repeated("a case for " + (key + i), value.span());
        }
      }
    }
    return label;
  }

  private static Problem repeated(String what, Span span) {
    return Problem.compile("this `switch` has " + what + " already")
        .at(span)
        .hint("Remove one of the two, or join their statements.");
  }

  private Label mention(Token name) {
    if (!labels.containsKey(name.text())) {
      awaitedLabels.put(name.text(), name);
    }
    return labels.computeIfAbsent(name.text(), key -> Label.local());
  }

  private Label place(Token name) {
    Label label = mention(name);
    if (awaitedLabels.remove(name.text()) == null) {
      throw Resolver.definedTwice(name.text() + ":", name.span());
    }
    return label;
  }

  private Command returnStatement(Stmt.Return statement) {
    Command ofCpp = resolver.returning(statement);
    if (ofCpp != null) {
      return ofCpp;
    }
    Function function = resolver.function;
    Term value = statement.value() == null ? null : expressions.value(statement.value());
    if (function == null && resolver.unit.kind == Unit.Kind.FRAGMENT) {
      return new Command.Return(value, statement.span());
    } else if (function == null) {
      throw Problem.compile("`return` stands in no function")
          .at(statement.span())
          .hint("Put the statements in `int main() { … }`, or end the cell with just the value.");
    }
    Type result = function.signature().result();
    String name = "`" + function.name + "`";
    if (result == Basic.VOID && value != null && value.type() != Basic.VOID) {
      String note =
          "%s is `void`, so this value is dropped. Give it the result type %s, or write `return;`";
      resolver.note(value.span(), note.formatted(name, Types.quoted(value.type())));
      value = Conversions.convert(value, Basic.VOID);
    } else if (result != Basic.VOID && value == null) {
      String note =
          "%s should return a value of the type %s. Write one behind `return`, or make the function `void`";
      resolver.note(statement.span(), note.formatted(name, Types.quoted(result)));
      value =
          function.name.equals("main") ? new Term.Constant(0, Basic.INT, statement.span()) : null;
    }
    if (value != null) {
      resolver.returnsValue = true;
      value = resolver.conversions.assigned(value, result, "the result of " + name);
    }
    return new Command.Return(value, statement.span());
  }

  private Command staticAssertion(Stmt.StaticAssert assertion) {
    if (Constants.require(expressions.value(assertion.condition()), "a static assertion") == 0) {
      throw Problem.compile("this static assertion does not hold")
          .at(assertion.span())
          .hint("Note that `sizeof` counts cells, and that every scalar takes one.");
    }
    return new Command.Block(List.of(), assertion.span());
  }
}

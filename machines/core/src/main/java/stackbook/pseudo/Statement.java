package stackbook.pseudo;

import java.util.List;
import stackbook.code.Opcode;
import stackbook.text.Problem;
import stackbook.text.Span;

/** A statement of a body, which runs itself. A fault gets the place of the innermost one. */
public sealed interface Statement {
  Span span();

  void execute(Access machine);

  default void run(Access machine) {
    try {
      execute(machine);
    } catch (Problem problem) {
      throw problem.at(span());
    } catch (IndexOutOfBoundsException e) {
      throw Problem.machine("this reaches outside the machine's memory")
          .at(span())
          .hint("Check that the stack holds the operands that it needs.");
    }
  }

  record Block(List<Statement> statements, Span span) implements Statement {
    @Override
    public void execute(Access machine) {
      for (int i = 0; i < statements.size() && !machine.hasBranched(); i++) {
        machine.isAtStart &= i == 0;
        Statement statement = statements.get(i);
        if (statement instanceof Evaluate usual) {
          usual.run(machine); // The same, but a call whose target the JVM knows.
        } else {
          statement.run(machine);
        }
        if (machine.hasBranched() && i + 1 < statements.size()) {
          machine.skipRest();
        }
      }
    }
  }

  record Evaluate(Expression expression, Span span) implements Statement {
    @Override
    public void execute(Access machine) {
      expression.value(machine);
    }
  }

  record If(Expression condition, Statement then, Statement otherwise, Span span)
      implements Statement {
    @Override
    public void execute(Access machine) {
      (condition.value(machine).number() != 0 ? then : otherwise).run(machine);
    }
  }

  record While(Expression condition, Statement body, Span span) implements Statement {
    @Override
    public void execute(Access machine) {
      while (!machine.hasBranched() && condition.value(machine).number() != 0) {
        machine.isAtStart = false;
        machine.processor.countStep();
        body.run(machine);
      }
    }
  }

  /** Another instruction. */
  record Perform(Opcode opcode, List<Expression> operands, Span span) implements Statement {
    @Override
    public void execute(Access machine) {
      List<Value> values = List.copyOf(Expression.held(machine, operands));
      machine.release(values.size());
      machine.perform(opcode, values);
    }
  }

  record Fault(String message, Span span) implements Statement {
    @Override
    public void execute(Access machine) {
      throw Problem.machine(message);
    }
  }
}

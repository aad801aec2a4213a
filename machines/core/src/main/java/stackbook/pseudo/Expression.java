package stackbook.pseudo;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stackbook.text.Problem;

/** An expression of a body, which works out its own value. */
public sealed interface Expression {
  Value value(Access machine);

  /** What can be assigned to. The right side of an assignment is worked out first. */
  sealed interface Place extends Expression {
    /** The same place, with all that selects it worked out. */
    default Place fixed(Access machine) {
      return this;
    }

    void assign(Access machine, Value value);
  }

  /** What {@link BodyTranslator} makes of an expression. */
  non-sealed interface Translated extends Expression {}

  record Constant(Value constant) implements Expression {
    @Override
    public Value value(Access machine) {
      return constant;
    }
  }

  /** An operand, or a name that the body assigns to. */
  record Variable(String name, int number) implements Place {
    @Override
    public Value value(Access machine) {
      Value value = machine.variable(number);
      if (value == null) {
        throw Problem.machine("`" + name + "` has no value yet")
            .hint("A variable lasts for one run of its body. A `register` keeps its value.");
      }
      return value;
    }

    @Override
    public void assign(Access machine, Value value) {
      machine.setVariable(number, value);
    }
  }

  /** The n of an operand {@code f/n}. */
  record Arity(Variable operand) implements Expression {
    @Override
    public Value value(Access machine) {
      return machine.arity(operand.value(machine));
    }
  }

  record NewRegister(String name) implements Place {
    @Override
    public Value value(Access machine) {
      return Objects.requireNonNull(machine.registers().get(name));
    }

    @Override
    public void assign(Access machine, Value value) {
      machine.registers().put(name, value);
    }
  }

  /** A cell such as {@code S[i]}, or a register of the machine, whose index means nothing. */
  record Element(String name, Dialect.Slot slot, Expression index) implements Place {
    @Override
    public Value value(Access machine) {
      return read(machine, index.value(machine));
    }

    public Value read(Access machine, Value where) {
      return slot.reader().apply(machine, where);
    }

    @Override
    public Place fixed(Access machine) {
      return index instanceof Constant
          ? this
          : new Element(name, slot, new Constant(index.value(machine)));
    }

    @Override
    public void assign(Access machine, Value value) {
      write(machine, index.value(machine), value);
    }

    public void write(Access machine, Value where, Value value) {
      Objects.requireNonNull(slot.writer()).put(machine, where, value);
    }
  }

  record Field(Expression object, String name, @Nullable Expression index) implements Place {
    @Override
    public Value value(Access machine) {
      Value i = index == null ? null : index.value(machine);
      return machine.field(object.value(machine), name, i);
    }

    /** The field of this object, if it has no index. */
    public Value read(Access machine, Value reference) {
      return machine.field(reference, name, null);
    }

    @Override
    public Place fixed(Access machine) {
      Expression i = index == null ? null : new Constant(index.value(machine));
      return new Field(new Constant(object.value(machine)), name, i);
    }

    @Override
    public void assign(Access machine, Value value) {
      Value i = index == null ? null : index.value(machine);
      machine.setField(object.value(machine), name, i, value);
    }
  }

  /** The unary operators are binary ones with a constant. */
  record Binary(Operator operator, Expression left, Expression right) implements Expression {
    @Override
    public Value value(Access machine) {
      machine.hold(left.value(machine));
      Value second = right.value(machine);
      return combine(machine, machine.letGo(), second);
    }

    public Value combine(Access machine, Value first, Value second) {
      return (operator == Operator.EQUAL || operator == Operator.UNEQUAL)
          ? Value.of(machine.same(first, second) == (operator == Operator.EQUAL))
          : operator.apply(first, second);
    }
  }

  /** {@code &&} and {@code ||} are conditionals too. */
  record Conditional(Expression condition, Expression then, Expression otherwise)
      implements Expression {
    @Override
    public Value value(Access machine) {
      return (condition.value(machine).number() != 0 ? then : otherwise).value(machine);
    }
  }

  record Assignment(Place place, Expression source) implements Expression {
    @Override
    public Value value(Access machine) {
      // Working out the place may collect garbage, which moves the value.
      machine.hold(source.value(machine));
      Place fixed = place.fixed(machine);
      Value assigned = machine.letGo();
      fixed.assign(machine, assigned);
      return assigned;
    }
  }

  /** {@code +=}, {@code ++} and their like. */
  record Update(Place place, Operator operator, Expression operand, boolean yieldsOld)
      implements Expression {
    @Override
    public Value value(Access machine) {
      Value step = operand.value(machine);
      Place fixed = place.fixed(machine);
      Value old = fixed.value(machine);
      Value updated = updated(machine, old, step);
      fixed.assign(machine, updated);
      return yieldsOld ? old : updated;
    }

    public Value updated(Access machine, Value old, Value step) {
      return operator.apply(old, step);
    }
  }

  record Call(String name, Dialect.Routine routine, List<Expression> arguments)
      implements Expression {
    @Override
    public Value value(Access machine) {
      for (Expression argument : arguments) {
        pass(machine, argument.value(machine));
      }
      return finish(machine);
    }

    public void pass(Access machine, Value argument) {
      machine.hold(argument);
    }

    public Value finish(Access machine) {
      Value result = routine.body().apply(machine, machine.held(arguments.size()));
      machine.release(arguments.size());
      return result;
    }
  }

  record Pair(Expression tag, Expression content) implements Expression {
    @Override
    public Value value(Access machine) {
      return machine.pair(tag.value(machine), content.value(machine));
    }
  }

  /** Works out values and keeps them in sight of the collector, until they are released. */
  static List<Value> held(Access machine, List<Expression> expressions) {
    for (Expression expression : expressions) {
      machine.hold(expression.value(machine));
    }
    return machine.held(expressions.size());
  }
}

package stackbook.value;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** A value of any language, as the judge compares it. How it was spelt and spaced is gone. */
public sealed interface Value {
  String CONS = ":";
  String TUPLE = "()";
  String NIL = "[]";

  /** The end of a run that was cut short. No wildcard stands for it. */
  String EXIT = "exit status";

  /** How near a number must be to one that a machine has computed. */
  enum Precision {
    EXACT(0, 0, 0),
    DOUBLE(1e-9, 1e-12, 0x1p53),
    FLOAT(1e-6, 1e-6, 0x1p24);

    final double relative;
    final double aroundZero;
    final double wholeBelow;

    Precision(double relative, double aroundZero, double wholeBelow) {
      this.relative = relative;
      this.aroundZero = aroundZero;
      this.wholeBelow = wholeBelow;
    }
  }

  record Numeral(BigDecimal number, Precision precision) implements Value {}

  /**
   * A constructor with its arguments. Lists and tuples are such, too.
   *
   * @param roles what messages call the parts, unless they just count them
   */
  record Compound(String name, List<Value> parts, List<String> roles) implements Value {}

  /** Characters of C. Those behind the first 0 count only if they are asked for. */
  record Text(List<Value> codes) implements Value {}

  /** Named parts: those of a struct, or the variables of a cell. */
  record Fields(Map<String, Value> parts) implements Value {}

  /**
   * A solution of a query.
   *
   * @param bindings a variable of the query that is left out is unbound
   * @param differences the two sides of each open {@code dif}
   */
  record Solution(Map<String, Value> bindings, List<List<Value>> differences) implements Value {}

  /** An unbound variable. Its name is free, but it must be shared in the same way. */
  record Variable(String name) implements Value {}

  /** A bound variable. It is looked up late, since its value may hold it. */
  record Bound(Supplier<Value> value) implements Value {}

  /** The lecturer's {@code _}, which stands for any value. */
  record Wildcard() implements Value {}

  /** Equal to nothing: a student's {@code _}, or the place where an endless result was cut. */
  record Unknown() implements Value {}

  static Value of(String name, Value... parts) {
    return of(name, List.of(parts));
  }

  static Value of(String name, List<Value> parts) {
    return new Compound(name, parts, List.of());
  }

  static Value whole(long number) {
    return new Numeral(BigDecimal.valueOf(number), Precision.EXACT);
  }

  static Value list(List<Value> elements) {
    return list(elements, of(NIL));
  }

  static Value list(List<Value> elements, Value tail) {
    Value list = tail;
    for (int i = elements.size() - 1; i >= 0; i--) {
      list = of(CONS, elements.get(i), list);
    }
    return list;
  }

  default Value resolved() {
    Value value = this;
    while (value instanceof Bound bound) {
      value = bound.value.get();
    }
    return value;
  }

  default boolean is(String name) {
    return this instanceof Compound compound && compound.name.equals(name);
  }

  default boolean isList() {
    return is(CONS) || is(NIL);
  }

  /** The elements of a list, as far as they are written out. */
  default List<Value> elements() {
    List<Value> elements = new ArrayList<>();
    for (Value rest = this; rest instanceof Compound cons && cons.is(CONS); ) {
      elements.add(cons.parts.get(0));
      rest = cons.parts.get(1);
    }
    return elements;
  }
}

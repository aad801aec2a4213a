package stackbook.secd;

/** The kinds of node in the {@link Heap}, each with its fields. References come first. */
public enum Tag {
  /** The index of its name; its key in environments; its definition; its number, if fresh. */
  VARIABLE(0),
  /** The upper and the lower half. */
  NUMBER(0),
  /** Which one. */
  OPERATOR(0),
  /** The labelled term. */
  GOTO(1),
  /** The variable; the body. */
  LAMBDA(2),
  /** The function; the argument. */
  APPLICATION(2),
  /** The test; the two branches. */
  CONDITIONAL(3),
  /** A term; the environment that has yet to be applied to it. */
  CLOSURE(2),
  /** What a closure becomes in normal order once its normal form is known: that normal form. */
  EVALUATED(1),
  /** A variable; its value; two further environments. See {@link Environments}. */
  BINDING(4);

  public final int references;

  Tag(int references) {
    this.references = references;
  }
}

package stackbook.secd;

/**
 * The rules of both machines. R0 to R15 are those of Mark Hopkins's <i>Case Study: How to build
 * your own stack frames</i> (comp.compilers, 1995), but for the variants c and d, which are ours.
 * The N rules are those of normal order. Q never changes and is left out.
 */
public enum Rule {
  R0("Q", "s, I, Q(0), []", "Starts with the empty environment and an empty dump."),
  R1a("s, E, x, D", "e, E, E(x), D", Says.LOOK_UP),
  R1b("t, E, x, D", "f, E, E(x), D", Says.LOOK_UP),
  R1c("s, E, x, D", "s, E', U, D", Says.FORCE),
  R1d("t, E, x, D", "s, E', U, 6:E:D", Says.FORCE),
  R2a("s, E, \\x.T, D", "s, (E,x←z), T, 1:z:D", Says.ENTER),
  R2b("t, E, \\x.T, D", "t, (E,x←z), T, 2:x:E(x):1:z:D", Says.ENTER),
  R3a("s, E, T U, D", "t, E, U, 3:T:D", Says.ARGUMENT_FIRST),
  R3b("t, E, T U, D", "t, E, U, 4:T:D", Says.ARGUMENT_FIRST),
  R4("e, E, T, []", "T", Says.HALT),
  R5a("e, E, T, 1:z:D", "e, E, \\z.T, D", Says.ABSTRACT),
  R5b("f, E, T, 1:z:D", "f, E, \\z.T, D", Says.ABSTRACT),
  R6("f, E, T, 2:x:U:D", "f, (E,x←U), T, D", "Gives x its old value back."),
  R7a("f, E, U, 3:\\x.T:D", "s, (E,x←U), T, D", Says.BIND),
  R7b("f, E, U, 3:T:D", "s, E, T, 5:U:D", Says.FUNCTION_NEXT),
  R8a("f, E, U, 4:\\x.T:D", "t, (E,x←U), T, 2:x:E(x):D", Says.BIND),
  R8b("f, E, U, 4:T:D", "t, E, T, 5:U:D", Says.FUNCTION_NEXT),
  R9a("e, E, \\x.T, 5:U:D", "s, (I,x←U), T, D", Says.CALL),
  R9b("e, E, T, 5:U:D", "e, E, T U, D", Says.COMBINE),
  R10a("f, E, \\x.T, 5:U:D", "s, (I,x←U), T, 6:E:D", Says.CALL),
  R10b("f, E, T, 5:U:D", "f, E, T U, D", Says.COMBINE),
  R11("e, E', T, 6:E:D", "f, E, T, D", "Returns to the saved environment."),
  R12a("s, E, (C?T:F), D", "t, E, C, 7:T:F:D", Says.TEST),
  R12b("t, E, (C?T:F), D", "t, E, C, 8:T:F:D", Says.TEST),
  R13a("f, E, 0, 7:T:F:D", "s, E, F, D", Says.OTHERWISE),
  R13b("f, E, n, 7:T:F:D", "s, E, T, D", Says.THEN),
  R13c("f, E, X, 7:T:F:D", "e, E, (X?⟨E,T⟩:⟨E,F⟩), D", Says.WAIT),
  R14a("f, E, 0, 8:T:F:D", "t, E, F, D", Says.OTHERWISE),
  R14b("f, E, n, 8:T:F:D", "t, E, T, D", Says.THEN),
  R14c("f, E, X, 8:T:F:D", "f, E, (X?⟨E,T⟩:⟨E,F⟩), D", Says.WAIT),
  R15a("s, E, goto q, D", "s, E, Q(q), D", Says.JUMP),
  R15b("t, E, goto q, D", "t, E, Q(q), D", Says.JUMP),
  R16a("s, E, ⟨E',T⟩, D", "s, E∘E', T, D", Says.RESUME),
  R16b("t, E, ⟨E',T⟩, D", "s, E∘E', T, 6:E:D", Says.RESUME),
  R17a("s, E, x, D", "s, I, Q(x), D", Says.UNFOLD),
  R17b("t, E, x, D", "s, I, Q(x), 6:E:D", Says.UNFOLD),

  N0("Q", "s, I, Q(0), []", "Starts with the empty environment and an empty dump."),
  N1a("s, E, x, D", "e, E, E(x), D", Says.LOOK_UP),
  N1b("s, E, x, D", "s, E', U, 12:c:D", Says.FORCE),
  N2a("s, E, \\x.T, 9:c:D", "s, (E,x←c), T, D", "Binds x to the argument, unevaluated."),
  N2b("s, E, \\x.T, 12:c:D", "s, E, \\x.T, D", "The closure c has come to a lambda, and keeps it."),
  N2c("s, E, \\x.T, D", "s, (E,x←z), T, 1:z:D", Says.ENTER),
  N3("s, E, T U, D", "s, E, T, 9:⟨E,U⟩:D", "Puts the argument aside, and turns to the function."),
  N4("e, E, T, []", "T", Says.HALT),
  N5("e, E, T, 1:z:D", "e, E, \\z.T, D", Says.ABSTRACT),
  N6a("e, E, T, 9:c:D", "s, E', U, 12:c:10:T:D", "T is no lambda, so its argument is evaluated."),
  N6b("e, E, T, 9:U:D", "e, E, U, 10:T:D", "T is no lambda, and its argument is in normal form."),
  N7("e, E, U, 10:T:D", "e, E, T U, D", Says.COMBINE),
  N8("e, E, U, 12:c:D", "e, E, U, D", "The closure c has come to a normal form, and keeps it."),
  N9("s, E, (C?T:F), D", "s, E, C, 11:E:T:F:D", Says.TEST),
  N10a("e, E', 0, 11:E:T:F:D", "s, E, F, D", Says.OTHERWISE),
  N10b("e, E', n, 11:E:T:F:D", "s, E, T, D", Says.THEN),
  N10c("e, E', X, 11:E:T:F:D", "e, E, (X?⟨E,T⟩:⟨E,F⟩), D", Says.WAIT),
  N11("s, E, goto q, D", "s, E, Q(q), D", Says.JUMP),
  N12("s, E, x, D", "s, I, Q(x), D", Says.UNFOLD);

  /** What several rules do. */
  private static final class Says {
    static final String LOOK_UP = "Looks the variable up. A constant stands for itself.";
    static final String FORCE = "The variable is bound to a closure ⟨E',U⟩, which is evaluated.";
    static final String ENTER = "Goes under the lambda, with a fresh variable z for x.";
    static final String ARGUMENT_FIRST = "Puts the function aside, and evaluates the argument.";
    static final String HALT = "The dump is empty, so the term is the result.";
    static final String ABSTRACT = "Puts the lambda back around its evaluated body.";
    static final String BIND = "Binds x to the evaluated argument, and turns to the body.";
    static final String FUNCTION_NEXT = "Puts the argument aside, and evaluates the function.";
    static final String CALL = "Evaluates the function's body again, with x bound to the argument.";
    static final String COMBINE = "Builds the application. An operator with two numbers computes.";
    static final String TEST = "Puts the branches aside, and evaluates the test.";
    static final String OTHERWISE = "The test is 0, so the second branch is taken.";
    static final String THEN = "The test is a number other than 0, so the first branch is taken.";
    static final String WAIT = "The test is no number, so the branches wait with the environment.";
    static final String JUMP = "Goes on at the label, in the same environment.";
    static final String RESUME = "Takes up a branch that has waited, in its own environment.";
    static final String UNFOLD = "Nothing binds the name, so its definition is evaluated.";
  }

  private final String before;
  private final String after;
  private final String meaning;

  Rule(String before, String after, String meaning) {
    this.before = before;
    this.after = after;
    this.meaning = meaning;
  }

  /** The change of S, E, C and D. */
  public String transition() {
    return before + " → " + after;
  }

  public String meaning() {
    return meaning;
  }
}

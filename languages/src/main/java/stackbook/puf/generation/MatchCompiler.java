package stackbook.puf.generation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import stackbook.code.CodeBuilder;
import stackbook.code.Label;
import stackbook.mama.Op;
import stackbook.puf.resolving.Decision;
import stackbook.puf.resolving.Decision.Branch;
import stackbook.puf.resolving.Decision.Part;
import stackbook.puf.resolving.Decision.Take;
import stackbook.puf.resolving.Decision.Test;
import stackbook.puf.resolving.Decisions;
import stackbook.puf.syntax.Expr;
import stackbook.puf.syntax.Expr.Arm;
import stackbook.puf.syntax.Expr.Name;
import stackbook.text.UnknownNode;

/**
 * Compiles one match by its {@link Decision}, in the manner of §24. A test leaves the fields of its
 * part on the stack, and a variable of a pattern is a name for such a cell.
 *
 * <pre>
 * code_V (match e with …) ρ sd = code_V e ρ sd; code_test … ρ (sd+1); B:
 * code_test x ρ sd             = pushloc (sd - x); eval; tdata c/k A; …; A: code_test … ρ (sd+k)
 * code_case (p -> e) ρ sd'     = code_V e ρ' sd'; slide (sd' - sd); jump B
 * </pre>
 */
final class MatchCompiler {
  private final Compiler compiler;
  private final CodeBuilder code;
  private final Expr.Match match;
  private final Decisions decisions;
  private final Env env;

  /** The stack distance of the whole match. */
  private final int sd;

  /** As in {@link Compiler#codeV(Expr, Env, int, int)}. */
  private final int k;

  private final Map<Part, Integer> addresses = new HashMap<>();
  private final IdentityHashMap<Arm, Label> sharedArms = new IdentityHashMap<>();
  private final Label end;

  /** Whether the code so far ends with a result, and has to jump to the end if more follows. */
  private boolean hasResult;

  MatchCompiler(Compiler compiler, Expr.Match match, Env env, int sd, int k) {
    this.compiler = compiler;
    this.code = compiler.code;
    this.match = match;
    this.decisions = new Decisions(match, compiler.types);
    this.env = env;
    this.sd = sd;
    this.k = k;
    this.end = code.label();
  }

  void compile() {
    int top = sd;
    for (int i = 0; i < match.subjects().size(); i++) {
      Expr subject = match.subjects().get(i);
      Part part = decisions.subjects.get(i);
      Integer local = compiler.localAddress(subject, env);
      if (local == null && decisions.root instanceof Test first && first.part().equals(part)) {
        compiler.codeV(subject, env, top++);
      } else if (local == null) {
        compiler.argument(subject, env, top++);
      }
      addresses.put(part, local == null ? top : local);
    }
    decide(decisions.root, top);
    for (Arm arm : match.arms()) {
      if (sharedArms.containsKey(arm)) {
        place(sharedArms.get(arm));
        results(arm, env.copy().above(sd, arm.variables()), sd + arm.variables().size());
      }
    }
    code.place(end);
  }

  private void decide(Decision decision, int top) {
    if (decision instanceof Test test) {
      Supplier<String> subject = () -> test.part().title + " against " + heads(test);
      code.enter("code_test", subject, match.span(), env::toString, top);
      test(test, top);
      code.leave();
    } else if (decision instanceof Take take) {
      take(take, top);
    } else if (decision instanceof Decision.Fail) {
      fail(top);
    } else {
      throw new UnknownNode(decision);
    }
  }

  private static String heads(Test test) {
    return test.branches().stream()
        .map(it -> it.head().applied(Collections.nCopies(it.fields().size(), Name.WILDCARD)))
        .collect(Collectors.joining(" | "));
  }

  private void test(Test test, int top) {
    push(test.part(), top);
    compiler.eval(env, top + 1);
    Branch first = test.branches().get(0);
    switch (first.head().form()) {
      case TUPLE -> {
        emit(top + 1, Op.GETVEC, first.fields().size());
        follow(first, top);
      }
      case NIL, CONS -> {
        Label cons = code.label();
        emit(top + 1, Op.TLIST, cons);
        follow(first, top);
        place(cons);
        follow(test.branches().get(1), top);
      }
      case DATA -> constructors(test, top);
      case NUMBER -> numbers(test, top);
    }
  }

  /** tdata c1 A1; …; tdata cn An; what follows otherwise; A1: …; An: … */
  private void constructors(Test test, int top) {
    List<Label> labels = new ArrayList<>();
    for (Branch branch : test.branches()) {
      labels.add(code.label());
      emit(top + 1, Op.TDATA, branch.head().symbol(), labels.get(labels.size() - 1));
    }
    decide(Objects.requireNonNull(test.otherwise()), top + 1);
    for (int i = 0; i < labels.size(); i++) {
      place(labels.get(i));
      follow(test.branches().get(i), top);
    }
  }

  /** For each number n: pushloc 0; getbasic; loadc n; eq; jumpz A; what follows for n; A: */
  private void numbers(Test test, int top) {
    for (Branch branch : test.branches()) {
      Label other = code.label();
      emit(top + 1, Op.PUSHLOC, 0);
      emit(top + 2, Op.GETBASIC);
      emit(top + 2, Op.LOADC, branch.head().value());
      emit(top + 3, Op.EQ);
      emit(top + 2, Op.JUMPZ, other);
      decide(branch.next(), top + 1);
      place(other);
    }
    decide(Objects.requireNonNull(test.otherwise()), top + 1);
  }

  /** Goes on with the fields of a branch on top of the stack. */
  private void follow(Branch branch, int below) {
    int top = below;
    for (Part field : branch.fields()) {
      addresses.put(field, ++top);
    }
    decide(branch.next(), top);
  }

  private void take(Take take, int top) {
    Arm arm = take.arm();
    Decision otherwise = take.otherwise();
    if (otherwise == null && decisions.takes(arm) > 1) {
      jumpToShared(take, top);
      return;
    }
    Env inner = env.copy();
    for (Name variable : arm.variables()) {
      inner = inner.with(variable, address(part(take, variable)));
    }
    int above = results(arm, inner, top);
    if (otherwise != null) {
      decide(otherwise, above);
    }
  }

  /**
   * An arm that is reached in several ways is compiled once. Each way leaves just its variables on
   * the stack.
   */
  private void jumpToShared(Take take, int top) {
    List<Name> variables = take.arm().variables();
    int above = top;
    for (Name variable : variables) {
      push(part(take, variable), above++);
    }
    if (top > sd) {
      emit(above, Op.MOVE, top - sd, variables.size());
    }
    emit(
        sd + variables.size(),
        Op.JUMP,
        sharedArms.computeIfAbsent(take.arm(), arm -> code.label()));
  }

  /**
   * The definitions of `where`; then code_B guard; jumpz A; code_V e; slide; jump B; A: for each
   * result. Gives the new sd.
   */
  private int results(Arm arm, Env bound, int below) {
    code.enter("code_case", arm.span(), bound::toString, below);
    Env inner =
        arm.where().isEmpty() ? bound : compiler.recursiveBindings(arm.where(), bound, below);
    int top = inner.aboveShared(below + arm.where().size());
    for (Expr.Result result : arm.results()) {
      Expr guard = result.guard();
      Label next = code.label();
      if (guard != null) {
        compiler.codeB(guard, inner, top);
        compiler.emit(inner, top + 1, Op.JUMPZ, next);
      }
      compiler.codeV(result.body(), inner, top, k);
      if (top > sd) {
        compiler.emit(inner, top + 1, Op.SLIDE, top - sd);
      }
      hasResult = true;
      if (guard == null) {
        break;
      }
      place(next);
    }
    code.leave();
    return top;
  }

  /** Several subjects are shown as a tuple. */
  private void fail(int below) {
    int top = below;
    for (Part subject : decisions.subjects) {
      push(subject, top++);
    }
    if (top != below + 1) {
      emit(top, Op.MKVEC, top - below);
    }
    emit(below + 1, Op.NOMATCH);
  }

  private void push(Part part, int top) {
    emit(top, Op.PUSHLOC, top - address(part));
    code.note(part.title);
  }

  private static Part part(Take take, Name variable) {
    return Objects.requireNonNull(take.variables().get(variable.text()));
  }

  private int address(Part part) {
    return Objects.requireNonNull(addresses.get(part));
  }

  private void place(Label label) {
    if (hasResult) {
      emit(sd + 1, Op.JUMP, end);
    }
    hasResult = false;
    code.place(label);
  }

  private void emit(int distance, Op op, Object... operands) {
    compiler.emit(env, distance, op, operands);
  }
}

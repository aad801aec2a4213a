package stackbook.puf.generation;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stackbook.code.Label;
import stackbook.mama.Op;
import stackbook.puf.resolving.Resolver;
import stackbook.puf.syntax.Expr;
import stackbook.puf.types.Constructor;

/**
 * Compiles constructors, in the way that §24 treats {@code :}.
 *
 * <pre>
 * code_V (c e0 … ek-1) ρ sd = code_C e0 ρ sd; …; code_C ek-1 ρ (sd+k-1); mkdata c/k
 * code_V c ρ sd             = code_V (fn x0, …, xk-1 => c x0 … xk-1) ρ sd          if k > 0
 * </pre>
 */
record ConstructorCompiler(Compiler compiler, Resolver resolver) {
  /**
   * Whether this is a constructor alone, or with all its arguments. With fewer it is called like
   * any function.
   */
  boolean covers(Expr e) {
    Constructor head = head(e);
    return head != null
        && !(e instanceof Expr.Apply call && call.arguments().size() < head.arity());
  }

  private @Nullable Constructor head(Expr e) {
    return resolver.constructor(e instanceof Expr.Apply call ? call.function() : e);
  }

  void compile(Expr e, Env env, int sd) {
    Constructor head = Objects.requireNonNull(head(e));
    List<Expr> fields = e instanceof Expr.Apply call ? call.arguments() : List.of();
    if (fields.size() > head.arity()) {
      throw head.misused(e.span(), fields.size());
    } else if (head.form() == Constructor.Form.NUMBER) {
      compiler.emit(env, sd, Op.LOADC, head.value());
      compiler.emit(env, sd + 1, Op.MKBASIC);
    } else if (fields.size() < head.arity()) {
      function(head, env, sd);
    } else {
      for (int i = 0; i < fields.size(); i++) {
        field(head, fields.get(i), env, sd + i);
      }
      compiler.emit(env, sd + fields.size(), Op.MKDATA, head.symbol());
    }
  }

  /** The tuple in {@code Node (l, x, r)} gets no closure. Its components do. */
  private void field(Constructor head, Expr field, Env env, int sd) {
    if (head.components() < 2 || !(field instanceof Expr.Tuple || field instanceof Expr.Constant)) {
      compiler.argument(field, env, sd);
    } else if (field.parts().size() == head.components()) {
      compiler.codeV(field, env, sd);
    } else {
      throw head.misused(field.span(), 1);
    }
  }

  private void function(Constructor head, Env env, int sd) {
    Label a = compiler.code.label();
    Label b = compiler.code.label();
    int k = head.arity();
    Env inner = new Env(head::name, new Env.Globals(List.of()));
    compiler.emit(env, sd, Op.MKVEC, 0);
    compiler.emit(env, sd + 1, Op.MKFUNVAL, a);
    compiler.emit(env, sd + 1, Op.JUMP, b);
    compiler.code.place(a);
    compiler.emit(inner, 0, Op.TARG, k);
    for (int i = 0; i < k; i++) {
      compiler.emit(inner, i, Op.PUSHLOC, 2 * i);
    }
    compiler.emit(inner, k, Op.MKDATA, head.symbol());
    compiler.emit(inner, 1, Op.RETURN, k);
    compiler.code.place(b);
  }
}

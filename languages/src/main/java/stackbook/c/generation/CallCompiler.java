package stackbook.c.generation;

import java.util.List;
import stackbook.c.typed.Term;
import stackbook.c.types.Types;
import stackbook.cma.BookOp;
import stackbook.cma.CmaOp;
import stackbook.cma.FrameOp;
import stackbook.cma.ThreadOp;

/** Translates calls: of functions (§9.3), of the library, and of the thread operations (§41–47). */
final class CallCompiler {
  private final Compiler compiler;
  private final Emitter out;
  private final Target target;

  CallCompiler(Compiler compiler) {
    this.compiler = compiler;
    this.out = compiler.out;
    this.target = out.target;
  }

  void call(Term.Call call) {
    int result = Target.resultCells(call.type());
    int n = cells(call);
    if (target.isBook()) {
      // code_R g(e1, …, en) ρ = alloc q; code_R en ρ; … code_R e1 ρ; mark; code_R g ρ; call; slide
      reserve(result - n);
      bookCall(call);
      out.slide(Math.max(0, n - result), result);
    } else {
      // code_R g(e1, …, em) ρ = mark; code_R e1 ρ; … code_R em ρ; code_R g ρ; call n
      reserve(result - 1);
      int frame = target.isThreaded() ? 3 : 4;
      out.emit(frame, target.isThreaded() ? ThreadOp.MARK : FrameOp.MARK);
      call.arguments().forEach(this::codeR);
      codeR(call.callee());
      out.emit(-frame - n, target.isThreaded() ? ThreadOp.CALL : FrameOp.CALL, n);
    }
  }

  /** The call of {@code main}, above k globals. In the 2010 edition its result replaces those. */
  void main(Term.Call call, int k) {
    if (target.isBook()) {
      bookCall(call);
      out.slide(k + cells(call), 1);
    } else {
      call(call);
      if (!target.isThreaded()) {
        out.emit(-1, CmaOp.POP);
      }
    }
  }

  private void bookCall(Term.Call call) {
    for (int i = call.arguments().size() - 1; i >= 0; i--) {
      codeR(call.arguments().get(i));
    }
    out.emit(2, BookOp.MARK_2010);
    codeR(call.callee());
    out.emit(-3, BookOp.CALL_2010);
  }

  private static int cells(Term.Call call) {
    return Types.checkedSize(
        call.arguments().stream().mapToLong(it -> it.type().size()).sum(), call.span());
  }

  /** Makes room for a struct that is returned. */
  private void reserve(int cells) {
    if (cells > 0) {
      out.emit(cells, CmaOp.ALLOC, cells);
    }
  }

  void leave() {
    out.emit(0, target.isThreaded() ? ThreadOp.RETURN : FrameOp.RETURN);
  }

  void primitive(Term.Primitive call) {
    List<Term> arguments = call.arguments();
    if (call.name().equals("wait")) {
      await(arguments.get(0), arguments.get(1));
      return;
    }
    arguments.forEach(this::codeR);
    if (call.name().equals("malloc")) {
      // code_R malloc(e) ρ = code_R e ρ; new
      out.emit(0, target.isThreaded() ? ThreadOp.NEW : CmaOp.NEW);
    } else if (call.name().equals("free")) {
      // code free(e); ρ = code_R e ρ; pop
      out.emit(-1, target.freeList() ? CmaOp.FREE : CmaOp.POP);
    } else if (!target.isThreaded() || !threadOperation(call.name())) {
      out.emit(1 - arguments.size(), CmaOp.LIB, call.name(), arguments.size());
    }
  }

  /** code wait(e0, e1); ρ = code_R e1 ρ; code_R e0 ρ; wait; dup; unlock; next; lock */
  private void await(Term condition, Term mutex) {
    codeR(mutex);
    codeR(condition);
    out.emit(-1, ThreadOp.WAIT);
    out.emit(1, CmaOp.DUP);
    out.emit(-1, ThreadOp.UNLOCK);
    out.emit(0, ThreadOp.NEXT);
    out.emit(-1, ThreadOp.LOCK);
  }

  /** Emits what follows the arguments, if this is an operation on threads. */
  private boolean threadOperation(String name) {
    switch (name) {
      case "create" -> {
        out.emit(0, ThreadOp.INIT_STACK);
        out.emit(-1, ThreadOp.INIT_THREAD);
      }
      case "exit" -> {
        out.emit(0, ThreadOp.EXIT);
        out.emit(-1, ThreadOp.TERM);
        out.emit(0, ThreadOp.NEXT);
      }
      case "join" -> {
        out.emit(0, ThreadOp.JOIN);
        out.emit(0, ThreadOp.FINALIZE);
      }
      case "self" -> out.emit(1, ThreadOp.SELF);
      case "yield" -> out.emit(0, ThreadOp.YIELD);
      case "newMutex" -> out.emit(1, ThreadOp.NEW_MUTEX);
      case "lock" -> out.emit(-1, ThreadOp.LOCK);
      case "unlock" -> out.emit(-1, ThreadOp.UNLOCK);
      case "newCondVar" -> out.emit(1, ThreadOp.NEW_COND_VAR);
      case "signal" -> out.emit(-1, ThreadOp.SIGNAL);
      case "broadcast" -> out.emit(-1, ThreadOp.BROADCAST);
      default -> {
        return false;
      }
    }
    return true;
  }

  private void codeR(Term term) {
    compiler.expressions.codeR(term);
  }
}

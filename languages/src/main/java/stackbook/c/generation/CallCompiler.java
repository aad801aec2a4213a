package stackbook.c.generation;

import java.util.List;
import stackbook.c.typed.Function;
import stackbook.c.typed.Term;
import stackbook.c.types.Basic;
import stackbook.c.types.Type;
import stackbook.c.types.Types;
import stackbook.cma.BookOp;
import stackbook.cma.BookThreadOp;
import stackbook.cma.CmaOp;
import stackbook.cma.FrameOp;
import stackbook.cma.ThreadOp;
import stackbook.cma.library.Routine;
import stackbook.cma.watch.Intent;
import stackbook.text.Span;

/** Compiles calls: of functions (§9.3), of the library, and of the thread operations (§41–47). */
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
    if (compiler.unit.atExit != null) {
      call(call);
      quit(call.span());
    } else if (target.isBook() && !target.isThreaded()) {
      bookCall(call);
      out.slide(k + cells(call), 1);
    } else {
      call(call);
      if (!target.isThreaded()) {
        out.emit(-1, CmaOp.POP);
      }
    }
  }

  /** A call in the book's frames whose result nothing needs. */
  void callAndDrop(Term.Call call) {
    int depth = out.depth;
    reserve(Target.resultCells(call.type()) - cells(call));
    bookCall(call);
    if (out.depth > depth + 1) {
      out.emit(depth - out.depth, BookOp.POP_M, out.depth - depth);
    } else {
      out.dropTo(depth);
    }
  }

  private void bookCall(Term.Call call) {
    for (int i = call.arguments().size() - 1; i >= 0; i--) {
      compiler.expressions.argument(call.arguments().get(i));
    }
    int saved = target.isThreaded() ? 1 : 2;
    out.emit(saved, target.isThreaded() ? BookThreadOp.MARK_2010 : BookOp.MARK_2010);
    compiler.expressions.callee(call);
    out.emit(-saved - 1, target.isThreaded() ? BookThreadOp.CALL_2010 : BookOp.CALL_2010);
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

  /**
   * Ends the program with the status on top, behind the functions that {@code atexit} was given.
   */
  private void quit(Span span) {
    Function atExit = compiler.unit.atExit;
    if (atExit != null) {
      Term callee =
          new Term.Address(
              new Term.Named(atExit, span), new Type.Pointer(atExit.type, false), span);
      compiler.expressions.discard(
          new Term.Call(callee, List.of(new Term.Constant(0, Basic.LONG, span)), Basic.INT, span));
    }
    out.emit(0, CmaOp.LIB, "exit", 1);
  }

  void leave() {
    out.emit(0, target.isThreaded() ? ThreadOp.RETURN : FrameOp.RETURN);
  }

  /** The library writes {@code __lock} for {@code lock}, since a cell may take that name. */
  void primitive(Term.Primitive call) {
    String name = call.name().replaceFirst("^__", "");
    List<Term> arguments = call.arguments();
    if (name.equals("wait")) {
      await(arguments.get(0), arguments.get(1));
      return;
    }
    arguments.forEach(this::codeR);
    if (name.equals("malloc")) {
      // code_R malloc(e) ρ = code_R e ρ; new
      out.emit(0, target.isThreaded() ? ThreadOp.NEW : CmaOp.NEW);
      out.mean(call.intent());
    } else if (name.equals("free")) {
      // code free(e); ρ = code_R e ρ; pop
      out.emit(-1, target.freeList() ? CmaOp.FREE : CmaOp.POP_FREED);
      out.mean(call.intent());
    } else if (name.equals("quit") || (name.equals("exit") && !target.isThreaded())) {
      quit(call.span());
    } else if (name.equals("_Exit") || name.equals("_exit")) {
      out.emit(0, CmaOp.LIB, "exit", 1);
    } else if (!target.isThreaded() || !threadOperation(name)) {
      library(name, call);
    }
  }

  /** The machine has {@code sqrt} alone, which serves for {@code sqrtf} and {@code sqrtl} too. */
  private void library(String name, Term.Primitive call) {
    int count = call.arguments().size();
    String routine = Routine.exists(name) ? name : name.substring(0, name.length() - 1);
    out.emit(1 - count, CmaOp.LIB, routine, count);
    out.mean(call.type() instanceof Type.Pointer ? Intent.Plain.GIVES_POINTER : call.intent());
    if (call.type() == Basic.FLOAT) {
      out.emit(0, CmaOp.FSHORT);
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
        out.emit(0, target.isBook() ? BookThreadOp.INIT_STACK_2010 : ThreadOp.INIT_STACK);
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
      case "trylock" -> out.emit(0, ThreadOp.TRYLOCK);
      case "mutexAt" -> out.emit(0, ThreadOp.MUTEX_AT);
      case "condVarAt" -> out.emit(0, ThreadOp.COND_VAR_AT);
      case "usleep" -> {
        out.emit(-1, ThreadOp.SLEEP);
        out.constant(0);
      }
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

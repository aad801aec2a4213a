package stackbook.c.generation;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import stackbook.c.typed.Command;
import stackbook.c.typed.Term;
import stackbook.c.typed.Variable;
import stackbook.cma.CmaOp;
import stackbook.cma.ObjectOp;
import stackbook.code.Label;
import stackbook.text.UnknownNode;

/** The schemes for the objects of C++, after chapter 5 of the book. */
final class ObjectCompiler {
  private final Compiler compiler;
  private final Emitter out;

  /** For each value that is held on the stack, the depth at which it is on top. */
  private final IdentityHashMap<Term.Kept, Integer> kept = new IdentityHashMap<>();

  /** The ends of the temporary objects that exist, the newest last. */
  private final List<Command> endings = new ArrayList<>();

  ObjectCompiler(Compiler compiler) {
    this.compiler = compiler;
    this.out = compiler.out;
  }

  void value(Term.OfObjects term) {
    if (term instanceof Term.Holding holding) {
      // code_R (new C(e2, …, en)) ρ = loadc |C|; new; code_R en ρ; … code_R e2 ρ; loads m; mark; …
      compiler.expressions.codeR(holding.value());
      kept.put(holding.kept(), out.depth);
      holding.commands().forEach(this::above);
    } else if (term instanceof Term.Kept it) {
      out.emit(1, ObjectOp.LOADS, out.depth - Objects.requireNonNull(kept.get(it)));
    } else if (term instanceof Term.Moved moved) {
      move(moved);
    } else if (term instanceof Term.Temporary temporary) {
      make(temporary);
      compiler.expressions.codeR(temporary.place());
    } else {
      throw new UnknownNode(term);
    }
  }

  /**
   * The constructor in {@code new} ends with {@code pop (m+1)}, which leaves the address on top.
   */
  private void above(Command command) {
    if (command instanceof Command.Evaluate step && step.term() instanceof Term.Call call) {
      compiler.calls.callAndDrop(call);
    } else {
      within(command);
    }
  }

  /** What the compiler adds to an expression or a block is no statement of the source. */
  void within(Command command) {
    if (command instanceof Command.Evaluate step) {
      compiler.expressions.discard(step.term());
    } else if (command instanceof Command.Block block) {
      block.commands().forEach(this::within);
    } else {
      compiler.statements.code(command);
    }
  }

  /** code_R ((B *) e) ρ = code_R e ρ; dup; jumpz A; loadc q; add; A: */
  private void move(Term.Moved moved) {
    Label end = Label.local();
    compiler.expressions.codeR(moved.pointer());
    out.emit(1, CmaOp.DUP);
    out.emit(-1, CmaOp.JUMPZ, end);
    out.constant(Math.abs(moved.cells()));
    out.emit(-1, moved.cells() < 0 ? CmaOp.SUB : CmaOp.ADD);
    out.place(end);
  }

  /** code_R (e1.f(…)) has {@code loadv b} for {@code loadc _f}if f is virtual. */
  void callee(Term.Virtual method) {
    out.emit(1, ObjectOp.LOADV, method.entry());
    out.note(method.name());
  }

  /** Whether this is an attribute of the current object, and the book's short forms are wanted. */
  boolean isAttribute(Term place) {
    return place instanceof Term.Member member
        && member.owner() instanceof Term.Dereference object
        && object.pointer() instanceof Term.Named self
        && self.entity() instanceof Variable variable
        && variable.isThis
        && member.field().bits() == 0
        && out.target.abbreviates();
  }

  /** code_L x ρ = loadmc q for ρ x = (A, q) */
  void address(Term.Member attribute) {
    out.emit(1, ObjectOp.LOADMC, attribute.field().offset());
    out.note(attribute.field().name());
  }

  /** loadm q m = loadmc q; load m */
  void load(Term.Member attribute) {
    access(attribute, attribute.type().size(), ObjectOp.LOADM, ObjectOp.LOADM_M);
  }

  /** storem q m = loadmc q; store m */
  void store(Term.Member attribute) {
    access(attribute, 0, ObjectOp.STOREM, ObjectOp.STOREM_M);
  }

  private void access(Term.Member attribute, int effect, ObjectOp one, ObjectOp several) {
    int m = attribute.type().size();
    if (m == 1) {
      out.emit(effect, one, attribute.field().offset());
    } else {
      out.emit(effect, several, attribute.field().offset(), m);
    }
    out.note(attribute.field().name());
  }

  void make(Term.Temporary temporary) {
    within(temporary.making());
    if (temporary.ending() != null) {
      endings.add(temporary.ending());
    }
  }

  /** Compiles something, and then ends the temporary objects that it has made. */
  void ending(Runnable compilation) {
    int staying = endings.size();
    compilation.run();
    while (endings.size() > staying) {
      within(endings.remove(endings.size() - 1));
    }
  }
}

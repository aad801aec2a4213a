package stackbook.c.generation;

import static stackbook.c.generation.Emitter.CODE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import stackbook.c.typed.Command;
import stackbook.c.typed.Entity;
import stackbook.c.typed.Function;
import stackbook.c.typed.Term;
import stackbook.c.typed.Variable;
import stackbook.c.types.Basic;
import stackbook.cma.CmaOp;
import stackbook.cma.watch.Intent;
import stackbook.code.Label;
import stackbook.text.Problem;
import stackbook.text.UnknownNode;

/** The scheme {@code code} for statements, §3 and §4. A statement leaves SP as it was. */
public final class StatementCompiler {
  private final Compiler compiler;
  private final Emitter out;

  /**
   * The variables here that need something done at their end, and how many of them exist at each
   * label: arrays of variable length, and objects with destructors.
   */
  private final List<Variable> owned = new ArrayList<>();

  private final Map<Label, Integer> ownedAt = new HashMap<>();

  /** The depth of the local stack where a {@code break} or a {@code continue} leads. */
  private final Map<Label, Integer> depthAt = new HashMap<>();

  /** How many cells the schemes of extensions keep on the stack while this statement runs. */
  private int held;

  /** How many of the owned variables exist outside the innermost {@code switch}. */
  private int ownedAtSwitch;

  StatementCompiler(Compiler compiler) {
    this.compiler = compiler;
    this.out = compiler.out;
  }

  public void code(Command command) {
    compiler.objects.ending(() -> part(command));
  }

  /** A command within an expression leaves the temporary objects to that. */
  void part(Command command) {
    if (command instanceof Command.Declare declare) {
      declare(declare);
    } else {
      out.scheme(CODE, command.span(), () -> statement(command));
    }
  }

  private void statement(Command command) {
    if (!(command instanceof Command.Block || command instanceof Command.Labelled)) {
      out.stopAtNewLine(command.span());
    }
    if (command instanceof Command.Evaluate evaluate) {
      compiler.expressions.discard(evaluate.term());
    } else if (command instanceof Command.Block block) {
      scope(() -> block.commands().forEach(this::code));
    } else if (command instanceof Command.If choice) {
      ifStatement(choice);
    } else if (command instanceof Command.Loop loop) {
      scope(() -> loop(loop));
    } else if (command instanceof Command.DoWhile loop) {
      doWhile(loop);
    } else if (command instanceof Command.Switch choice) {
      noteTarget(choice.end(), out.depth);
      int outer = ownedAtSwitch;
      ownedAtSwitch = owned.size();
      new SwitchCompiler(compiler, choice).code();
      ownedAtSwitch = outer;
    } else if (command instanceof Command.Labelled labelled) {
      ownedAt.put(labelled.label(), owned.size());
      boolean isCase = labelled.span().excerpt(10).matches("(case|default)\\b.*");
      requireNothingHeld(labelled, isCase);
      if (isCase && owned.stream().skip(ownedAtSwitch).anyMatch(it -> it.ending != null)) {
        throw passesObject(labelled);
      }
      out.place(labelled.label());
      code(labelled.command());
    } else if (command instanceof Command.Jump jump) {
      jump(jump);
    } else if (command instanceof Command.ByScheme invented) {
      new SchemeCompiler(compiler, invented.application(), invented.span()).code();
    } else if (command instanceof Command.Return leave) {
      returnStatement(leave);
    } else if (command instanceof Command.Clear clear) {
      clear(clear.place());
    } else {
      throw new UnknownNode(command);
    }
  }

  private void clear(Term place) {
    if (place instanceof Term.Named named && named.entity() instanceof Variable variable) {
      out.address(variable.isGlobal, variable.address + named.offset());
    } else {
      compiler.expressions.codeL(place);
    }
    out.emit(-1, CmaOp.CLEAR, place.type().size());
  }

  /** Compiles something at whose end its variables are gone. */
  void scope(Runnable compilation) {
    int outer = owned.size();
    out.block(
        () -> {
          compilation.run();
          dispose(outer);
        });
    owned.subList(outer, owned.size()).clear();
  }

  /** Ends all such variables but the first ones. */
  private void dispose(int kept) {
    endObjects(kept);
    giveBackArrays(kept);
  }

  private void endObjects(int kept) {
    for (int i = owned.size() - 1; i >= kept && !out.isUnreachable; i--) {
      Command ending = owned.get(i).ending;
      if (ending != null) {
        compiler.objects.within(ending);
      }
    }
  }

  private void giveBackArrays(int kept) {
    for (int i = owned.size() - 1; i >= kept; i--) {
      Variable array = owned.get(i);
      if (array.isIndirect) {
        out.loadFrom(array.isGlobal, array.address, array.type);
        out.emit(-1, CmaOp.DISPOSE);
      }
    }
  }

  void disposeAll() {
    dispose(0);
  }

  void beginFunction() {
    Function function = compiler.function;
    out.unwritten = function == null || function.method == null ? null : function.span;
    owned.clear();
  }

  /** Leaves the function. The arrays of {@code main} stay for the last picture. */
  void leave(boolean hasResult) {
    Function function = compiler.function;
    boolean isMain = function != null && function.name.equals("main");
    if (!hasResult) {
      endObjects(0);
    }
    giveBackArrays(isMain ? owned.size() : 0);
    compiler.calls.leave();
    if (function != null && !hasResult && !isMain && function.result() != Basic.VOID) {
      out.mean(new Intent.GivesNothing(out.target.resultAddress(function.result())));
    }
  }

  private void noteExits(Command.Exits exits) {
    noteTarget(exits.next(), out.depth);
    noteTarget(exits.end(), out.depth);
  }

  void noteTarget(Label label, int depth) {
    ownedAt.put(label, owned.size());
    depthAt.put(label, depth);
  }

  /** Compiles a statement above cells that a scheme of an extension keeps on the stack. */
  void above(int cells, Command command) {
    held += cells;
    code(command);
    held -= cells;
  }

  /** A jump first gives up what does not exist at its target. */
  private void jump(Command.Jump jump) {
    requireNothingHeld(jump, depthAt.containsKey(jump.target()));
    int depth = out.depth;
    dispose(ownedAt.getOrDefault(jump.target(), owned.size()));
    out.dropTo(held == 0 ? depth : depthAt.getOrDefault(jump.target(), depth));
    out.jump(jump.target());
    out.depth = depth;
  }

  private static Problem passesObject(Command label) {
    return Problem.compile(
            "the way to this label passes the making of an object that has a destructor")
        .at(label.span())
        .hint("Put the statements of the case above it in braces.");
  }

  private void requireNothingHeld(Command command, boolean isStructured) {
    if (held > 0 && !isStructured) {
      throw Problem.compile(
              "`goto` and its labels cannot stand here: the scheme of an extension keeps cells on the stack")
          .at(command.span())
          .hint("Use `break`, `continue` or `return`.");
    }
  }

  /** A declaration extends ρ, and an initializer is an assignment. */
  private void declare(Command.Declare declare) {
    for (Variable variable : declare.variables()) {
      if (variable.linkage == Entity.Linkage.NONE) {
        out.env(out.env().with(variable, compiler.shapes));
      }
    }
    declare.initialization().forEach(this::code);
    declare.variables().stream()
        .filter(it -> it.isIndirect || (it.ending != null && it.linkage == Entity.Linkage.NONE))
        .forEach(owned::add);
  }

  /** code (if (e) s1 else s2) ρ = code_R e ρ; jumpz A; code s1 ρ; jump B; A: code s2 ρ; B: */
  private void ifStatement(Command.If choice) {
    Label otherwise = Label.local();
    compiler.expressions.jumpUnless(choice.condition(), otherwise);
    code(choice.then());
    if (choice.otherwise() == null) {
      out.place(otherwise);
      return;
    }
    Label end = Label.local();
    out.jump(end);
    out.place(otherwise);
    code(choice.otherwise());
    out.place(end);
  }

  /**
   * code (for (e1; e2; e3) s) ρ = code_R e1 ρ; pop; A: code_R e2 ρ; jumpz B; code s ρ; code_R e3 ρ;
   * pop; jump A; B:
   */
  private void loop(Command.Loop loop) {
    if (loop.start() instanceof Command.Evaluate start) {
      compiler.objects.ending(() -> compiler.expressions.discard(start.term()));
    } else if (loop.start() != null) {
      code(loop.start());
    }
    noteExits(loop.exits());
    Label test = loop.step() == null ? loop.exits().next() : Label.local();
    out.place(test);
    if (loop.step() == null) {
      out.stop(loop.span());
    }
    if (loop.condition() != null) {
      compiler.expressions.jumpUnless(loop.condition(), loop.exits().end());
    }
    code(loop.body());
    if (loop.step() != null) {
      out.placeIfUsed(loop.exits().next());
      out.stop(loop.step().span());
      Term step = loop.step();
      compiler.objects.ending(() -> compiler.expressions.discard(step));
    }
    out.jump(test);
    out.placeIfUsed(loop.exits().end());
  }

  /** code (do s while (e);) ρ = A: code s ρ; code_R e ρ; jumpz B; jump A; B: */
  private void doWhile(Command.DoWhile loop) {
    noteExits(loop.exits());
    Label start = Label.local();
    out.place(start);
    code(loop.body());
    out.placeIfUsed(loop.exits().next());
    out.stop(loop.condition().span());
    compiler.expressions.jumpUnless(loop.condition(), loop.exits().end());
    out.jump(start);
    out.place(loop.exits().end());
  }

  /** code (return e;) ρ = code_R e ρ; storer -3; return */
  private void returnStatement(Command.Return leave) {
    int depth = out.depth;
    Term value = leave.value();
    if (value != null) {
      compiler.expressions.whole(value);
      endObjects(0); // The result takes the place of the parameters, which a destructor may need.
      if (value.type() != Basic.VOID) {
        out.storeAt(false, out.target.resultAddress(value.type()), value.type().size());
        out.mean(
            compiler.function != null && compiler.function.name.equals("main")
                ? Intent.Plain.DELIVERS
                : null);
      }
    }
    leave(value != null);
    out.depth = depth;
  }
}

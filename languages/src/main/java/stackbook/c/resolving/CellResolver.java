package stackbook.c.resolving;

import java.util.List;
import java.util.Objects;
import stackbook.c.syntax.Cell;
import stackbook.c.syntax.Declaration;
import stackbook.c.syntax.Expr;
import stackbook.c.syntax.Stmt;
import stackbook.c.typed.Function;
import stackbook.c.typed.Term;
import stackbook.c.typed.Unit;
import stackbook.c.types.Basic;
import stackbook.c.types.Type;
import stackbook.c.types.Types;
import stackbook.release.Internal;
import stackbook.text.Problem;
import stackbook.text.Span;
import stackbook.text.Spelling;

/** Resolves a whole cell: a program, or definitions and statements with perhaps a last value. */
@Internal
public final class CellResolver {
  private final Cell cell;
  private final Unit unit;
  private final Resolver resolver;

  private CellResolver(Cell cell, Definitions earlier) {
    this.cell = cell;
    this.unit = new Unit(cell.main() == null ? Unit.Kind.STATEMENTS : Unit.Kind.PROGRAM);
    this.resolver = new Resolver(new Linker(unit, cell, earlier), null, Origin.OWN);
  }

  public static Unit resolve(Cell cell, Definitions earlier) {
    return new CellResolver(cell, earlier).resolve();
  }

  private Unit resolve() {
    List<Stmt> items = cell.items;
    Cell.Declared main = cell.main();
    for (Stmt item : items) {
      if (!(item instanceof Declaration || item instanceof Stmt.StaticAssert)) {
        if (main != null) {
          throw Problem.syntax("this statement stands outside all functions")
              .at(item.span())
              .hint("In a cell with `main`, move it into a function. Is there a `}` too many?");
        }
        unit.runs = true;
      }
    }
    Stmt last = items.isEmpty() ? null : items.get(items.size() - 1);
    List<Stmt> statements =
        last instanceof Stmt.Result ? items.subList(0, items.size() - 1) : items;
    unit.commands.addAll(new StatementResolver(resolver).body(statements));
    if (last instanceof Stmt.Result result) {
      unit.result = resolver.expressions.value(result.expression());
    } else if (main != null) {
      unit.result = callOfMain(main.item().span());
    }
    if (unit.runs) {
      unit.resolveReached();
      unit.globals.forEach(it -> Types.requireComplete(it.type, "`" + it.name + "`", it.span));
    } else {
      noteMisspeltMain();
    }
    unit.checks.forEach(Runnable::run);
    return unit;
  }

  private Term callOfMain(Span span) {
    Function main = (Function) Objects.requireNonNull(resolver.find("main"));
    Type.Signature signature = main.signature();
    List<Expr> arguments =
        List.of(new Expr.Numeral(1, Basic.INT, span), new Expr.Name("__argv", span));
    List<Type> parameters = signature.parameters();
    boolean usual =
        parameters.isEmpty()
            || (parameters.size() == 2
                && parameters.get(0).isInteger()
                && parameters.get(1) instanceof Type.Pointer);
    if (!usual || !(signature.result() instanceof Basic)) {
      throw Problem.compile("`main` cannot have the type " + Types.quoted(signature))
          .at(span)
          .hint("Write `int main(void)` or `int main(int argc, char **argv)`.");
    }
    Expr name = new Expr.Name("main", span);
    return resolver.expressions.value(
        new Expr.Call(name, arguments.subList(0, parameters.size()), span));
  }

  private void noteMisspeltMain() {
    for (Function function : unit.functions()) {
      if (function.name.length() == 4
          && function.parameters.isEmpty()
          && Spelling.closest(function.name, List.of("main")).isPresent()) {
        unit.note(
            function.span, "nothing runs, since there is no `main`, only `" + function.name + "`");
      }
    }
  }
}

package stackbook.c.resolving;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import stackbook.c.syntax.Cell;
import stackbook.c.syntax.Declaration;
import stackbook.c.syntax.Expr;
import stackbook.c.syntax.Stmt;
import stackbook.c.typed.Command;
import stackbook.c.typed.Function;
import stackbook.c.typed.Term;
import stackbook.c.typed.Unit;
import stackbook.c.typed.Variable;
import stackbook.c.types.Basic;
import stackbook.c.types.Struct;
import stackbook.c.types.Type;
import stackbook.c.types.Types;
import stackbook.text.Problem;
import stackbook.text.Span;
import stackbook.text.Spelling;

/** Resolves a whole cell: a program, or definitions and statements with perhaps a last value. */
public final class CellResolver {
  private final Cell cell;
  private final Unit unit;
  private final Linker linker;
  private final Resolver resolver;
  private final List<String> arguments;

  private CellResolver(Cell cell, Definitions earlier, List<String> arguments) {
    this.arguments = arguments;
    this.cell = cell;
    this.unit = new Unit(cell.main() == null ? Unit.Kind.STATEMENTS : Unit.Kind.PROGRAM);
    this.linker = new Linker(unit, cell, earlier);
    this.resolver = linker.resolver(cell, Origin.OWN);
  }

  /**
   * @param arguments those for {@code main}
   */
  public static Unit resolve(
      Cell cell, Definitions earlier, List<String> arguments, ForeignFunctions foreign) {
    return new CellResolver(cell, earlier, arguments).resolve(earlier, foreign);
  }

  private Unit resolve(Definitions earlier, ForeignFunctions foreign) {
    foreign.provide(linker, cell, earlier);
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
      unit.result = resolver.expressions.result(result.expression());
    } else if (main != null) {
      unit.result = callOfMain(main.item().span());
    }
    if (unit.runs) {
      foreign.provide(linker, cell, earlier);
      foreign.supply(linker);
      unit.resolveReached();
      unit.globals.forEach(it -> Types.requireComplete(it.type, "`" + it.name + "`", it.span));
    } else {
      noteMisspeltMain();
    }
    unit.checks.forEach(Runnable::run);
    return unit;
  }

  /** Whatever parameters {@code main} has beyond the usual two get 0. */
  private Term callOfMain(Span span) {
    Function main = (Function) Objects.requireNonNull(resolver.find("main"));
    Type.Signature signature = main.signature();
    List<Type> parameters = signature.parameters();
    String odd = "`main` should not have the type " + Types.quoted(signature);
    String cure = "Write `int main(void)` or `int main(int argc, char **argv)`.";
    if (!parameters.stream().allMatch(Type::isScalar) || signature.result() instanceof Struct) {
      throw Problem.compile(odd).at(span).hint(cure);
    }
    boolean usual =
        parameters.isEmpty()
            || (parameters.size() >= 2
                && parameters.get(0).isInteger()
                && parameters.get(1) instanceof Type.Pointer);
    if (!usual || signature.result() != Basic.INT) {
      unit.note(span, odd + ". " + cure);
    }
    List<Term> values = new ArrayList<>();
    for (Type type : parameters) {
      Term number = new Term.Constant(values.isEmpty() ? arguments.size() + 1 : 0, Basic.INT, span);
      values.add(
          Conversions.convert(
              values.size() == 1 && type instanceof Type.Pointer ? argv(span) : number, type));
    }
    if (signature.isVariadic()) {
      values.add(new Term.Constant(0, Basic.LONG, span));
    }
    return new Term.Call(
        resolver.expressions.value(new Expr.Name("main", span)), values, signature.result(), span);
  }

  private Term argv(Span span) {
    if (arguments.isEmpty()) {
      return resolver.expressions.value(new Expr.Name("__argv", span));
    }
    Type string = new Type.Pointer(Basic.CHAR, false);
    Variable array =
        new Variable(
            "*argv", new Type.Qualified(Type.Array.of(string, arguments.size() + 2), false), span);
    array.isGlobal = array.isDefined = true;
    unit.otherGlobals.add(array);
    for (int i = 0; i <= arguments.size(); i++) {
      String bytes =
          new String((i == 0 ? "main" : arguments.get(i - 1)).getBytes(UTF_8), ISO_8859_1);
      Term text = new Term.Named(unit.text("*argv[" + i + "]", bytes, span), span);
      unit.setup.add(
          Command.assign(new Term.Named(array, i, string, span), Conversions.value(text), span));
    }
    return Conversions.value(new Term.Named(array, span));
  }

  private void noteMisspeltMain() {
    for (Function function : unit.functions()) {
      if (function.method == null
          && function.name.length() == 4
          && function.parameters.isEmpty()
          && Spelling.closest(function.name, List.of("main")).isPresent()) {
        unit.note(
            function.span, "nothing runs, since there is no `main`, only `" + function.name + "`");
      }
    }
  }
}

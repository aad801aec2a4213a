package stackbook.c.resolving;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stackbook.c.typed.ClassDefinition;
import stackbook.c.typed.ClassDefinition.Base;
import stackbook.c.typed.Command;
import stackbook.c.typed.Function;
import stackbook.c.typed.Term;
import stackbook.c.typed.Variable;
import stackbook.c.types.Access;
import stackbook.c.types.Basic;
import stackbook.c.types.MemberNames;
import stackbook.c.types.Operator;
import stackbook.c.types.Type;
import stackbook.text.Problem;
import stackbook.text.Span;

/**
 * The function behind one {@code dynamic_cast}. A table tells the class of the whole object and the
 * place of the part in it, and the compiler knows all tables. So it compares with each that fits.
 */
final class DynamicCast {
  private final CppResolver resolver;
  private final ClassDefinition from;
  private final ClassDefinition to;
  private final Span span;

  DynamicCast(CppResolver resolver, ClassDefinition from, ClassDefinition to, Span span) {
    this.resolver = resolver;
    this.from = from;
    this.to = to;
    this.span = span;
  }

  Term of(Term pointer, Type type) {
    if (from.tables.isEmpty()) {
      throw Problem.compile(
              "`dynamic_cast` needs a table, but `" + from.name + "` has no virtual method")
          .at(span)
          .hint("Give it one, such as `virtual ~" + MemberNames.last(from.name) + "() {}`.");
    }
    Function function =
        resolver.functions.auxiliary("cast to " + to.name, type, List.of(pointer.type()), span);
    Variable parameter = Functions.parameter("p", pointer.type(), span);
    function.parameters.add(parameter);
    List<Command> commands = new ArrayList<>();
    resolver.functions.supply(function, inside -> commands);
    resolver.unit.checks.add(() -> commands.addAll(tests(new Term.Named(parameter, span), type)));
    return new Term.Call(resolver.functions.address(function, span), List.of(pointer), type, span);
  }

  private List<Command> tests(Term pointer, Type type) {
    Command fail = new Command.Return(new Term.Constant(0, type, span), span);
    List<Command> commands = new ArrayList<>();
    commands.add(new Command.If(Arithmetic.unary('!', pointer, span), fail, null, span));
    Term own = Tables.cell(Bindings.at(pointer, span), 0, span);
    for (ClassDefinition whole : resolver.unit.classes.values()) {
      for (int i = 0; i < whole.tableVariables.size(); i++) {
        Integer distance = distance(whole, whole.tables.get(i).offset());
        if (distance != null) {
          Term table = Conversions.value(new Term.Named(whole.tableVariables.get(i), span));
          Term isThis = new Term.Binary(Operator.EQUAL, own, table, Basic.BOOL, span);
          commands.add(
              new Command.If(
                  isThis,
                  new Command.Return(Bindings.moved(pointer, distance, type), span),
                  null,
                  span));
        }
      }
    }
    commands.add(fail);
    return commands;
  }

  /** From the part at an offset to the wanted part around it, or else to the only one there is. */
  private @Nullable Integer distance(ClassDefinition whole, int offset) {
    List<List<Base>> targets = whole.pathsTo(to);
    for (List<Base> target : targets) {
      int start = ClassDefinition.offset(target);
      if (hasPublicPart(to, offset - start)) {
        return start - offset;
      }
    }
    return hasPublicPart(whole, offset) && targets.size() == 1 && isPublic(targets.get(0))
        ? ClassDefinition.offset(targets.get(0)) - offset
        : null;
  }

  private boolean hasPublicPart(ClassDefinition type, int offset) {
    return type.pathsTo(from).stream()
        .anyMatch(path -> ClassDefinition.offset(path) == offset && isPublic(path));
  }

  private static boolean isPublic(List<Base> path) {
    return path.stream().allMatch(base -> base.access() == Access.PUBLIC);
  }
}

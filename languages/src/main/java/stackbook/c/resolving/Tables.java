package stackbook.c.resolving;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import stackbook.c.syntax.Refusals;
import stackbook.c.typed.ClassDefinition;
import stackbook.c.typed.ClassDefinition.Entry;
import stackbook.c.typed.ClassDefinition.Table;
import stackbook.c.typed.Command;
import stackbook.c.typed.Function;
import stackbook.c.typed.Method;
import stackbook.c.typed.Term;
import stackbook.c.typed.Variable;
import stackbook.c.types.Basic;
import stackbook.c.types.Operator;
import stackbook.c.types.Struct;
import stackbook.c.types.Type;
import stackbook.c.types.Type.Array;
import stackbook.c.types.Type.Pointer;
import stackbook.c.types.Type.Qualified;
import stackbook.c.types.Type.Signature;
import stackbook.c.types.Types;
import stackbook.text.Problem;
import stackbook.text.Span;

/**
 * Arranges the tables of a class, and puts them among the globals. A class takes over the tables of
 * its bases, replaces the methods that it overrides, and adds its other virtual ones to the first.
 */
final class Tables {
  private static final Pointer ENTRY = new Pointer(Signature.IMPLICIT, false);

  /** The type of the cell that holds the address of a table. */
  static final Pointer POINTER = new Pointer(ENTRY, true);

  private final CppResolver resolver;
  private final ClassDefinition type;

  Tables(CppResolver resolver, ClassDefinition type) {
    this.resolver = resolver;
    this.type = type;
  }

  void arrange() {
    if (type.struct.names().contains(ClassDefinition.TABLE)) {
      type.tables.add(new Table(0, type, new ArrayList<>()));
    }
    for (ClassDefinition.Base base : type.bases) {
      int offset = base.part().offset();
      for (Table table : base.type().tables) {
        List<Entry> entries = new ArrayList<>();
        table.entries().forEach(it -> entries.add(new Entry(it.method(), offset + it.offset())));
        int start = offset + table.offset();
        type.tables.add(new Table(start, start == 0 ? type : table.part(), entries));
      }
    }
    List<Function> own = new ArrayList<>();
    type.members.keySet().forEach(name -> own.addAll(type.methods(name)));
    own.addAll(Functions.namesakes(type, "~"));
    own.removeIf(it -> Method.of(it).owner != type || Method.of(it).kind == Method.Kind.STATIC);
    // A destructor that the compiler supplies has the span of its class, and comes last.
    own.sort(Comparator.comparingInt(it -> it.span.end()));
    own.forEach(this::enter);
  }

  private void enter(Function function) {
    Method method = Method.of(function);
    boolean overrides = false;
    for (Table table : type.tables) {
      for (int b = 0; b < table.entries().size(); b++) {
        if (overrides(function, table.entries().get(b).method())) {
          overrides = true;
          table.entries().set(b, new Entry(function, 0));
          method.entry = table.offset() == 0 ? b : method.entry;
        }
      }
    }
    if (method.has("override") && !overrides) {
      throw overridesNothing(function);
    } else if (!method.isVirtual() && (overrides || method.has("virtual"))) {
      method.entry = type.tables.get(0).entries().size();
      type.tables.get(0).entries().add(new Entry(function, 0));
    } else if (!method.isVirtual() && (method.isPure() || method.has("final"))) {
      throw Problem.compile(
              "`"
                  + function.name
                  + "` is not virtual, so it cannot be "
                  + (method.isPure() ? "pure" : "`final`"))
          .at(function.span)
          .hint("Write `virtual` in front of it.");
    }
  }

  private boolean overrides(Function function, Function inherited) {
    Method method = Method.of(function);
    Method old = Method.of(inherited);
    if (method.kind != old.kind
        || (method.kind != Method.Kind.DESTRUCTOR && !method.name.equals(old.name))
        || !Functions.isSame(inherited, function.signature(), method.isConst())) {
      return false;
    } else if (old.has("final")) {
      throw Problem.compile("`" + inherited.name + "` is `final`, so it cannot be overridden")
          .at(function.span)
          .hint("Remove the `final`, or this method.");
    }
    Type result = function.signature().result();
    Type promised = inherited.signature().result();
    if (!Functions.isSame(result, promised) && !isCovariant(result, promised, function.span)) {
      throw Problem.compile(
              "`" + function.name + "` has another result type than the method that it overrides")
          .at(function.span)
          .hint("That is `" + Overloads.written(inherited) + "`.");
    }
    return true;
  }

  private boolean isCovariant(Type result, Type promised, Span span) {
    if (!(result instanceof Pointer a && promised instanceof Pointer b)) {
      return false;
    }
    List<List<ClassDefinition.Base>> paths = resolver.members.paths(a.target(), b.target());
    if (paths.stream().anyMatch(path -> ClassDefinition.offset(path) != 0)) {
      throw Refusals.of(
          "results that move when they are converted to that of the overridden method",
          "Return " + Types.quoted(promised) + " here too.",
          span);
    }
    return !paths.isEmpty() && a.isReference() == b.isReference();
  }

  private Problem overridesNothing(Function function) {
    String name = Method.of(function).name;
    Problem problem =
        Problem.compile("`" + function.name + "` is marked `override`, but overrides nothing")
            .at(function.span);
    for (ClassDefinition.Base base : type.bases) {
      Members.Found found = resolver.members.find(base.type(), name, function.span);
      if (found != null && found.members().get(0).symbol() instanceof Function near) {
        return problem.hint(
            Method.of(near).isVirtual()
                ? "The parameters and a `const` must be those of `" + Overloads.written(near) + "`."
                : "Declare `" + near.name + "` as `virtual`.");
      }
      problem.suggest(name, base.type().members.keySet());
    }
    return problem.hint("A base class needs a virtual method of this name.");
  }

  /** Lets each part of the current object point to this class's table for it. */
  List<Command> install(Term object, Span span) {
    if (type.tableVariables.isEmpty()) {
      type.tables.forEach(table -> allocate(table, span));
    }
    List<Command> commands = new ArrayList<>();
    for (Table table : type.tables) {
      Term address =
          Conversions.value(new Term.Named(type.tableVariables.get(commands.size()), span));
      commands.add(Command.assign(cell(object, table.offset(), span), address, span));
    }
    return commands;
  }

  static Term cell(Term object, int offset, Span span) {
    return new Term.Member(
        object, new Struct.Field(ClassDefinition.TABLE, POINTER, false, offset, 0), span);
  }

  /** The entry of a pure method stays 0. */
  private void allocate(Table table, Span span) {
    String name = "table of " + (table.offset() == 0 ? "" : table.part().name + " in ") + type.name;
    Variable variable =
        new Variable(
            name, new Qualified(Array.of(ENTRY, Math.max(1, table.entries().size())), false), span);
    variable.isGlobal = variable.isDefined = true;
    variable.tableOf = type;
    type.tableVariables.add(variable);
    resolver.unit.otherGlobals.add(variable);
    for (int b = 0; b < table.entries().size(); b++) {
      Entry entry = table.entries().get(b);
      Function method = entry.method();
      if (!Method.of(method).isPure()) {
        int distance = entry.offset() - table.offset();
        Term code =
            resolver.functions.address(
                distance == 0 ? method : approach(method, table, distance), method.span);
        resolver.unit.tables.add(
            Command.assign(new Term.Named(variable, b, ENTRY, method.span), code, method.span));
      }
    }
  }

  /**
   * Code that moves {@code this} from a part to the method's own class, and jumps to the method.
   */
  private Function approach(Function method, Table table, int distance) {
    Span span = method.span;
    resolver.functions.address(method, span);
    Function approach = new Function(method.name, method.signature(), span);
    approach.stem = resolver.functions.stem(method.stem + "_from_" + table.part().name);
    approach.isApproach = true;
    resolver.functions.supply(
        approach,
        inside -> {
          Variable self =
              Functions.parameter("this", new Pointer(table.part().struct, false), span);
          approach.parameters.add(self);
          Term cell = new Term.Named(self, span);
          Term cells = new Term.Constant(Math.abs(distance), Basic.LONG, span);
          Operator move = distance < 0 ? Operator.MINUS : Operator.PLUS;
          return List.of(
              Command.assign(cell, new Term.Binary(move, cell, cells, self.type, span), span),
              new Command.Jump(method.label(), span));
        });
    return approach;
  }
}

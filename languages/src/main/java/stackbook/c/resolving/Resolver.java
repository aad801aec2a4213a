package stackbook.c.resolving;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stackbook.c.syntax.Declaration;
import stackbook.c.syntax.Declaration.Item;
import stackbook.c.syntax.Declaration.Storage;
import stackbook.c.syntax.Declaration.TypeName;
import stackbook.c.syntax.Expr;
import stackbook.c.syntax.Stmt;
import stackbook.c.typed.Command;
import stackbook.c.typed.Entity;
import stackbook.c.typed.Function;
import stackbook.c.typed.Symbol;
import stackbook.c.typed.Term;
import stackbook.c.typed.Unit;
import stackbook.c.typed.Variable;
import stackbook.c.types.Basic;
import stackbook.c.types.Struct;
import stackbook.c.types.Type;
import stackbook.c.types.Type.Qualified;
import stackbook.c.types.Type.Signature;
import stackbook.c.types.Types;
import stackbook.cma.watch.Intent;
import stackbook.text.Problem;
import stackbook.text.Span;

/**
 * Finds out what each name means, and checks the types. One resolver works on one function's body,
 * or on what stands outside functions. It handles declarations itself, and has a helper each for
 * types, expressions and statements.
 */
public class Resolver {
  final Linker linker;
  final Unit unit;
  final TypeResolver types;
  public final ExpressionResolver expressions;
  final Conversions conversions;
  final SchemeResolver schemes;

  /** The function whose body this is, or null outside functions. */
  final @Nullable Function function;

  /** The innermost block. */
  Names names;

  boolean returnsValue;

  /** Whether the arguments of {@code malloc} or its like are being resolved. */
  boolean asksForRoom;

  final Origin origin;

  /** Whether the text is from an earlier cell or from the library. */
  private final boolean isInherited;

  public Resolver(Linker linker, @Nullable Function function, Origin origin) {
    this.origin = origin;
    this.linker = linker;
    this.unit = linker.unit;
    this.function = function;
    this.isInherited = origin != Origin.OWN;
    this.names = linker.file;
    this.types = newTypes();
    this.expressions = newExpressions();
    this.conversions = newConversions();
    this.schemes = new SchemeResolver(this);
  }

  TypeResolver newTypes() {
    return new TypeResolver(this);
  }

  ExpressionResolver newExpressions() {
    return new ExpressionResolver(this);
  }

  Conversions newConversions() {
    return new Conversions(this);
  }

  /** The resolver for the body of a function that is defined here. */
  Resolver inside(Function defined) {
    return new Resolver(linker, defined, origin);
  }

  /** Opens a block, and returns the one to go back to. */
  Names enter() {
    Names outer = names;
    names = new Names(outer);
    return outer;
  }

  /** Whether this is one name's declaration, fetched out of an earlier cell. */
  boolean isImporting() {
    return isInherited && function == null;
  }

  boolean isInStatementsOfCell() {
    return function == null && unit.kind != Unit.Kind.PROGRAM;
  }

  @Nullable Symbol find(String name) {
    Symbol local = names.local(name);
    return local != null ? local : linker.find(name, origin);
  }

  @Nullable Type findTag(String tag) {
    Type local = names.localTag(tag);
    return local != null ? local : linker.findTag(tag);
  }

  /** What a name that is called means. The function may be defined later. */
  Symbol callee(Expr.Name name) {
    Symbol symbol = find(name.name());
    if (symbol == null) {
      symbol = linker.declareImplicitly(name);
    }
    if (symbol == null) {
      throw undeclared(name.name(), name.span());
    }
    return symbol;
  }

  Problem undeclared(String name, Span span) {
    if (name.equals("__rest")) {
      return Problem.compile("`va_start` needs a function whose parameters end in `...`")
          .at(span)
          .hint("Write, for example, `int sum(int count, ...)`.");
    }
    Problem problem = linker.undeclared(name, names.visible()).at(span);
    if (unit.kind == Unit.Kind.FRAGMENT) {
      return problem.hint("Declare it, or give its address, as in `--env " + name + "=4`.");
    }
    return problem.hints().isEmpty()
        ? problem.hint(
            "Declare it above its use, as in `int " + name + ";`, or run the cell that defines it.")
        : problem;
  }

  /** Notes that the program needs a variable or a function. */
  void use(Entity entity, Span span) {
    if (entity instanceof Function used) {
      unit.use(used, span);
      if (used.name.equals("atexit") && linker.isOfLibrary(used.name)) {
        unit.atExit = used;
      }
    } else if (!isInherited && function == null && entity instanceof Variable variable) {
      unit.mentioned.add(variable);
    }
  }

  void note(Span span, String remark) {
    if (!isInherited) {
      unit.note(span, remark);
    }
  }

  /** Something global is not constant. Only in a cell without {@code main} can it be computed. */
  void computedAtRunTime(String what, Span span) {
    if (function != null || (unit.kind == Unit.Kind.PROGRAM && !isInherited)) {
      throw Problem.compile(what + " must be constant")
          .at(span)
          .hint("Use numbers and `#define`, or compute it in a function, such as `main`.");
    }
    unit.runs |= !isInherited && unit.kind == Unit.Kind.STATEMENTS;
  }

  void bind(String name, Symbol symbol, Span span) {
    Symbol known = names.symbols.put(name, symbol);
    boolean sameTypedef =
        known instanceof Symbol.Typedef a
            && symbol instanceof Symbol.Typedef b
            && Types.compatible(a.type().type(), b.type().type());
    if (known != null && known != symbol && !sameTypedef) {
      throw Problem.compile("`" + name + "` is declared twice in the same block")
          .at(span)
          .hint("Choose another name. To assign to a variable, leave out the type.");
    }
  }

  static Problem definedTwice(String name, Span span) {
    return Problem.compile("`" + name + "` is defined twice")
        .at(span)
        .hint("Remove or rename one of the two.");
  }

  Variable hidden(Qualified type, Span span) {
    Variable variable = Variable.hidden(type, span);
    allocate(variable, function);
    return variable;
  }

  /** Outside functions there is no frame, so even the variables of blocks are globals. */
  void allocate(Variable variable, @Nullable Function owner) {
    variable.isDefined = true;
    variable.isGlobal = owner == null;
    (owner == null ? unit.otherGlobals : owner.locals).add(variable);
  }

  public Command declaration(Declaration declaration) {
    if (declaration.items().isEmpty()
        && declaration.base().specifier() instanceof Declaration.Aggregate mention
        && mention.members() == null) {
      types.forward(mention);
    }
    Qualified base = types.base(declaration.base());
    List<Variable> variables = new ArrayList<>();
    List<Command> commands = new ArrayList<>();
    for (Item item : declaration.items()) {
      if (item(declaration.storage(), base, item, commands) instanceof Variable variable) {
        variables.add(variable);
      }
    }
    return new Command.Declare(variables, commands, declaration.span());
  }

  /** Declares one name, and adds the commands that give it its first value. */
  Symbol item(Storage storage, Qualified base, Item item, List<Command> commands) {
    if (item.width() != null) {
      throw Problem.syntax("only a field of a struct can have a width")
          .at(item.width().span())
          .hint("Is the `:` meant to be a `;` or an `=`?");
    }
    Qualified type = types.derive(base, item.declarator());
    commands.addAll(types.takeLengths());
    boolean isVariable = storage != Storage.TYPEDEF && !(type.type() instanceof Signature);
    if ((item.initializer() != null && !isVariable)
        || (item.body() != null && storage == Storage.TYPEDEF)) {
      throw Problem.compile("`" + item.name() + "` is no variable and cannot have a value")
          .at(item.span())
          .hint("A function has its statements in braces, without `=`.");
    }
    if (storage == Storage.TYPEDEF) {
      return typedef(item, type);
    } else if (!isVariable) {
      return function(storage, item, type);
    }
    boolean linked = storage == Storage.EXTERN || names.outer == null;
    Variable variable =
        linked && !(type.type() instanceof Type.VariableArray)
            ? global(storage, item, type)
            : local(storage, item, type, commands);
    initialize(variable, storage, item, commands);
    return variable;
  }

  void initialize(Variable variable, Storage storage, Item item, List<Command> commands) {
    boolean linked = storage == Storage.EXTERN || names.outer == null;
    boolean isStatic = linked || storage == Storage.STATIC;
    if (item.initializer() != null) {
      boolean early = isImporting() || (isStatic && !linked);
      List<Command> values =
          new Initializers(this, variable, isStatic).commands(item.initializer());
      (early ? unit.setup : commands).addAll(values);
    } else if (!linked) {
      Types.requireComplete(variable.type, "`" + variable.name + "`", item.span());
    }
  }

  private Symbol typedef(Item item, Qualified type) {
    if (type.type() instanceof Struct struct) {
      struct.alias(item.name());
    }
    Symbol typedef = new Symbol.Typedef(type);
    bind(item.name(), typedef, item.span());
    return typedef;
  }

  private Variable global(Storage storage, Item item, Qualified type) {
    Variable variable = (Variable) linker.link(item, type, storage, this);
    if (item.initializer() != null) {
      if (names.outer != null) {
        throw Problem.compile("an `extern` variable cannot be initialized inside a function")
            .at(item.span())
            .hint("Initialize it where it is defined, outside all functions.");
      } else if (variable.isInitialized) {
        throw definedTwice(item.name(), item.span());
      }
      variable.isInitialized = true;
    }
    if (!variable.isDefined && (storage != Storage.EXTERN || variable.isInitialized)) {
      variable.isDefined = true;
      (isInherited ? unit.otherGlobals : unit.globals).add(variable);
    }
    return variable;
  }

  /** An array of variable length lies in the heap, and its variable points to it. */
  private Variable local(Storage storage, Item item, Qualified type, List<Command> commands) {
    Span span = item.span();
    boolean indirect = type.type() instanceof Type.VariableArray;
    Qualified held =
        indirect ? new Qualified(new Type.Pointer(type.type(), type.isConst()), false) : type;
    Variable variable = new Variable(item.name(), held, span);
    variable.isIndirect = indirect;
    bind(item.name(), variable, span);
    allocate(variable, storage == Storage.STATIC ? null : function);
    if (indirect) {
      if (storage == Storage.STATIC || storage == Storage.EXTERN) {
        computedAtRunTime("the length of `" + item.name() + "`", span);
      }
      Term size = Arithmetic.sizeOf(type.type(), item.name(), span);
      Term cells =
          new Term.Primitive(
              "malloc", List.of(size), held.type(), span, new Intent.MakesArray(item.name()));
      commands.add(Command.assign(new Term.Named(variable, span), cells, span));
    }
    return variable;
  }

  /** The function that a declaration means. */
  Function link(Storage storage, Item item, Qualified type) {
    return (Function) linker.link(item, type, storage, this);
  }

  private Function function(Storage storage, Item item, Qualified type) {
    if (storage == Storage.STATIC && names.outer != null) {
      throw Problem.compile("a function cannot be declared `static` inside a block")
          .at(item.span())
          .hint("Move the declaration outside all functions.");
    }
    Function declared = link(storage, item, type);
    Stmt.Block body = item.body();
    if (body != null) {
      if (declared.isDefined) {
        throw definedTwice(item.name(), item.span());
      }
      declared.isDefined = true;
      declared.type = type.type();
      declared.resolution = () -> inside(declared).body(declared, item, body);
      if (!isInherited) {
        unit.include(declared);
      }
    }
    return declared;
  }

  void body(Function defined, Item item, Stmt.Block block) {
    Signature signature = defined.signature();
    String name = "`" + defined.name + "`";
    if (signature.result() != Basic.VOID) {
      Types.requireComplete(signature.result(), "the result of " + name, item.span());
    }
    enter();
    Declaration.FunctionOf header = item.declarator().function();
    for (TypeName parameter : header == null ? List.<TypeName>of() : header.parameters()) {
      defined.parameters.add(
          parameter(parameter, signature.parameters().get(defined.parameters.size())));
    }
    if (signature.isVariadic()) { // The caller adds the address of the further arguments.
      Variable rest =
          new Variable(
              "...", new Qualified(new Type.Pointer(Basic.LONG, false), false), item.span());
      rest.isDefined = true;
      bind("__rest", rest, item.span());
      defined.parameters.add(rest);
    }
    List<Command> commands = new ArrayList<>(types.takeLengths());
    commands.addAll(statements(defined, item, block));
    defined.body = new Command.Block(commands, item.span().to(block.span()));
    defined.byScheme = schemes.function(defined, defined.body);
    boolean endless =
        !commands.isEmpty()
            && commands.get(commands.size() - 1) instanceof Command.Loop loop
            && (loop.condition() == null || loop.condition() instanceof Term.Constant);
    // The function of a POSIX thread must have a result, which is seldom wanted.
    boolean mayBeThread =
        signature.result() instanceof Type.Pointer pointer && pointer.target() == Basic.VOID;
    if (signature.result() != Basic.VOID
        && !mayBeThread
        && !returnsValue
        && !endless
        && !(!commands.isEmpty() && exits(commands.get(commands.size() - 1)))
        && !defined.name.equals("main")) {
      note(item.span(), name + " has no `return`, so its result is whatever lies in that cell");
    }
  }

  List<Command> statements(Function defined, Item item, Stmt.Block block) {
    return new StatementResolver(this).body(block.statements());
  }

  /** The command for a {@code return} that needs more than C's. Otherwise null. */
  @Nullable Command returning(Stmt.Return statement) {
    return null;
  }

  private static boolean exits(Command command) {
    return command instanceof Command.Evaluate evaluate
        && evaluate.term().span().text().matches("(?s)(exit|abort|pthread_exit)\\s*\\(.*");
  }

  /** The type is resolved again, since now the lengths of its arrays can be computed. */
  private Variable parameter(TypeName parameter, Type declared) {
    Declaration.Declarator declarator = parameter.declarator();
    boolean definesTag =
        parameter.base().specifier() instanceof Declaration.Aggregate aggregate
            && aggregate.members() != null;
    Qualified type = definesTag ? new Qualified(declared, false) : types.parameter(parameter);
    Types.requireComplete(type.type(), "this parameter", declarator.span());
    Variable variable = new Variable(declarator.name(), type, declarator.span());
    variable.isDefined = true;
    if (!variable.name.isEmpty()) {
      bind(variable.name, variable, variable.span);
    }
    return variable;
  }
}

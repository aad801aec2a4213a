package stackbook.c.resolving;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import stackbook.c.syntax.Declaration.Item;
import stackbook.c.syntax.Declaration.Storage;
import stackbook.c.syntax.Expr;
import stackbook.c.syntax.Heading;
import stackbook.c.syntax.Refusals;
import stackbook.c.syntax.Stmt;
import stackbook.c.typed.ClassDefinition;
import stackbook.c.typed.Command;
import stackbook.c.typed.Function;
import stackbook.c.typed.Symbol;
import stackbook.c.typed.Term;
import stackbook.c.typed.Variable;
import stackbook.c.types.Access;
import stackbook.c.types.MemberNames;
import stackbook.c.types.Struct;
import stackbook.c.types.Type;
import stackbook.c.types.Type.Qualified;
import stackbook.c.types.Type.Signature;
import stackbook.text.Problem;
import stackbook.text.Span;

/**
 * Resolves the declarations of C++. Its helpers share it: one each for classes, their members,
 * calls, the making of objects, operators, casts, and {@code new} and {@code delete}.
 */
final class CppResolver extends Resolver {
  final Members members = new Members(this);
  final MethodCalls calls = new MethodCalls(this);
  final Constructions objects = new Constructions(this);
  final Destructions endings = new Destructions(this);
  final ElementLoops arrays = new ElementLoops(this);
  final Bindings bindings = new Bindings(this);
  final Functions functions = new Functions(this);

  /** That of the members which are being declared. */
  Access access = Access.PUBLIC;

  /** Null outside functions. */
  private @Nullable Bodies body;

  CppResolver(Linker linker, @Nullable Function function, Origin origin) {
    super(linker, function, origin);
  }

  @Override
  TypeResolver newTypes() {
    return new CppTypeResolver(this);
  }

  @Override
  ExpressionResolver newExpressions() {
    return new CppExpressionResolver(this);
  }

  @Override
  Conversions newConversions() {
    return new CppConversions(this);
  }

  @Override
  Resolver inside(Function defined) {
    return new CppResolver(linker, defined, origin);
  }

  /** A resolver for text that stands among these names, and runs as a part of that function. */
  CppResolver within(Names scope, @Nullable Function host) {
    CppResolver resolver = new CppResolver(linker, host, origin);
    resolver.names = scope;
    return resolver;
  }

  <T> T among(Names scope, Supplier<T> work) {
    Names outer = names;
    names = scope;
    T result = work.get();
    names = outer;
    return result;
  }

  Names scopeOf(ClassDefinition type) {
    return new Names(type.outer == null ? linker.file : scopeOf(type.outer), type);
  }

  /** Null for any other type, also for a union and for a struct of the library. */
  @Nullable ClassDefinition classOf(Type type) {
    if (type instanceof Struct struct) {
      struct.isComplete(); // One of an earlier cell is read now.
    }
    return unit.classes.get(type);
  }

  /** Whether values of this type go in and out of functions by their addresses. */
  boolean isPassedByAddress(Type type) {
    ClassDefinition definition = classOf(type);
    return definition != null && !definition.isPassedInCells;
  }

  @Override
  boolean isImporting() {
    return super.isImporting() && names.owner == null;
  }

  @Override
  @Nullable Type findTag(String tag) {
    return names.local(tag) instanceof Symbol.Typedef it && it.type().type() instanceof Struct inner
        ? inner
        : super.findTag(tag);
  }

  @Override
  Problem undeclared(String name, Span span) {
    String cure = cureOfUndeclared(name);
    return cure != null
        ? Problem.name("`" + name + "` is not declared").at(span).hint(cure)
        : Refusals.ofLibrary(name, span).orElseGet(() -> super.undeclared(name, span));
  }

  private @Nullable String cureOfUndeclared(String name) {
    if (name.equals("super")) {
      return "Name the base class: `Base::f()` calls its method, and `: Base(…)` its constructor.";
    } else if (name.matches("(?i)end[l1i]|endln|endline")) {
      return "A line ends with `endl`, whose last letter is a small L.";
    }
    for (ClassDefinition type : unit.classes.values()) {
      if (type.members.containsKey(name)
          && !Streams.isStream(type.struct)
          && !linker.defines(name)) {
        return "`%s` has such a member. Name its object, as in `object.%s`, or define this function as a method, with `%s::` before its name."
            .formatted(type.name, name, type.name);
      }
    }
    return null;
  }

  /** Any initializer may be computed. */
  @Override
  void computedAtRunTime(String what, Span span) {
    if (what.startsWith("the length")) {
      super.computedAtRunTime(what, span);
    }
  }

  @Override
  void bind(String name, Symbol symbol, Span span) {
    ClassDefinition owner = names.owner;
    if (owner == null) {
      super.bind(name, symbol, span);
    } else if (owner.members.containsKey(name)
        && !(symbol instanceof Function && !owner.methods(name).isEmpty())) {
      throw Problem.compile("`" + owner.name + "` has two members named `" + name + "`")
          .at(span)
          .hint("Rename one of them. Only methods may share a name.");
    } else {
      owner.add(name, access, symbol);
    }
  }

  /** Resolves an expression only to learn its type. The cells that it would need are given back. */
  Term trial(Expr expression) {
    int cells = function == null ? 0 : function.locals.size();
    Term term = expressions.term(expression);
    if (function != null) {
      function.locals.subList(cells, function.locals.size()).clear();
    }
    return term;
  }

  @Override
  Symbol item(Storage storage, Qualified base, Item item, List<Command> commands) {
    Qualified type = ((CppTypeResolver) types).deduced(base, item);
    if (MemberNames.isQualified(item.name())) {
      return new OutsideDefinitions(this).define(storage, type, item, commands);
    }
    Symbol inPlace = body == null ? null : body.returnedVariable(storage, type, item, commands);
    return inPlace != null ? inPlace : super.item(storage, type, item, commands);
  }

  @Override
  Function link(Storage storage, Item item, Qualified type) {
    return functions.declare(storage, item, (Signature) type.type());
  }

  @Override
  void initialize(Variable variable, Storage storage, Item item, List<Command> commands) {
    if (storage != Storage.EXTERN || item.initializer() != null) {
      new Lifetimes(this, variable).begin(item.initializer(), storage, commands);
    }
  }

  @Override
  List<Command> statements(Function defined, Item item, Stmt.Block block) {
    body = new Bodies(this, defined);
    return body.commands(Heading.of(item), block);
  }

  @Override
  @Nullable Command returning(Stmt.Return statement) {
    return body == null ? null : body.returning(statement);
  }

  /** The current object, if there is one. */
  @Nullable Term self(Span span) {
    return names.local("this") instanceof Variable self
        ? Bindings.at(new Term.Named(self, span), span)
        : null;
  }
}

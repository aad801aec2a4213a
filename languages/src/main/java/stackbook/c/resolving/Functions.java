package stackbook.c.resolving;

import java.util.List;
import java.util.stream.IntStream;
import stackbook.c.syntax.Declaration.Item;
import stackbook.c.syntax.Declaration.Storage;
import stackbook.c.syntax.Heading;
import stackbook.c.syntax.Stmt;
import stackbook.c.typed.ClassDefinition;
import stackbook.c.typed.Command;
import stackbook.c.typed.Function;
import stackbook.c.typed.Method;
import stackbook.c.typed.Term;
import stackbook.c.typed.Variable;
import stackbook.c.types.MemberNames;
import stackbook.c.types.Type;
import stackbook.c.types.Type.Pointer;
import stackbook.c.types.Type.Qualified;
import stackbook.c.types.Type.Signature;
import stackbook.c.types.Types;
import stackbook.text.Problem;
import stackbook.text.Span;

/** Declares the functions of C++, of which several may have one name. */
final class Functions {
  private static final List<String> OPERATOR_WORDS =
      List.of(
          ("() call [] index << shl >> shr ++ inc -- dec == eq != neq <= leq >= geq && and || or"
                  + " < le > gr + add - sub * mul / div % mod ! not & band | bor ^ bxor ~ bnot = assign")
              .split(" "));

  private final CppResolver resolver;

  Functions(CppResolver resolver) {
    this.resolver = resolver;
  }

  static boolean isSame(Function function, Signature signature, boolean isConst) {
    List<Type> own = function.signature().parameters();
    List<Type> other = signature.parameters();
    return (function.method != null && function.method.isConst()) == isConst
        && own.size() == other.size()
        && IntStream.range(0, own.size()).allMatch(i -> isSame(own.get(i), other.get(i)));
  }

  static boolean isSame(Type first, Type second) {
    return (first instanceof Pointer a && second instanceof Pointer b)
        ? a.toConst() == b.toConst()
            && a.isReference() == b.isReference()
            && isSame(a.target(), b.target())
        : Types.compatible(first, second);
  }

  /** The constructors, the destructor or the methods that a class has by a name. */
  static List<Function> namesakes(ClassDefinition type, String name) {
    if (name.startsWith("~")) {
      return type.destructor == null ? List.of() : List.of(type.destructor);
    }
    return name.equals(MemberNames.last(type.name)) ? type.constructors : type.methods(name);
  }

  /** A function outside all classes. The first of a name is linked as in C, and has the others. */
  Function declare(Storage storage, Item item, Signature signature) {
    String name = MemberNames.plain(item.name());
    Heading heading = Heading.of(item);
    if (heading.words().stream().anyMatch(word -> !word.equals("delete"))) {
      throw Problem.compile("`" + name + "` is no method, so nothing can stand behind its `)`")
          .at(item.span())
          .hint("A method outside its class is written `Class::" + name + "`, without `override`.");
    } else if (MemberNames.isOperator(name)) {
      MethodRules.checkOperator(name, signature, item.span());
    }
    Function function;
    if (resolver.linker.file.symbols.get(item.name()) instanceof Function first
        && first.signature().isPrototype()
        && !resolver.linker.isOfLibrary(item.name())
        && !isSame(first, signature, false)) {
      function = overload(first, signature, item.span());
    } else {
      function =
          (Function) resolver.linker.link(item, new Qualified(signature, false), storage, resolver);
      if (MemberNames.isOperator(name) && function.stem.equals(item.name())) {
        function.stem = stem(name);
      }
    }
    function.isDeleted |= heading.has("delete");
    addDefaults(function, heading);
    return function;
  }

  private Function overload(Function first, Signature signature, Span span) {
    for (Function known : first.overloads) {
      if (isSame(known, signature, false)) {
        return known;
      }
    }
    Function function = new Function(first.name, signature, span);
    function.stem = stem(MemberNames.plain(first.name));
    first.overloads.add(function);
    return function;
  }

  /** Adds a method to its class. */
  Function method(Method method, Signature signature, Span span) {
    ClassDefinition owner = method.owner;
    Function function = new Function(owner.name + "::" + method.name, signature, span);
    function.method = method;
    function.stem = stem(method.kind == Method.Kind.CONSTRUCTOR ? owner.name : function.name);
    switch (method.kind) {
      case CONSTRUCTOR -> owner.constructors.add(function);
      case DESTRUCTOR -> owner.destructor = function;
      case STATIC, ORDINARY -> resolver.bind(method.name, function, span);
    }
    return function;
  }

  /** What a label has behind its underscore: a word that no other function of the program has. */
  String stem(String name) {
    String word = name.replaceFirst("::~.*", "::destructor").replace("::", "_");
    for (int i = 0; i < OPERATOR_WORDS.size(); i += 2) {
      word = word.replace(OPERATOR_WORDS.get(i), "_" + OPERATOR_WORDS.get(i + 1));
    }
    word = word.replaceAll("[ {}…]+", "_");
    String stem = word;
    for (int n = 2; resolver.linker.isTaken(stem) || !resolver.unit.stems.add(stem); n++) {
      stem = word + "_" + n;
    }
    return stem;
  }

  /** A default value is computed by each caller, and means the names of its declaration. */
  void addDefaults(Function function, Heading heading) {
    Names scope = resolver.names;
    if (heading.defaults().size() > function.defaults.size()) {
      function.defaults =
          heading.defaults().stream()
              .<Function.Default>map(
                  value -> caller -> resolver.within(scope, caller).expressions.value(value))
              .toList();
    }
  }

  void define(Function method, Item item, Stmt.Block body) {
    Names scope = resolver.names;
    method.isDefined = true;
    method.resolution = () -> resolver.within(scope, method).body(method, item, body);
  }

  /** The address of a function, which the program so needs. */
  Term address(Function function, Span span) {
    if (function.method != null && !function.isDefined) {
      function.method.owner.definitions.accept(function.method.name);
    }
    resolver.use(function, span);
    return Conversions.value(new Term.Named(function, span));
  }

  /** A function that the compiler writes, if the program needs it. */
  void supply(Function function, java.util.function.Function<CppResolver, List<Command>> commands) {
    Names scope =
        function.method == null ? resolver.linker.file : resolver.scopeOf(function.method.owner);
    function.isDefined = true;
    function.isSupplied = true;
    function.resolution =
        () ->
            function.body =
                new Command.Block(
                    commands.apply(resolver.within(new Names(scope), function)), function.span);
  }

  /** A function of the compiler's own, whose name is no name of C++. */
  Function auxiliary(String name, Type result, List<Type> parameters, Span span) {
    Function function = new Function(name, new Signature(result, parameters, false, true), span);
    function.stem = stem(name);
    return function;
  }

  static Variable parameter(String name, Type type, Span span) {
    Variable parameter = new Variable(name, new Qualified(type, false), span);
    parameter.isDefined = true;
    return parameter;
  }
}

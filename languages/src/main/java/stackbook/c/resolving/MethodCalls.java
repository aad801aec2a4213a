package stackbook.c.resolving;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stackbook.c.syntax.Expr;
import stackbook.c.syntax.Refusals;
import stackbook.c.typed.ClassDefinition;
import stackbook.c.typed.Command;
import stackbook.c.typed.Constants;
import stackbook.c.typed.Function;
import stackbook.c.typed.Method;
import stackbook.c.typed.Places;
import stackbook.c.typed.Symbol;
import stackbook.c.typed.Term;
import stackbook.c.types.Access;
import stackbook.c.types.Basic;
import stackbook.c.types.MemberNames;
import stackbook.c.types.Type;
import stackbook.c.types.Type.Pointer;
import stackbook.c.types.Type.Qualified;
import stackbook.c.types.Type.Signature;
import stackbook.c.types.Types;
import stackbook.text.Problem;
import stackbook.text.Span;

/**
 * Makes the calls of C++ into those of C. The object is the first argument, and a reference is an
 * address. So is an object that cannot be copied cell by cell: the caller makes the copy, and for
 * such a result it passes, last, the place where that is to be made.
 */
final class MethodCalls {
  /** The library's {@code abs} is one for each type. */
  private static final List<String> ABSOLUTE = List.of("abs", "labs", "llabs", "fabs", "fabsl");

  private final CppResolver resolver;
  final Overloads overloads;

  MethodCalls(CppResolver resolver) {
    this.resolver = resolver;
    this.overloads = new Overloads(resolver);
  }

  private CppExpressionResolver expressions() {
    return (CppExpressionResolver) resolver.expressions;
  }

  Term call(Expr.Call call) {
    Span span = call.span();
    if (call.callee() instanceof Expr.Member member
        && MemberNames.isDestructor(member.field().text())) {
      return resolver.endings.destruction(expressions().owner(member), true);
    }
    CppExpressionResolver.Selection selection = expressions().selection(call.callee());
    if (selection != null
        && selection.found() != null
        && selection.found().members().get(0).symbol() instanceof Function) {
      // Nothing in the source stands for an implied `this`.
      Term object =
          call.callee() instanceof Expr.Name && selection.object() != null
              ? resolver.self(span)
              : selection.object();
      return method(
          object, selection.found(), operands(call.arguments()), selection.isQualified(), span);
    } else if (selection == null && call.callee() instanceof Expr.Name name) {
      String plain = name.name().replaceFirst("^::", "");
      Symbol symbol =
          plain.equals(name.name())
              ? resolver.callee(name)
              : resolver.members.qualified(name.name(), span);
      if (symbol instanceof Function function) {
        return function(
            function, new Expr.Call(new Expr.Name(plain, name.span()), call.arguments(), span));
      }
    }
    Term callee =
        selection == null
            ? expressions().operand(call.callee())
            : expressions().selected(selection);
    List<Term> arguments = operands(call.arguments());
    ClassDefinition type = resolver.classOf(callee.type());
    Members.Found operator = type == null ? null : resolver.members.find(type, "operator()", span);
    if (operator != null) {
      return method(resolver.objects.inMemory(callee), operator, arguments, false, span);
    }
    Term pointer = Conversions.value(callee);
    if (!(pointer.type() instanceof Pointer it && it.target() instanceof Signature signature)) {
      throw Problem.compile(
              "only a function or a method can be called, but " + Conversions.typed(callee))
          .at(span)
          .hint(
              "An attribute is used without `()`. A constructor is called by the name of its class.");
    } else if (signature.isVariadic() || signature.parameters().size() != arguments.size()) {
      return new Calls(resolver).call(call);
    }
    return result(pointer, passed(signature, arguments, callee.quoted()), signature.result(), span);
  }

  List<Term> operands(List<Expr> written) {
    return written.stream().map(expressions()::argument).toList();
  }

  /** The library is called as in C. Its function also steps in where none of the cell's fits. */
  private Term function(Function first, Expr.Call call) {
    Span span = call.span();
    boolean isOfLibrary = resolver.linker.isOfLibrary(first.name);
    List<Function> candidates = new ArrayList<>(List.of(first));
    candidates.addAll(first.overloads);
    if (isOfLibrary && first.name.equals("abs")) {
      candidates =
          ABSOLUTE.stream().map(resolver.linker::ofLibrary).filter(Objects::nonNull).toList();
    } else if (isOfLibrary
        || first.isPrimitive
        || first.signature().isVariadic()
        || !first.signature().isPrototype()) {
      if (first.name.equals("getline") && call.arguments().size() == 2) {
        throw Refusals.ofLibrary("string", span).orElseThrow();
      }
      return new Calls(resolver).call(call);
    }
    List<Term> arguments = operands(call.arguments());
    Function chosen =
        overloads.best(candidates, it -> overloads.costs(it, null, arguments, true), span);
    Function standard = chosen == null ? resolver.linker.ofLibrary(first.name) : null;
    if (standard != null
        && !overloads.costs(standard, null, arguments, true).contains(Overloads.IMPOSSIBLE)) {
      chosen = standard;
    }
    return invoke(
        chosen != null ? chosen : overloads.choose(candidates, null, arguments, span),
        null,
        arguments,
        false,
        span);
  }

  static List<Function> methods(Members.Found found) {
    List<Function> methods =
        new ArrayList<>(found.members().stream().map(it -> (Function) it.symbol()).toList());
    // One that `using` has brought in gives way to the class's own.
    List<Function> own =
        methods.stream().filter(it -> Method.of(it).owner == found.holder()).toList();
    methods.removeIf(
        it ->
            !own.contains(it)
                && own.stream()
                    .anyMatch(
                        other -> Functions.isSame(other, it.signature(), Method.of(it).isConst())));
    return methods;
  }

  /**
   * @param isQualified whether it is named as {@code Base::f}, which passes the table by
   */
  Term method(
      @Nullable Term object,
      Members.Found found,
      List<Term> arguments,
      boolean isQualified,
      Span span) {
    return method(
        overloads.choose(methods(found), object, arguments, span),
        object,
        found,
        arguments,
        isQualified,
        span);
  }

  Term method(
      Function chosen,
      @Nullable Term object,
      Members.Found found,
      List<Term> arguments,
      boolean isQualified,
      Span span) {
    Method method = Method.of(chosen);
    Access access =
        found.members().stream()
            .filter(it -> it.symbol() == chosen)
            .findFirst()
            .orElseThrow()
            .access();
    resolver.members.requireAccess(
        found.start(), found.path(), access, "`" + method.name + "`", span);
    if (method.kind == Method.Kind.STATIC) {
      return Bindings.behind(object, invoke(chosen, null, arguments, false, span));
    }
    Term whole = resolver.members.requireObject(object, method.name, span);
    if (Places.isConst(whole) && !method.isConst()) {
      throw Problem.compile("the object is `const` here, but `" + chosen.name + "` may change it")
          .at(span)
          .hint("If it changes nothing, write `const` behind its parameters.");
    }
    int offset =
        found.offset()
            + ClassDefinition.offset(resolver.members.path(found.holder(), method.owner, span));
    return invoke(
        chosen, Bindings.part(whole, method.owner, offset), arguments, !isQualified, span);
  }

  /**
   * Calls a function that has been chosen.
   *
   * @param object the part of the method's own class
   * @param dispatches whether a virtual method is taken from the object's table
   */
  Term invoke(
      Function function, @Nullable Term object, List<Term> given, boolean dispatches, Span span) {
    Method method = function.method;
    Signature signature = function.signature();
    String name = MemberNames.plain(function.name);
    if (function.isDeleted) {
      throw Problem.compile("`" + Overloads.written(function) + "` is deleted")
          .at(span)
          .hint(
              method != null && method.has("default")
                  ? "An object with a `const` attribute or a reference cannot be assigned to."
                  : "Its class forbids this. Use a reference or a pointer instead of a copy.");
    }
    List<Term> all = new ArrayList<>(given);
    for (int missing = signature.parameters().size() - given.size(); missing > 0; missing--) {
      all.add(function.defaults.get(function.defaults.size() - missing).valueIn(resolver.function));
    }
    if (method != null && method.has("default") && given.size() == 1) {
      resolver.objects.noteSlicing(given.get(0), method.owner);
    }
    List<Term> arguments = passed(signature, all, "`" + name + "`");
    if (function.isPrimitive) {
      return new Term.Primitive(name, arguments, signature.result(), span);
    } else if (method != null && object != null && method.isTrivial) {
      return new Term.Assign(object, Bindings.at(arguments.get(0), span), object.type(), span);
    } else if (object != null) {
      arguments.add(0, Bindings.address(object));
    }
    Term callee =
        method != null && method.isVirtual() && dispatches
            ? new Term.Virtual(method.entry, method.name, signature, span)
            : resolver.functions.address(function, span);
    List<Command> before = new ArrayList<>();
    if (object != null || name.matches("operator(<<|>>)")) {
      putFirst(arguments, before);
    }
    return result(before, callee, arguments, signature.result(), span);
  }

  /**
   * The book computes the arguments from the right. But in {@code a.f().g(x)} and {@code cout << a
   * << x}, what stands on the left must have run before x is read.
   */
  private void putFirst(List<Term> arguments, List<Command> before) {
    Term first = arguments.get(0);
    if (!Places.isPure(first) && !arguments.stream().skip(1).allMatch(MethodCalls::isFixed)) {
      Term kept =
          new Term.Named(
              resolver.hidden(new Qualified(first.type(), false), first.span()), first.span());
      before.add(Command.assign(kept, first, first.span()));
      arguments.set(0, kept);
    }
  }

  private static boolean isFixed(Term term) {
    return Constants.isStatic(term)
        || (term instanceof Term.Convert it && isFixed(it.operand()))
        || (term instanceof Term.Address address && address.place() instanceof Term.Named);
  }

  private List<Term> passed(Signature signature, List<Term> given, String name) {
    List<Term> arguments = new ArrayList<>();
    for (Type parameter : signature.parameters()) {
      Term term = resolver.objects.typed(given.get(arguments.size()), Bindings.referred(parameter));
      String receiver = "argument " + (arguments.size() + 1) + " of " + name;
      if (!parameter.isReference()) {
        Types.requireComplete(parameter, receiver, term.span());
      }
      arguments.add(
          resolver.isPassedByAddress(parameter)
              ? Bindings.address(resolver.objects.converted(term, parameter, receiver))
              : resolver.conversions.assigned(term, parameter, receiver));
    }
    return arguments;
  }

  private Term result(Term callee, List<Term> arguments, Type type, Span span) {
    return result(List.of(), callee, arguments, type, span);
  }

  private Term result(
      List<Command> before, Term callee, List<Term> arguments, Type type, Span span) {
    if (type != Basic.VOID) {
      Types.requireComplete(type, "the result", span);
    }
    if (!resolver.isPassedByAddress(type)) {
      return Bindings.followed(after(before, new Term.Call(callee, arguments, type, span)));
    }
    return resolver.objects.temporary(
        type,
        place -> {
          List<Term> all =
              Stream.concat(arguments.stream(), Stream.of(Bindings.address(place))).toList();
          return new Command.Evaluate(
              after(before, new Term.Call(callee, all, Basic.VOID, span)), span);
        },
        span);
  }

  private static Term after(List<Command> before, Term call) {
    return before.isEmpty() ? call : new Term.Sequence(before, call, false, call.span());
  }

  /**
   * An object by its conversion operator, if it has one that gives this type. Else the term itself.
   *
   * @param type null for any number or pointer
   */
  Term asScalar(Term term, @Nullable Type type, boolean isAsked) {
    ClassDefinition owner = resolver.classOf(term.type());
    Function conversion = owner == null ? null : overloads.conversion(term, type, isAsked);
    if (owner == null || conversion == null) {
      return term;
    }
    Members.Found found = resolver.members.require(owner, Method.of(conversion).name, term.span());
    return method(
        conversion, resolver.objects.inMemory(term), found, List.of(), false, term.span());
  }
}

package stackbook.c.resolving;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import stackbook.c.syntax.Expr;
import stackbook.c.syntax.Schemes;
import stackbook.c.syntax.Stmt;
import stackbook.c.typed.Places;
import stackbook.c.typed.Term;
import stackbook.c.typed.Unit;
import stackbook.c.typed.Variable;
import stackbook.c.types.Basic;
import stackbook.c.types.Struct;
import stackbook.c.types.Type;
import stackbook.c.types.Types;
import stackbook.extension.Distances;
import stackbook.extension.Scheme;
import stackbook.extension.Sum;
import stackbook.extension.TreeFit.Fit;
import stackbook.text.Problem;

/**
 * A pattern knows no types. These tell whether its scheme is for a phrase that it fits, and give
 * the sizes and addresses that the scheme asks for.
 */
final class SchemeFacts {
  final Fit fit;
  final Map<String, Long> numbers;
  final Map<String, Term.Named> addresses = new HashMap<>();

  /** What the parts are converted to that are passed, returned or assigned. */
  final IdentityHashMap<Expr, Type> wanted = new IdentityHashMap<>();

  /** Whether the phrase has a call or a {@code return}, whose values are only moved. */
  boolean touchesFrames;

  private final Resolver resolver;
  private final Scheme scheme;
  private final @Nullable Object phrase;
  private final Function<Expr, Term> builtIn;
  private final IdentityHashMap<Expr, Term> terms = new IdentityHashMap<>();

  /**
   * @param phrase null for a function
   * @param builtIn resolves an expression without the extensions' schemes
   */
  SchemeFacts(Resolver resolver, Fit fit, @Nullable Object phrase, Function<Expr, Term> builtIn) {
    this.resolver = resolver;
    this.fit = fit;
    this.scheme = fit.scheme();
    this.phrase = phrase;
    this.builtIn = builtIn;
    this.numbers = new HashMap<>(fit.numbers());
  }

  Term plain(Expr expression) {
    Term term = terms.get(expression);
    if (term == null) {
      term = builtIn.apply(expression);
      terms.put(expression, term);
    }
    return term;
  }

  private Type typeOf(Expr expression) {
    Type passed = wanted.get(expression);
    return passed != null ? passed : Conversions.value(plain(expression)).type();
  }

  /** Whether the construct is the extension's own, so that nothing converts its parts. */
  boolean isNew() {
    return phrase != null && Schemes.isNew(phrase);
  }

  static boolean isWhole(Type type) {
    return type.isScalar() && !type.isFloating();
  }

  /** Whether the scheme is for this phrase. If not, the next one is asked, or the built-in one. */
  boolean hold() {
    return (phrase == null || Schemes.skeleton(fit, phrase).stream().allMatch(this::suits))
        && (!(phrase instanceof Expr it) || it instanceof Expr.Construct || hasItsType(it))
        && scheme.conditions().stream().allMatch(this::holds)
        && scheme.numbers().stream().allMatch(this::find)
        && hasRoom();
  }

  private boolean isPart(Object node) {
    return fit.parts().values().stream().anyMatch(it -> it == node);
  }

  /** Looks at a node that the pattern spells out. */
  private boolean suits(Object node) {
    if (node instanceof Expr.Call call) {
      return suitsCall(call) || !isPart(call.callee());
    } else if (node instanceof Stmt.Return leave) {
      return suitsReturn(leave);
    } else if (node instanceof Expr.Assign it && it.operator() == null && isPart(it.value())) {
      Term target = plain(it.target());
      plain(it);
      wanted.put(it.value(), target.type());
      return isOrdinary(target);
    }
    return true;
  }

  /** The library keeps its own conventions, and in C++ a call has more than it shows. */
  private boolean suitsCall(Expr.Call call) {
    if (resolver instanceof CppResolver
        || !(plain(call) instanceof Term.Call term)
        || !(term.callee().type() instanceof Type.Pointer pointer)
        || !(pointer.target() instanceof Type.Signature signature)
        || signature.isVariadic()
        || (call.callee() instanceof Expr.Name name
            && resolver.names.local(name.name()) == null
            && resolver.linker.isOfLibrary(name.name()))) {
      return false;
    }
    for (int i = 0; i < call.arguments().size(); i++) {
      List<Type> formal = signature.parameters();
      Type type = i < formal.size() ? formal.get(i) : term.arguments().get(i).type();
      wanted.put(call.arguments().get(i), type);
    }
    touchesFrames = true;
    return true;
  }

  private boolean suitsReturn(Stmt.Return leave) {
    touchesFrames = true;
    Expr value = leave.value();
    if (resolver.function == null) {
      return resolver.unit.kind == Unit.Kind.FRAGMENT;
    }
    Type result = resolver.function.signature().result();
    if (resolver instanceof CppResolver
        || resolver.function.locals.stream().anyMatch(it -> it.isIndirect)) {
      return false;
    } else if (value == null) {
      return result == Basic.VOID;
    } else if (isPart(value)) {
      wanted.put(value, result);
      return result != Basic.VOID;
    }
    return Types.compatible(result, typeOf(value));
  }

  /** Bit fields and the members of unions are more than a cell at an address. */
  private static boolean isOrdinary(Term place) {
    return !(place instanceof Term.Member member)
        || (member.field().bits() == 0 && member.union().isEmpty());
  }

  private boolean hasItsType(Expr expression) {
    Term term = plain(expression);
    if (expression instanceof Expr.Name) {
      if (!(term instanceof Term.Named named && named.entity() instanceof Variable x)) {
        return term instanceof Term.Dereference it
            && it.pointer().type().isReference()
            && !scheme.conditions().isEmpty();
      } else if (x.constant != null && scheme.name().equals("code_L")) {
        return false;
      }
    }
    if (scheme.name().equals("code_L")) {
      return isPlace(expression, term);
    } else if (touchesFrames && expression instanceof Expr.Call) {
      return true;
    } else if (expression instanceof Expr.Unary it && it.operator().equals("&")) {
      return true;
    } else if (expression instanceof Expr.Binary it && scheme.numbers().contains("|t|")) {
      return term.type() instanceof Type.Pointer && typeOf(it.left()) instanceof Type.Pointer;
    }
    Type type = Conversions.value(term).type();
    return isOrdinary(term)
        && (type == Basic.INT || (scheme.knowsSizes() && type instanceof Struct))
        && fit.parts().values().stream()
            .allMatch(it -> !(it instanceof Expr part) || suitsOperand(typeOf(part), type));
  }

  private static boolean suitsOperand(Type part, Type whole) {
    return isWhole(part) || part == whole;
  }

  private boolean isPlace(Expr expression, Term term) {
    return !(resolver instanceof CppResolver)
        && Places.isPlace(term)
        && isOrdinary(term)
        && !Types.isVariable(term.type())
        && !(term instanceof Term.Member member
            && member.owner() instanceof Term.Member owner
            && owner.field().name().isEmpty())
        && !(expression instanceof Expr.Index it && !(typeOf(it.array()) instanceof Type.Pointer));
  }

  private Term.@Nullable Named named(String hole) {
    Term term = fit.parts().get(hole) instanceof Expr.Name name ? plain(name) : null;
    Term bare =
        term instanceof Term.Dereference it && it.pointer().type().isReference()
            ? it.pointer()
            : term;
    return bare instanceof Term.Named named ? named : null;
  }

  private String tag(Variable x) {
    boolean isLocal = !x.isGlobal || resolver.unit.givenAsLocal.contains(x.name);
    return x.type.isReference() ? Scheme.REFERENCE : isLocal ? "L" : "G";
  }

  private boolean holds(Scheme.Condition condition) {
    Term.Named named = named(condition.hole());
    if (named == null || !(named.entity() instanceof Variable x)) {
      return false;
    }
    addresses.put(condition.number(), named);
    return tag(x).equals(condition.tag());
  }

  /** Finds what a name in an operand stands for. False if this phrase has no such thing. */
  private boolean find(String name) {
    if (name.startsWith("_")) {
      Term.Named function = named(name.substring(1));
      return phrase == null
          || (function != null
              && !(function.entity() instanceof Variable)
              && addresses.put(name, function) == null);
    } else if (name.startsWith(Sum.RHO)) {
      return findAddress(name, name.substring(Sum.RHO.length()));
    } else if (name.startsWith(Sum.BAR) && !name.equals("|specs|")) {
      Type type = sized(name.substring(1, name.length() - 1));
      if (type == null || Types.isVariable(type) || (type.size() == 0 && type != Basic.VOID)) {
        return false;
      }
      numbers.put(name, (long) cells(type));
    }
    return true;
  }

  private boolean findAddress(String name, String hole) {
    for (Object node : phrase == null ? List.of() : Schemes.skeleton(fit, phrase)) {
      if (node instanceof Expr.Member it && it.field() == fit.parts().get(hole)) {
        numbers.put(name, (long) ((Term.Member) plain(it)).field().offset());
        return true;
      }
    }
    Term.Named named = named(hole);
    if (named == null || !(named.entity() instanceof Variable x)) {
      return false;
    } else if (!tag(x).equals("G")
        && scheme.conditions().stream().noneMatch(it -> it.hole().equals(hole))) {
      throw Problem.compile("`%s` lies in a frame, so `ρ %s` is no plain address", x.name, hole)
          .at(named.span())
          .hint(
              "Write one scheme that ends in `if ρ %s = (G, j)`, and one with `if ρ %s = (L, j)`.",
              hole, hole);
    }
    addresses.put(name, named);
    return true;
  }

  /** The type within the bars. In pointer arithmetic, t is that of the elements. */
  private @Nullable Type sized(String inside) {
    if (!inside.equals("t")) {
      if (!(fit.parts().get(inside.replace("*", "")) instanceof Expr part)) {
        return null;
      }
      return !inside.startsWith("*")
          ? wanted.getOrDefault(part, plain(part).type())
          : typeOf(part) instanceof Type.Pointer pointer ? pointer.target() : null;
    } else if (phrase == null || phrase instanceof Stmt.Return) {
      return resolver.function == null ? Basic.INT : resolver.function.signature().result();
    }
    Object whole = phrase instanceof Stmt.Evaluate it ? it.expression() : phrase;
    if (whole instanceof Stmt) {
      throw Problem.compile("this statement has no type, so `|t|` means nothing")
          .at(scheme.pattern().span())
          .hint("`|e|` is the size of a part, and `|*e|` that of what it points to.");
    } else if (whole instanceof Expr.Construct) {
      return Basic.INT;
    }
    Type type = plain((Expr) whole).type();
    return whole instanceof Expr.Binary && type instanceof Type.Pointer it ? it.target() : type;
  }

  /** Even a {@code void} function has a cell for its result. */
  static int cells(Type type) {
    return Math.max(1, type.size());
  }

  /** A struct takes several cells. A scheme is for it if it names sizes, and these add up. */
  private boolean hasRoom() {
    Map<String, Long> sizes = new HashMap<>();
    if (phrase instanceof Expr it
        && !(it instanceof Expr.Construct)
        && scheme.name().equals("code_R")) {
      sizes.put(Distances.RESULT, (long) cells(typeOf(it)));
    }
    for (int i = 0; i < scheme.steps().size(); i++) {
      if (scheme.steps().get(i) instanceof Scheme.Use use
          && use.scheme().equals("code_R")
          && use.subject().isHole()
          && fit.parts().get(use.subject().holes().get(0)) instanceof Expr part
          && wanted.containsKey(part)) {
        sizes.put(Distances.cellsOf(i), (long) cells(typeOf(part)));
      }
    }
    numbers.putAll(sizes);
    boolean returnsStruct = phrase instanceof Stmt.Return && sized("t") instanceof Struct;
    if (!returnsStruct && sizes.values().stream().allMatch(it -> it == 1)) {
      return true;
    }
    return scheme.knowsSizes() && Distances.addUp(scheme, numbers);
  }
}

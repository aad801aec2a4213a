package stackbook.c.resolving;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import stackbook.c.typed.ClassDefinition;
import stackbook.c.typed.Function;
import stackbook.c.typed.Term;
import stackbook.c.types.Struct;
import stackbook.c.types.Type;
import stackbook.c.types.Types;
import stackbook.text.Problem;
import stackbook.text.Span;

/** Finds the function that an operator stands for, where an operand is an object. */
final class Operators {
  private final CppResolver resolver;

  Operators(CppResolver resolver) {
    this.resolver = resolver;
  }

  /** The call of a method of the first operand or of a function, or null if none fits. */
  @Nullable Term call(String symbol, List<Term> operands, Span span) {
    if (operands.stream().noneMatch(it -> it.type() instanceof Struct)) {
      return null;
    }
    String name = "operator" + symbol;
    Term first = operands.get(0);
    List<Term> rest = operands.subList(1, operands.size());
    ClassDefinition type = resolver.classOf(first.type());
    Members.Found found = type == null ? null : resolver.members.find(type, name, span);
    List<Function> methods = found == null ? List.of() : MethodCalls.methods(found);
    List<Function> candidates = new ArrayList<>(methods);
    candidates.addAll(resolver.linker.operators(name, resolver.origin));
    // What a stream takes by itself is not first made into an object.
    boolean byFunctions =
        !Streams.isStream(first.type())
            || rest.stream().allMatch(it -> it.type() instanceof Struct);
    Overloads overloads = resolver.calls.overloads;
    Function best =
        overloads.best(
            candidates,
            it ->
                it.method == null
                    ? overloads.costs(it, null, operands, byFunctions)
                    : overloads.costs(it, first, rest, byFunctions),
            span);
    if (best != null && best.method == null) {
      return resolver.calls.invoke(best, null, operands, false, span);
    } else if (best != null && found != null) {
      return resolver.calls.method(
          best, resolver.objects.inMemory(first), found, rest, false, span);
    }
    boolean mayBeBuiltIn =
        Streams.isStream(first.type())
            || symbol.equals("&")
            || (!symbol.equals("=")
                && operands.stream()
                    .allMatch(
                        it ->
                            !(it.type() instanceof Struct)
                                || overloads.conversion(it, null, true) != null));
    if (!mayBeBuiltIn
        && found != null
        && methods.stream().anyMatch(it -> Overloads.takes(it, rest.size()))) {
      if (symbol.equals("=") && methods.size() == 1) {
        return resolver.calls.method(
            methods.get(0), resolver.objects.inMemory(first), found, rest, false, span);
      }
      return resolver.calls.method(resolver.objects.inMemory(first), found, rest, false, span);
    }
    return null;
  }

  Term builtIn(String symbol, Term operand) {
    return builtIn(symbol, List.of(operand), operand.span()).get(0);
  }

  /** The operands, if C's operator can take them. */
  List<Term> builtIn(String symbol, List<Term> operands, Span span) {
    if (operands.stream().allMatch(it -> resolver.classOf(it.type()) == null)) {
      return operands;
    }
    if (Streams.isStream(operands.get(0).type())
        && symbol.equals(Streams.isOutput(operands.get(0).type()) ? ">>" : "<<")) {
      throw Problem.compile("`" + symbol + "` points the wrong way for this stream")
          .at(span)
          .hint("Write `cout << x` to print, and `cin >> x` to read.");
    }
    String types =
        operands.stream().map(it -> Types.quoted(it.type())).collect(Collectors.joining(" and "));
    List<Function> near = resolver.linker.operators("operator" + symbol, resolver.origin);
    Problem problem = Problem.compile("there is no `" + symbol + "` for " + types).at(span);
    Type left = operands.get(0).type();
    if (Streams.isStream(left)
        && operands.stream().skip(1).noneMatch(it -> it.type() instanceof Struct)) {
      throw problem.hint(
          "`cin >>` reads into a variable for a number or a character, or into an array of `char`.");
    } else if (!near.isEmpty()) {
      throw Overloads.listing(problem, near)
          .hint("A reference without `const` takes only a variable.");
    }
    throw problem.hint(
        resolver.classOf(left) == null
            ? "A method needs its object on the left. Define `operator"
                + symbol
                + "` outside the class, with two parameters."
            : "Use the attributes one by one, or define `operator" + symbol + "`.");
  }
}

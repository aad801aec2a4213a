package stackbook.c.resolving;

import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import stackbook.c.syntax.Expr;
import stackbook.c.typed.Term;
import stackbook.c.typed.Unit;
import stackbook.c.types.Basic;
import stackbook.c.types.Operator;
import stackbook.c.types.Struct;
import stackbook.c.types.Type;
import stackbook.text.Problem;

/**
 * Sizes that are written without {@code sizeof}, as in {@code memset(a, 0, 4 * n)}. They count
 * bytes, and the machine counts cells.
 */
final class ByteCounts {
  private static final Pattern SIZE = Pattern.compile("\\b(sizeof|offsetof)\\b");

  /** Uses of {@code sizeof} that leave no size behind: the library takes it, or it is divided. */
  private static final Pattern SPENT_SIZE =
      Pattern.compile(
          "\\b([mc]alloc|realloc|mem(set|cpy|move|cmp)|qsort|bsearch)\\s*\\([^;=]*"
              + "|\\bsizeof[^;,/]*/\\s*sizeof");

  private ByteCounts() {}

  /** The size for memset or its kin in cells, however it is written. */
  static Term inCells(Expr written, Term size, Type pointer, Resolver resolver) {
    if (!countsBytes(written, size, pointer)) {
      // Unless the cell is a whole program, a `size_t` may well come from `sizeof` in another.
      if (!widths(pointer).equals(Set.of(1))
          && factor(written) != 0
          && (size.type() == Basic.INT || resolver.unit.kind == Unit.Kind.PROGRAM)
          && lacksSize(written)) {
        resolver.note(
            written.span(),
            "`"
                + written.span().excerpt(40)
                + "` counts bytes with gcc, but cells here. Write the size with `sizeof`, as in `n * sizeof a[0]`");
      }
      return size;
    }
    Set<Integer> widths = widths(pointer);
    int width = widths.iterator().next();
    if (widths.size() > 1 || factor(written) % width != 0) {
      throw refusal(written);
    }
    Term divisor = new Term.Constant(width, Basic.INT, size.span());
    return Arithmetic.binary(Operator.DIVIDE, size, divisor, size.span());
  }

  /** Refuses {@code (int *) ((char *) a + 4)}, where {@code a} points to something wider. */
  static void checkOffset(Expr.Cast cast, Type type, Resolver resolver) {
    if (cast.operand() instanceof Expr.Binary sum
        && (sum.operator() == Operator.PLUS || sum.operator() == Operator.MINUS)
        && sum.left() instanceof Expr.Cast inner
        && widths(resolver.types.typeName(inner.type()).type()).equals(Set.of(1))
        && type instanceof Type.Pointer
        && !widths(resolver.expressions.value(inner.operand()).type()).equals(Set.of(1))
        && countsBytes(sum.right(), resolver.expressions.value(sum.right()), type)) {
      throw refusal(sum.right());
    }
  }

  private static Problem refusal(Expr size) {
    return Problem.machine("`%s` counts bytes, but a cell has no bytes", size.span().excerpt(40))
        .at(size.span())
        .hint("Here every number takes one cell, whatever its type.")
        .hint("Write it with `sizeof` or `offsetof`, as in `n * sizeof a[0]`.");
  }

  private static boolean countsBytes(Expr written, Term size, Type pointer) {
    int widest = widths(pointer).stream().reduce(1, Math::max);
    String source = written.span().source().text();
    if (widest == 1 || factor(written) == 0) {
      return false;
    } else if (factors(written).allMatch(Expr.Numeral.class::isInstance)) {
      return true;
    }
    // What comes from `sizeof` is no `int`, unless it has passed through a variable.
    return factor(written) % widest == 0
        && (size.type() == Basic.INT
            ? factors(written).noneMatch(it -> holdsSize(it, source))
            : !source.contains("sizeof") && factors(written).allMatch(ByteCounts::isPlain));
  }

  /** Whether neither this nor any variable of its cell can come from {@code sizeof}. */
  private static boolean lacksSize(Expr e) {
    String rest = SPENT_SIZE.matcher(e.span().source().text()).replaceAll("");
    return factors(e).noneMatch(Misreadings::isSize)
        && !SIZE.matcher(e.span().text()).find()
        && !SIZE.matcher(rest).find();
  }

  private static boolean isPlain(Expr e) {
    return e instanceof Expr.Numeral || e instanceof Expr.Name;
  }

  /** {@code n = sizeof a / sizeof a[0]} is a number of elements, and no size. */
  private static boolean holdsSize(Expr e, String source) {
    return Misreadings.isSize(e)
        || (e instanceof Expr.Name name
            && Pattern.compile("\\b" + Pattern.quote(name.name()) + "\\s*=[^;,/]*sizeof[^;,/]*[;,]")
                .matcher(source)
                .find());
  }

  private static Stream<Expr> factors(Expr e) {
    return e instanceof Expr.Binary product && product.operator() == Operator.TIMES
        ? Stream.concat(factors(product.left()), factors(product.right()))
        : Stream.of(e);
  }

  /** The product of those factors that are numerals. */
  private static long factor(Expr e) {
    return factors(e)
        .mapToLong(it -> it instanceof Expr.Numeral number ? number.value() : 1)
        .reduce(1, (a, b) -> a * b);
  }

  /** How many bytes gcc gives the scalars behind a pointer. */
  private static Set<Integer> widths(Type pointer) {
    Set<Integer> widths =
        pointer instanceof Type.Pointer it
            ? scalars(it.target()).collect(Collectors.toSet())
            : Set.of();
    return widths.isEmpty() ? Set.of(1) : widths;
  }

  private static Stream<Integer> scalars(Type type) {
    Type element = type.element();
    if (element != null) {
      return scalars(element);
    } else if (type instanceof Struct struct) {
      return struct.fields().stream().flatMap(field -> scalars(field.type()));
    }
    return type.isScalar() ? Stream.of(Math.max(1, Basic.of(type).bits / Byte.SIZE)) : Stream.of();
  }
}

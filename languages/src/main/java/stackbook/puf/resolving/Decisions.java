package stackbook.puf.resolving;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stackbook.puf.resolving.Decision.Branch;
import stackbook.puf.resolving.Decision.Part;
import stackbook.puf.syntax.Expr;
import stackbook.puf.syntax.Pattern;
import stackbook.puf.types.Constructor;
import stackbook.puf.types.Constructor.Form;
import stackbook.puf.types.Types;
import stackbook.text.Interrupt;
import stackbook.text.Problem;
import stackbook.text.Typography;

/**
 * Builds the {@link Decision} for a match, and finds on the way what its cases leave out or never
 * get.
 */
public final class Decisions {
  private static final int MAX_SIZE = 20_000;

  private record Demand(Part part, Pattern pattern) {}

  /** A case that may still fit, with what it has yet to ask, from left to right. */
  private record Row(Expr.Arm arm, List<Demand> demands, Map<String, Part> variables) {
    /** This row with patterns for new parts in the place of demand i. */
    Row replacing(int i, List<Part> parts, List<Pattern> patterns) {
      List<Demand> open = new ArrayList<>(demands.subList(0, Math.max(0, i)));
      Map<String, Part> bound = new HashMap<>(variables);
      for (int j = 0; j < parts.size(); j++) {
        Part part = parts.get(j);
        patterns.get(j).names().forEach(name -> bound.put(name.text(), part));
        if (!patterns.get(j).fitsAll()) {
          open.add(new Demand(part, patterns.get(j)));
        }
      }
      open.addAll(demands.subList(i + 1, demands.size()));
      return new Row(arm, open, bound);
    }

    int indexOf(Part part) {
      return IntStream.range(0, demands.size())
          .filter(i -> demands.get(i).part.equals(part))
          .findFirst()
          .orElse(-1);
    }
  }

  public final List<Part> subjects;
  public final Decision root;

  private final Expr.Match match;
  private final Types types;
  private final IdentityHashMap<Expr.Arm, Integer> takes = new IdentityHashMap<>();

  /** What the tests on the way to the present node have found. */
  private final Map<Part, Branch> found = new HashMap<>();

  private @Nullable String gap;
  private int size;

  public Decisions(Expr.Match match, Types types) {
    this.match = match;
    this.types = types;
    this.subjects =
        match.subjects().stream()
            .map(it -> new Part(it instanceof Expr.Variable x ? x.name() : "e"))
            .toList();
    Stream<Row> rows =
        match.arms().stream()
            .map(arm -> new Row(arm, List.of(), Map.of()).replacing(-1, subjects, arm.patterns()));
    this.root = decide(rows.toList(), false);
  }

  /** In how many places the tree arrives at an arm. */
  public int takes(Expr.Arm arm) {
    return takes.getOrDefault(arm, 0);
  }

  public Stream<String> notes() {
    Stream<String> dead = match.arms().stream().filter(arm -> takes(arm) == 0).map(this::deadCase);
    return Stream.concat(
        Optional.ofNullable(gap).stream().map(it -> "Line " + match.span().line() + ": " + it),
        dead);
  }

  private String deadCase(Expr.Arm arm) {
    String text =
        arm.patterns().stream().map(it -> it.span().excerpt(30)).collect(Collectors.joining(" "));
    String cause =
        match.arms().stream()
            .flatMap(each -> each.variables().stream())
            .map(Expr.Name::text)
            .filter(name -> Character.isUpperCase(name.codePointAt(0)))
            .findFirst()
            .map(" `%s` is no constructor, so it is a variable and fits everything."::formatted)
            .orElse("");
    return "Line %s: the case `%s` is never taken, since those before it fit all that it fits.%s"
        .formatted(arm.span().line(), text, cause);
  }

  private Decision decide(List<Row> rows, boolean behindGuard) {
    Interrupt.check();
    if (++size > MAX_SIZE) {
      throw Problem.compile("these cases need more than " + MAX_SIZE + " tests")
          .at(match.span())
          .hint("Split them into several matches.");
    }
    if (rows.isEmpty()) {
      String value =
          subjects.stream()
              .map(it -> example(it, subjects.size() > 1))
              .collect(Collectors.joining(" "));
      if (gap == null) {
        gap =
            behindGuard
                ? "no case is left if the guards fail. End them with `otherwise`, or add a case without one."
                : "these cases are incomplete: none fits `" + Typography.shorten(value, 60) + "`.";
      }
      return new Decision.Fail();
    }
    Row first = rows.get(0);
    if (first.demands.isEmpty()) {
      takes.merge(first.arm, 1, Integer::sum);
      return new Decision.Take(
          first.arm,
          first.variables,
          first.arm.isGuarded() ? decide(rows.subList(1, rows.size()), true) : null);
    }
    Part part = first.demands.get(0).part;
    List<Row> single = rows.stream().flatMap(row -> choices(row, part)).toList();
    return single.get(0).indexOf(part) < 0
        ? decide(single, behindGuard)
        : test(part, single, behindGuard);
  }

  /** A row for each pattern of {@code p1 | p2}. */
  private static Stream<Row> choices(Row row, Part part) {
    int i = row.indexOf(part);
    Pattern pattern = i < 0 ? null : row.demands.get(i).pattern;
    return pattern == null || pattern.head() != null
        ? Stream.of(row)
        : pattern.parts().stream()
            .flatMap(choice -> choices(row.replacing(i, List.of(part), List.of(choice)), part));
  }

  private Decision test(Part part, List<Row> rows, boolean behindGuard) {
    Map<String, Constructor> heads = heads(part, rows);
    Constructor one = heads.values().iterator().next();
    if (one.form() == Form.NIL || one.form() == Form.CONS) {
      Decision.Branch nil = branch(part, Constructor.NIL, rows, behindGuard);
      Decision.Branch cons = branch(part, Constructor.CONS, rows, behindGuard);
      return new Decision.Test(part, List.of(nil, cons), null);
    }
    List<Branch> branches =
        heads.values().stream().map(head -> branch(part, head, rows, behindGuard)).toList();
    if (one.form() == Form.TUPLE) {
      return new Decision.Test(part, branches, null);
    }
    Optional<Constructor> missing =
        candidates(heads.values()).filter(it -> !heads.containsKey(it.symbol())).findFirst();
    // PuF has no type checker, so even behind all constructors of a type a value may be left.
    List<Row> rest = rows.stream().filter(row -> row.indexOf(part) < 0).toList();
    Decision otherwise =
        missing.isPresent()
            ? branch(part, missing.get(), rest, behindGuard).next()
            : one.form() == Form.NUMBER && !rest.isEmpty()
                ? decide(rest, behindGuard)
                : new Decision.Fail();
    return new Decision.Test(part, branches, otherwise);
  }

  private Stream<Constructor> candidates(Collection<Constructor> heads) {
    Constructor one = heads.iterator().next();
    return one.form() == Form.DATA || heads.stream().allMatch(Constructor::isTruthValue)
        ? types.siblings(one).stream()
        : LongStream.rangeClosed(0, heads.size())
            .mapToObj(n -> Constructor.number(Long.toString(n), n));
  }

  /** The constructors that the rows ask of a part, by their symbols. */
  private static Map<String, Constructor> heads(Part part, List<Row> rows) {
    Map<String, Constructor> heads = new LinkedHashMap<>();
    for (Row row : rows.stream().filter(it -> it.indexOf(part) >= 0).toList()) {
      Pattern pattern = row.demands.get(row.indexOf(part)).pattern;
      Constructor head = Objects.requireNonNull(pattern.head());
      heads.putIfAbsent(head.symbol(), head);
      String type = heads.values().iterator().next().type();
      if (!type.equals(head.type())) {
        String clash = "this pattern fits %s, but an earlier one in its place fits %s";
        throw Problem.compile(clash, head.type(), type)
            .at(pattern.span())
            .hint("All cases look at the same value, so their patterns need the same type.");
      }
    }
    return heads;
  }

  private Branch branch(Part part, Constructor head, List<Row> rows, boolean behindGuard) {
    List<Part> fields = new ArrayList<>();
    for (int i = 0; i < head.arity(); i++) {
      fields.add(
          new Part(part.title + "." + (head.form() != Form.CONS ? i : i == 0 ? "head" : "tail")));
    }
    List<Row> left = new ArrayList<>();
    for (Row row : rows) {
      int i = row.indexOf(part);
      Pattern pattern = i < 0 ? null : row.demands.get(i).pattern;
      if (pattern == null) {
        left.add(row);
      } else if (Objects.requireNonNull(pattern.head()).symbol().equals(head.symbol())) {
        left.add(row.replacing(i, fields, pattern.parts()));
      }
    }
    found.put(part, new Branch(head, fields, new Decision.Fail()));
    Decision next = decide(left, behindGuard);
    found.remove(part);
    return new Branch(head, fields, next);
  }

  private boolean isList(Part part) {
    return found.containsKey(part) && found.get(part).head().form() == Form.CONS;
  }

  /** A pattern for the values that lead to the present node. */
  private String example(Part part, boolean isArgument) {
    Branch known = found.get(part);
    if (known == null) {
      return Expr.Name.WILDCARD;
    }
    Form form = known.head().form();
    List<Part> fields = known.fields();
    List<String> examples = new ArrayList<>();
    for (int i = 0; i < fields.size(); i++) {
      boolean isListInHead = form == Form.CONS && i == 0 && isList(fields.get(0));
      examples.add(example(fields.get(i), form == Form.DATA || isListInHead));
    }
    String text = known.head().applied(examples);
    return isArgument && form != Form.TUPLE && !fields.isEmpty() ? "(" + text + ")" : text;
  }
}

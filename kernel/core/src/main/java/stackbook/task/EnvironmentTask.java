package stackbook.task;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import stackbook.code.Derivation;
import stackbook.code.Derivation.Address;
import stackbook.judge.Marking;
import stackbook.judge.Marking.Mark;
import stackbook.judge.Marking.Row;
import stackbook.judge.OtherEdition;
import stackbook.judge.UnreadParts;
import stackbook.language.CourseEdition;
import stackbook.text.Problem;
import stackbook.text.Source;

/** Asks for ρ in the body of a function. The compiler's derivation has it. */
final class EnvironmentTask {
  private static final String FORM =
      "Write a line for each variable, as in `x -> (G, 1)` or `y -> (L, 2)`. Leave out functions.";
  private static final Pattern ENTRY =
      Pattern.compile(
          "(?!rho\\b)([A-Za-z_]\\w*+)[\\s)]*+(?:[↦→⟼⟶⇒:,/|]|\\|?-++>|=>?)?=?[\\s(\\[<⟨]*+"
              + "(?i:(?=[-+\\d\\s]*+,?\\s*+([GL])(?:lobal|ocal)?(?![a-z]))(?:[GL][a-z]*+[\\s,;|]*+)?)"
              + "([-+]?\\d{1,9})(?:\\s*+,\\s*+(?i:[GL](?:lobal|ocal)?)(?=\\s*+[)\\]]))?\\s*[)\\]>⟩]?");

  /** The name of the environment, before all entries or before each. */
  private static final String RHO = "(?:[ρϱ𝜌]|\\\\?rho\\b)(?:_\\w+)?(?:\\s*+[:=]++)?|[⊕∪]";

  private final Dice dice;
  private final int level;
  private final List<String> names;
  private final Cell cell;

  static Task draw(Dice dice, int level, CourseEdition edition) {
    return new EnvironmentTask(dice, level).task(edition);
  }

  private EnvironmentTask(Dice dice, int level) {
    this.dice = dice;
    this.level = level;
    names = new ArrayList<>(dice.words(8, "a b c d e i k m n p q r x y z"));
    if (level == 3) {
      names.set(dice.between(3, 6), names.get(dice.between(0, 1)));
    }
    String types =
        level == 1
            ? ""
            : dice.form(
                hole -> Integer.toString(dice.between(2, 5)),
                "struct s { int key; int data[<n>]; };\n",
                "struct s { int data[<n>]; struct s *next; int size; };\n");
    String text =
        "%s%s\nint f(%s %s, %s%s) {\n  %s\n  return 0; // here\n}"
            .formatted(
                types,
                declarations(names.subList(0, 3), "\n"),
                level == 3 ? dice.pick("int", "struct s") : "int",
                names.get(3),
                dice.pick("int ", "int *"),
                names.get(4),
                declarations(names.subList(5, 8), "\n  "));
    cell = new Cell("c", "", text);
  }

  /** In the order of the declarations, so that the first wrong address is the cause of others. */
  private Map<String, Address> addresses(CourseEdition edition) {
    Map<String, Address> addresses = new LinkedHashMap<>();
    List<Derivation> statements = cell.in(edition).compile().derivations().get(0).nested();
    Derivation.Environment rho = statements.get(statements.size() - 1).environment();
    for (int i = 0; i < names.size(); i++) {
      if (names.lastIndexOf(names.get(i)) == i) {
        addresses.put(names.get(i), rho.lookUp(names.get(i)).orElseThrow());
      }
    }
    return addresses;
  }

  /** The first or the second of the variables takes several cells. */
  private String declarations(List<String> names, String separator) {
    List<String> small = List.of("int %s;", "int *%s;");
    List<String> large =
        switch (level) {
          case 1 -> List.of("int %s[<n>];");
          case 2 -> List.of("int %s[<n>];", "struct s %s;");
          default -> List.of("struct s %s[<n>];", "int %s[<n>][<n>];", "struct s *%s[<n>];");
        };
    int first = dice.between(0, 1);
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      String form = dice.pick(i == first || dice.oneIn(3) ? large : small);
      lines.add(
          dice.form(hole -> Integer.toString(dice.between(2, 8)), form).formatted(names.get(i)));
    }
    return String.join(separator, lines);
  }

  private static Address address(MatchResult entry) {
    return new Address(entry.group(2).toUpperCase(Locale.ROOT), Integer.parseInt(entry.group(3)));
  }

  private Task task(CourseEdition edition) {
    return new Task(
        "Give the address environment `ρ` at the marked line. The first global has the address 1, and frames are those of "
            + edition.choose("§9.", "the book of 2010."),
        cell.text(),
        FORM,
        addresses(edition).entrySet().stream()
            .map(it -> entry(it.getKey(), it.getValue()))
            .collect(Collectors.joining("\n")),
        cell.in(edition).showing("derivation"),
        reply ->
            OtherEdition.told(edition, it -> UnreadParts.leftOut(reply, text -> mark(text, it))));
  }

  private Marking mark(Source reply, CourseEdition edition) {
    Map<String, Address> addresses = addresses(edition);
    Map<String, Replies.Item> given = new HashMap<>();
    List<Row> extra = new ArrayList<>();
    List<Problem> failures = new ArrayList<>();
    for (Replies.Item item : Replies.items(reply, ENTRY, RHO, FORM)) {
      String name = item.group(1);
      if (!addresses.containsKey(name)) {
        failures.add(Problem.wrong("there is no variable `" + name + "`").at(item.span()));
      } else if (given.putIfAbsent(name, item) != null) {
        failures.add(
            Problem.wrong("`" + name + "` has two addresses")
                .at(item.span())
                .hint("ρ has one for each name: that of the innermost declaration."));
      }
      if (extra.size() < failures.size()) {
        extra.add(new Row(item.span().text(), "", Mark.EXTRA, ""));
      }
    }
    List<Row> rows = new ArrayList<>();
    Map<String, Integer> shifts = new HashMap<>();
    addresses.forEach(
        (name, right) -> {
          Replies.Item item = given.get(name);
          Mark mark = item == null ? Mark.MISSING : mark(address(item.match()), right, shifts);
          String remark = mark == Mark.EXCUSED ? "follows from the address before" : "";
          rows.add(
              new Row(item == null ? "" : item.span().text(), entry(name, right), mark, remark));
          if (mark.costs()) {
            failures.add(told(name, item, right, edition));
          }
        });
    rows.addAll(extra);
    return Marking.of(rows, addresses.size(), failures.isEmpty() ? null : failures.get(0));
  }

  /**
   * One wrong size moves all later addresses alike, and is one mistake.
   *
   * @param shifts by how much the last address of each row was off
   */
  private static Mark mark(Address given, Address right, Map<String, Integer> shifts) {
    if (!given.kind().equals(right.kind())) {
      return Mark.WRONG;
    }
    int shift = given.number() - right.number();
    Integer before = shifts.put(right.number() < 0 ? "below FP" : right.kind(), shift);
    return shift == 0 ? Mark.RIGHT : Objects.equals(before, shift) ? Mark.EXCUSED : Mark.WRONG;
  }

  private static Problem told(
      String name, Replies.@Nullable Item item, Address right, CourseEdition edition) {
    if (item == null) {
      return Problem.wrong("`" + name + "` has no address yet")
          .hint("All variables that are declared before it are right.");
    }
    Problem problem =
        Problem.wrong("the answer first goes wrong at `" + name + "`").at(item.span());
    if (!address(item.match()).kind().equals(right.kind())) {
      return problem.hint(
          "G is for globals, and L for parameters and locals. The innermost declaration counts.");
    }
    return problem
        .hint(
            right.kind().equals("G")
                ? "Globals lie in a row from 1 on, the hidden ones too."
                : edition.choose(
                    "The parameters lie in a row from 1 on, and the locals behind them.",
                    "The parameters lie from -3 downwards, each with the address of its lowest cell. The locals lie from 1 on."))
        .hint(
            "A number or a pointer takes one cell, and an array or a struct those of all its parts.");
  }

  private static String entry(String name, Address address) {
    return "%s -> (%s, %d)".formatted(name, address.kind(), address.number());
  }
}

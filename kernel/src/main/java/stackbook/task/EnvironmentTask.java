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
import stackbook.text.Source;

/** Asks for ρ in the body of a function. The compiler's derivation has it. */
final class EnvironmentTask implements Task {
  private static final String FORM =
      "Write a line for each variable, as in `x -> (G, 1)` or `y -> (L, 2)`. Leave out functions.";
  private static final Pattern ENTRY =
      Pattern.compile(
          "(?:(?:ρ|rho)\\s*=\\s*\\{\\s*)?(\\w+)\\s*(?:↦|→|\\|?->|=>?|:)?\\s*\\(?\\s*([GLgl])\\s*,?\\s*(-?\\d{1,9})\\s*\\)?");

  private record Address(String kind, int number) {}

  private final Dice dice;
  private final int level;
  private final Cell cell;

  /** In the order of the declarations, so that the first wrong address is the cause of others. */
  private final Map<String, Address> addresses = new LinkedHashMap<>();

  EnvironmentTask(Dice dice, int level) {
    this.dice = dice;
    this.level = level;
    List<String> names = new ArrayList<>(dice.words(8, "a b c d e i k m n p q r x y z"));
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
                level == 3 ? dice.pick(List.of("int", "struct s")) : "int",
                names.get(3),
                dice.pick(List.of("int ", "int *")),
                names.get(4),
                declarations(names.subList(5, 8), "\n  "));
    cell = new Cell("c", "", text);
    Map<String, Address> all = new HashMap<>();
    for (Derivation.Part part : cell.translate().derivations().get(0).parts()) {
      if (part instanceof Derivation.Nested statement) {
        ENTRY
            .matcher(statement.derivation().environment().get())
            .results()
            .forEach(entry -> all.put(entry.group(1), address(entry)));
      }
    }
    for (int i = 0; i < names.size(); i++) {
      if (names.lastIndexOf(names.get(i)) == i) {
        addresses.put(names.get(i), Objects.requireNonNull(all.get(names.get(i))));
      }
    }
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

  @Override
  public Question question() {
    return new Question(
        "Give the address environment `ρ` at the marked line. The first global has the address 1, and frames are those of §9.",
        cell.text(),
        FORM);
  }

  @Override
  public String solution() {
    return addresses.entrySet().stream()
        .map(
            it -> "%s -> (%s, %d)".formatted(it.getKey(), it.getValue().kind, it.getValue().number))
        .collect(Collectors.joining("\n"));
  }

  @Override
  public String derivation() {
    return cell.showing("derivation");
  }

  @Override
  public void judge(Source reply) {
    Map<String, Replies.Item> given = new HashMap<>();
    for (Replies.Item item : Replies.items(reply, ENTRY, FORM)) {
      String name = item.group(1);
      if (!addresses.containsKey(name)) {
        throw Replies.wrong("there is no variable `" + name + "`").at(item.span());
      } else if (given.put(name, item) != null) {
        throw Replies.wrong("`" + name + "` has two addresses")
            .at(item.span())
            .hint("ρ has one for each name: that of the innermost declaration.");
      }
    }
    addresses.forEach((name, right) -> check(name, given.get(name), right));
  }

  private static void check(String name, Replies.@Nullable Item item, Address right) {
    if (item == null) {
      throw Replies.wrong("`" + name + "` has no address yet")
          .hint("All variables that are declared before it are right.");
    } else if (!address(item.match()).kind.equals(right.kind)) {
      throw Replies.wrong("the answer first goes wrong at `" + name + "`")
          .at(item.span())
          .hint(
              "G is for globals, and L for parameters and locals. The innermost declaration counts.");
    } else if (!address(item.match()).equals(right)) {
      throw Replies.wrong("the answer first goes wrong at `" + name + "`")
          .at(item.span())
          .hint(
              right.kind.equals("G")
                  ? "Globals lie in a row from 1 on, the hidden ones too."
                  : "The parameters lie in a row from 1 on, and the locals behind them.")
          .hint(
              "A number or a pointer takes one cell, and an array or a struct those of all its parts.");
    }
  }
}

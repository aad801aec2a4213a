package stackbook.task;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import stackbook.code.Derivation;
import stackbook.code.Derivation.Address;
import stackbook.judge.OtherEdition;
import stackbook.language.CourseEdition;
import stackbook.question.EnvironmentQuestion;

/** Asks for ρ in the body of a function. The compiler's derivation has it. */
final class EnvironmentTask {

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

  private Task task(CourseEdition edition) {
    return new Task(
        "Give the address environment `ρ` at the marked line. The first global has the address 1, and frames are those of "
            + edition.choose("§9.", "the book of 2010."),
        cell.text(),
        EnvironmentQuestion.FORM,
        question(edition).solution(),
        cell.in(edition).showing("derivation"),
        reply -> OtherEdition.told(edition, it -> question(it).mark(reply)));
  }

  private EnvironmentQuestion question(CourseEdition edition) {
    return new EnvironmentQuestion(
        addresses(edition),
        name -> Optional.empty(),
        (given, right) -> advice(given, right, edition));
  }

  private static List<String> advice(Address given, Address right, CourseEdition edition) {
    if (!given.kind().equals(right.kind())) {
      return List.of(
          "G is for globals, and L for parameters and locals. The innermost declaration counts.");
    }
    return List.of(
        right.kind().equals("G")
            ? "Globals lie in a row from 1 on, the hidden ones too."
            : edition.choose(
                "The parameters lie in a row from 1 on, and the locals behind them.",
                "The parameters lie from -3 downwards, each with the address of its lowest cell. The locals lie from 1 on."),
        "A number or a pointer takes one cell, and an array or a struct those of all its parts.");
  }
}

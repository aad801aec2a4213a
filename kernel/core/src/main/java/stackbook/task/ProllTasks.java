package stackbook.task;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Makes terms, unifications and clauses of Proll. */
final class ProllTasks {
  private final Dice dice;
  private final List<String> variables;

  /** Constructors with one, two and three arguments. */
  private final List<String> constructors;

  private final List<String> predicates;

  private ProllTasks(Dice dice) {
    this.dice = dice;
    this.variables = dice.words(4, "U V W X Y Z");
    this.constructors = dice.words(3, "f g h k");
    this.predicates = dice.words(3, "p q r s");
  }

  static Task term(Dice dice, int level) {
    ProllTasks proll = new ProllTasks(dice);
    String text =
        switch (level) {
          case 1 ->
              proll.form(
                  "<g>(<f>(<x>), <leaf>)",
                  "<h>(<x>, <leaf>, <f>(<y>))",
                  "<g>(<leaf>, <g>(<x>, <y>))");
          case 2 ->
              proll.form(
                  "<h>(<g>(<x>, <y>), <leaf>, <f>(<y>))",
                  "<g>([<x> | <y>], <g>(<leaf>, <x>))",
                  "<h>(<y>, <f>(<g>(<x>, <leaf>)), <x>)");
          default ->
              proll.form(
                  "[<f>(<x>), <g>(<y>, <x>) | <z>]",
                  "<h>([<x>, <leaf>], <g>(<y>, _), <f>(<y>))",
                  "<g>([<g>(<x>, <leaf>) | <y>], [<z>, <x>])");
        };
    return proll.fragment("A", "Translate the term by `code_A` for the WiM", text, List.of());
  }

  static Task unification(Dice dice, int level) {
    ProllTasks proll = new ProllTasks(dice);
    String text =
        switch (level) {
          case 1 ->
              proll.form(
                  "<w> = <g>(<x>, <leaf>)", "<w> = [<x> | <y>]", "<w> = <h>(<leaf>, <x>, <y>)");
          case 2 ->
              proll.form(
                  "<w> = <g>(<f>(<x>), <leaf>)",
                  "<w> = <g>(<y>, <g>(<x>, <leaf>))",
                  "<w> = [<f>(<x>) | <y>]");
          default ->
              proll.form(
                  "<w> = <h>(<g>(<x>, <y>), <leaf>, <y>)",
                  "<w> = [<x>, <f>(<y>) | <z>]",
                  "<w> = <g>(<f>(<x>), <g>(<x>, <y>))");
        };
    return proll.fragment(
        "G",
        "Translate the goal for the WiM, with `code_U` and the occurs check",
        text,
        List.of(proll.part("w")));
  }

  static Task clause(Dice dice, int level) {
    ProllTasks proll = new ProllTasks(dice);
    String text =
        switch (level) {
          case 1 ->
              proll.form(
                  "<p>(<x>, <y>) :- <q>(<x>, <z>), <r>(<z>, <y>).",
                  "<p>(<x>) :- <q>(<y>, <leaf>), <r>(<f>(<x>), <y>).",
                  "<p>(<x>, <y>) :- <x> = <atom>, <q>(<y>, <leaf>).");
          case 2 ->
              proll.form(
                  "<p>(<x>, <y>) :- <x> = <f>(<z>), <p>(<z>, <g>(<y>, <leaf>)).",
                  "<p>(<x>, <y>) :- <q>(<x>, <z>), <y> = <g>(<z>, <leaf>).",
                  "<p>(<x>, <y>) :- <x> = [<z> | <w>], <q>(<z>), <p>(<w>, <y>).");
          default ->
              proll.form(
                  "<p>(<x>, <y>) :- <x> = [<z> | <w>], <y> = <g>(<z>, <leaf>), <p>(<w>, _).",
                  "<p>(<x>, <y>) :- <q>(<z>, <x>), <y> = <g>(<f>(<w>), <z>), <r>(<w>, <leaf>).");
        };
    return CodeTask.of(
        "Translate the clause by `code_C` for the WiM, with `code_U` and the occurs check, and without optimizations. Number the formals first, and the other variables as they occur.",
        new Cell("proll", "--scheme C", text));
  }

  private String form(String... forms) {
    return dice.form(this::part, forms);
  }

  private String part(String name) {
    return switch (name) {
      case "x", "y", "z", "w" -> variables.get("xyzw".indexOf(name));
      case "f", "g", "h" -> constructors.get("fgh".indexOf(name));
      case "p", "q", "r" -> predicates.get("pqr".indexOf(name));
      case "atom" -> dice.word("a b c d");
      case "leaf" -> form("<atom>", "<atom>", "<x>", "<z>", "_");
      default -> throw new IllegalArgumentException(name);
    };
  }

  /**
   * @param surely the variables that are initialized in any case
   */
  private Task fragment(String scheme, String request, String text, List<String> surely) {
    Map<String, Integer> addresses = new LinkedHashMap<>();
    List<String> initialized = new ArrayList<>();
    for (String variable : dice.shuffled(variables)) {
      if (Environments.occurs(text, variable)) {
        addresses.put(variable, addresses.size() + 1);
        if (surely.contains(variable) || dice.oneIn(2)) {
          initialized.add(variable);
        }
      }
    }
    return CodeTask.of(
        "%s, where `ρ = {%s}`. %s"
            .formatted(
                request,
                Environments.join(addresses, " ↦ ", ", "),
                initialized.isEmpty()
                    ? "No variable is initialized."
                    : "Initialized: `" + String.join("`, `", initialized) + "`."),
        new Cell(
            "proll",
            "--scheme "
                + scheme
                + " --env "
                + Environments.join(addresses, "=", ",")
                + (initialized.isEmpty() ? "" : " --bound " + String.join(",", initialized)),
            text));
  }
}

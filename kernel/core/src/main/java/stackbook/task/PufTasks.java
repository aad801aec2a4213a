package stackbook.task;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import stackbook.language.CourseEdition;
import stackbook.registry.Languages;

/** Makes expressions of PuF. By need each argument is a closure, so those forms are shorter. */
final class PufTasks {
  private final Dice dice;
  private final CourseEdition edition;

  /** Two free variables, a free function, a free list, and two variables to bind. */
  private final Map<String, String> names = new LinkedHashMap<>();

  private PufTasks(Dice dice, CourseEdition edition) {
    this.edition = edition;
    this.dice = dice;
    List<String> free = dice.words(2, "a b c d");
    List<String> bound = dice.words(2, "x y z");
    names.put("a", free.get(0));
    names.put("b", free.get(1));
    names.put("f", dice.word("f g"));
    names.put("l", dice.word("l xs"));
    names.put("x", bound.get(0));
    names.put("y", bound.get(1));
  }

  static Task byValue(Dice dice, int level, CourseEdition edition) {
    PufTasks puf = new PufTasks(dice, edition);
    return puf.task(
        "--cbv",
        "by value",
        switch (level) {
          case 1 ->
              puf.form(
                  "let <x> = <a> <op> <n> in <x> <op> <b>",
                  "if <a> <less> <n> then <b> else <a> <op> <b>",
                  "(<a> + <n>) * (<b> - <a>)",
                  "let <x> = <n>; <y> = <a> <op> <x> in <y> <op> <b>");
          case 2 ->
              puf.form(
                  "fn <x> => <x> <op> <a> <op> <n>",
                  "<f> (<a> <op> <n>) <b>",
                  "fn <x>, <y> => <f> (<y> <op> <a>) <x>",
                  "let <y> = <a> <op> <n> in fn <x> => <x> <op> <y>",
                  "(fn <x> => <x> <op> <a>) (<b> <op> <n>)");
          default ->
              puf.form(
                  "case <l> of [] -> <a>; h : t -> h <op> <f> t <n>",
                  "letrec r = fn <x> => if <x> <= 0 then <a> else r (<x> - <n>) in r <b>",
                  "let (<x>, <y>) = <f> <a> in (<y> <op> <n>, <x> : <l>)",
                  "fn <x> => case <x> of [] -> <l>; h : t -> (h <op> <n>) : <f> t");
        });
  }

  static Task byNeed(Dice dice, int level, CourseEdition edition) {
    PufTasks puf = new PufTasks(dice, edition);
    return puf.task(
        "--cbn",
        "by need",
        switch (level) {
          case 1 ->
              puf.form(
                  "if <a> <less> <n> then <b> else <a> <op> <n>",
                  "let <x> = <n> <op> <n> in <x> <op> <a>",
                  "let <x> = <a> <op> <n> in <x> <op> <x>");
          case 2 ->
              puf.form(
                  "<f> (<a> <op> <b>) <op> <n>",
                  "fn <x> => <f> (<x> <op> <n>)",
                  "let <x> = <a> <op> <n> in fn <y> => <x> <op> <y>",
                  "let <x> = <f> <n> in <x> <op> <b>");
          default ->
              puf.form(
                  "case <l> of [] -> <a> <op> <n>; h : t -> h <op> <f> t",
                  "(<a> <op> <n>) : <f> <l>",
                  "letrec r = (<a> <op> <n>) : r in <f> r",
                  "#1 (<a> <op> <n>, <f> <b>)");
        });
  }

  private String form(String... forms) {
    return dice.form(this::part, forms);
  }

  private String part(String name) {
    return switch (name) {
      case "n" -> Integer.toString(dice.between(2, 9));
      case "op" -> dice.word("+ - *");
      case "less" -> dice.word("< <= > >= == !=");
      default -> Objects.requireNonNull(names.get(name));
    };
  }

  private Task task(String option, String strategy, String text) {
    Map<String, String> addresses = new LinkedHashMap<>();
    int locals = dice.between(0, 1);
    int globals = 0;
    for (String name : dice.shuffled(Stream.of("a", "b", "f", "l").map(this::part).toList())) {
      if (Environments.occurs(text, name)) {
        addresses.put(name, dice.oneIn(3) ? "G" + globals++ : "L" + ++locals);
      }
    }
    int sd = locals + dice.between(0, 2);
    String rho = Environments.join(addresses, " ↦ ", ", ").replaceAll("([LG])(\\d)", "($1, $2)");
    return CodeTask.of(
        "Translate by `code_V` for the MaMa, %s and without optimizations, with `ρ = {%s}` and `sd = %d`."
            .formatted(strategy, rho, sd),
        new Cell(
                "puf",
                "%s --scheme V --env %s --sd %d"
                    .formatted(option, Environments.join(addresses, "=", ","), sd),
                Languages.named("puf").written(text, edition))
            .in(edition));
  }
}

package stackbook.task;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import stackbook.language.CourseEdition;

/**
 * Makes fragments of C. It keeps to what §2–10 translate, so there is no {@code &&} or {@code ++}.
 */
final class CTasks {
  private static final String NODE = "struct node { int key; int count; struct node *next; };";

  private final Dice dice;
  private final List<String> scalars;
  private final String array;
  private final String pointer;

  private CTasks(Dice dice) {
    this.dice = dice;
    this.scalars = dice.words(3, dice.pick("x y z w", "i j k n m", "u v w n", "s t k n"));
    this.array = dice.word("a b");
    this.pointer = dice.word("p q");
  }

  static Task expression(Dice dice, int level) {
    CTasks c = new CTasks(dice);
    String text =
        switch (level) {
          case 1 ->
              c.form(
                  "<x> = <sum> * <z>",
                  "<x> = <product> <plus> <z>",
                  "<x> = <z> <plus> <product>",
                  "<x> = <sum> / <n>",
                  "<x> = <y> = <product> <plus> <n>",
                  "<product> <less> <z> <plus> <n>",
                  "<x> = -<y> <plus> <product>");
          case 2 ->
              c.form(
                  "<a>[<y>] = <product> <plus> <n>",
                  "<x> = <a>[<y> <plus> <n>] * <z>",
                  "<a>[<x>] = <a>[<y>] <plus> <z>",
                  "<x> = <a>[<a>[<y>]] <plus> <n>",
                  "<a>[<x> <plus> <n>] <less> <product>");
          default ->
              c.form(
                  "<p>-><field> = <a>[<x>] <plus> <n>",
                  "<x> = <p>->next-><field> * <sum>",
                  "<a>[<p>-><field>] = <product>",
                  "<p>->next-><field> = <p>-><field> <plus> <y>",
                  "<a>[<x>] <less> <p>->next-><field> <plus> <z>");
        };
    return c.fragment("R", "Translate the expression by `code_R`", text);
  }

  static Task statement(Dice dice, int level) {
    CTasks c = new CTasks(dice);
    String text =
        switch (level) {
          case 1 ->
              c.form(
                  "if (<test>) <step>",
                  "if (<x> <less> <y>) <x> = <n>; else <y> = <z> <plus> <n>;",
                  "while (<x> < <y>) <x> = <x> + <n>;",
                  "while (<x> > <n>) <x> = <x> - <y>;",
                  "if (!<x>) <step>");
          case 2 ->
              c.form(
                  "for (<x> = 0; <x> < <n>; <x> = <x> + 1)\n  <y> = <y> <plus> <a>[<x>];",
                  "for (<x> = <y>; <x> > 0; <x> = <x> - <n>)\n  <a>[<x>] = <z>;",
                  "while (<x> < <y>) {\n  if (<z> <less> <n>) <z> = <z> <plus> <x>;\n  <x> = <x> + <n>;\n}",
                  "if (<a>[<x>] <less> <y>) <step>\nelse if (<z>) <y> = <n>;");
          default ->
              c.form(
                  "switch (<x>) {\n  case 0: <y> = <n>; break;\n  case 1: <y> = <z> <plus> <n>; break;\n  default: <y> = <x>;\n}",
                  "while (<p>) {\n  if (<p>-><field> <less> <n>) <x> = <x> <plus> <y>;\n  <p> = <p>->next;\n}",
                  "for (<x> = 0; <x> < <y>; <x> = <x> + 1)\n  if (<a>[<x>] <less> <n>) <p>-><field> = <x>;");
        };
    return c.fragment("S", "Translate the statement by `code`", text);
  }

  static Task function(Dice dice, int level, CourseEdition edition) {
    CTasks c = new CTasks(dice);
    String text =
        switch (level) {
          case 1 ->
              c.form(
                  "int f(int <x>, int <y>) {\n  return <sum> * <z>;\n}",
                  "int f(int <x>) {\n  int <y>;\n  <y> = <x> <plus> <n>;\n  return <product>;\n}",
                  "void f(int <y>, int <x>) {\n  <z> = <product> <plus> <n>;\n}");
          case 2 ->
              c.form(
                  "int f(int <x>) {\n  if (<x> <= <n>) return <z>;\n  return <x> <plus> f(<x> - <n>);\n}",
                  "int f(int <x>, int <y>) {\n  if (<x> < <n>) return <y> <plus> <z>;\n  return f(<x> - 1, <y> * <n>);\n}",
                  "int h(int, int);\nint f(int <x>) {\n  int <y>;\n  <y> = h(<x> <plus> <n>, <z>);\n  return <product>;\n}");
          default ->
              c.form(
                  "void f(int *<p>, int <x>) {\n  int <y>;\n  <y> = *<p> <plus> <n>;\n  *<p> = <product>;\n  <z> = <y>;\n}",
                  "void h(int *, int);\nint f(int <x>) {\n  int <a>[<n>];\n  int <y>;\n  h(&<y>, <x> <plus> <z>);\n  <a>[1] = <y>;\n  return <a>[1] * <n>;\n}",
                  "int f(int <x>, int <y>) {\n  if (<x> <= 0) return <z>;\n  return f(<x> - <n>, f(<x> - 1, <y> <plus> <n>));\n}");
        };
    String global = c.scalars.get(2);
    int address = dice.between(1, 30);
    return CodeTask.of(
        "Translate the function `f` for the CMa, with the frames of %s. The global `%s` has the address %d."
            .formatted(edition.choose("§9", "the book of 2010"), global, address),
        new Cell("c", "--scheme S --env " + global + "=" + address, "int " + global + ";\n" + text),
        edition);
  }

  private String form(String... forms) {
    return dice.form(this::part, forms);
  }

  private String part(String name) {
    return switch (name) {
      case "x" -> scalars.get(0);
      case "y" -> scalars.get(1);
      case "z" -> scalars.get(2);
      case "a" -> array;
      case "p" -> pointer;
      case "n" -> Integer.toString(dice.between(2, 9));
      case "plus" -> dice.word("+ -");
      case "less" -> dice.word("< <= > >= == !=");
      case "field" -> dice.word("key count");
      case "sum" -> form("(<x> <plus> <y>)", "(<y> <plus> <n>)", "(<n> - <x>)");
      case "product" -> form("<x> * <y>", "<n> * <y>", "<y> / <n>", "<y> % <n>");
      case "test" -> form("<x> <less> <y>", "<x> % <n> == 0", "<y> <less> <n>");
      case "step" -> form("<z> = <z> <plus> <x>;", "<x> = <product>;", "<z> = <y> <plus> <n>;");
      default -> throw new IllegalArgumentException(name);
    };
  }

  /** Declares what the text uses, and gives each variable its address. */
  private Task fragment(String scheme, String request, String text) {
    List<String> names =
        Stream.concat(scalars.stream(), Stream.of(pointer))
            .filter(name -> Environments.occurs(text, name))
            .toList();
    Map<String, Integer> addresses = new LinkedHashMap<>();
    int address = dice.between(1, 12);
    for (String name : dice.shuffled(names)) {
      addresses.put(name, address++);
    }
    String declarations =
        Environments.occurs(text, pointer) ? NODE + "\nstruct node *" + pointer + ";\n" : "";
    if (Environments.occurs(text, array)) {
      addresses.put(array, address);
      declarations += "int " + array + "[10];\n";
    }
    return CodeTask.of(
        request
            + " for the CMa, with `ρ = {"
            + Environments.join(addresses, " ↦ ", ", ")
            + "}`."
            + (declarations.isEmpty() ? "" : " The other variables are of type `int`."),
        new Cell(
            "c",
            "--scheme " + scheme + " --env " + Environments.join(addresses, "=", ","),
            declarations + text));
  }
}

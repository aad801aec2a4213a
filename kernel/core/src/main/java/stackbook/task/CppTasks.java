package stackbook.task;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import stackbook.code.Program;
import stackbook.language.ClassLayout;
import stackbook.task.Hierarchy.Attribute;
import stackbook.task.Hierarchy.CppClass;
import stackbook.task.Hierarchy.Method;
import stackbook.task.Hierarchy.Sort;

/** Grows methods, calls and constructors for the classes of a {@link Hierarchy}. */
final class CppTasks {
  private static final String FRAMES = " for the CMa, with the frames of the book of 2010.";
  private static final String ENTER =
      " For `enter q`, `loadr` and `loadm` count as one cell, and `storer` and `storem` as none.";

  private final Dice dice;
  private final int level;
  private final Hierarchy classes;
  private final CppClass last;

  /** The class to which the global {@code q} points, and the global {@code r} refers. */
  private final CppClass base;

  /** The numbers that may be assigned to. */
  private final List<String> places = new ArrayList<>();

  /** The parameters, or the globals, that are numbers. */
  private final List<String> variables = new ArrayList<>();

  private CppTasks(Dice dice, int level) {
    this.dice = dice;
    this.level = level;
    classes = new Hierarchy(dice, level, Hierarchy.Purpose.CODE);
    last = classes.last();
    base = Objects.requireNonNullElse(classes.secondBase(), last.bases.get(0));
  }

  static Task method(Dice dice, int level) {
    CppTasks cpp = new CppTasks(dice, level);
    cpp.attributes(cpp.last, Sort.NUMBER).forEach(it -> cpp.places.add(it.name()));
    String parameters =
        level == 3
            ? dice.pick("int &a, int b", "int b, int &a", "int &a")
            : dice.pick("int a", "int a, int b");
    cpp.variables.addAll(parameters.contains("b") ? List.of("a", "b") : List.of("a"));
    String name = cpp.last.name + "::" + cpp.classes.declare(parameters);
    String body =
        switch (level) {
          case 1 -> cpp.form("<x> = <term>;\n  return <sum>;", "<x> = <sum>;\n  return <own>;");
          case 2 -> cpp.form("<step>\n  return <own> <op> <cell>;", "<step>\n  return <far>;");
          default ->
              cpp.form(
                  "a = <term>;\n  return <moved> <op> <far>;",
                  "<x> = <moved>;\n  return <hidden> <op> a;",
                  "if (a <less> <x>) a = <moved>;\n  return <own>;",
                  "a = <far>;\n  return <hidden> <op> <cell>;");
        };
    return CodeTask.of(
        "Translate the method `" + name + "`" + FRAMES + ENTER + cpp.members() + cpp.calls(),
        cpp.cell("S", "int %s(%s) {\n  %s\n}".formatted(name, parameters, body)));
  }

  static Task call(Dice dice, int level) {
    CppTasks cpp = new CppTasks(dice, level);
    cpp.variables.addAll(List.of("a", "b"));
    cpp.places.addAll(cpp.variables);
    String text =
        switch (level) {
          case 1 -> cpp.form("<x> = <p>", "<p> <op> <q>", "<q> <op> p-><field>");
          case 2 ->
              cpp.form(
                  "(q = <new>)-><method>",
                  "<x> = <o> <op> <r>",
                  "<chain> <op> <q>",
                  "(<new>)-><virtual> <op> <o>");
          default ->
              cpp.form(
                  "(q = <new>)-><method> <op> p-><field>",
                  "<x> = p-><moved> <op> <chain>",
                  "(q = p)-><method> <op> <o>",
                  "(<new>)-><moved> <op> <r>");
        };
    Map<String, String> globals = new LinkedHashMap<>();
    for (String name : dice.shuffled(List.of("a", "b", "p", "q", "r"))) {
      if (Environments.occurs(text, name) || (name.equals("p") && Environments.occurs(text, "r"))) {
        globals.put(name, cpp.global(name));
      }
    }
    if (Environments.occurs(text, "o")) {
      globals.put("o", cpp.global("o"));
    }
    Map<String, Integer> addresses = new LinkedHashMap<>();
    int first = dice.between(1, 20);
    globals.keySet().forEach(name -> addresses.put(name, first + addresses.size()));
    String declarations =
        globals.keySet().stream().sorted().map(globals::get).collect(Collectors.joining(" "));
    return CodeTask.of(
        "Translate the last line by `code_R`%s The globals have `ρ = {%s}`.%s%s"
            .formatted(
                FRAMES, Environments.join(addresses, " ↦ ", ", "), cpp.members(), cpp.calls()),
        cpp.cell("R --env " + Environments.join(addresses, "=", ","), declarations + "\n" + text));
  }

  static Task constructor(Dice dice, int level) {
    CppTasks cpp = new CppTasks(dice, level);
    CppClass type = cpp.last;
    if (type.parameters.isEmpty()) {
      type.parameters.add("int");
    }
    cpp.variables.addAll(List.of("a", "b").subList(0, type.parameters.size()));
    cpp.places.addAll(cpp.variables);
    List<String> initializers = cpp.initializers();
    cpp.places.clear();
    cpp.attributes(type, Sort.NUMBER).forEach(it -> cpp.places.add(it.name()));
    String body =
        switch (level) {
          case 1 -> cpp.form("n = n + 1;", "<x> = <term>;", "n = <x>;");
          case 2 -> cpp.form("n = n + <x>;", "<cell> = <atom>;", "n = <own>;");
          default -> cpp.form("n = <x>;", "<cell> = n;", "n = <moved>;");
        };
    String text =
        "%s::%s(int %s) : %s {\n  %s\n}"
            .formatted(
                type.name,
                type.name,
                String.join(", int ", cpp.variables),
                String.join(", ", level == 1 ? initializers : dice.shuffled(initializers)),
                body);
    int address = dice.between(1, 30);
    String rules =
        " It calls the constructors of the bases as methods, stores the address of each table, initializes the attributes"
            + " in the order of their declarations, and runs its body. None of these steps leaves a value on the stack.";
    return CodeTask.of(
        code ->
            "Translate the constructor of `%s`%s%s The global `n` has the address %d%s.%s%s"
                .formatted(
                    type.name,
                    FRAMES + ENTER,
                    rules,
                    address,
                    tables(code),
                    cpp.members(),
                    cpp.calls()),
        cpp.cell("S --env n=" + address, "int n;\n" + text));
  }

  /** A constructor without parameters is called unasked. */
  private List<String> initializers() {
    List<String> all = new ArrayList<>();
    for (CppClass each : last.bases) {
      if (!each.parameters.isEmpty()) {
        all.add(each.name + arguments(each.parameters));
      }
    }
    for (Attribute attribute : last.attributes) {
      if (attribute.sort() == Sort.OBJECT) {
        all.add(attribute.name() + arguments(classes.named(attribute.type()).parameters));
      } else if (attribute.sort() == Sort.NUMBER) {
        all.add(attribute.name() + form("(<a>)", "(<a> <op> <n>)", "(<n>)"));
      } else if (attribute.type().equals(last.name)) {
        all.add(attribute.name() + "(this)");
      } else if (level == 2) {
        CppClass target = classes.named(attribute.type());
        all.add(attribute.name() + "(new " + target.name + arguments(target.parameters) + ")");
      }
    }
    return all;
  }

  /** The listing names each table where the code loads its address. */
  private static String tables(Program code) {
    return code.instructions().stream()
        .filter(it -> it.note().startsWith("table of "))
        .map(
            it ->
                ", the "
                    + it.note().replaceAll("\\b[A-Z]\\b", "`$0`")
                    + " has "
                    + code.text(it.operands().get(0)))
        .collect(Collectors.joining());
  }

  private String global(String name) {
    return switch (name) {
      case "p" -> last.name + " *p;";
      case "q" -> base.name + " *q;";
      case "r" -> base.name + " &r = *p;";
      case "o" -> last.name + " o" + List.of("", "(1)", "(1, 2)").get(last.parameters.size()) + ";";
      default -> "int " + name + ";";
    };
  }

  private Cell cell(String scheme, String text) {
    return new Cell("cpp", "--scheme " + scheme, classes.declarations() + "\n" + text);
  }

  /** At level 1 the members' addresses are given. Later they are part of the task. */
  private String members() {
    if (level > 1) {
      return "\n\n" + classes.rules();
    }
    ClassLayout layout = classes.layouts().get(1);
    List<String> virtual =
        layout.tables().get(0).entries().stream().map(ClassLayout.Entry::method).toList();
    Map<String, String> addresses = new LinkedHashMap<>();
    layout.attributes().forEach((name, offset) -> addresses.put(name, "(A, " + offset + ")"));
    for (Method method : last.allMethods()) {
      addresses.put(
          method.name(),
          method.isVirtual()
              ? "(V, " + virtual.indexOf(method.name()) + ")"
              : "(N, _" + method.owner() + "_" + method.name() + ")");
    }
    return " The members have `ρ = {" + Environments.join(addresses, " ↦ ", ", ") + "}`.";
  }

  private String calls() {
    String virtual = " A call of a virtual method goes through the table, unless it names a class.";
    String moves =
        " A pointer that is converted to a second base moves to that part unless it is null."
            + " The object of a call moves without that test.";
    return List.of("", virtual, virtual + moves).get(level - 1);
  }

  private String form(String... forms) {
    return dice.form(this::part, forms);
  }

  private String part(String name) {
    return switch (name) {
      case "x" -> dice.pick(places);
      case "a" -> dice.pick(variables);
      case "n" -> Integer.toString(dice.between(2, 9));
      case "op" -> dice.word("+ - *");
      case "less" -> dice.word("< <= > >= == !=");
      case "atom" -> form("<x>", "<a>", "<n>");
      case "term" -> form("<a>", "<x> <op> <a>", "<a> <op> <n>", "<x> <op> <n>");
      case "sum" -> form("<x> <op> <atom>", "<a> <op> <x>", "this-><x> <op> <n>");
      case "step" -> form("<cell> = <term>;", "<own>;", "if (<x> <less> <a>) <x> = <atom>;");
      case "field" -> dice.pick(attributes(last, Sort.NUMBER)).name();
      case "cell" -> element();
      case "own" -> callOf(last, it -> true);
      case "virtual" -> callOf(last, Method::isVirtual);
      case "method" -> callOf(base, it -> true);
      case "moved" -> callOf(last, it -> isOf(base, it));
      case "hidden" -> qualifiedCall();
      case "far" -> callOnAttribute();
      case "chain" -> "p->" + callOnAttribute();
      case "p" -> form("p-><own>");
      case "q" -> form("q-><method>");
      case "r" -> form("r.<method>");
      case "o" -> "o" + onObject(last);
      case "new" -> "new " + last.name + arguments(last.parameters);
      default -> throw new IllegalArgumentException(name);
    };
  }

  private List<Attribute> attributes(CppClass type, Sort sort) {
    return type.allAttributes().stream().filter(it -> it.sort() == sort).toList();
  }

  private static boolean isOf(CppClass type, Method method) {
    return type.line().stream().anyMatch(it -> it.name.equals(method.owner()));
  }

  /** An element of an array, or a number if the class has no array. */
  private String element() {
    List<Attribute> arrays = attributes(last, Sort.ARRAY);
    return arrays.isEmpty() ? part("x") : dice.pick(arrays).name() + form("[<a>]", "[<x>]");
  }

  /** A call of a method that is wanted, or else of any. */
  private String callOf(CppClass type, Predicate<Method> isWanted) {
    List<Method> wanted = type.allMethods().stream().filter(isWanted).toList();
    Method method = dice.pick(wanted.isEmpty() ? type.allMethods() : wanted);
    return method.name() + arguments(method.parameters());
  }

  private String qualifiedCall() {
    CppClass owner = dice.pick(last.bases);
    return owner.name + "::" + callOf(owner, Method::isVirtual);
  }

  private String callOnAttribute() {
    List<Attribute> all = new ArrayList<>(attributes(last, Sort.POINTER));
    all.addAll(attributes(last, Sort.OBJECT));
    Attribute attribute = dice.pick(all);
    CppClass type = classes.named(attribute.type());
    return attribute.name()
        + (attribute.sort() == Sort.POINTER ? "->" + callOf(type, it -> true) : onObject(type));
  }

  /** No virtual call: where the class is known, the table may be used as well as passed over. */
  private String onObject(CppClass type) {
    return Hierarchy.virtual(type.allMethods()).size() == type.allMethods().size()
        ? "." + dice.pick(attributes(type, Sort.NUMBER)).name()
        : "." + callOf(type, it -> !it.isVirtual());
  }

  private String arguments(List<String> parameters) {
    return parameters.stream()
        .map(
            type ->
                type.endsWith("&") ? form("<x>", "<a>") : form("<x>", "<a>", "<n>", "<a> <op> <n>"))
        .collect(Collectors.joining(", ", "(", ")"));
  }
}

package stackbook.task;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stackbook.language.ClassLayout;
import stackbook.registry.Languages;
import stackbook.text.Source;

/**
 * Grows the classes of a task. The last contains all others, and is not abstract. No two attributes
 * have one name, and methods share one only along a line of inheritance.
 */
final class Hierarchy {
  private static final String ATTRIBUTES = "c d e i j k m s t u v w x y z";
  private static final String METHODS = "get put run step test draw scan fill find turn grow walk";

  /**
   * For each level: the classes in their order. Each has the numbers of its bases, and behind a
   * {@code +} that of a class of which it contains an object.
   */
  private static final List<List<String>> SHAPES =
      List.of(
          List.of("- 0"),
          List.of("- 0 1", "- 0 1", "- - 1+0"),
          List.of("- - 01", "- 0 - 12", "- - 1 02", "- - 01 2"));

  /** What a task asks for. Each leaves out what only the other needs. */
  enum Purpose {
    LAYOUT,
    CODE
  }

  enum Sort {
    NUMBER,
    ARRAY,
    POINTER,
    OBJECT
  }

  /**
   * @param type {@code int} or a class
   */
  record Attribute(String name, Sort sort, String type, int length) {
    String declaration() {
      return switch (sort) {
        case NUMBER, OBJECT -> type + " " + name + ";";
        case ARRAY -> type + " " + name + "[" + length + "];";
        case POINTER -> type + " *" + name + ";";
      };
    }
  }

  /**
   * @param form its declaration, with {@code %s} for the heading
   */
  record Method(
      String owner, String name, List<String> parameters, boolean isVirtual, String form) {
    boolean isPure() {
      return form.endsWith("= 0");
    }

    String declaration() {
      return form.formatted("int " + name + "(" + String.join(", ", parameters) + ")");
    }
  }

  /** A class, with what it declares itself. */
  static final class CppClass {
    final String name;
    final List<CppClass> bases = new ArrayList<>();
    final List<Attribute> attributes = new ArrayList<>();
    final List<Method> methods = new ArrayList<>();

    /** Of its constructor. */
    final List<String> parameters = new ArrayList<>();

    /** Members that take no part in a task. */
    private final List<String> others = new ArrayList<>();

    private CppClass(String name) {
      this.name = name;
    }

    /** The classes that it inherits from, and then itself. */
    List<CppClass> line() {
      return Stream.concat(bases.stream().flatMap(it -> it.line().stream()), Stream.of(this))
          .toList();
    }

    List<Attribute> allAttributes() {
      return line().stream().flatMap(it -> it.attributes.stream()).toList();
    }

    /** What the name of each method means in it. */
    List<Method> allMethods() {
      Map<String, Method> visible = new LinkedHashMap<>();
      line().forEach(type -> type.methods.forEach(it -> visible.put(it.name, it)));
      return List.copyOf(visible.values());
    }
  }

  private final Dice dice;
  private final int level;
  private final Purpose purpose;
  private final Iterator<String> attributeNames;
  private final Iterator<String> methodNames;
  private final List<CppClass> types = new ArrayList<>();

  Hierarchy(Dice dice, int level, Purpose purpose) {
    this.dice = dice;
    this.level = level;
    this.purpose = purpose;
    attributeNames = dice.shuffled(List.of(ATTRIBUTES.split(" "))).iterator();
    methodNames = dice.shuffled(List.of(METHODS.split(" "))).iterator();
    String letters = dice.word("CDEF PQRS HJKM TUWX");
    String[] shape = dice.pick(SHAPES.get(level - 1)).split(" ");
    for (int at = 0; at < shape.length; at++) {
      grow(new CppClass(letters.substring(at, at + 1)), shape[at], at == shape.length - 1);
    }
    if (purpose == Purpose.LAYOUT && level > 1 && dice.oneIn(2)) {
      dice.pick(types).others.add("static int n;");
    }
  }

  private void grow(CppClass type, String shape, boolean isLast) {
    String[] sides = shape.replace("-", "").split("\\+");
    sides[0].chars().forEach(digit -> type.bases.add(types.get(digit - '0')));
    types.add(type);
    List<Attribute> attributes = new ArrayList<>(List.of(attribute(Sort.NUMBER, "int")));
    if (sides.length > 1) {
      attributes.add(attribute(Sort.OBJECT, types.get(Integer.parseInt(sides[1])).name));
    }
    if (level > 1 && isLast) {
      attributes.add(attribute(Sort.POINTER, dice.pick(type.line()).name));
    } else if (level > 1 || dice.oneIn(2)) {
      boolean isArray = level > 1 ? !dice.oneIn(3) : purpose == Purpose.LAYOUT && dice.oneIn(2);
      attributes.add(attribute(isArray ? Sort.ARRAY : Sort.NUMBER, "int"));
    }
    type.attributes.addAll(dice.shuffled(attributes));
    type.methods.addAll(dice.shuffled(type.bases.isEmpty() ? first(type) : further(type, isLast)));
    for (int count = dice.between(0, 2); count > 0; count--) {
      type.parameters.add("int");
    }
  }

  private Attribute attribute(Sort sort, String type) {
    return new Attribute(attributeNames.next(), sort, type, dice.between(2, 6));
  }

  /** The methods of a class without a base. At level 2, one may have no table. */
  private List<Method> first(CppClass type) {
    List<Method> methods = new ArrayList<>(List.of(fresh(type, false, "%s")));
    boolean isForLayout = purpose == Purpose.LAYOUT && level > 1;
    if (isForLayout && level == 2 && types.size() == 1 && dice.oneIn(3)) {
      return methods;
    }
    // The first class of level 2 may be that of an attribute, which must not be abstract.
    boolean isPure = isForLayout && (level == 3 || types.size() > 1) && dice.oneIn(3);
    methods.add(fresh(type, true, isPure ? "virtual %s = 0" : "virtual %s"));
    if (level < 3 || dice.oneIn(2)) {
      methods.add(fresh(type, true, "virtual %s"));
    }
    return methods;
  }

  /** Those of a derived class. It overrides at least one method of its last base, if it can. */
  private List<Method> further(CppClass type, boolean isLast) {
    List<Method> inherited = type.allMethods();
    List<Method> ofLast = virtual(type.bases.get(type.bases.size() - 1).allMethods());
    Method chosen = ofLast.isEmpty() ? null : dice.pick(ofLast);
    List<Method> methods = new ArrayList<>();
    for (Method old : inherited) {
      if (!old.isVirtual) {
        if (level > 1 && dice.oneIn(4)) {
          boolean isVirtual = dice.oneIn(2);
          String form = isVirtual ? "virtual %s" : "%s";
          methods.add(new Method(type.name, old.name, old.parameters, isVirtual, form));
        }
      } else if (old.equals(chosen) || (isLast && old.isPure()) || dice.oneIn(5)) {
        String form = level == 1 ? "%s override" : dice.pick("%s override", "virtual %s", "%s");
        methods.add(new Method(type.name, old.name, old.parameters, true, form));
      }
    }
    boolean isVirtual = chosen == null || !dice.oneIn(3);
    methods.add(fresh(type, isVirtual, isVirtual ? "virtual %s" : "%s"));
    return methods;
  }

  private Method fresh(CppClass owner, boolean isVirtual, String form) {
    List<String> parameters = new ArrayList<>();
    for (int count = purpose == Purpose.CODE ? dice.between(0, 2) : 0; count > 0; count--) {
      parameters.add(level == 3 && dice.oneIn(4) ? "int &" : "int");
    }
    return new Method(owner.name, methodNames.next(), parameters, isVirtual, form);
  }

  /** Gives the last class one more method, which is not virtual. Returns its name. */
  String declare(String parameters) {
    String name = methodNames.next();
    last().others.add("int " + name + "(" + parameters + ");");
    return name;
  }

  static List<Method> virtual(List<Method> methods) {
    return methods.stream().filter(Method::isVirtual).toList();
  }

  CppClass last() {
    return types.get(types.size() - 1);
  }

  CppClass named(String name) {
    return types.stream().filter(it -> it.name.equals(name)).findAny().orElseThrow();
  }

  /** The base that lies behind another one, if there is such. */
  @Nullable CppClass secondBase() {
    return types.stream()
        .filter(it -> it.bases.size() > 1)
        .map(it -> it.bases.get(1))
        .findAny()
        .orElse(null);
  }

  /** The classes, with the declarations of their methods. */
  String declarations() {
    return text(";");
  }

  /** The same with a body for each method, so that there can be objects. */
  String definitions() {
    return text(" { return 0; }");
  }

  private String text(String body) {
    List<String> lines = new ArrayList<>();
    for (CppClass type : types) {
      String bases =
          type.bases.stream().map(it -> "public " + it.name).collect(Collectors.joining(", "));
      lines.add("class " + type.name + (bases.isEmpty() ? "" : " : " + bases) + " { public:");
      lines.add(
          type.attributes.stream()
              .map(Attribute::declaration)
              .collect(Collectors.joining(" ", "  ", "")));
      if (purpose == Purpose.CODE) {
        lines.add("  " + type.name + "(" + String.join(", ", type.parameters) + ");");
      }
      type.methods.forEach(it -> lines.add("  " + it.declaration() + (it.isPure() ? ";" : body)));
      type.others.forEach(it -> lines.add("  " + it));
      lines.add("};");
    }
    return String.join("\n", lines);
  }

  /** What the compiler makes of the classes. */
  List<ClassLayout> layouts() {
    return ((ClassLayout.Teller) Languages.named("cpp"))
        .layouts(Source.of("the task", declarations()));
  }

  /** The rules by which a student finds the same. */
  String rules() {
    return "An `int` or a pointer takes one cell. An object with virtual methods has the address of its table in cell 0,"
        + " which it shares with its first base if that has a table. The parts of its bases and then its attributes lie in their order."
        + " Its table has the entries of the first base, from 0 on, and then the other virtual methods that the class declares, in their order."
        + (level < 3
            ? ""
            : " The part of a second base begins with the address of a further table, which has the entries of that base."
                + " A method that overrides one of these stands in both tables.");
  }
}

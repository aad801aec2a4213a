package stackbook.c;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A program in C++ with random classes, whose every method, constructor and destructor prints what
 * it sees. It uses only the names and conversions that are not ambiguous.
 */
final class RandomHierarchy {
  private static final int METHODS = 4;

  private static final class Type {
    final String name;
    final List<Type> bases = new ArrayList<>();
    final Set<Integer> declared = new HashSet<>();
    final Set<Integer> pure = new HashSet<>();
    boolean hasTable;
    boolean hasVirtualDestructor;

    Type(String name) {
      this.name = name;
    }

    /** Itself, and each base as often as an object has its part. */
    List<Type> parts() {
      return Stream.concat(Stream.of(this), bases.stream().flatMap(it -> it.parts().stream()))
          .toList();
    }

    List<Type> uniqueParts() {
      return parts().stream().filter(it -> parts().indexOf(it) == parts().lastIndexOf(it)).toList();
    }

    /** How many methods of this name a call would find. */
    int meanings(int method) {
      return declared.contains(method)
          ? 1
          : bases.stream().mapToInt(it -> it.meanings(method)).sum();
    }
  }

  private final Random random;
  private final List<Type> types = new ArrayList<>();
  private final StringBuilder text = new StringBuilder("#include <cstdio>\n");

  private RandomHierarchy(int seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
  }

  static String of(int seed) {
    RandomHierarchy program = new RandomHierarchy(seed);
    for (int i = 4 + program.random.nextInt(5); i > 0; i--) {
      program.define(new Type("C" + program.types.size()));
    }
    program.main();
    return program.text.toString();
  }

  private boolean chance(int percent) {
    return random.nextInt(100) < percent;
  }

  private Type any(List<Type> among) {
    return among.get(random.nextInt(among.size()));
  }

  private List<Type> concrete() {
    return types.stream().filter(it -> it.pure.isEmpty()).toList();
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would need a library.
  private void line(String format, Object... values) {
    text.append(format.formatted(values)).append('\n');
  }

  private void define(Type type) {
    chooseBases(type);
    String bases =
        type.bases.stream().map(it -> "public " + it.name).collect(Collectors.joining(", "));
    line("class %s %s {\npublic:\n  int v%1$s;", type.name, bases.isEmpty() ? "" : ": " + bases);
    if (chance(25) && !concrete().isEmpty()) {
      Type held = any(concrete());
      if (held.parts().size() < 3) {
        line("  %s in%s%s;", held.name, type.name, chance(30) ? "[2]" : "");
      }
    }
    methods(type);
    constructors(type);
    if (chance(60)) {
      boolean isVirtual = chance(50);
      type.hasTable |= isVirtual;
      type.hasVirtualDestructor |= isVirtual;
      line(
          "  %s~%s() { printf(\"~%2$s:%%d \", v%2$s); %s }",
          isVirtual ? "virtual " : "", type.name, ownCall(type));
    }
    line("};");
    types.add(type);
    if (type.pure.isEmpty()) {
      line("%s pass%1$s(%1$s it) { it.v%1$s++; return it; }", type.name);
      line("%s make%1$s(int n) { %1$s it(n); it.v%1$s += 2; return it; }", type.name);
    }
  }

  private void chooseBases(Type type) {
    for (int tries = types.isEmpty() ? 0 : random.nextInt(4); tries > 0; tries--) {
      Type base = any(types);
      if (type.parts().size() + base.parts().size() < 9
          && !type.parts().contains(base)
          && type.bases.stream().noneMatch(base.parts()::contains)) {
        type.bases.add(base);
        type.pure.addAll(base.pure);
        type.hasTable |= base.hasTable;
        type.hasVirtualDestructor |= base.hasVirtualDestructor;
      }
    }
  }

  /** A method calls only those with lower numbers, so all calls end. */
  private void methods(Type type) {
    for (int f = 0; f < METHODS; f++) {
      if (chance(8) && !types.isEmpty()) {
        line("  virtual int f%s(int x) = 0;", f);
        type.declared.add(f);
        type.pure.add(f);
        type.hasTable = true;
      } else if (chance(type.pure.contains(f) ? 80 : 40)) {
        boolean isVirtual = chance(45);
        line(
            "  %sint f%s(int x) { printf(\"%s.f%2$s:%%d \", v%3$s); x += %4$s; v%3$s = x %% 97; return x + v%5$s; }",
            isVirtual ? "virtual " : "",
            f,
            type.name,
            call(type, "", f),
            any(type.uniqueParts()).name);
        type.declared.add(f);
        type.pure.remove(f);
        type.hasTable |= isVirtual;
      }
    }
  }

  private void constructors(Type type) {
    String bases =
        type.bases.stream()
            .filter(it -> chance(70))
            .map(it -> it.name + "(n + " + random.nextInt(9) + "), ")
            .collect(Collectors.joining());
    line(
        "  %s(int n = 1) : %sv%1$s(n) { printf(\"+%1$s:%%d \", n); %s }",
        type.name, bases, ownCall(type));
    if (chance(40)) {
      String copied =
          type.bases.stream()
              .filter(it -> chance(70))
              .map(it -> it.name + "(o), ")
              .collect(Collectors.joining());
      line(
          "  %s(const %1$s &o) : %sv%1$s(o.v%1$s + 1) { printf(\"copy%1$s \"); }",
          type.name, copied);
    }
    if (chance(25)) {
      line(
          "  %s &operator=(const %1$s &o) { v%1$s = o.v%1$s; printf(\"=%1$s \"); return *this; }",
          type.name);
    }
  }

  /** While an object is made or ended, a pure method must not be called. */
  private String ownCall(Type type) {
    return type.pure.isEmpty() && chance(40) ? call(type, "", METHODS) + ";" : "";
  }

  /** A call of a method with a number below this one, or else 0. */
  private String call(Type type, String object, int below) {
    int f = random.nextInt(METHODS);
    return f < below && type.meanings(f) == 1
        ? object + "f" + f + "(" + random.nextInt(9) + ")"
        : "0";
  }

  private void main() {
    line("int main() {");
    for (int i = 0; i < 10; i++) {
      Type type = any(concrete());
      Type base = any(type.uniqueParts());
      line(
          "  {\n    %s a(%s), *made = new %1$s;\n    %s &r = a, *p = made;",
          type.name, random.nextInt(50), base.name);
      for (int step = 0; step < 5; step++) {
        line("    %s", use(type, base));
      }
      line("    delete %s;\n  }\n  printf(\"\\n\");", base.hasVirtualDestructor ? "p" : "made");
    }
    line("}");
  }

  private String use(Type type, Type base) {
    Type other = any(types);
    boolean mayCast =
        base.hasTable && (base.uniqueParts().contains(other) || !base.parts().contains(other));
    String show = "printf(\"%%d \", %s);";
    return switch (random.nextInt(10)) {
      case 0, 1 -> show.formatted(call(base, "p->", METHODS));
      case 2 -> show.formatted(call(base, "r.", METHODS));
      case 3 -> show.formatted("static_cast<%s *>(p)->v%1$s + (p == made)".formatted(type.name));
      case 4, 5 ->
          mayCast
              ? "if (%s *q = dynamic_cast<%1$s *>(p)) %s else printf(\"null \");"
                  .formatted(other.name, show.formatted("q->v" + other.name))
              : show.formatted(call(type, "a.", METHODS));
      case 6 -> "{ %s b = pass%1$s(a); *made = b; }".formatted(type.name);
      case 7 -> show.formatted("make%s(3).v%s".formatted(type.name, base.name));
      case 8 ->
          base.pure.isEmpty()
              ? "{ %s cut = r; %s }"
                  .formatted(base.name, show.formatted(call(base, "cut.", METHODS)))
              : "r = *p;";
      default ->
          "{ %s *all = new %1$s[2], two[2] = {a}; %s delete[] all; }"
              .formatted(type.name, show.formatted(call(type, "all[1].", METHODS)));
    };
  }
}

package stackbook.language;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import stackbook.c.typed.Symbol;
import stackbook.value.Value;

/**
 * Every kind of node occurs in a sample that is compiled, drawn and run. A walk that lacks a case
 * throws, so a new node fails here until it has a sample, and then until all walks know it.
 */
class EveryNodeTest {
  record Sample(String magic, String text, String result) {}

  private static final List<Sample> SAMPLES =
      List.of(
          new Sample(
              "puf",
              """
              letrec f = fn l => case l of [] -> 0 | h : t -> h + f t in
              let p = (1, -2) in let (a, b) = p in if a < 2 then f [a, b, #0 p, 5] else match b with 0 -> 0
              """,
              "5"),
          new Sample("puf", "code_V (same e) ρ sd = code_V e ρ sd\n---\nsame 1", "1"),
          new Sample(
              "c",
              "code (just s) ρ = code s ρ\ncode_R (same e) ρ = code_R e ρ\n---\nint x; just x = same 1; x",
              "1"),
          new Sample(
              "lambda",
              """
              x = 0;
              while (x < 9) (x = x + 1; x < 3 ? continue : x > 4 ? break : ());
              (x > 0 ? () : goto q);
              q: (\\y. y + 1) x
              """,
              "6"),
          new Sample(
              "proll",
              """
              p(X, Y) :- X = f(Z), Y is Z + 1, Y > 1.5, atomic(Y), !, (q ; fail), (q -> true ; q).
              q.
              ?- p(f(1), Y).
              """,
              "Y = 2"),
          new Sample(
              "c",
              """
              typedef struct pair { int a[2]; } Pair;
              enum { ONE = 1 };
              _Static_assert(ONE, "one");
              int twice(int x) { return 2 * x; }
              int sum(int n) {
                Pair p = {.a[1] = 2}, *q = &p;
                typeof(n) s = 0;
                typeof(int) v[n];
                for (int i = 0; i < n; i++) { if (i == 1) continue; v[i] = -i; s += v[i]; }
                do { switch (n) { case 3: break; default: goto end; } } while (0);
                end: return s + q->a[1] + (s, (char) 257) + (n ? twice(ONE) : 0);
              }
              int rest() {
                return sizeof "ab" + sizeof(int) + (Pair) {{4}}.a[0] + ({ 1; })
                    + _Generic(1, int: 10, default: 0) + abs(-100);
              }
              sum(3) + rest()
              """,
              "122"),
          new Sample(
              "cpp",
              """
    struct A { virtual int f() { return 1; } };
    struct B { int b; B(int b) : b(b) {} };
    struct C : A, B { C() : B(2) {} int f() override { return 4; } };
    int twice(const int &n) { return 2 * n; }
    int sum() {
      C *c = new C;
      B *b = c, all[] = {B(8), B{16}};
      int s = c->f() + b->b + twice(16) + static_cast<int>(64.0);
      for (B &each : all) s += each.b;
      delete c;
      return s;
    }
    sum()
    """,
              "126"));

  static List<Sample> samples() {
    return SAMPLES;
  }

  @ParameterizedTest
  @MethodSource("samples")
  void allWalksKnowTheNodesOf(Sample sample) {
    Compilation compilation = Cells.compile(sample.magic, sample.text);
    assertThat(compilation.tree().get().children()).isNotEmpty();
    assertThat(compilation.code().listing().rows()).isNotEmpty();
    assertThat(Cells.run(sample.magic, sample.text).result()).isEqualTo(sample.result);
  }

  @Test
  void everyNodeHasASample() throws Exception {
    Set<Class<?>> met = new HashSet<>();
    for (Sample sample : SAMPLES) {
      met.addAll(classesReachedFrom(Cells.compile(sample.magic, sample.text)));
    }
    List<Class<?>> nodes = nodes();
    assertThat(nodes).hasSizeGreaterThan(100);
    assertThat(nodes)
        .filteredOn(node -> !met.contains(node))
        .as("nodes without a sample")
        .isEmpty();
  }

  /** What the sealed types of this module permit, and the terms that lambda is compiled to. */
  private static List<Class<?>> nodes() throws IOException, ClassNotFoundException {
    Path root = Path.of("target/classes");
    List<Class<?>> types = new ArrayList<>(List.of(stackbook.secd.Term.class));
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.filter(it -> it.toString().endsWith(".class")).toList()) {
        String name = root.relativize(file).toString().replace(".class", "");
        types.add(Class.forName(name.replaceAll("[/\\\\]", ".")));
      }
    }
    return types.stream()
        .filter(type -> type.isSealed() && !type.isEnum())
        .filter(type -> !type.equals(Value.class)) // A result is no part of a compiled program.
        .filter(type -> type != Symbol.class) // What a name stands for is in no tree.
        .filter(type -> !type.getSimpleName().equals("Decision")) // It is dropped once it is code.
        .flatMap(type -> Stream.of(type.getPermittedSubclasses()))
        .filter(node -> !node.isSealed())
        .filter(node -> node != stackbook.c.typed.Term.Listed.class) // It gives way to an object.
        .toList();
  }

  /** A translation keeps its trees for the views, so its fields lead to all nodes. */
  private static Set<Class<?>> classesReachedFrom(Object root) throws IllegalAccessException {
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Set<Class<?>> classes = new HashSet<>();
    Deque<Object> waiting = new ArrayDeque<>(List.of(root));
    while (!waiting.isEmpty()) {
      Object object = waiting.pop();
      classes.add(object.getClass());
      partsOf(object).stream()
          .filter(part -> part != null && seen.add(part))
          .forEach(waiting::push);
    }
    return classes;
  }

  private static Collection<?> partsOf(Object object) throws IllegalAccessException {
    if (object instanceof Collection<?> items) {
      return items;
    } else if (object instanceof Map<?, ?> map) {
      return List.of(map.keySet(), map.values());
    }
    List<Object> parts = new ArrayList<>();
    for (Class<?> type = object.getClass();
        type.getName().startsWith("stackbook.");
        type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers())) {
          field.setAccessible(true);
          parts.add(field.get(object));
        }
      }
    }
    return parts;
  }
}

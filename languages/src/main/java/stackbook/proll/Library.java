package stackbook.proll;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import stackbook.text.Source;
import stackbook.wim.builtin.Builtins;
import stackbook.wim.term.Functor;
import stackbook.wim.term.Operators;

/**
 * The predicates that are written in Prolog, read when a program first needs one. A name that ends
 * in an underscore or begins with $ is private to the library.
 */
final class Library {
  private static final List<String> FILES =
      List.of(
          "control",
          "lists",
          "apply",
          "solutions",
          "database",
          "text",
          "strings",
          "grammars",
          "assoc",
          "chance",
          "flags",
          "tabling");
  private static final int MAX_CALL = 8;

  /** A predicate, with the predicates and built-ins that its clauses use. */
  private record Entry(List<Rule> rules, Set<Functor> uses) {}

  /** Its class is initialized on first use. */
  private static final class Loaded {
    static final NavigableMap<Functor, List<Clause>> CLAUSES = load();
    static final Map<Functor, Entry> RESOLVED = new ConcurrentHashMap<>();
  }

  private Library() {}

  private static NavigableMap<Functor, List<Clause>> load() {
    NavigableMap<Functor, List<Clause>> clauses = new TreeMap<>();
    for (String file : FILES) {
      try (InputStream in =
          Objects.requireNonNull(Library.class.getResourceAsStream(file + ".pl"))) {
        Source source =
            Source.of(file + ".pl", new String(in.readAllBytes(), StandardCharsets.UTF_8));
        clauses.putAll(Unit.read(source, new Operators()).predicates);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    for (int arity = 1; arity <= MAX_CALL; arity++) {
      clauses.put(new Functor("call", arity), List.of());
    }
    return clauses;
  }

  /** call/N has no clauses: its code is the instruction {@code dispatch}. */
  static boolean isCall(Functor p) {
    return p.name().equals("call") && p.arity() >= 1 && p.arity() <= MAX_CALL;
  }

  static boolean exports(Functor p) {
    return !isPrivate(p) && Loaded.CLAUSES.containsKey(p);
  }

  static boolean isPrivate(Functor p) {
    return p.name().endsWith("_") || p.name().startsWith("$");
  }

  /** Whether a program may call this without defining it. */
  static boolean offers(Functor p) {
    return !isPrivate(p) && (Builtins.find(p) != null || has(p));
  }

  /** All that a program may call without defining it, the machine's built-ins included. */
  static List<Functor> exported() {
    return Stream.concat(Loaded.CLAUSES.keySet().stream(), Builtins.functors().stream())
        .filter(p -> !isPrivate(p))
        .sorted()
        .toList();
  }

  /** The predicates that a term with this root may call, with further arguments or without. */
  static List<Functor> completing(Functor root) {
    return Loaded.CLAUSES.subMap(root, root.withMostArguments()).keySet().stream()
        .filter(Library::exports)
        .toList();
  }

  static List<Rule> rules(Functor p) {
    return entry(p).rules;
  }

  /** Adds a predicate to a set, with all predicates and built-ins that it needs. */
  static void reach(Functor p, Set<Functor> reached) {
    if (reached.add(p) && has(p)) {
      entry(p).uses.forEach(used -> reach(used, reached));
    }
  }

  static boolean has(Functor p) {
    return Loaded.CLAUSES.containsKey(p);
  }

  private static Entry entry(Functor p) {
    return Loaded.RESOLVED.computeIfAbsent(p, Library::resolve);
  }

  private static Entry resolve(Functor p) {
    Resolver resolver = new Resolver(other -> false, true);
    List<Rule> rules =
        Loaded.CLAUSES.getOrDefault(p, List.of()).stream().map(resolver::rule).toList();
    Set<Functor> uses = new LinkedHashSet<>(resolver.calls.keySet());
    uses.addAll(resolver.builtins);
    // The goals that it gives to catch/3.
    resolver.data.stream()
        .filter(goal -> has(goal) && (isPrivate(goal) || goal.equals(new Functor("true", 0))))
        .forEach(uses::add);
    return new Entry(rules, uses);
  }
}

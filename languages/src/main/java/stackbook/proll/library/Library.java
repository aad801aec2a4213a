package stackbook.proll.library;

import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stackbook.proll.syntax.Clause;
import stackbook.wim.builtin.Builtins;
import stackbook.wim.term.Functor;

/**
 * The predicates that are written in Prolog, read when a program first needs one. A name that ends
 * in an underscore or begins with $ is private to the library.
 */
public final class Library {
  public static final List<LibraryFile> FILES =
      Stream.of(
              ("control lists apply solutions database text streams loading strings grammars"
                      + " assoc chance flags tabling")
                  .split(" "))
          .map(name -> new LibraryFile(name + ".pl"))
          .toList();
  private static final int MAX_CALL = 8;
  private static final List<Functor> CALLS =
      IntStream.rangeClosed(1, MAX_CALL).mapToObj(arity -> new Functor("call", arity)).toList();

  private Library() {}

  /** call/N has no clauses: its code is the instruction {@code dispatch}. */
  public static boolean isCall(Functor p) {
    return p.name().equals("call") && p.arity() >= 1 && p.arity() <= MAX_CALL;
  }

  public static boolean exports(Functor p) {
    return !isPrivate(p) && has(p);
  }

  public static boolean isPrivate(Functor p) {
    return p.name().endsWith("_") || p.name().startsWith("$");
  }

  /** Whether a program may call this without defining it. */
  public static boolean offers(Functor p) {
    return !isPrivate(p) && (Builtins.find(p) != null || has(p));
  }

  /** All that a program may call without defining it, the machine's built-ins included. */
  public static List<Functor> exported() {
    Stream<Functor> written = FILES.stream().flatMap(file -> file.predicates().keySet().stream());
    return Stream.of(written, CALLS.stream(), Builtins.functors().stream())
        .flatMap(each -> each)
        .filter(p -> !isPrivate(p))
        .sorted()
        .toList();
  }

  /** The predicates that a term with this root may call, with further arguments or without. */
  public static List<Functor> completing(Functor root) {
    SortedSet<Functor> found = new TreeSet<>(CALLS);
    for (LibraryFile file : FILES) {
      if (file.mayDefine(root.name())) {
        found.addAll(file.predicates().subMap(root, root.withMostArguments()).keySet());
      }
    }
    return found.subSet(root, root.withMostArguments()).stream()
        .filter(p -> !isPrivate(p))
        .toList();
  }

  public static boolean has(Functor p) {
    return isCall(p) || !clauses(p).isEmpty();
  }

  public static List<Clause> clauses(Functor p) {
    for (LibraryFile file : FILES) {
      List<Clause> found = file.mayDefine(p.name()) ? file.predicates().get(p) : null;
      if (found != null) {
        return found;
      }
    }
    return List.of();
  }
}

package stackbook.proll.library;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import stackbook.language.Glossary;
import stackbook.proll.syntax.Unsupported;
import stackbook.text.Problem;
import stackbook.text.Spelling;
import stackbook.wim.term.Functor;

/** Explains a predicate that needs no definition, and one that lacks it. */
public final class LibraryHelp {
  private LibraryHelp() {}

  /** The glossary's entry, or else the arities that there are, with their clauses. */
  public static Optional<String> on(String name) {
    List<Functor> found = Library.exported().stream().filter(p -> p.name().equals(name)).toList();
    return found.isEmpty()
        ? Optional.empty()
        : Optional.of(Glossary.entry(Library.class, name).orElseGet(() -> definition(found)));
  }

  private static String definition(List<Functor> predicates) {
    StringBuilder text = new StringBuilder("Built in: ");
    text.append(predicates.stream().map(Functor::toString).collect(Collectors.joining(", ")));
    for (Functor p : predicates) {
      for (LibraryFile file : Library.FILES) {
        file.predicates()
            .getOrDefault(p, List.of())
            .forEach(clause -> text.append('\n').append(clause.span().text()));
      }
    }
    return text.toString();
  }

  /** The error for a call of a predicate that has no clauses. */
  public static Problem unknown(Functor called, Collection<Functor> own) {
    Problem refusal = Unsupported.named(called.name(), Problem.Kind.NAME, "`" + called + "`");
    Problem problem = Problem.name("unknown predicate `" + called + "`: it is not defined");
    for (Collection<Functor> known : List.of(own, Library.exported())) {
      List<String> arities =
          known.stream()
              .filter(other -> other.name().equals(called.name()))
              .map(other -> "`" + other + "`")
              .toList();
      if (!arities.isEmpty()) {
        return problem.hint(
            "There is " + String.join(" and ", arities) + ". Check the number of arguments.");
      } else if (refusal != null) {
        return refusal;
      }
      String near =
          Spelling.closest(called.name(), known.stream().map(Functor::name).toList()).orElse(null);
      Optional<Functor> meant =
          known.stream()
              .filter(other -> other.name().equals(near))
              .min(Comparator.comparingInt(other -> Math.abs(other.arity() - called.arity())));
      if (meant.isPresent()) {
        return problem.hint("Did you mean `" + meant.get() + "`?");
      }
    }
    return problem
        .hint("Define it in this cell, or run the cell that does.")
        .hint("If it may have no clauses, declare `:- dynamic " + called + ".`");
  }
}

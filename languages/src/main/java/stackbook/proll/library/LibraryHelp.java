package stackbook.proll.library;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import stackbook.language.Glossary;
import stackbook.wim.term.Functor;

/** Explains a predicate that needs no definition. */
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
}

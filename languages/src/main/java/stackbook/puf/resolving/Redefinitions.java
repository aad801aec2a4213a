package stackbook.puf.resolving;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stackbook.language.Author;
import stackbook.language.Contribution;
import stackbook.puf.syntax.Expr;
import stackbook.puf.syntax.Mistakes;
import stackbook.puf.syntax.Parser.Unit;
import stackbook.text.Problem;

/** Definitions of a name that has a meaning already, where their writer may mean something else. */
public record Redefinitions(Map<String, Declaration> kept, Author author) {
  /** Refuses what OCaml's toplevel would read in another way. */
  public void refuseIn(Unit unit) {
    for (Expr.Binding binding : unit.definitions()) {
      Expr.Name name = binding.name();
      Declaration other = replaced(binding);
      if (unit.likeComparisons().contains(name)
          && (other != null || unit.types().constructor(name.text()) != null)) {
        throw Mistakes.comparison(name);
      } else if (other != null && unit.withoutRec().contains(name) && usesItself(binding)) {
        throw Problem.compile(
                "`%s` on the right may mean this definition, or that of %s"
                    .formatted(name.text(), other.binding().span().source().name()))
            .at(name.span())
            .hint("For recursion, write `let rec`. To build on the other one, choose a new name.");
      }
    }
  }

  /** Equations with patterns may be meant as further cases. */
  public Stream<String> notesOn(List<Expr.Binding> definitions) {
    String advice = " All equations of a function stand in one cell. To compare, write `==`.";
    return definitions.stream()
        .filter(binding -> !author.before().contains(binding.name().text()))
        .flatMap(
            binding ->
                Optional.ofNullable(replaced(binding)).stream()
                    .map(Declaration::binding)
                    .filter(old -> hasPatterns(old) || hasPatterns(binding)))
        .map(
            old ->
                Contribution.noteOnReplacing("equations", old.name().text(), old.span()) + advice);
  }

  /** An inner {@code let f x = … f …} is not recursive, as it would be at the top of a cell. */
  public static Stream<String> notesOnInner(Expr expression) {
    return expression.all().stream()
        .flatMap(e -> e instanceof Expr.Let let ? let.bindings().stream() : Stream.empty())
        .filter(binding -> binding.value() instanceof Expr.Fn && usesItself(binding))
        .map(
            binding ->
                "Line %d: within this `%s`, that name means the outer one. For recursion, write `let rec`."
                    .formatted(binding.name().span().line(), binding.name().text()));
  }

  /** The different definition that a cell before this one has made, if there is one. */
  private @Nullable Declaration replaced(Expr.Binding binding) {
    Declaration other = kept.get(binding.name().text());
    if (other == null || !author.follows(other.author())) {
      return null;
    }
    return text(other.binding()).equals(text(binding)) ? null : other;
  }

  private static String text(Expr.Binding binding) {
    return binding.span().text().replaceAll("\\s+", " ");
  }

  private static boolean usesItself(Expr.Binding binding) {
    return Declaration.usesOf(binding.value()).stream()
        .anyMatch(use -> use.name().equals(binding.name().text()));
  }

  private static boolean hasPatterns(Expr.Binding binding) {
    return binding.value() instanceof Expr.Fn function
        && function.body() instanceof Expr.Match match
        && match.span().equals(function.span());
  }
}

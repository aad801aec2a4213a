package stackbook.c.resolving;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stackbook.c.syntax.Declaration;
import stackbook.c.syntax.Declaration.Item;
import stackbook.c.syntax.Expr;
import stackbook.c.syntax.Stmt;

/** Finds the one variable of a body's outermost block that all its {@code return}s name. */
final class ReturnedVariable {
  /** An empty name stands for any other expression. */
  private final Set<String> returned = new HashSet<>();

  private final List<String> declared = new ArrayList<>();

  private ReturnedVariable() {}

  static @Nullable Item of(Stmt.Block body) {
    ReturnedVariable search = new ReturnedVariable();
    search.visit(body);
    return body.statements().stream()
        .flatMap(
            it ->
                it instanceof Declaration declaration ? declaration.items().stream() : Stream.of())
        .filter(
            item ->
                item.declarator().steps().isEmpty() && search.returned.equals(Set.of(item.name())))
        .filter(item -> Collections.frequency(search.declared, item.name()) == 1)
        .findFirst()
        .orElse(null);
  }

  private void visit(@Nullable Stmt statement) {
    if (statement instanceof Stmt.Return it) {
      returned.add(it.value() instanceof Expr.Name name ? name.name() : "");
    } else if (statement instanceof Declaration it) {
      it.items().forEach(item -> declared.add(item.name()));
    } else if (statement instanceof Stmt.Block it) {
      it.statements().forEach(this::visit);
    } else if (statement instanceof Stmt.If it) {
      visit(it.then());
      visit(it.otherwise());
    } else if (statement instanceof Stmt.Loop it) {
      visit(it.start());
      visit(it.body());
    } else if (statement instanceof Stmt.DoWhile it) {
      visit(it.body());
    } else if (statement instanceof Stmt.Switch it) {
      visit(it.body());
    } else if (statement instanceof Stmt.Case it) {
      visit(it.statement());
    } else if (statement instanceof Stmt.Labelled it) {
      visit(it.statement());
    } else if (statement instanceof Stmt.Construct) {
      returned.add("");
    }
  }
}

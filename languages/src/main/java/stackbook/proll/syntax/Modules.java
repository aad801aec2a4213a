package stackbook.proll.syntax;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import stackbook.text.Problem;
import stackbook.text.Source;

/** All files share one module. So two predicates that modules would keep apart are refused. */
final class Modules {
  private final Set<Source> modules = new HashSet<>();
  private final Set<Source> sharing = new HashSet<>();

  void note(Term directive) {
    if (directive.is("module", 2)) {
      modules.add(directive.span().source());
    } else if (directive.is("multifile", 1)) {
      sharing.add(directive.span().source());
    }
  }

  void requireApart(Clause clause, List<Clause> earlier) {
    Source own = clause.span().source();
    Source other = earlier.isEmpty() ? own : earlier.get(0).span().source();
    boolean isShared = own.equals(other) || sharing.contains(own) || sharing.contains(other);
    if (!isShared && (modules.contains(own) || modules.contains(other))) {
      throw Problem.compile("`%s` is defined in %s too", clause.head().functor(), other.name())
          .at(clause.head().span())
          .hint("Proll has one module for all files, so their clauses would mix. Rename one.");
    }
  }
}

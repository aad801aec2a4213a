package stackbook.proll.syntax;

import java.util.ArrayList;
import java.util.List;
import stackbook.snapshot.Tree;
import stackbook.text.UnknownNode;
import stackbook.wim.term.Constants;
import stackbook.wim.term.Names;

/** A cell's sentences as a tree to be drawn. */
public final class SyntaxTree {
  private SyntaxTree() {}

  public static Tree of(List<Term> sentences) {
    return sentences.size() == 1 ? of(sentences.get(0)) : Tree.of("program", each(sentences));
  }

  /** The goals of a body stand side by side, below the arrow. */
  static Tree of(Term term) {
    if (term instanceof Term.Variable variable) {
      return Tree.of(variable.name());
    } else if (term instanceof Term.Literal literal) {
      return Tree.of(Constants.text(literal.value(), true));
    } else if (term instanceof Term.Int number) {
      return Tree.of(Long.toString(number.value()));
    } else if (term.is(":-", 2)) {
      List<Tree> parts = new ArrayList<>(List.of(of(term.argument(1)).as("head")));
      parts.addAll(each(term.argument(2).operands(",")));
      return Tree.of(":-", parts);
    } else if (term instanceof Term.Struct struct) {
      String name = struct.name();
      boolean isQuery = term.is("?-", 1) || term.is(":-", 1);
      return Tree.of(
          name.equals(Names.CONS) || name.equals(",") ? name : Names.quotedIfNeeded(name),
          each(isQuery ? term.argument(1).operands(",") : term.arguments()));
    }
    throw new UnknownNode(term);
  }

  private static List<Tree> each(List<Term> terms) {
    List<Tree> trees = new ArrayList<>();
    for (Term term : terms) {
      trees.add(of(term));
    }
    return trees;
  }
}

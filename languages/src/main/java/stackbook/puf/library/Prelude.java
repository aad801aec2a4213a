package stackbook.puf.library;

import stackbook.language.Author;
import stackbook.puf.resolving.Declaration;
import stackbook.puf.syntax.Expr;
import stackbook.puf.syntax.Operator;
import stackbook.puf.syntax.Parser;
import stackbook.puf.syntax.Surroundings;
import stackbook.text.Source;

/** The one function that is built in. It joins a program like any definition that is used. */
public final class Prelude {

  public static final Declaration APPEND = parse();

  private Prelude() {}

  private static Declaration parse() {
    Source text =
        Source.of("the definition of @", "fn l, r => case l of [] -> r; h : t -> h : t @ r");
    Expr function = Parser.parseExpression(text, Surroundings.NONE);
    return Declaration.of(
        new Expr.Binding(new Expr.Name(Operator.APPEND_NAME, function.span()), function),
        -1,
        Author.NONE);
  }
}

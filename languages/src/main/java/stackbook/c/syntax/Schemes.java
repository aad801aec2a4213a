package stackbook.c.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import stackbook.c.preprocessing.Scanner;
import stackbook.c.preprocessing.Token;
import stackbook.c.types.Basic;
import stackbook.extension.Phrase;
import stackbook.extension.Scheme;
import stackbook.extension.SchemeTable;
import stackbook.text.Problem;
import stackbook.text.Span;

/** The schemes of the extensions in use, for the statements and expressions of C. */
public final class Schemes extends SchemeTable<Token> {
  public static final Schemes NONE = new Schemes(List.of());

  public Schemes(List<Scheme> schemes) {
    super(schemes);
  }

  @Override
  protected List<Token> scan(Phrase phrase) {
    List<Token> tokens = new ArrayList<>();
    for (Token it : Scanner.scan(phrase.text())) {
      tokens.add(new Token(it.kind(), it.text(), phrase.place(it.span()), Token.Gap.BLANK));
    }
    if (tokens.isEmpty()) {
      throw Problem.syntax("nothing stands between these parentheses");
    }
    tokens.add(new Token(Token.Kind.END, "", phrase.span(), Token.Gap.LINE));
    return tokens;
  }

  @Override
  protected boolean isName(Token token) {
    return Tokens.isIdentifier(token);
  }

  @Override
  protected Token changed(Token name, String text, boolean isKeyword) {
    return new Token(isKeyword ? Token.Kind.NEW_WORD : name.kind(), text, name.span(), name.gap());
  }

  /** In the tree of a pattern, a hole for a statement is a {@code goto} with its name. */
  @Override
  protected Object parse(Scheme scheme, List<Token> pattern) {
    Map<String, Object> holes = new HashMap<>();
    pattern.stream()
        .filter(it -> Phrase.isHole(it.text()) && it.text().startsWith("s"))
        .forEach(it -> holes.put(it.text(), new Stmt.Goto(it, it.span())));
    return Parser.phrase(pattern, scheme.isForStatement(), NONE, holes);
  }

  @Override
  protected List<?> components(Object node) {
    return Components.of(node);
  }

  @Override
  protected @Nullable String name(Object node) {
    return node instanceof Expr.Name name
        ? name.name()
        : node instanceof Stmt.Goto statement ? statement.label().text() : null;
  }

  @Override
  protected @Nullable Long number(Object node) {
    return node instanceof Expr.Numeral numeral ? numeral.value() : null;
  }

  /** The latest scheme for a statement or an expression. */
  public Optional<Fit> find(Object phrase) {
    return find(phrase instanceof Stmt ? "code" : "code_R", List.of(phrase));
  }

  /** A {@code for} that declares or leaves out a part, as one that a scheme for all three fits. */
  public Optional<Stmt> completed(Stmt.Loop loop) {
    Span head = loop.span();
    Expr one = new Expr.Numeral(1, Basic.INT, head);
    Stmt first = loop.start() instanceof Stmt.Evaluate it ? it : new Stmt.Evaluate(one, head);
    Expr condition = Objects.requireNonNullElse(loop.condition(), one);
    Expr step = Objects.requireNonNullElse(loop.step(), one);
    Stmt.Loop whole = new Stmt.Loop(first, condition, step, loop.body(), head);
    if (!head.excerpt(8).startsWith("for") || find(whole).isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        loop.start() instanceof Declaration start
            ? new Stmt.Block(List.of(start, whole), head)
            : whole);
  }

  /** What a use compiles. The names of fields and of the library stay as they are. */
  public Object subject(Fit fit, Scheme.Use use, Predicate<String> isOfLibrary) {
    if (use.subject().isHole()) {
      return fit.part(use.subject().holes().get(0));
    }
    Map<String, Object> filled = new HashMap<>();
    BiPredicate<String, Token> stays =
        (before, name) -> before.matches("\\.|->") || isOfLibrary.test(name.text());
    List<Token> tokens = template(fit, use, stays, filled);
    return Parser.phrase(tokens, use.scheme().equals("code"), this, filled);
  }

  /** For each scheme a statement that it fits, whose parts are numbers, variables and {@code ;}. */
  public List<Stmt> samples() {
    List<Stmt> samples = new ArrayList<>();
    for (Scheme scheme : all) {
      Span span = scheme.pattern().span();
      List<Stmt> block = new ArrayList<>();
      Map<String, Object> filled = new HashMap<>();
      for (String hole : scheme.pattern().holes()) {
        switch (hole.charAt(0)) {
          case 's' -> filled.put(hole, new Stmt.Block(List.of(), span));
          case 'q' -> filled.put(hole, new Expr.Numeral(1, Basic.INT, span));
          default -> block.add(Declaration.ofInt(hole, span));
        }
      }
      Object sample =
          Parser.phrase(tokens(scheme.pattern()), scheme.isForStatement(), this, filled);
      block.add(sample instanceof Expr e ? new Stmt.Evaluate(e, span) : (Stmt) sample);
      samples.add(new Stmt.Block(block, span));
    }
    return samples;
  }
}

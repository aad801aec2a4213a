package stackbook.c.syntax;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import stackbook.c.preprocessing.Scanner;
import stackbook.c.preprocessing.Token;
import stackbook.c.types.Basic;
import stackbook.extension.NewWords;
import stackbook.extension.Phrase;
import stackbook.extension.Scheme;
import stackbook.extension.SchemeTable;
import stackbook.text.Problem;
import stackbook.text.Span;

/** The schemes of the extensions in use, for the statements and expressions of C. */
public final class Schemes extends SchemeTable<Token> {
  public static final Schemes NONE = new Schemes(List.of());

  /** C's statements without their signs. A pattern that begins so and is no C is a slip. */
  private static final List<String> STATEMENTS =
      List.of(
          "if e s else s",
          "while e s",
          "do s while e",
          "for e e e s",
          "switch e s",
          "return e",
          "break",
          "continue",
          "goto x");

  private final List<Scheme> special;

  /** Whether a parameter may be written {@code int &x}. */
  final boolean hasReferences;

  public Schemes(List<Scheme> schemes) {
    super(schemes);
    this.special = schemes.stream().filter(it -> !all.contains(it)).toList();
    this.hasReferences =
        special.stream().anyMatch(Scheme::isForPassing)
            || all.stream()
                .flatMap(it -> it.conditions().stream())
                .anyMatch(it -> it.tag().equals(Scheme.REFERENCE));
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
  protected boolean isStray(Token token) {
    return token.kind() == Token.Kind.STRAY;
  }

  @Override
  protected Token changed(Token token, String text, Span span, boolean isKeyword) {
    return new Token(isKeyword ? Token.Kind.NEW_WORD : token.kind(), text, span, token.gap());
  }

  @Override
  protected boolean isVariant(Scheme scheme, List<Token> pattern) {
    String outline =
        pattern.stream()
            .filter(Token::isName)
            .map(it -> Phrase.isHole(it.text()) ? "" + Phrase.kind(it.text()) : it.text())
            .collect(Collectors.joining(" "));
    List<String> alike =
        STATEMENTS.stream()
            .filter(it -> it.split(" ", 2)[0].equals(pattern.get(0).text()))
            .toList();
    boolean isEnded = pattern.get(pattern.size() - 2).text().matches("[;}]|s[0-9_]*");
    return scheme.isForStatement()
        && isEnded
        && !alike.isEmpty()
        && !alike.get(0).startsWith(outline);
  }

  /** In the tree of a pattern, a hole for a statement is a {@code goto} with its name. */
  @Override
  protected Object parse(Scheme scheme, List<Token> pattern) {
    if (Tokens.TYPE_WORDS.contains(pattern.get(0).text())) {
      throw Problem.compile("a declaration cannot have a scheme")
          .at(scheme.pattern().span())
          .hint("The pattern of a function is `(t f (specs) {ss})`.");
    }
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
        : node instanceof Stmt.Goto statement
            ? statement.label().text()
            : node instanceof Token field ? field.text() : null;
  }

  /** Only a c stands for any field. */
  @Override
  protected @Nullable String hole(Object node) {
    return node instanceof Token field && !field.text().startsWith("c") ? null : super.hole(node);
  }

  @Override
  protected @Nullable Long number(Object node) {
    return node instanceof Expr.Numeral numeral ? numeral.value() : null;
  }

  /** The latest scheme for a statement or an expression. */
  public Optional<Fit> find(String name, Object phrase, Predicate<Fit> holds) {
    return latest(name, List.of(phrase), holds);
  }

  public static boolean isNew(Object phrase) {
    return phrase instanceof NewWords.Node;
  }

  /** The latest {@code code (t f (specs) {ss})}. */
  public Optional<Fit> forFunction(Expr.Name name, Object body) {
    return special(Scheme::isForFunction, Map.of("f", name, Scheme.BODY, body));
  }

  /** The latest {@code code_R (t &x = e)}. */
  public Optional<Fit> passing(Expr argument) {
    return special(Scheme::isForPassing, Map.of("e", argument));
  }

  private Optional<Fit> special(Predicate<Scheme> kind, Map<String, Object> parts) {
    return special.stream().filter(kind).findFirst().map(scheme -> fit(scheme, 0, parts));
  }

  /** The nodes of a phrase that the pattern spells out, outer ones first. */
  public static List<Object> skeleton(Fit fit, Object phrase) {
    Set<Object> parts = Collections.newSetFromMap(new IdentityHashMap<>());
    parts.addAll(fit.parts().values());
    List<Object> nodes = new ArrayList<>(List.of(phrase));
    for (int at = 0; at < nodes.size(); at++) {
      Object node = nodes.get(at);
      boolean isSpelt =
          (node instanceof Expr || node instanceof Stmt) && !isNew(node) && !parts.contains(node);
      for (Object inner :
          node instanceof List<?> list ? list : isSpelt ? Components.of(node) : List.of()) {
        if (inner != null && !parts.contains(inner)) {
          nodes.add(inner);
        }
      }
    }
    return nodes;
  }

  /** A {@code for} that declares or leaves out a part, as one that a scheme for all three fits. */
  public Optional<Stmt> completed(Stmt.Loop loop) {
    Span head = loop.span();
    Expr one = new Expr.Numeral(1, Basic.INT, head);
    Stmt first = loop.start() instanceof Stmt.Evaluate it ? it : new Stmt.Evaluate(one, head);
    Expr condition = Objects.requireNonNullElse(loop.condition(), one);
    Expr step = Objects.requireNonNullElse(loop.step(), one);
    Stmt.Loop whole = new Stmt.Loop(first, condition, step, loop.body(), head);
    if (!head.excerpt(8).startsWith("for") || find("code", whole, fit -> true).isEmpty()) {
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
        switch (Phrase.kind(hole)) {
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

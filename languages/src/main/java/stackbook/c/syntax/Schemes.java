package stackbook.c.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import stackbook.c.preprocessing.Scanner;
import stackbook.c.preprocessing.Token;
import stackbook.c.preprocessing.Token.Kind;
import stackbook.c.types.Basic;
import stackbook.extension.Expansion;
import stackbook.extension.Matching;
import stackbook.extension.NewWords.Instance;
import stackbook.extension.Phrase;
import stackbook.extension.Scheme;
import stackbook.text.Problem;
import stackbook.text.Span;

/** The schemes of the extensions in use: which phrases they are for, and what they translate. */
public final class Schemes {
  public static final Schemes NONE = new Schemes(List.of());

  /**
   * @param tree null if the pattern begins with a new word
   */
  private record Rule(Scheme scheme, List<String> words, @Nullable Object tree) {
    boolean isForStatement() {
      return scheme.name().equals("code");
    }
  }

  /** A scheme with the parts of a phrase that its holes stand for. */
  public record Fit(Scheme scheme, Map<String, Object> parts) {}

  private static final Matching.Holes HOLES =
      new Matching.Holes() {
        @Override
        public @Nullable String name(Object node) {
          String text =
              node instanceof Expr.Name name
                  ? name.name()
                  : node instanceof Stmt.Goto statement ? statement.label().text() : "";
          return Phrase.isHole(text) ? text : null;
        }

        @Override
        public boolean fits(String hole, Object node, Object part) {
          return switch (hole.charAt(0)) {
            case 'e', 's' -> true;
            case 'q' -> part instanceof Expr.Numeral;
            default -> part instanceof Expr.Name;
          };
        }
      };

  public final Expansion expansion = new Expansion();
  private final List<Rule> rules = new ArrayList<>();
  private final Set<String> keywords = new HashSet<>();
  private int templates;

  public Schemes(List<Scheme> schemes) {
    for (Scheme scheme : schemes) {
      List<Token> tokens = tokens(scheme.pattern());
      List<String> words = tokens.subList(0, tokens.size() - 1).stream().map(Token::text).toList();
      List<String> own =
          tokens.stream()
              .filter(it -> Tokens.isIdentifier(it) && !Phrase.isHole(it.text()))
              .map(Token::text)
              .toList();
      boolean isNew = own.contains(words.get(0));
      keywords.addAll(isNew ? own : List.of());
      rules.add(new Rule(scheme, words, isNew ? null : tree(scheme, tokens)));
    }
  }

  private static List<Token> tokens(Phrase phrase) {
    List<Token> tokens = new ArrayList<>();
    try {
      Scanner.scan(phrase.text())
          .forEach(
              it ->
                  tokens.add(
                      new Token(it.kind(), it.text(), phrase.place(it.span()), Token.Gap.BLANK)));
    } catch (Problem problem) {
      throw Problem.syntax(problem.message()).at(phrase.span());
    }
    if (tokens.isEmpty()) {
      throw Problem.syntax("nothing stands between these parentheses").at(phrase.span());
    }
    tokens.add(new Token(Kind.END, "", phrase.span(), Token.Gap.LINE));
    return tokens;
  }

  /** In the tree of a pattern, a hole for a statement is a {@code goto} with its name. */
  private static Object tree(Scheme scheme, List<Token> tokens) {
    Map<String, Object> holes = new HashMap<>();
    tokens.stream()
        .filter(it -> Phrase.isHole(it.text()) && it.text().startsWith("s"))
        .forEach(it -> holes.put(it.text(), new Stmt.Goto(it, it.span())));
    try {
      return Parser.phrase(tokens, scheme.name().equals("code"), NONE, holes);
    } catch (Problem problem) {
      throw Matching.noConstruct(scheme.pattern(), problem);
    }
  }

  public boolean isEmpty() {
    return rules.isEmpty();
  }

  /** The tokens with the new words as keywords. */
  List<Token> marked(List<Token> tokens) {
    return keywords.isEmpty()
        ? tokens
        : tokens.stream()
            .map(
                it ->
                    it.isName() && keywords.contains(it.text())
                        ? new Token(Kind.NEW_WORD, it.text(), it.span(), it.gap())
                        : it)
            .toList();
  }

  /** The patterns of statements, or of expressions, that begin with this token. */
  List<List<String>> beginningWith(Token first, boolean isStatement) {
    return first.kind() != Kind.NEW_WORD
        ? List.of()
        : rules.stream()
            .filter(
                it ->
                    it.tree == null
                        && it.isForStatement() == isStatement
                        && first.is(it.words.get(0)))
            .map(Rule::words)
            .toList();
  }

  /** The latest scheme for a statement or an expression. */
  public Optional<Fit> find(Object phrase) {
    Instance instance =
        phrase instanceof Stmt.Construct it
            ? it.instance()
            : phrase instanceof Expr.Construct it ? it.instance() : null;
    for (Rule rule : rules) {
      Optional<Map<String, Object>> parts =
          rule.isForStatement() != phrase instanceof Stmt
              ? Optional.empty()
              : rule.tree != null
                  ? Matching.of(rule.tree, phrase, HOLES)
                  : Optional.ofNullable(instance)
                      .filter(it -> Instance.key(it.pattern()).equals(Instance.key(rule.words)))
                      .map(it -> it.by(rule.words));
      if (parts.isPresent()) {
        return Optional.of(new Fit(rule.scheme, parts.get()));
      }
    }
    return Optional.empty();
  }

  /** A {@code for} that declares or leaves out a part, as one that a scheme for all three fits. */
  public Optional<Stmt> completed(Stmt.Loop loop) {
    Span head = loop.span();
    Expr one = new Expr.Numeral(1, Basic.INT, head);
    Stmt.Loop whole =
        new Stmt.Loop(
            loop.start() instanceof Stmt.Evaluate start ? start : new Stmt.Evaluate(one, head),
            Objects.requireNonNullElse(loop.condition(), one),
            Objects.requireNonNullElse(loop.step(), one),
            loop.body(),
            head);
    if (!head.excerpt(8).startsWith("for") || find(whole).isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        loop.start() instanceof Declaration start
            ? new Stmt.Block(List.of(start, whole), head)
            : whole);
  }

  /**
   * What a use translates. The names that it brings along are made different from all others.
   *
   * @param isOfLibrary the names that stay as they are
   */
  public Object subject(Fit fit, Scheme.Use use, Predicate<String> isOfLibrary) {
    if (use.subject().isHole()) {
      return Objects.requireNonNull(fit.parts.get(use.subject().holes().get(0)));
    }
    String suffix = "·" + ++templates;
    Map<String, Object> filled = new HashMap<>();
    List<Token> tokens = new ArrayList<>();
    for (Token token : marked(tokens(use.subject()))) {
      String text = token.text();
      Object part = token.isName() ? fit.parts.get(text) : null;
      boolean isField = !tokens.isEmpty() && tokens.get(tokens.size() - 1).text().matches("\\.|->");
      if (part instanceof Expr.Name name && text.matches("[xy].*")) {
        text = name.name();
      } else if (part != null) {
        text += suffix;
        filled.put(text, part);
      } else if (Tokens.isIdentifier(token) && !isField && !isOfLibrary.test(text)) {
        text += suffix;
      }
      tokens.add(new Token(token.kind(), text, token.span(), token.gap()));
    }
    return Parser.phrase(tokens, use.scheme().equals("code"), this, filled);
  }

  /** For each scheme a statement that it fits, whose parts are numbers, variables and {@code ;}. */
  public List<Stmt> samples() {
    List<Stmt> samples = new ArrayList<>();
    for (Rule rule : rules) {
      Span span = rule.scheme.pattern().span();
      List<Stmt> block = new ArrayList<>();
      Map<String, Object> filled = new HashMap<>();
      for (String hole : rule.scheme.pattern().holes()) {
        switch (hole.charAt(0)) {
          case 's' -> filled.put(hole, new Stmt.Block(List.of(), span));
          case 'q' -> filled.put(hole, new Expr.Numeral(1, Basic.INT, span));
          default -> block.add(Declaration.ofInt(hole, span));
        }
      }
      Object sample =
          Parser.phrase(tokens(rule.scheme.pattern()), rule.isForStatement(), this, filled);
      block.add(sample instanceof Expr e ? new Stmt.Evaluate(e, span) : (Stmt) sample);
      samples.add(new Stmt.Block(block, span));
    }
    return samples;
  }
}

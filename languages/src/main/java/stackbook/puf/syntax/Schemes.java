package stackbook.puf.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stackbook.extension.Additions;
import stackbook.extension.Expansion;
import stackbook.extension.Extension;
import stackbook.extension.Matching;
import stackbook.extension.NewWords.Instance;
import stackbook.extension.Phrase;
import stackbook.extension.Scheme;
import stackbook.language.Options;
import stackbook.mama.MamaAccess;
import stackbook.mama.Op;
import stackbook.puf.generation.Compiler;
import stackbook.puf.generation.Env;
import stackbook.puf.generation.SchemeCompiler;
import stackbook.puf.generation.Settings;
import stackbook.puf.resolving.Resolver;
import stackbook.puf.syntax.Expr.Name;
import stackbook.puf.syntax.Expr.Variable;
import stackbook.puf.syntax.Token.Kind;
import stackbook.puf.types.Types;
import stackbook.text.Problem;
import stackbook.text.Span;

/**
 * The schemes of the extensions in use: which expressions they are for, and what they translate.
 */
public final class Schemes {
  static final Schemes NONE = new Schemes(List.of());

  /**
   * @param tree null if the pattern begins with a new word
   */
  private record Rule(Scheme scheme, List<String> words, @Nullable Expr tree) {}

  /** A scheme with the parts of an expression that its holes stand for. */
  public record Fit(Scheme scheme, Map<String, Object> parts) {
    /** The names that a use binds. */
    public List<Name> bound(Scheme.Use use) {
      return use.bindings().stream().map(it -> asName(parts.get(it.name()))).toList();
    }
  }

  private static final Matching.Holes HOLES =
      new Matching.Holes() {
        @Override
        public @Nullable String name(Object node) {
          String text =
              node instanceof Variable use
                  ? use.name()
                  : node instanceof Name name ? name.text() : "";
          return Phrase.isHole(text) ? text : null;
        }

        @Override
        public boolean fits(String hole, Object node, Object part) {
          return node instanceof Name
              || hole.startsWith("e")
              || (hole.startsWith("q") ? part instanceof Expr.Constant : part instanceof Variable);
        }
      };

  public final Additions additions;
  public final Expansion expansion = new Expansion();
  private final List<Rule> rules = new ArrayList<>();
  private final Set<String> keywords = new HashSet<>();
  private int templates;

  public Schemes(List<Extension> extensions) {
    this.additions = additions(extensions);
    for (Scheme scheme : additions.schemes()) {
      List<Token> tokens = tokens(scheme.pattern());
      List<String> words = tokens.subList(0, tokens.size() - 1).stream().map(Token::text).toList();
      if (tokens.get(0).is(Kind.NAME) && !Phrase.isHole(words.get(0))) {
        tokens.stream()
            .filter(it -> it.is(Kind.NAME) && !Phrase.isHole(it.text()))
            .forEach(it -> keywords.add(it.text()));
        rules.add(new Rule(scheme, words, null));
      } else {
        rules.add(new Rule(scheme, words, tree(scheme.pattern(), tokens)));
      }
    }
  }

  public static Additions additions(List<Extension> extensions) {
    return Additions.of(extensions, Op.TABLE, MamaAccess.DIALECT);
  }

  private static List<Token> tokens(Phrase phrase) {
    try {
      return Scanner.scan(phrase.text()).stream()
          .map(it -> new Token(it.kind(), it.text(), phrase.place(it.span())))
          .toList();
    } catch (Problem problem) {
      throw Problem.syntax(problem.message()).at(phrase.span());
    }
  }

  private static Expr tree(Phrase pattern, List<Token> tokens) {
    try {
      for (Token token : tokens) {
        if (token.is(Kind.NAME) && (!Phrase.isHole(token.text()) || token.text().startsWith("s"))) {
          throw Problem.syntax(token.describe() + " is no part of a construct of PuF")
              .at(token.span());
        }
      }
      return Parser.parseTemplate(tokens, Surroundings.NONE, Map.of());
    } catch (Problem problem) {
      throw Matching.noConstruct(pattern, problem);
    }
  }

  /** The tokens with the new words as keywords. */
  List<Token> marked(List<Token> tokens) {
    return keywords.isEmpty()
        ? tokens
        : tokens.stream()
            .map(
                it ->
                    it.is(Kind.NAME) && keywords.contains(it.text())
                        ? new Token(Kind.NEW_WORD, it.text(), it.span())
                        : it)
            .toList();
  }

  /** The patterns that begin with this token. */
  List<List<String>> beginningWith(Token first) {
    return rules.stream()
        .filter(it -> it.tree == null && first.is(it.words.get(0), Kind.NEW_WORD))
        .map(Rule::words)
        .toList();
  }

  /** The latest scheme of this name for an expression. */
  public Optional<Fit> find(String name, Expr e) {
    for (Rule rule : rules) {
      Optional<Map<String, Object>> parts =
          rule.scheme.name().equals(name) ? parts(rule, e) : Optional.empty();
      if (parts.isPresent()) {
        return Optional.of(new Fit(rule.scheme, parts.get()));
      }
    }
    return Optional.empty();
  }

  public Optional<Fit> any(Expr e) {
    return find("code_V", e).or(() -> find("code_B", e));
  }

  private static Optional<Map<String, Object>> parts(Rule rule, Expr e) {
    if (rule.tree == null) {
      return e instanceof Expr.Construct it
              && Instance.key(it.instance().pattern()).equals(Instance.key(rule.words))
          ? Optional.of(it.instance().by(rule.words))
          : Optional.empty();
    }
    return Matching.of(rule.tree, e, HOLES).or(() -> Matching.of(rule.tree, peeled(e), HOLES));
  }

  /** {@code let x = e1; y = e2 in e} is {@code let x = e1 in let y = e2 in e}. */
  private static Expr peeled(Expr e) {
    if (e instanceof Expr.Let let && let.bindings().size() > 1 && !let.simultaneous()) {
      List<Expr.Binding> rest = let.bindings().subList(1, let.bindings().size());
      return new Expr.Let(
          let.bindings().subList(0, 1),
          false,
          new Expr.Let(rest, false, let.body(), rest.get(0).span().to(let.span())),
          let.span());
    }
    return e;
  }

  /** A new construct, with the scopes that its scheme gives to its parts. */
  Expr construct(Instance instance, Span span, Types types) {
    Fit fit = any(new Expr.Construct(instance, List.of(), span)).orElseThrow();
    List<Expr.Scoped> scopes = new ArrayList<>();
    Set<String> unused = new LinkedHashSet<>(fit.parts.keySet());
    for (Scheme.Use use : fit.scheme.uses()) {
      if (!use.subject().isHole()
          || unused.containsAll(use.subject().holes())
          || !use.bindings().isEmpty()) {
        scopes.add(
            new Expr.Scoped(
                fit.bound(use), expansion.within(fit.scheme, () -> subject(fit, use, types))));
      }
      unused.removeAll(use.subject().holes());
    }
    unused.stream()
        .filter(hole -> hole.startsWith("e"))
        .forEach(hole -> scopes.add(new Expr.Scoped(List.of(), asExpression(fit.parts.get(hole)))));
    return new Expr.Construct(instance, scopes, span);
  }

  /** What a use translates. The names that it brings along are made different from all others. */
  public Expr subject(Fit fit, Scheme.Use use, Types types) {
    if (use.subject().isHole()) {
      return asExpression(fit.parts.get(use.subject().holes().get(0)));
    }
    String suffix = "·" + ++templates;
    Map<String, Expr> filled = new HashMap<>();
    List<Token> tokens = new ArrayList<>();
    for (Token token : marked(tokens(use.subject()))) {
      String text = token.text();
      if (token.is(Kind.NAME) && Phrase.isHole(text) && text.matches("[xy].*")) {
        text = asName(fit.parts.get(text)).text();
      } else if (token.is(Kind.NAME)
          && !token.isCapitalized()
          && !text.equals(Name.WILDCARD)
          && !Scanner.SOFT_KEYWORDS.contains(text)) {
        text += suffix;
        if (Phrase.isHole(token.text())) {
          filled.put(text, asExpression(fit.parts.get(token.text())));
        }
      }
      tokens.add(new Token(token.kind(), text, token.span()));
    }
    return Parser.parseTemplate(tokens, new Surroundings(types, name -> false, this), filled);
  }

  private static Name asName(@Nullable Object part) {
    return part instanceof Variable use
        ? new Name(use.name(), use.span())
        : (Name) Objects.requireNonNull(part);
  }

  private static Expr asExpression(@Nullable Object part) {
    return part instanceof Name name
        ? new Variable(name.text(), name.span())
        : (Expr) Objects.requireNonNull(part);
  }

  /** Translates each pattern once, with 1 for each part. That finds what would never work. */
  public void tryAll() {
    additions.checkDistances();
    expansion.limitTo(Expansion.TRIAL);
    for (Rule rule : rules) {
      List<Token> sample =
          tokens(rule.scheme.pattern()).stream()
              .map(
                  it ->
                      Phrase.isHole(it.text()) && it.text().matches("[eq].*")
                          ? new Token(Kind.NUMBER, "1", it.span())
                          : it)
              .toList();
      Expr e =
          Parser.parseTemplate(
              sample, new Surroundings(Types.BUILT_IN, name -> false, this), Map.of());
      Resolver resolver = new Resolver(e, use -> Types.BUILT_IN.constructor(use.name()));
      Env env =
          new Env(
              () -> "",
              new Env.Globals(resolver.unbound().stream().map(Resolver.Unbound::name).toList()));
      for (Resolver.Unbound unbound : resolver.unbound()) {
        SchemeCompiler.requireOfProgram(unbound.name());
      }
      new Compiler(resolver, Types.BUILT_IN, Settings.of(Options.NONE), this).codeV(e, env, 0);
    }
  }
}

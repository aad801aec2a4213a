package stackbook.puf.syntax;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import stackbook.extension.Additions;
import stackbook.extension.Extension;
import stackbook.extension.NewWords.Instance;
import stackbook.extension.Phrase;
import stackbook.extension.Scheme;
import stackbook.extension.SchemeTable;
import stackbook.mama.MamaAccess;
import stackbook.mama.Op;
import stackbook.puf.syntax.Expr.Name;
import stackbook.puf.syntax.Expr.Variable;
import stackbook.puf.types.Constructor;
import stackbook.text.Problem;
import stackbook.text.Span;
import stackbook.text.UnknownNode;

/** The schemes of the extensions in use, for the expressions of PuF. */
public final class Schemes extends SchemeTable<Token> {
  static final Schemes NONE = new Schemes(additions(List.of()));

  /** Stands for the q of a pattern {@code #q e}. */
  private static final int ANY_INDEX = Integer.MAX_VALUE;

  public final Additions additions;
  private final boolean definesGetvar;

  public Schemes(Additions additions) {
    super(additions.schemes());
    this.additions = additions;
    this.definesGetvar = all.stream().anyMatch(it -> it.name().equals("getvar"));
  }

  public static Additions additions(List<Extension> extensions) {
    return Additions.of(extensions, Op.TABLE, MamaAccess.DIALECT);
  }

  @Override
  protected List<Token> scan(Phrase phrase) {
    return Scanner.scan(phrase.text()).stream()
        .map(it -> new Token(it.kind(), it.text(), phrase.place(it.span())))
        .toList();
  }

  @Override
  protected boolean isName(Token token) {
    return token.is(Token.Kind.NAME);
  }

  @Override
  protected boolean isStray(Token token) {
    return token.is(Token.Kind.STRAY);
  }

  @Override
  protected Token changed(Token token, String text, Span span, boolean isKeyword) {
    return new Token(isKeyword ? Token.Kind.NEW_WORD : Token.Kind.NAME, text, span);
  }

  /** The book has {@code e1; e2}. */
  @Override
  protected boolean isVariant(Scheme scheme, List<Token> pattern) {
    return pattern.size() == 4
        && pattern.get(1).is(Token.Kind.SEMICOLON)
        && pattern.get(0).text().startsWith("e")
        && pattern.get(2).text().startsWith("e");
  }

  @Override
  protected Object parse(Scheme scheme, List<Token> pattern) {
    for (Token token : pattern) {
      if (isName(token) && (!Phrase.isHole(token.text()) || token.text().startsWith("s"))) {
        throw Problem.syntax(token.describe() + " is no part of a construct of PuF")
            .at(token.span());
      }
    }
    List<Token> tokens = new ArrayList<>(pattern);
    for (int i = 1; i < tokens.size(); i++) {
      if (tokens.get(i - 1).is(Token.Kind.HASH) && tokens.get(i).text().startsWith("q")) {
        tokens.set(i, new Token(Token.Kind.NUMBER, "" + ANY_INDEX, tokens.get(i).span()));
      }
    }
    return Parser.parseTemplate(tokens, Surroundings.NONE, Map.of());
  }

  @Override
  protected List<?> components(Object node) {
    if (node instanceof Expr e) {
      return List.of(attributes(e), e.parts());
    } else if (node instanceof Name name) {
      return List.of(name.text());
    } else if (node instanceof Expr.Arm arm) {
      return List.of(arm.patterns(), arm.results(), arm.where());
    } else if (node instanceof Expr.Result result) {
      return List.of(result.guard() == null);
    } else if (node instanceof Expr.Binding binding) {
      return List.of(binding.name());
    } else if (node instanceof Pattern it) {
      return Arrays.asList(it.head(), it.parts(), it.names(), it.mayBeName());
    } else if (node instanceof Constructor it) {
      return List.of(it.name(), it.type(), it.arity());
    }
    throw new UnknownNode(node);
  }

  /** What an expression has besides the expressions within it. */
  private static Object attributes(Expr e) {
    if (e instanceof Expr.Constant it) {
      return it.value();
    } else if (e instanceof Variable it) {
      return it.name();
    } else if (e instanceof Expr.Unary it) {
      return it.operator();
    } else if (e instanceof Expr.Binary it) {
      return it.operator();
    } else if (e instanceof Expr.Fn it) {
      return it.parameters();
    } else if (e instanceof Expr.Let it) {
      return List.of(it.bindings(), it.simultaneous());
    } else if (e instanceof Expr.Letrec it) {
      return it.bindings();
    } else if (e instanceof Expr.Select it) {
      return it.index() == ANY_INDEX
          ? new Variable(it.span().text().replaceFirst("(?s)#\\s*(\\w+).*", "$1"), it.span())
          : new Expr.Constant(it.index(), it.span());
    } else if (e instanceof Expr.LetTuple it) {
      return it.names();
    } else if (e instanceof Expr.Case it) {
      return List.of(it.head(), it.tail());
    }
    return e instanceof Expr.Match it ? it.arms() : List.of();
  }

  @Override
  protected @Nullable String name(Object node) {
    return node instanceof Variable use
        ? use.name()
        : node instanceof Name name ? name.text() : null;
  }

  @Override
  protected @Nullable Long number(Object node) {
    return node instanceof Expr.Constant constant ? constant.value() : null;
  }

  @Override
  protected boolean isBinder(Object node) {
    return node instanceof Name;
  }

  /** The latest scheme of this name for an expression. */
  public Optional<Fit> find(String name, Expr e, Predicate<Fit> holds) {
    return isEmpty() ? Optional.empty() : latest(name, List.of(e, peeled(e)), holds);
  }

  public Optional<Fit> any(Expr e) {
    return find("code_V", e, fit -> true).or(() -> find("code_B", e, fit -> true));
  }

  public boolean definesGetvar() {
    return definesGetvar;
  }

  /** {@code let x = e1; y = e2 in e} is {@code let x = e1 in let y = e2 in e}. */
  private static Expr peeled(Expr e) {
    if (e instanceof Expr.Let let && let.bindings().size() > 1 && !let.simultaneous()) {
      List<Expr.Binding> rest = let.bindings().subList(1, let.bindings().size());
      Expr inner = new Expr.Let(rest, false, let.body(), rest.get(0).span().to(let.span()));
      return new Expr.Let(let.bindings().subList(0, 1), false, inner, let.span());
    }
    return e;
  }

  /** A new construct, with the scopes that its scheme gives to its parts. */
  Expr construct(Instance instance, Span span, Surroundings around) {
    Fit fit =
        any(new Expr.Construct(instance, List.of(), span))
            .orElseThrow(
                () ->
                    Problem.compile("`" + instance.title() + "` has no scheme for its value")
                        .at(span)
                        .hint(
                            "A new construct needs `code_V` or `code_B`, since its closure uses that."));
    List<Expr.Scoped> scopes = new ArrayList<>();
    Set<String> unused = new LinkedHashSet<>(fit.parts().keySet());
    for (Scheme.Use use : fit.scheme().uses()) {
      if (!use.subject().isHole()
          || unused.containsAll(use.subject().holes())
          || !use.bindings().isEmpty()) {
        scopes.add(
            new Expr.Scoped(
                bound(fit, use), expansion.within(fit.scheme(), () -> subject(fit, use, around))));
      }
      unused.removeAll(use.subject().holes());
    }
    unused.stream()
        .filter(hole -> hole.startsWith("e"))
        .forEach(hole -> scopes.add(new Expr.Scoped(List.of(), asExpression(fit.part(hole)))));
    return new Expr.Construct(instance, scopes, span);
  }

  /** The names that a use binds. */
  public static List<Name> bound(Fit fit, Scheme.Use use) {
    return use.bindings().stream()
        .map(binding -> fit.part(binding.name()))
        .map(Schemes::binder)
        .toList();
  }

  /** A part that is a name. */
  public static Name binder(Object part) {
    return part instanceof Variable x ? new Name(x.name(), x.span()) : (Name) part;
  }

  /** What a use compiles. Constructors and words such as {@code where} stay as they are. */
  public Expr subject(Fit fit, Scheme.Use use, Surroundings around) {
    if (use.subject().isHole()) {
      return asExpression(fit.part(use.subject().holes().get(0)));
    }
    Map<String, Object> filled = new HashMap<>();
    List<Token> tokens =
        template(
            fit,
            use,
            (before, name) ->
                name.isCapitalized()
                    || name.is(Name.WILDCARD)
                    || Scanner.SOFT_KEYWORDS.contains(name.text()),
            filled);
    for (int i = 1; i < tokens.size(); i++) {
      if (tokens.get(i - 1).is(Token.Kind.HASH)
          && filled.get(tokens.get(i).text()) instanceof Expr.Constant index) {
        tokens.set(i, new Token(Token.Kind.NUMBER, "" + index.value(), tokens.get(i).span()));
      }
    }
    Map<String, Expr> parts = new HashMap<>();
    filled.forEach((name, part) -> parts.put(name, asExpression(part)));
    return Parser.parseTemplate(tokens, around.knowing(name -> false), parts);
  }

  private static Expr asExpression(Object part) {
    return part instanceof Name name ? new Variable(name.text(), name.span()) : (Expr) part;
  }

  /** An expression that a scheme fits, with 1 for each part. */
  public Expr sample(Scheme scheme, Surroundings around) {
    List<Token> tokens = new ArrayList<>(tokens(scheme.pattern()));
    Predicate<String> isValueHole = text -> Phrase.isHole(text) && text.matches("[eq].*");
    tokens.replaceAll(
        it -> isValueHole.test(it.text()) ? new Token(Token.Kind.NUMBER, "1", it.span()) : it);
    return Parser.parseTemplate(tokens, around, Map.of());
  }
}

package stackbook.extension;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import stackbook.text.Problem;
import stackbook.text.Regex;
import stackbook.text.Span;
import stackbook.text.TokenCursor.Lexeme;

/**
 * The schemes of the extensions in use: which phrases they are for, and what they compile. A
 * pattern is parsed as a program is, and its tree is fitted over the program's. One that the
 * language cannot parse adds a construct to it.
 *
 * @param <T> a token of the language
 */
public abstract class SchemeTable<T extends Lexeme<?>> extends TreeFit {
  /** A new construct with {@code …}, for so many parts. */
  private record Form(SchemeText text, int count) {}

  public final Expansion expansion = new Expansion();

  /** Those for statements and expressions, the latest first. */
  protected final List<Scheme> all;

  private final List<Scheme> invented = new ArrayList<>();
  private final Map<List<String>, Form> forms = new HashMap<>();
  private final Map<Phrase, List<String>> words = new HashMap<>();
  private final Set<SchemeText> areNew = new HashSet<>();
  private final Set<String> keywords = new HashSet<>();
  private final Set<String> signs = new HashSet<>();

  /** The first words of new constructs, or the second where the first is a part. */
  private final Set<String> openers = new HashSet<>();

  private int templates;

  protected SchemeTable(List<Scheme> schemes) {
    this.all = schemes.stream().filter(it -> !it.isForFunction() && !it.isForPassing()).toList();
    for (Scheme scheme : all) {
      if (isNew(scheme, tokens(scheme.pattern()))) {
        invented.add(scheme);
        areNew.add(scheme.text());
      } else {
        requireFlat(scheme);
      }
    }
    for (Scheme scheme : invented) {
      List<String> pattern = words(scheme);
      openers.add(pattern.get(Phrase.isHole(pattern.get(0)) ? 1 : 0));
    }
  }

  /** The tokens of a phrase at their places in the extension, with the end last. */
  protected abstract List<T> scan(Phrase phrase);

  /** Whether this is a name, and no keyword. */
  protected abstract boolean isName(T token);

  /** Whether this is a character for which the language has no use. */
  protected abstract boolean isStray(T token);

  /** A name, or a keyword of an extension, in place of this token. */
  protected abstract T changed(T token, String text, Span span, boolean isKeyword);

  protected abstract Object parse(Scheme scheme, List<T> pattern);

  /** Whether a pattern without a word of its own is meant as a new construct, and is no slip. */
  protected abstract boolean isVariant(Scheme scheme, List<T> pattern);

  /** The name that this node is, or null. */
  protected abstract @Nullable String name(Object node);

  /** Whether this node introduces a name. Any hole may stand there. */
  protected boolean isBinder(Object node) {
    return false;
  }

  @Override
  protected final Object parse(Scheme scheme) {
    return parse(scheme, tokens(scheme.pattern()));
  }

  @Override
  protected @Nullable String hole(Object node) {
    String name = name(node);
    return name != null && Phrase.isHole(name) ? name : null;
  }

  @Override
  protected final boolean admits(String hole, Object node) {
    return switch (Phrase.kind(hole)) {
      case 'e', 's' -> true;
      case 'q' -> number(node) != null || isBinder(node);
      default -> name(node) != null;
    };
  }

  protected final List<T> tokens(Phrase phrase) {
    try {
      return scan(phrase);
    } catch (Problem problem) {
      throw Problem.syntax(problem.message()).at(phrase.span());
    }
  }

  /** Tells whether a pattern adds a construct, and notes its words and signs if so. */
  private boolean isNew(Scheme scheme, List<T> tokens) {
    Predicate<T> isOwn = it -> isName(it) && !Phrase.isHole(it.text());
    boolean isInfix = Phrase.isHole(tokens.get(0).text());
    int at = isInfix ? 1 : 0;
    int end = endOfSign(tokens, at);
    boolean isSign = end > at + 1 || (end > at && isStray(tokens.get(at)));
    boolean standsAlone =
        isInfix && isSign && !touch(tokens, at) && !touch(tokens, end) && end < tokens.size() - 1;
    if (!isOwn.test(tokens.get(0)) && !standsAlone) {
      try {
        tree(scheme);
        return false;
      } catch (Problem problem) {
        boolean hasOwn =
            isSign
                || (isInfix
                    ? isOwn.test(tokens.get(at))
                    : tokens.stream().anyMatch(isOwn.or(this::isStray)));
        if (problem.kind() != Problem.Kind.SYNTAX
            && !(hasOwn && problem.kind() == Problem.Kind.NAME)) {
          throw problem;
        } else if (!hasOwn && !isVariant(scheme, tokens)) {
          throw problem
              .at(scheme.pattern().span())
              .hint(
                  "A pattern has the form of a construct that exists, or a word or sign of its own.");
        }
      }
    }
    if (tokens.get(0).text().matches("[sq].*") && isInfix) {
      throw Problem.compile("a new construct cannot begin with " + tokens.get(0).describe())
          .at(scheme.pattern().span())
          .hint("Begin it with a word, a sign, an expression or a name.");
    }
    tokens.stream().filter(isOwn).forEach(it -> keywords.add(it.text()));
    tokens.stream().filter(this::isStray).forEach(it -> signs.add(it.text()));
    if (isSign) {
      signs.add(joined(tokens, at, end));
    }
    return true;
  }

  /** Behind the operator characters that stand together from here on. */
  private int endOfSign(List<T> tokens, int start) {
    int end = start;
    while (end < tokens.size() - 1
        && tokens.get(end).text().matches("((?![" + Regex.WORD + "])[^'\"()\\[\\]{},;])+")
        && (end == start || touch(tokens, end))) {
      end++;
    }
    return end;
  }

  private boolean touch(List<T> tokens, int second) {
    return tokens.get(second - 1).span().end() == tokens.get(second).span().start();
  }

  private String joined(List<T> tokens, int from, int to) {
    return String.join("", tokens.subList(from, to).stream().map(T::text).toList());
  }

  public final boolean isEmpty() {
    return all.isEmpty();
  }

  /** Whether this character is part of an extension's sign. */
  public final boolean hasUseFor(String character) {
    return signs.contains(character);
  }

  /** The tokens with the new words and signs as keywords. */
  public final List<T> marked(List<T> tokens) {
    if (keywords.isEmpty() && signs.isEmpty()) {
      return tokens;
    }
    int longest = signs.stream().mapToInt(String::length).max().orElse(0);
    List<T> marked = new ArrayList<>();
    for (int at = 0, end; at < tokens.size(); at = end) {
      end = at + endOfSign(tokens.subList(at, Math.min(at + longest + 1, tokens.size())), 0);
      while (end > at && !signs.contains(joined(tokens, at, end))) {
        end--;
      }
      T first = tokens.get(at);
      boolean isKeyword = end > at || (isName(first) && keywords.contains(first.text()));
      end = Math.max(end, at + 1);
      Span span = first.span().to(tokens.get(end - 1).span());
      marked.add(isKeyword ? changed(first, joined(tokens, at, end), span, true) : first);
    }
    return marked;
  }

  private List<String> words(Scheme scheme) {
    return words.computeIfAbsent(
        scheme.pattern(),
        pattern -> {
          List<T> tokens = marked(tokens(pattern));
          return tokens.subList(0, tokens.size() - 1).stream().map(T::text).toList();
        });
  }

  private Optional<List<String>> words(SchemeText text, int count) {
    Optional<List<String>> found = text.with(count, 0).map(this::words);
    found.filter(it -> text.isOpen()).ifPresent(it -> forms.put(it, new Form(text, count)));
    return found;
  }

  /** The same pattern with one more part, if it has a {@code …}. */
  final Optional<List<String>> longer(List<String> pattern) {
    Form form = forms.get(pattern);
    return form != null && form.count >= SchemeText.USUAL
        ? words(form.text, form.count + 1)
        : Optional.empty();
  }

  /** A pattern as a message shows it. */
  final String written(List<String> pattern) {
    Form form = forms.get(pattern);
    return form != null ? form.text.patternSpan.text() : String.join(" ", pattern);
  }

  /** The new patterns of statements, or of expressions, that begin with this token. */
  public final List<List<String>> beginningWith(T first, boolean isStatement) {
    return patterns(first, isStatement, pattern -> pattern.get(0).equals(first.text()));
  }

  /** Those that begin with a part that this phrase can be, and go on with this token. */
  public final List<List<String>> behind(Object left, T next, boolean isStatement) {
    return patterns(
        next,
        isStatement,
        pattern ->
            Phrase.isHole(pattern.get(0))
                && pattern.size() > 1
                && pattern.get(1).equals(next.text())
                && admits(pattern.get(0), left));
  }

  private List<List<String>> patterns(T token, boolean isStatement, Predicate<List<String>> fits) {
    if (!openers.contains(token.text())) {
      return List.of();
    }
    List<List<String>> patterns = new ArrayList<>();
    for (Scheme scheme : invented) {
      int most = scheme.text().isOpen() ? SchemeText.USUAL : 0;
      for (int count = most; count >= 0 && scheme.isForStatement() == isStatement; count--) {
        words(scheme.text(), count).filter(fits).ifPresent(patterns::add);
      }
    }
    return patterns;
  }

  /**
   * The latest scheme of this name for a phrase.
   *
   * @param readings the phrase, and any other trees that mean the same
   * @param holds whether the scheme's conditions hold
   */
  protected final Optional<Fit> latest(String name, List<?> readings, Predicate<Fit> holds) {
    for (Scheme scheme : all) {
      for (Object phrase : scheme.name().equals(name) ? readings : List.of()) {
        Optional<Fit> fit =
            !areNew.contains(scheme.text())
                ? fit(scheme.text(), phrase)
                : phrase instanceof NewWords.Node it
                    ? fit(scheme, it.instance())
                    : Optional.empty();
        if (fit.isPresent() && holds.test(fit.get())) {
          return fit;
        }
      }
    }
    return Optional.empty();
  }

  private Optional<Fit> fit(Scheme usual, NewWords.Instance instance) {
    SchemeText text = usual.text();
    int size = words(usual).size();
    int step = text.isOpen() ? words(text, SchemeText.USUAL + 1).orElseThrow().size() - size : 0;
    int count =
        step == 0 ? 0 : SchemeText.USUAL + Math.floorDiv(instance.pattern().size() - size, step);
    return (count < 0 ? Optional.<Scheme>empty() : text.with(count, 0))
        .flatMap(
            scheme ->
                Optional.ofNullable(instance.by(words(scheme)))
                    .map(parts -> fit(scheme, count, parts)));
  }

  /**
   * The tokens of what a use compiles. The names that it brings along are made different from all
   * others.
   *
   * @param stays whether a name, behind that text, keeps its meaning
   * @param filled gets the parts that some of the names stand for
   */
  protected final List<T> template(
      Fit fit, Scheme.Use use, BiPredicate<String, T> stays, Map<String, Object> filled) {
    String suffix = "·" + ++templates;
    List<T> tokens = new ArrayList<>();
    String before = "";
    for (T token : marked(tokens(use.subject()))) {
      String text = token.text();
      Object part = fit.parts().get(text);
      String name = part != null && Phrase.kind(text) == 'x' ? name(part) : null;
      if (!isName(token) || (part == null && stays.test(before, token))) {
        tokens.add(token);
      } else {
        tokens.add(changed(token, name != null ? name : text + suffix, token.span(), false));
        if (part != null && name == null) {
          filled.put(text + suffix, part);
        }
      }
      before = text;
    }
    return tokens;
  }
}

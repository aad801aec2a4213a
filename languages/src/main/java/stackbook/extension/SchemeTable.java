package stackbook.extension;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stackbook.text.Problem;
import stackbook.text.TokenCursor.Lexeme;

/**
 * The schemes of the extensions in use: which phrases they are for, and what they compile. A
 * pattern is parsed as a program is, and its tree is fitted over the program's.
 *
 * @param <T> a token of the language
 */
public abstract class SchemeTable<T extends Lexeme<?>> {
  /**
   * @param tree null if the pattern begins with a new word
   */
  private record Rule(Scheme scheme, List<String> words, @Nullable Object tree) {}

  /**
   * A scheme with the parts of a phrase that its holes stand for.
   *
   * @param numbers the value of each part that is a number, and 0 for any other
   */
  public record Fit(Scheme scheme, Map<String, Object> parts, Map<String, Long> numbers) {
    public Object part(String hole) {
      return Objects.requireNonNull(parts.get(hole));
    }
  }

  public final Expansion expansion = new Expansion();
  protected final List<Scheme> all;
  private final List<Rule> rules = new ArrayList<>();
  private final Set<String> keywords = new HashSet<>();
  private int templates;

  protected SchemeTable(List<Scheme> schemes) {
    this.all = schemes;
    for (Scheme scheme : schemes) {
      List<T> tokens = tokens(scheme.pattern());
      List<String> words = tokens.subList(0, tokens.size() - 1).stream().map(T::text).toList();
      List<String> own =
          tokens.stream()
              .filter(it -> isName(it) && !Phrase.isHole(it.text()))
              .map(T::text)
              .toList();
      boolean isNew = own.contains(tokens.get(0).text());
      keywords.addAll(isNew ? own : List.of());
      rules.add(new Rule(scheme, words, isNew ? null : tree(scheme, tokens)));
    }
  }

  /** The tokens of a phrase at their places in the extension, with the end last. */
  protected abstract List<T> scan(Phrase phrase);

  /** Whether this is a name, and no keyword. */
  protected abstract boolean isName(T token);

  /** This name with another text, or as a keyword of an extension. */
  protected abstract T changed(T name, String text, boolean isKeyword);

  /** The tree of a pattern that has no new words. */
  protected abstract Object parse(Scheme scheme, List<T> pattern);

  /** All that tells this node from others of its class, but for its place. */
  protected abstract List<?> components(Object node);

  /** The name that this node is, or null. */
  protected abstract @Nullable String name(Object node);

  /** The number that this node is, or null. */
  protected abstract @Nullable Long number(Object node);

  protected final List<T> tokens(Phrase phrase) {
    try {
      return scan(phrase);
    } catch (Problem problem) {
      throw Problem.syntax(problem.message()).at(phrase.span());
    }
  }

  private Object tree(Scheme scheme, List<T> pattern) {
    try {
      return parse(scheme, pattern);
    } catch (Problem problem) {
      String hint =
          "A pattern has the form of a construct that exists, or it begins with a new word.";
      boolean isSyntax = problem.kind() == Problem.Kind.SYNTAX;
      throw isSyntax ? problem.at(scheme.pattern().span()).hint(hint) : problem;
    }
  }

  public final boolean isEmpty() {
    return rules.isEmpty();
  }

  /** The tokens with the new words as keywords. */
  public final List<T> marked(List<T> tokens) {
    Predicate<T> isKeyword = it -> isName(it) && keywords.contains(it.text());
    return keywords.isEmpty()
        ? tokens
        : tokens.stream()
            .map(it -> isKeyword.test(it) ? changed(it, it.text(), true) : it)
            .toList();
  }

  /** The patterns of statements, or of expressions, that begin with this token. */
  public final List<List<String>> beginningWith(T first, boolean isStatement) {
    return !keywords.contains(first.text())
        ? List.of()
        : rules.stream()
            .filter(it -> it.tree == null && it.scheme.isForStatement() == isStatement)
            .map(Rule::words)
            .filter(words -> words.get(0).equals(first.text()))
            .toList();
  }

  /**
   * The latest scheme of this name for a phrase.
   *
   * @param readings the phrase, and any other trees that mean the same
   */
  protected final Optional<Fit> find(String name, List<?> readings) {
    for (Rule rule : rules) {
      for (Object phrase : readings) {
        Map<String, Object> parts = rule.scheme.name().equals(name) ? parts(rule, phrase) : null;
        if (parts != null) {
          Map<String, Long> numbers = new HashMap<>();
          parts.forEach(
              (hole, it) -> numbers.put(hole, Objects.requireNonNullElse(number(it), 0L)));
          return Optional.of(new Fit(rule.scheme, parts, numbers));
        }
      }
    }
    return Optional.empty();
  }

  private @Nullable Map<String, Object> parts(Rule rule, Object phrase) {
    if (rule.tree == null) {
      return phrase instanceof NewWords.Node it ? it.instance().by(rule.words) : null;
    }
    Map<String, Object> parts = new HashMap<>();
    return fits(rule.tree, phrase, parts) ? parts : null;
  }

  private boolean fits(@Nullable Object pattern, @Nullable Object part, Map<String, Object> parts) {
    if (pattern == null || part == null) {
      return pattern == null && part == null;
    }
    String hole = name(pattern);
    if (hole != null && Phrase.isHole(hole)) {
      parts.put(hole, part);
      return switch (hole.charAt(0)) {
        case 'e', 's' -> true;
        case 'q' -> number(part) != null || isBinder(part);
        default -> name(part) != null;
      };
    } else if (pattern instanceof List<?> left && part instanceof List<?> right) {
      return left.size() == right.size()
          && IntStream.range(0, left.size()).allMatch(i -> fits(left.get(i), right.get(i), parts));
    }
    return (pattern instanceof Record && pattern.getClass() == part.getClass())
        ? fits(components(pattern), components(part), parts)
        : pattern.equals(part);
  }

  /** Whether this node introduces a name. Any hole may stand there. */
  protected boolean isBinder(Object node) {
    return false;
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
      Object part = fit.parts.get(text);
      String name = part != null && text.matches("[xy].*") ? name(part) : null;
      if (!isName(token) || (part == null && stays.test(before, token))) {
        tokens.add(token);
      } else {
        tokens.add(changed(token, name != null ? name : text + suffix, false));
        if (part != null && name == null) {
          filled.put(text + suffix, part);
        }
      }
      before = text;
    }
    return tokens;
  }
}

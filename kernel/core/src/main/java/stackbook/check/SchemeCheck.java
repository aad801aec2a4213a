package stackbook.check;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import stackbook.code.Derivation;
import stackbook.language.Compilation;
import stackbook.language.Option;
import stackbook.language.Options;
import stackbook.text.Problem;
import stackbook.text.Regex;
import stackbook.text.Source;
import stackbook.text.Span;
import stackbook.text.Typography;

/**
 * {@code --by-scheme}: where an extension has no scheme for a construct, the built-in one steps in,
 * and the program runs all the same. So this looks at the derivation. A construct goes by the
 * keywords and operators that stand between its parts.
 */
public final class SchemeCheck {
  public static final Option BY_SCHEME =
      Option.value(
          "--by-scheme",
          "WORD,…",
          "Fail unless the extension's schemes translate these constructs.");

  /** A word, an operator or another sign. Comments and quoted texts are one token each. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?s)//[^\\n]*+|/\\*.*?\\*/|\\(\\* .*?\\*\\)|\"(?:[^\"\\\\]++|\\\\.)*+\"|'.'"
              + "|["
              + Regex.WORD
              + "]++|[-+*/%<>=!&|^~:@]++|\\S");

  private final List<String> demanded;
  private final Options options;

  /** The words that a scheme of an extension has translated in some line. */
  private final Set<String> translated = new HashSet<>();

  SchemeCheck(Options options) {
    this.options = options;
    this.demanded =
        options.list(BY_SCHEME).stream().flatMap(word -> words(word).stream().limit(1)).toList();
    if (options.has(BY_SCHEME) && (demanded.isEmpty() || options.extensions().isEmpty())) {
      throw Problem.usage("--by-scheme needs a word, and an extension to look at")
          .hint("For example: `%%check c --with loops --by-scheme do`.");
    }
  }

  /** A word that is no keyword, and stands in neither the check nor an extension, is misspelt. */
  void requireKnownWords(Source check, List<String> keywords) {
    Set<String> known = new HashSet<>(keywords);
    if (!demanded.isEmpty()) {
      known.addAll(words(check.text()));
      options.extensions().forEach(it -> known.addAll(words(it.source().text())));
    }
    for (String word : demanded) {
      if (Character.isLetter(word.charAt(0)) && !known.contains(word)) {
        throw Problem.usage(
                "--by-scheme names `%s`, which is no keyword, and in neither this check nor the extension",
                word)
            .suggest(word, known);
      }
    }
  }

  /** Finds what the extension translates in any of the lines. */
  void survey(List<CheckLine> lines, Function<CheckLine, Compilation> compiler) {
    for (CheckLine line : demanded.isEmpty() ? List.<CheckLine>of() : lines) {
      try {
        for (Derivation derivation : all(compiler.apply(line))) {
          derivation.patterns().forEach(pattern -> translated.addAll(words(pattern.text())));
        }
      } catch (Problem problem) {
        problem.passInterrupt(); // Any other is reported when its line runs.
      }
    }
  }

  /** Fails if a built-in scheme translates one of the constructs, or if no line has it. */
  void require(Compilation line) {
    // Several schemes may work on one piece of the source, as code_V and code_B do.
    Map<Span, List<Derivation>> pieces = new LinkedHashMap<>();
    for (Derivation derivation : demanded.isEmpty() ? List.<Derivation>of() : all(line)) {
      Span span = derivation.span();
      if (span != null && isOfProgram(span)) {
        pieces.computeIfAbsent(span, key -> new ArrayList<>()).add(derivation);
      }
    }
    pieces.forEach(this::requireOwn);
    for (String word : demanded) {
      if (!translated.contains(word)) {
        throw failure("no scheme of the extension translates a `" + word + "` in this check");
      }
    }
  }

  private void requireOwn(Span piece, List<Derivation> schemes) {
    if (schemes.stream().allMatch(scheme -> scheme.patterns().isEmpty())) {
      for (String word : words(betweenParts(piece, schemes))) {
        if (demanded.contains(word)) {
          throw failure("the built-in scheme translates this `" + word + "`").at(piece);
        }
      }
    }
  }

  private static List<Derivation> all(Compilation compilation) {
    List<Derivation> all = new ArrayList<>(compilation.derivations());
    for (int at = 0; at < all.size(); at++) {
      all.addAll(all.get(at).nested());
    }
    return all;
  }

  private static Problem failure(String message) {
    return Problem.wrong(message + " (--by-scheme)");
  }

  /** The library is not, and nor is a phrase on the right side of a scheme. */
  private boolean isOfProgram(Span span) {
    return span.source().origin() != null
        && options.extensions().stream().noneMatch(it -> it.source().equals(span.source()));
  }

  private static String betweenParts(Span whole, List<Derivation> schemes) {
    List<Span> parts =
        schemes.stream()
            .flatMap(scheme -> scheme.nested().stream())
            .flatMap(part -> Optional.ofNullable(part.span()).stream())
            .filter(part -> part.source().equals(whole.source()) && !part.equals(whole))
            .sorted(Comparator.comparingInt(Span::start))
            .toList();
    StringBuilder between = new StringBuilder();
    int at = whole.start();
    for (Span part : parts) {
      int start = Math.min(Math.max(at, part.start()), whole.end());
      between.append(whole.source().text(), at, start).append(' ');
      at = Math.min(Math.max(at, part.end()), whole.end());
    }
    return between.append(whole.source().text(), at, whole.end()).toString();
  }

  /** The {@code while} that closes a {@code do} is no loop of its own. */
  private static List<String> words(String text) {
    List<String> words =
        Regex.matches(TOKEN, Typography.plain(text)).map(MatchResult::group).toList();
    return words.contains("do") ? words.stream().filter(it -> !it.equals("while")).toList() : words;
  }
}

package stackbook.cell;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import stackbook.language.Language;
import stackbook.language.MachineCode;
import stackbook.text.Problem;
import stackbook.text.Regex;
import stackbook.text.Source;
import stackbook.text.Span;
import stackbook.text.Spelling;

/**
 * A misspelt keyword is a name to the parser, which stumbles only later. So the words before an
 * error are tried out: if the compiler gets further with a similar keyword, that one was meant.
 *
 * @param compiler throws if a text does not compile, and keeps nothing
 */
record MisspeltKeywords(Language language, Consumer<Source> compiler) {
  private static final Pattern WORD = Pattern.compile("[\\p{L}_][" + Regex.WORD + "]*+");
  private static final int MAX_TRIALS = 8;
  private static final int MAX_CELL = 50_000;

  private record Guess(Span word, String keyword) {
    Source corrected() {
      Source cell = word.source();
      String text =
          cell.text().substring(0, word.start()) + keyword + cell.text().substring(word.end());
      return cell.part(text, cell.firstLine());
    }
  }

  /** The error that names the misspelt keyword, or else the one that is given. */
  Problem explain(Problem problem, Source cell) {
    Span place = problem.span();
    if (place == null
        || language instanceof MachineCode
        || !place.source().equals(cell)
        || cell.text().length() > MAX_CELL
        || !List.of(Problem.Kind.SYNTAX, Problem.Kind.NAME).contains(problem.kind())
        || problem.hints().stream().anyMatch(hint -> hint.startsWith("Did you mean"))) {
      return problem;
    }
    List<String> keywords = language.notation().keywords();
    boolean isName = problem.kind() == Problem.Kind.NAME;
    return Regex.matches(WORD, cell.text())
        .map(word -> cell.span(word.start(), word.end()))
        .filter(word -> word.start() <= place.start() && (!isName || word.end() > place.start()))
        .filter(word -> !keywords.contains(word.text()))
        .sorted(Comparator.comparingInt(Span::start).reversed())
        .flatMap(
            word ->
                similar(word.text(), keywords).stream().map(keyword -> new Guess(word, keyword)))
        .limit(MAX_TRIALS)
        .filter(guess -> getsFurther(guess, problem.kind(), place))
        .findFirst()
        .map(
            guess ->
                new Problem(
                        problem.kind(),
                        isName ? problem.message() : "`" + guess.word.text() + "` is not a keyword")
                    .at(guess.word)
                    .hint("Did you mean `" + guess.keyword + "`?"))
        .orElse(problem);
  }

  /** A word of two letters has no similar ones for {@link Spelling}, so its mirror image counts. */
  private static List<String> similar(String word, List<String> keywords) {
    String mirrored = new StringBuilder(word).reverse().toString();
    return keywords.stream()
        .filter(it -> it.equals(mirrored) || Spelling.closest(word, List.of(it)).isPresent())
        .toList();
  }

  /** Whether the text then compiles, or has its first error in a later stage or a later line. */
  private boolean getsFurther(Guess guess, Problem.Kind kind, Span place) {
    try {
      compiler.accept(guess.corrected());
      return true;
    } catch (Problem next) {
      next.passInterrupt();
      boolean isRead = next.kind() == Problem.Kind.NAME || next.kind() == Problem.Kind.COMPILE;
      int line = Optional.ofNullable(next.span()).map(Span::line).orElse(0);
      return (isRead && kind == Problem.Kind.SYNTAX)
          || (line > place.line() && (isRead || kind == Problem.Kind.SYNTAX));
    }
  }
}

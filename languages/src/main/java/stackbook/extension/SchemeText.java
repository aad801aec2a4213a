package stackbook.extension;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import stackbook.code.InstructionSet;
import stackbook.pseudo.Word;
import stackbook.pseudo.Words;
import stackbook.text.Problem;
import stackbook.text.Span;
import stackbook.text.Typography;

/**
 * A scheme as it is written. With {@code …} it stands for a {@link Scheme} for each number of
 * parts, and in PuF for each number of free variables.
 */
public final class SchemeText {
  /** For so many parts a scheme is read first. One for fewer may make no sense. */
  public static final int USUAL = 2;

  private static final int MAX_PARTS = 500;
  private static final int MAX_WORDS = 1_000_000;

  final SchemeLanguage language;
  final InstructionSet table;
  final Word name;
  final Span span;
  final Span patternSpan;
  final Clauses clauses;
  private final List<Word> pattern;
  private final List<Word> body;

  /** The n of {@code e1, …, en}. */
  private final @Nullable String letter;

  private final Map<List<Integer>, Optional<Scheme>> known = new HashMap<>();

  /** scheme = name phrase "ρ" [ "sd" ] "=" steps [ clauses ] */
  SchemeText(Words extension, InstructionSet table, SchemeLanguage language) {
    this.language = language;
    this.table = table;
    this.name = extension.peek();
    List<Word> all = SchemeWords.take(extension);
    this.span = extension.since(name);
    Words words = new Words(all, span);
    SchemeReader.name(words, language.defined(), "defined");
    this.pattern = SchemeWords.phrase(words);
    this.patternSpan = pattern.get(0).span().to(pattern.get(pattern.size() - 1).span());
    this.letter = letter();
    words.accept("rho");
    if (language == SchemeLanguage.PUF) {
      words.accept(Sum.SD);
    }
    words.expect("=");
    int start = words.position();
    for (int depth = 0; !words.atEnd() && (depth > 0 || !Clauses.begin(words.peek())); ) {
      depth += Ellipses.nesting(words.next());
    }
    this.body = all.subList(start, words.position());
    this.clauses = new Clauses(all.subList(words.position(), all.size()));
  }

  private @Nullable String letter() {
    String found = null;
    for (int at = 0; at < pattern.size(); at++) {
      String next = pattern.get(at).is(Ellipses.DOTS) ? Ellipses.letterBehind(pattern, at) : found;
      if (pattern.get(at).is(Ellipses.DOTS)
          && (next == null || (found != null && !found.equals(next)))) {
        throw Problem.syntax(
                next == null
                    ? "the last part behind this `…` needs a letter as its index"
                    : "a pattern can count its parts with only one letter")
            .at(pattern.get(at).span())
            .hint("Write, for example, `e1, …, en` or `x0, …, xk-1`.");
      }
      found = next;
    }
    return found;
  }

  static void requireShort(List<Word> words, Word place) {
    if (words.size() > MAX_WORDS) {
      throw Problem.limit(
              "written out, this has more than " + Typography.counted(MAX_WORDS, "word"))
          .at(place.span());
    }
  }

  /** Whether its pattern has a {@code …}. */
  public boolean isOpen() {
    return letter != null;
  }

  /** The hole whose free variables it names; the empty text for those of the whole phrase. */
  public Optional<String> freeOf() {
    return Optional.ofNullable(clauses.free)
        .map(it -> it.of().equals(Clauses.joined(pattern)) ? "" : it.of());
  }

  Scheme usual() {
    return read(USUAL, USUAL);
  }

  /** The scheme for so many parts and free variables, unless that makes no sense. */
  public Optional<Scheme> with(int parts, int free) {
    if (Math.max(parts, free) > MAX_PARTS) {
      throw Problem.limit("a `…` stands for at most " + Typography.counted(MAX_PARTS, "part"))
          .at(patternSpan);
    }
    List<Integer> key = List.of(parts, free);
    if (!known.containsKey(key)) {
      known.put(key, isOpen() && parts < USUAL ? few(parts, free) : Optional.of(read(parts, free)));
    }
    return known.getOrDefault(key, Optional.empty());
  }

  private Optional<Scheme> few(int parts, int free) {
    try {
      Scheme scheme = read(parts, free);
      Distances.check(scheme);
      Distances.checkOperands(scheme);
      return Optional.of(scheme);
    } catch (Problem problem) {
      problem.passInterrupt();
      return Optional.empty();
    }
  }

  /** Checks the stack distances for two numbers of parts, which tells them for all. */
  void check() {
    for (int count = USUAL; count <= USUAL + 1; count++) {
      try {
        Distances.check(read(count, 2 * count - USUAL));
      } catch (Problem problem) {
        String counts = counts(count, 2 * count - USUAL).toString().replace("=", " = ");
        throw counts.equals("{}")
            ? problem
            : problem.hint("These figures are for %s.", counts.replaceAll("[{}]", ""));
      }
    }
  }

  private Map<String, Long> counts(int parts, int free) {
    Map<String, Long> counts = new HashMap<>();
    if (letter != null) {
      counts.put(letter, (long) parts);
    }
    if (clauses.free != null && counts.put(clauses.free.letter(), (long) free) != null) {
      throw Problem.name("`%s` counts the parts of the pattern already", clauses.free.letter())
          .at(clauses.free.span())
          .hint("Count the free variables with another letter.");
    }
    return counts;
  }

  private Scheme read(int parts, int free) {
    Map<String, Long> counts = counts(parts, free);
    Ellipses ellipses = new Ellipses(counts);
    List<Word> names = clauses.free == null ? List.of() : ellipses.writtenOut(clauses.free.names());
    return new SchemeReader(this, new Words(clauses.writtenOut(body, counts), span))
        .read(
            ellipses.writtenOut(pattern),
            names.stream().filter(Word::isName).map(Word::text).toList());
  }
}

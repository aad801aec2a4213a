package stackbook.extension;

import static stackbook.extension.SchemeLanguage.C;
import static stackbook.extension.SchemeLanguage.PROLL;
import static stackbook.extension.SchemeLanguage.PUF;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import stackbook.pseudo.Word;
import stackbook.pseudo.Words;
import stackbook.text.Problem;
import stackbook.text.Span;

/** The names that the head of a scheme gives to its right side, and what may be asked of them. */
final class Parts {
  final Phrase pattern;
  final List<Scheme.Condition> conditions = new ArrayList<>();

  /** The names of all numbers that the right side needs. */
  final Set<String> numbers = new LinkedHashSet<>();

  private final SchemeLanguage language;
  private final List<String> holes = new ArrayList<>();

  Parts(SchemeText text, String scheme, List<Word> words, List<String> free) {
    this.language = text.language;
    String written = Clauses.joined(words);
    if (language == C && scheme.equals("code") && written.matches("t [fg] \\(.*")) {
      if (!written.matches("t f \\( specs \\) \\{ (V_?defs )?ss \\}")) {
        throw Problem.syntax("this is not the pattern of a function")
            .at(text.patternSpan)
            .hint("Write `code (t f (specs) {ss}) ρ`.");
      }
      holes.addAll(List.of("f", Scheme.BODY));
    } else if (language == C
        && scheme.equals("code_R")
        && written.replace(" ", "").equals(Scheme.PASSING)) {
      holes.add("e");
    } else {
      findHoles(words);
    }
    if (language == C && !holesLike("t.*").isEmpty()) {
      throw Problem.compile(
              "a type can stand only in `code (t f (specs) {ss})` and `code_R (t &x = e)`")
          .at(text.patternSpan)
          .hint("On a right side, `|t|` is the size of the phrase's type.");
    }
    this.pattern = new Phrase(text.patternSpan, List.copyOf(holes), withoutOverlines(words));
    if (pattern.isHole() && holes.get(0).matches("[es].*") && !scheme.equals("code_C")) {
      throw Problem.compile("this pattern fits everything")
          .at(pattern.span())
          .hint("Write the construct, as in `(e1 + e2)`.");
    } else if (scheme.equals("getvar") && !(pattern.isHole() && isName(holes.get(0)))) {
      throw Problem.compile("`getvar` is for a name").at(pattern.span()).hint("Write `getvar x`.");
    }
    text.clauses.conditions.forEach(this::add);
    Clauses.Free clause = text.clauses.free;
    if (clause != null
        && (language != PUF || !text.freeOf().orElse("").matches("|" + holesLike("e.*")))) {
      throw Problem.compile("`free` is for an expression of PuF: a part, or the whole pattern")
          .at(clause.span());
    }
    holes.addAll(free);
  }

  private String holesLike(String kind) {
    return String.join("|", holes.stream().filter(it -> it.matches(kind)).toList());
  }

  private void findHoles(List<Word> words) {
    for (int i = 0; i < words.size(); i++) {
      Word word = words.get(i);
      String name = Phrase.plain(word.text());
      if (word.is(SchemeWords.OVERLINE) && i > 0) {
        String variable = Phrase.plain(words.get(i - 1).text());
        conditions.add(new Scheme.Condition(variable, Scheme.INITIALIZED, "", word.span()));
      } else if (holes.contains(name)) {
        throw Problem.name(word.describe() + " stands twice in this pattern")
            .at(word.span())
            .hint("Number the parts, as in `%s1` and `%s2`.", name.charAt(0), name.charAt(0));
      } else if (language.isHole(name) && !isQuoted(words, i)) {
        holes.add(name);
      }
    }
  }

  private static boolean isQuoted(List<Word> words, int at) {
    return at > 0
        && words.get(at - 1).text().matches("['\\\\]")
        && words.get(at).text().endsWith("'");
  }

  private static List<Word> withoutOverlines(List<Word> words) {
    return words.stream().filter(it -> !it.is(SchemeWords.OVERLINE)).toList();
  }

  private void add(Scheme.Condition condition) {
    if (language == PROLL || !holes.contains(condition.hole()) || !isName(condition.hole())) {
      throw Problem.name("`%s` is no name of this pattern that has a tag", condition.hole())
          .at(condition.span())
          .hint("In C and PuF, `if ρ x = (L, j)` asks for the address of the pattern's x.");
    } else if (language == PUF && condition.tag().equals(Scheme.REFERENCE)) {
      throw Problem.name("PuF has only the tags L and G").at(condition.span());
    }
    conditions.add(condition);
  }

  boolean isFunction() {
    return holes.contains(Scheme.BODY);
  }

  boolean has(Word word) {
    return holes.contains(Phrase.plain(word.text()));
  }

  private boolean isName(String hole) {
    return language == PROLL ? hole.matches("[XYZ].*") : Phrase.kind(hole) == 'x';
  }

  /** What a scheme on the right side translates. */
  Phrase subject(List<Word> words) {
    Set<String> found = new LinkedHashSet<>();
    for (int i = 0; i < words.size(); i++) {
      Word word = words.get(i);
      String name = Phrase.plain(word.text());
      if (holes.contains(name) && !isQuoted(words, i)) {
        found.add(name);
      } else if (word.is(Ellipses.DOTS) && language != C) {
        throw Problem.syntax("nothing tells how often this `…` repeats")
            .at(word.span())
            .hint("The pattern needs one too.");
      } else if (language.isAlwaysHole(name) && !isQuoted(words, i)) {
        throw unknown(word);
      } else if (language == PUF && name.matches("z[0-9]+")) {
        throw unknown(word).hint("Name the free variables: `where {z0, …, zg-1} = free(e)`.");
      }
    }
    Span span = words.get(0).span().to(words.get(words.size() - 1).span());
    return new Phrase(span, List.copyOf(found), withoutOverlines(words));
  }

  /** A hole that stands for a name. */
  String name(Word word) {
    String name = Phrase.plain(word.text());
    if (!holes.contains(name)) {
      throw unknown(word);
    } else if (!isName(name)) {
      throw Problem.name(word.describe() + " stands for no name, so ρ has no address for it")
          .at(word.span())
          .hint(language.letters);
    }
    return name;
  }

  /** {@code _f}, the label of a function. */
  String label(Word word) {
    String name = "_" + name(Ellipses.changed(word, word.text().substring(1)));
    numbers.add(name);
    return name;
  }

  /** A constructor or a constant that is a hole must be one of the pattern's. */
  void requireRoot(Word first, String symbol) {
    if (language != PROLL) {
      return;
    } else if (first.text().matches("[tXYZ][0-9]*")) {
      throw Problem.compile(first.describe() + " is no constant and no constructor")
          .at(first.span())
          .hint(language.letters);
    } else if (has(first) && first.text().matches("[fgpq].*") && !symbol.matches(".*/[0-9]+")) {
      throw Problem.compile(first.describe() + " needs its number of arguments")
          .at(first.span())
          .hint("Write `%s/n`, with the letter that counts the pattern's terms.", first.text());
    } else if (!has(first) && first.text().matches("[fgpq]") && !holesLike("[fgpq].*").isEmpty()) {
      throw unknown(first);
    }
  }

  Sum sum(Words words) {
    Sum sum = new SumReader(words, this::number).sum();
    numbers.addAll(sum.names());
    return sum;
  }

  long constant(Words words) {
    return new SumReader(
            words,
            it -> {
              throw it.expected("a number");
            })
        .sum()
        .value(Map.of());
  }

  /** number = "sd" | "q" | "ρ" NAME | "|" size "|" | a name that the language or a clause gives */
  private String number(Words words) {
    if (language != PUF && words.accept("rho")) {
      boolean isEnclosed = words.accept("(");
      String name = name(words.name("a variable"));
      words.accept(SchemeWords.OVERLINE);
      if (isEnclosed) {
        words.expect(")");
      }
      return Sum.RHO + name;
    } else if (language == C && words.accept(Sum.BAR)) {
      return size(words);
    }
    Word word = words.name("a number");
    String name = Phrase.plain(word.text());
    List<String> given =
        switch (language) {
          case C -> isFunction() ? List.of("k", "q", "maxS") : List.of("k");
          case PUF -> List.of(Sum.SD);
          case PROLL -> List.of("m");
        };
    if (given.contains(name)
        || (language != PROLL && name.startsWith("q") && holes.contains(name))
        || conditions.stream().anyMatch(it -> it.number().equals(name))) {
      return name;
    } else if (language != PUF && holes.contains(name) && isName(name)) {
      throw Problem.compile(word.describe() + " is a name, and no number")
          .at(word.span())
          .hint("Its address is `(ρ %s)`.", name);
    }
    boolean mayBeCells = language == C && name.matches("[mn]");
    throw mayBeCells
        ? unknown(word).hint("Define it behind the scheme: `where %s = |e1| + … + |en|`.", name)
        : name.matches("[ij]") && language != PROLL
            ? unknown(word).hint("`if ρ x = (L, %s)` behind the scheme names an address.", name)
            : unknown(word);
  }

  /** size = "t" | "specs" | [ "*" ] part */
  private String size(Words words) {
    String star = words.accept("*") ? "*" : "";
    Word word = words.name("`t` or a part of the pattern");
    String name = Phrase.plain(word.text());
    boolean isGiven = star.isEmpty() && name.matches("t|specs");
    if (!isGiven && !(holes.contains(name) && name.matches("[exy].*"))) {
      throw unknown(word).hint("`|t|` is the size of the phrase's type, and `|e|` that of a part.");
    }
    words.expect(Sum.BAR);
    return Sum.BAR + star + name + Sum.BAR;
  }

  private Problem unknown(Word word) {
    return Problem.name("`" + word.span().text() + "` is not known here")
        .at(word.span())
        .suggest(Phrase.plain(word.text()), holes)
        .hint(
            "The pattern has %s. %s",
            pattern.holes().isEmpty() ? "no parts" : parts(), language.letters);
  }

  private String parts() {
    String written = pattern.span().text();
    return written.contains(Ellipses.DOTS) || written.contains("...")
        ? "`" + pattern.span().excerpt(60) + "`"
        : String.join(", ", pattern.holes());
  }
}

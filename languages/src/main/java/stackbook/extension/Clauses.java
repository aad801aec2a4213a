package stackbook.extension;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import stackbook.pseudo.Word;
import stackbook.text.Problem;
import stackbook.text.Span;

/** What stands behind a scheme's {@code if} and {@code where}. */
final class Clauses {
  private static final Pattern CONDITION =
      Pattern.compile("rho (?:\\( )?(\\S+) (?:\\) )?= \\( ([LGR]) , ([a-z]\\w*) \\)");
  private static final Pattern FREE =
      Pattern.compile("\\{ z[01] (?:, )?… (?:, )?z[g-nr] (?:- 1 )?\\} = free \\( (.+) \\)");

  /** The index of an environment, as in {@code ρi = ρ ⊕ {y1 ↦ (L, sd+1), …, yi ↦ (L, sd+i)}}. */
  private static final Pattern ENVIRONMENT = Pattern.compile("(rho_?)([g-nr]|[0-9]{1,6})");

  /**
   * {@code {z0, …, zg-1} = free(e)}
   *
   * @param names what stands in the braces
   */
  record Free(List<Word> names, String letter, String of, Span span) {}

  final List<Scheme.Condition> conditions = new ArrayList<>();
  @Nullable Free free;
  private final Map<String, List<Word>> abbreviations = new HashMap<>();

  /** The letter of the environment that has an index, if there is one. */
  private String index = "";

  static boolean begin(Word word) {
    return word.is("where") || word.is("if");
  }

  /** clauses = ( "if" | "where" ) clause { ( "," | "and" | ";" | "if" | "where" ) clause } */
  Clauses(List<Word> words) {
    int start = 0;
    for (int at = 0, depth = 0; at <= words.size(); at++) {
      Word word = at == words.size() ? null : words.get(at);
      depth += word == null ? 0 : Ellipses.nesting(word);
      if (word == null || (depth == 0 && (begin(word) || word.text().matches("[,;]|and")))) {
        if (at > start) {
          add(words.subList(start, at));
        }
        start = at + 1;
      }
    }
  }

  static String joined(List<Word> words) {
    return words.stream().map(it -> Phrase.plain(it.text())).collect(Collectors.joining(" "));
  }

  private void add(List<Word> clause) {
    Word first = clause.get(0);
    Span span = first.span().to(clause.get(clause.size() - 1).span());
    Matcher condition = CONDITION.matcher(joined(clause));
    Matcher variables = FREE.matcher(joined(clause));
    if (condition.matches()) {
      conditions.add(
          new Scheme.Condition(condition.group(1), condition.group(2), condition.group(3), span));
    } else if (variables.matches()) {
      List<Word> names = clause.stream().skip(1).takeWhile(it -> !it.is("}")).toList();
      free = new Free(names, "" + Ellipses.letterBehind(names, 0), variables.group(1), span);
    } else if (clause.size() > 2 && first.isName() && !first.is("rho") && clause.get(1).is("=")) {
      Matcher indexed = ENVIRONMENT.matcher(first.text());
      boolean hasLetter = indexed.matches() && Character.isLetter(indexed.group(2).charAt(0));
      index = hasLetter ? indexed.group(2) : index;
      abbreviations.put(hasLetter ? "" : first.text(), clause.subList(2, clause.size()));
    } else {
      throw Problem.syntax("this is neither a condition nor an abbreviation")
          .at(span)
          .hint(
              "Write `if ρ x = (L, j)`, `where m = n + 1`, `where ρ' = ρ ⊕ {…}` or `where {z0, …, zg-1} = free(e)`.");
    }
  }

  /** These words with each {@code …} and each abbreviation written out. */
  List<Word> writtenOut(List<Word> words, Map<String, Long> counts) {
    return writtenOut(words, counts, 0);
  }

  private List<Word> writtenOut(List<Word> words, Map<String, Long> counts, int depth) {
    List<Word> all = new ArrayList<>();
    for (Word word : new Ellipses(counts).writtenOut(words)) {
      Matcher indexed = ENVIRONMENT.matcher(word.text());
      List<Word> meaning = abbreviations.get(word.text());
      Map<String, Long> inner = counts;
      if (meaning == null && indexed.matches() && Character.isDigit(indexed.group(2).charAt(0))) {
        meaning = abbreviations.get("");
        inner = new HashMap<>(counts);
        inner.put(index, Long.parseLong(indexed.group(2)));
      }
      if (meaning == null) {
        all.add(word);
      } else if (depth > Math.min(abbreviations.size(), 8)) {
        throw Problem.name("`" + word.span().text() + "` is defined by itself").at(word.span());
      } else {
        all.add(Ellipses.changed(word, "("));
        all.addAll(writtenOut(meaning, inner, depth + 1));
        all.add(Ellipses.changed(word, ")"));
      }
      SchemeText.requireShort(all, word);
    }
    return all;
  }
}

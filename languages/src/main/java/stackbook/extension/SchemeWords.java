package stackbook.extension;

import java.util.ArrayList;
import java.util.List;
import stackbook.pseudo.Declarations;
import stackbook.pseudo.Word;
import stackbook.pseudo.Words;
import stackbook.text.Problem;

/** Finds where a scheme and its phrases end, and brings its words into one spelling. */
final class SchemeWords {
  /** Stands behind a variable of Proll that has a value. */
  static final String OVERLINE = "¯";

  private SchemeWords() {}

  static boolean isScheme(Word word) {
    return word.text().matches("code(_?[A-Za-z])?|getvar");
  }

  /** Takes one scheme, up to the next definition. A {@code ;} stands for each new line. */
  static List<Word> take(Words words) {
    List<Word> all = new ArrayList<>();
    int depth = 0;
    do {
      Word word = words.next();
      if (depth == 0 && word.startsLine() && !all.isEmpty() && endsStep(all, word)) {
        all.add(Ellipses.changed(all.get(all.size() - 1), ";"));
      }
      depth += isQuoted(words) ? 0 : Ellipses.nesting(word);
      if (word.is(".") && words.sees(".", ".")) {
        words.next();
        words.next();
        all.add(new Word(Ellipses.DOTS, words.since(word), false, ""));
      } else if (depth > 0 || !word.is(";") || endsStep(all, word)) {
        all.addAll(respelt(word));
      }
    } while (!words.atEnd() && (depth > 0 || !seesDefinition(words)));
    return all;
  }

  private static boolean isQuoted(Words words) {
    return words.peek(-2).is("'") && words.sees("'");
  }

  private static boolean endsStep(List<Word> before, Word next) {
    Word last = before.get(before.size() - 1);
    return !last.text().matches("[;:=+]") && !isScheme(last) && !next.text().matches("rho|[+({=]");
  }

  private static List<Word> respelt(Word word) {
    String text = word.text();
    if (List.of("...", "⋯", "⋮").contains(text)) {
      return List.of(Ellipses.changed(word, Ellipses.DOTS));
    } else if (word.span().text().matches("[\u0304\u0305¯‾]")) {
      return List.of(Ellipses.changed(word, OVERLINE));
    } else if (text.matches("([XYZ]bar|Ȳ)[0-9]*")) {
      String plain = text.replace("bar", "").replace("Ȳ", "Y");
      return List.of(Ellipses.changed(word, plain), Ellipses.changed(word, OVERLINE));
    }
    return List.of(text.startsWith("ρ") ? Ellipses.changed(word, "rho" + text.substring(1)) : word);
  }

  /** A scheme's head looks like a use of one, up to its {@code =}. */
  private static boolean seesDefinition(Words words) {
    if (!isScheme(words.peek())) {
      return Declarations.KEYWORDS.contains(words.peek().text());
    }
    int ahead = endOfPhrase(words.all(), words.position() + 1) - words.position();
    while (words.peek(ahead).is("rho") || words.peek(ahead).is(Sum.SD)) {
      ahead++;
    }
    return words.peek(ahead).is("=");
  }

  /** A phrase stands in parentheses, or has no blank outside its brackets. */
  static int endOfPhrase(List<Word> words, int start) {
    int at = start;
    for (int depth = 0; at < words.size() && !words.get(at).is(""); ) {
      boolean isQuoted =
          at > 0 && at + 1 < words.size() && words.get(at - 1).is("'") && words.get(at + 1).is("'");
      depth += isQuoted ? 0 : Ellipses.nesting(words.get(at));
      at++;
      if (depth <= 0 && (words.get(start).is("(") || !goesOn(words, at))) {
        break;
      }
    }
    return at;
  }

  private static boolean goesOn(List<Word> words, int at) {
    return at < words.size()
        && (words.get(at).is(OVERLINE)
            || (Phrase.touches(words.get(at - 1), words.get(at))
                && !words.get(at).text().matches("[;=]|rho.*|")
                && !(at + 1 < words.size()
                    && words.get(at + 1).text().startsWith("rho")
                    && words.get(at).is("("))));
  }

  /** Reads a phrase, and gives its words without the parentheses around them. */
  static List<Word> phrase(Words words) {
    Word first = words.peek();
    if (words.atEnd() || first.text().matches("rho.*|[;=]")) {
      throw words.expected("what is translated").hint("Write it in parentheses.");
    }
    int start = words.position();
    words.backTo(endOfPhrase(words.all(), start));
    List<Word> all = words.all().subList(start, words.position());
    if (!first.is("(")) {
      return all;
    } else if (!words.previous().is(")") || (words.atEnd() && isOpen(all))) {
      throw Problem.syntax("this `(` is never closed")
          .at(first.span())
          .hint("Add the missing `)`.");
    } else if (all.size() == 2) {
      throw Problem.syntax("nothing stands between these parentheses").at(words.since(first));
    }
    return all.subList(1, all.size() - 1);
  }

  private static boolean isOpen(List<Word> words) {
    return words.stream().mapToInt(Ellipses::nesting).sum() > 0;
  }
}

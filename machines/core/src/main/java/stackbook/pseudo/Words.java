package stackbook.pseudo;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stackbook.text.Problem;
import stackbook.text.Regex;
import stackbook.text.Source;
import stackbook.text.Span;
import stackbook.text.TokenCursor;
import stackbook.text.Typography;

/** The words of an extension, and a reader's place in them. */
public final class Words extends TokenCursor<String, Word> {
  private static final Pattern PIECE =
      Pattern.compile(
          "(?<blank>[\\s\\p{Z}\\x85]++)|//(?<comment>.*+)|\"[^\"\\n]*+\"|["
              + Regex.WORD
              + "]["
              + Regex.WORD
              + "'′]*+"
              + "|>>>|<<=|>>=|->|\\+\\+|--|<<|>>|&&|\\|\\||[-+*/%&|^<>=!]=|.");
  private static final Map<String, String> SPELLINGS =
      Map.of("ρ", "rho", "↦", "->", "→", "->", "≤", "<=", "≥", ">=", "≠", "!=", "⊕", "+");

  /** Bodies and schemes are short, and all passes over them recurse. */
  private static final int MAX_WORDS = 20_000;

  public Words(Source source) {
    super(scan(source));
  }

  /** A reader of some words of an extension, which lie in this piece of it. */
  public Words(List<Word> some, Span piece) {
    super(ended(new ArrayList<>(some), piece.source(), piece.end()));
  }

  private static List<Word> ended(List<Word> all, Source source, int end) {
    all.add(new Word("", source.span(end, end), true, ""));
    return all;
  }

  private static List<Word> scan(Source source) {
    List<Word> all = new ArrayList<>();
    Matcher piece = PIECE.matcher(Typography.plain(source.text()));
    List<String> comment = new ArrayList<>();
    boolean startsLine = true;
    while (piece.find()) {
      if (piece.group("blank") != null) {
        long breaks = piece.group().chars().filter(c -> c == '\n').count();
        startsLine |= breaks > 0;
        comment.subList(0, breaks > 1 ? comment.size() : 0).clear();
      } else if (piece.group("comment") == null) {
        String text = SPELLINGS.getOrDefault(piece.group(), piece.group());
        String word = text.startsWith("\"") ? text : Typography.name(text);
        Span span = source.span(piece.start(), piece.end());
        add(all, new Word(word, span, startsLine, String.join(" ", comment)));
        startsLine = false;
        comment.clear();
      } else if (startsLine) {
        comment.add(piece.group("comment").strip());
      }
    }
    return ended(all, source, all.isEmpty() ? 0 : all.get(all.size() - 1).span().end());
  }

  private static void add(List<Word> all, Word word) {
    if (all.size() == MAX_WORDS) {
      throw Problem.limit("an extension has at most " + Typography.counted(MAX_WORDS, "word"))
          .at(word.span())
          .hint("Split it: `--with` takes several names.");
    }
    all.add(word);
  }

  public Word name(String what) {
    if (!peek().isName()) {
      throw expected(what);
    }
    return next();
  }
}

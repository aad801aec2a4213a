package stackbook.code;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stackbook.text.Interrupt;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Span;
import stackbook.text.Typography;

/**
 * Splits machine code into entries: the words of one instruction, with what stands before it.
 * Blanks and commas separate words, and a colon ends a label. The comments of all our languages are
 * skipped, and in an answer {@link Semicolons} tells what a {@code ;} is. A symbol that holds one
 * of these signs stands in quotes.
 */
final class AssemblyScanner {
  /** More than any instruction has, with its labels. */
  private static final int MAX_WORDS = 50;

  private static final Pattern COMMENT_IN_TABLE = Pattern.compile("\\S\\S?\\s*+[^\\t]*+");

  /** {@code 1.} and {@code 1)} number a line, {@code (1)} is just 1, and a bullet says nothing. */
  private static final Pattern MARKER =
      Pattern.compile(
          "(?<line>[0-9]++)(?:\\.\\)|\\.(?![0-9.])|\\))|[(\\[](?<bare>[0-9]++)[)\\]]|[-*•] ++(?=\\w)");

  private static final Map<String, String> BLOCK_COMMENTS =
      Map.of("/*", "*/", "(*", "*)", "{-", "-}");

  /** A name of Prolog such as {@code #=/2} begins no comment. */
  private static final Pattern FUNCTOR = Pattern.compile("[-+*/\\\\^<>=~.?@#&$]{1,20}/[0-9]");

  /**
   * @param doubt a comment that may have been meant as code, or null
   */
  record Scanned(List<List<Word>> entries, @Nullable Span doubt) {}

  record Word(String text, boolean isLabel, Span span) {
    private static final Pattern NUMBER = Pattern.compile("[-+]?[0-9]+");
    private static final Pattern DOTS = Pattern.compile("[.•·⋯⋮]+");

    boolean isNumber() {
      return NUMBER.matcher(text).matches();
    }

    /** Whether it is a label, an address or a stack distance, which stand before a mnemonic. */
    boolean isPrefix() {
      return isLabel || isNumber();
    }

    /** A slide writes dots for the code that it leaves out. */
    boolean isDots() {
      return DOTS.matcher(text).matches();
    }
  }

  private final InstructionSet instructionSet;
  private final Source source;
  private final String text;
  private final boolean inTable;
  private final boolean isAnswer;
  private final Semicolons semicolons;
  private final List<List<Word>> entries = new ArrayList<>();
  private boolean blankMeansComment;
  private @Nullable Span doubt;
  private int at;

  private AssemblyScanner(
      InstructionSet instructionSet, Source source, boolean inTable, boolean isAnswer) {
    this.instructionSet = instructionSet;
    this.source = source;
    this.text = Typography.plain(source.text());
    this.inTable = inTable;
    this.isAnswer = isAnswer;
    this.semicolons = new Semicolons(instructionSet, text);
  }

  static Scanned scan(InstructionSet instructionSet, Source source, boolean isAnswer) {
    return new AssemblyScanner(instructionSet, source, /* inTable= */ false, isAnswer).all();
  }

  /**
   * Scans a table with tabs between its columns. An entry is a whole row, and a comment ends with
   * its column.
   */
  static Scanned scanTable(InstructionSet instructionSet, Source source) {
    return new AssemblyScanner(instructionSet, source, /* inTable= */ true, /* isAnswer= */ false)
        .all();
  }

  private Scanned all() {
    lines();
    if (blankMeansComment) { // That holds for the lines above the first such comment too.
      lines();
    }
    return new Scanned(entries, doubt);
  }

  private void lines() {
    entries.clear();
    doubt = null;
    at = 0;
    for (int number = source.firstLine(); number <= source.lastLine(); number++) {
      Interrupt.check();
      Span line = source.line(number);
      at = Math.max(at, line.start());
      line(line.end());
    }
  }

  private void line(int end) {
    List<Word> words = new ArrayList<>();
    int separators = -1; // those still to come; unknown before the first `;`
    for (read(words, end, true); at < end; read(words, end, true)) {
      boolean isSemicolon = text.charAt(at) == ';';
      if (isSemicolon && separators < 0) {
        separators = words.isEmpty() ? 0 : countSeparators(inTable ? endOfComment(end) : end);
      }
      if (isSemicolon && separators > 0) {
        separators--;
        at++;
      } else if (isSemicolon || atComment(words)) {
        at = endOfComment(end);
        separators = -1;
        continue;
      }
      entries.add(words);
      words = new ArrayList<>();
    }
    entries.add(words);
  }

  private int endOfComment(int endOfLine) {
    Matcher comment = COMMENT_IN_TABLE.matcher(text).region(at, endOfLine);
    return inTable && comment.lookingAt() ? comment.end() : endOfLine;
  }

  /** Looks ahead from the first {@code ;} behind an instruction. */
  private int countSeparators(int end) {
    int start = at;
    List<Semicolons.Piece> pieces = new ArrayList<>();
    while (at < end && text.charAt(at) == ';') {
      Semicolons.Gap gap =
          !Character.isWhitespace(text.charAt(at - 1))
              ? Semicolons.Gap.NONE
              : text.charAt(at - 1) == ' ' && !Character.isWhitespace(text.charAt(at - 2))
                  ? Semicolons.Gap.BLANK
                  : Semicolons.Gap.WIDE;
      at++;
      List<Word> words = new ArrayList<>();
      try {
        read(words, end, false);
        pieces.add(new Semicolons.Piece(gap, words, semicolons.read(words)));
      } catch (Problem prose) {
        pieces.add(new Semicolons.Piece(gap, words, Semicolons.Reading.PROSE));
        break;
      }
    }
    at = start;
    int count = isAnswer ? semicolons.countCode(pieces, blankMeansComment) : 0;
    if (count < pieces.size()) {
      Semicolons.Piece comment = pieces.get(count);
      List<Word> words = comment.words();
      blankMeansComment |=
          count == 0
              && comment.gap() != Semicolons.Gap.NONE
              && comment.reading() != Semicolons.Reading.CODE;
      if (doubt == null && semicolons.isDoubtful(comment)) {
        doubt = words.get(0).span().to(words.get(words.size() - 1).span());
      }
    }
    return count;
  }

  /**
   * Adds words up to a {@code ;}, a comment that ends with the line, or the next instruction.
   *
   * @param isCode false in a look ahead, which stays in its line
   */
  private void read(List<Word> words, int end, boolean isCode) {
    boolean behindComma = false;
    while (at < end && text.charAt(at) != ';') {
      if (atSeparator()) {
        behindComma |= text.charAt(at++) == ',';
      } else if (atComment(words)) {
        if (closer() == null) {
          return;
        }
        skipBlockComment(isCode ? text.length() : end, isCode);
      } else if (text.charAt(at) == ':') {
        endLabel(words);
      } else if (words.size() > 1 || !skipsMarker(words, end)) {
        int start = at;
        Word word = word(end, wantsSymbol(words));
        if (behindComma && isCode && !inTable && beginsNext(word, words)) {
          at = start;
          return;
        }
        behindComma = false;
        add(word, words);
      }
    }
  }

  private void endLabel(List<Word> words) {
    if (words.isEmpty() || words.get(words.size() - 1).isLabel()) {
      throw Problem.syntax("a label needs a name before its colon").at(source.span(at, at + 1));
    }
    Word name = words.remove(words.size() - 1);
    words.add(new Word(name.text(), true, name.span()));
    at++;
  }

  private boolean skipsMarker(List<Word> words, int end) {
    Matcher marker = MARKER.matcher(text).region(at, end);
    if (!words.stream().allMatch(Word::isPrefix) || !marker.lookingAt()) {
      return false;
    }
    Span span = source.span(at, marker.end());
    if (marker.group("line") != null) {
      words.add(new Word(marker.group("line"), true, span));
    } else if (marker.group("bare") != null) {
      words.add(new Word(marker.group("bare"), false, span));
    }
    at = marker.end();
    return true;
  }

  private void skipBlockComment(int limit, boolean mustClose) {
    String closer = Objects.requireNonNull(closer());
    int close = at + 2;
    while (close < limit && !text.startsWith(closer, close)) {
      close++;
    }
    if (close >= limit && mustClose) {
      throw Problem.syntax("this comment is not closed")
          .at(source.span(at, at + 2))
          .hint("End it with `" + closer + "`.");
    }
    at = Math.min(limit, close + 2);
  }

  /** Whether this word is a mnemonic, and the instruction before it has all its operands. */
  private boolean beginsNext(Word word, List<Word> words) {
    if (words.size() > MAX_WORDS || instructionSet.operandCounts(word.text()).isEmpty()) {
      return false;
    }
    List<Word> before = words.stream().dropWhile(Word::isPrefix).toList();
    return !before.isEmpty()
        && instructionSet.operandCounts(before.get(0).text()).contains(before.size() - 1);
  }

  /** Behind {@code putatom}, a {@code #} is the atom. */
  private boolean wantsSymbol(List<Word> words) {
    return !words.isEmpty()
        && !words.get(words.size() - 1).isPrefix()
        && instructionSet.find(words.get(words.size() - 1).text()).stream()
            .anyMatch(opcode -> opcode.row().kinds().indexOf(Opcode.Kind.SYMBOL) == 0);
  }

  /** Text out of a PDF has blanks before a subscript or an arity, and between three dots. */
  private static void add(Word word, List<Word> words) {
    Word last = words.isEmpty() ? null : words.get(words.size() - 1);
    if (last != null
        && !last.isLabel()
        && last.span().end() + 1 == word.span().start()
        && (word.span().text().matches("[₀-₉]+|/[0-9]+") || (last.isDots() && word.isDots()))) {
      words.set(
          words.size() - 1,
          new Word(last.text() + word.text(), false, last.span().to(word.span())));
    } else {
      words.add(word);
    }
  }

  private Word word(int end, boolean isSymbol) {
    int start = at;
    StringBuilder word = new StringBuilder();
    if (text.charAt(at) == '\'' || text.charAt(at) == '"') {
      word.append(quoted(end));
    }
    int rest = at;
    while (at < end && !endsWord(at > start && Character.isLetterOrDigit(text.charAt(at - 1)))) {
      at++;
      // The label of a method may be its name, as in `shape::area`.
      if (at + 2 < end && text.startsWith("::", at) && isMemberName(text.charAt(at + 2))) {
        at += 2;
      }
    }
    String name = Typography.name(text.substring(rest, at));
    boolean endsSentence = !isSymbol && name.matches(".*\\w\\.");
    word.append(endsSentence ? name.substring(0, name.length() - 1) : name);
    return new Word(word.toString(), false, source.span(start, at));
  }

  /**
   * A quoted text with its quotes. A typographic quote closes only what a typographic one opens.
   */
  private String quoted(int end) {
    int start = at;
    char quote = text.charAt(at);
    String view = source.text().charAt(at) == quote ? source.text() : text;
    for (at++; at < end; at++) {
      if (view.charAt(at) == '\\' || view.startsWith("" + quote + quote, at)) {
        at++;
      } else if (view.charAt(at) == quote) {
        return quote + source.text().substring(start + 1, at++) + quote;
      }
    }
    throw Problem.syntax("this quote is not closed")
        .at(source.span(start, start + 1))
        .hint("Add a closing " + quote + " in the same line.");
  }

  private static boolean isMemberName(char first) {
    return Character.isLetter(first) || first == '_' || first == '~';
  }

  private boolean endsWord(boolean behindLetter) {
    return atSeparator()
        || ";:".indexOf(text.charAt(at)) >= 0
        || text.startsWith("//", at)
        || (behindLetter && atSignOfComment());
  }

  private boolean atSeparator() {
    return Character.isWhitespace(text.charAt(at)) || ",`".indexOf(text.charAt(at)) >= 0;
  }

  /** Whether a comment begins in place of the next word. */
  private boolean atComment(List<Word> before) {
    return text.startsWith("//", at)
        || (atSignOfComment()
            && !wantsSymbol(before)
            && !FUNCTOR.matcher(text).region(at, text.length()).lookingAt());
  }

  private boolean atSignOfComment() {
    return "#%".indexOf(text.charAt(at)) >= 0 || text.startsWith("--", at) || closer() != null;
  }

  /** What ends the block comment that begins here, if one does. */
  private @Nullable String closer() {
    return BLOCK_COMMENTS.get(text.substring(at, Math.min(at + 2, text.length())));
  }
}

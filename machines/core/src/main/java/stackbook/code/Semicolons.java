package stackbook.code;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import stackbook.code.AssemblyScanner.Word;
import stackbook.text.Regex;
import stackbook.text.Spelling;

/**
 * Slides put {@code ;} between instructions, and assemblers begin a comment with it. What follows
 * it tells which is meant, and in doubt the blanks before it do.
 */
final class Semicolons {
  /** What a label looks like that a fragment mentions and does not define. */
  private static final Pattern LABEL = Pattern.compile("\\p{Lu}_?[0-9]*'*|_\\w+|.+/[0-9]+");

  private static final Pattern DEFINITION = Pattern.compile("(?<![^\\s,;:])([^\\s,;:]++) *+:");

  /** How a {@code ;} stands to the word before it. */
  enum Gap {
    NONE,
    BLANK,
    WIDE
  }

  enum Reading {
    CODE,
    /** It has the shape of an instruction, but is none. */
    ATTEMPT,
    PROSE
  }

  /** The words from a {@code ;} to the next, or to the end of the line. */
  record Piece(Gap gap, List<Word> words, Reading reading) {}

  private final InstructionSet instructionSet;
  private final Set<String> labels;

  Semicolons(InstructionSet instructionSet, String text) {
    this.instructionSet = instructionSet;
    this.labels =
        Regex.matches(DEFINITION, text)
            .map(label -> label.group(1).toLowerCase(Locale.ROOT))
            .collect(Collectors.toSet());
  }

  /**
   * How many of the pieces behind an instruction are code. The rest is a comment.
   *
   * @param blankMeansComment whether the text has comments that one blank sets apart
   */
  int countCode(List<Piece> pieces, boolean blankMeansComment) {
    int count = (int) pieces.stream().takeWhile(piece -> piece.reading != Reading.PROSE).count();
    long code = pieces.stream().filter(Semicolons::isCode).count();
    if (code > 1 && 2 * code > pieces.size()) { // Prose among so many instructions is a slip.
      count = Math.max(count, indexOfLastCode(pieces) + 1);
    }
    boolean hasCode = pieces.stream().limit(count).anyMatch(Semicolons::isCode);
    while (count > 0) {
      Piece last = pieces.get(count - 1);
      boolean isSetApart =
          last.gap == Gap.WIDE || (last.gap == Gap.BLANK && blankMeansComment && count == 1);
      boolean isMeant =
          last.reading == Reading.CODE
              ? !isSetApart || last.words.isEmpty() || (count > 1 && last.gap == pieces.get(0).gap)
              : hasCode && last.gap == pieces.get(0).gap && isNearMnemonic(last);
      if (isMeant) {
        break;
      }
      count--;
    }
    return count;
  }

  /** Whether a piece that is taken for a comment may well have been meant as code. */
  boolean isDoubtful(Piece comment) {
    List<Word> words = withoutPrefixes(comment.words);
    return !words.isEmpty()
        && (comment.reading == Reading.CODE
            || (comment.reading == Reading.ATTEMPT
                && comment.gap == Gap.NONE
                && instructionSet.operandCounts(words.get(0).text()).isEmpty()
                && isNearMnemonic(comment)));
  }

  private static int indexOfLastCode(List<Piece> pieces) {
    return IntStream.range(0, pieces.size()).filter(i -> isCode(pieces.get(i))).max().orElse(-1);
  }

  private static boolean isCode(Piece piece) {
    return piece.reading == Reading.CODE && !piece.words.isEmpty();
  }

  Reading read(List<Word> all) {
    List<Word> words = withoutPrefixes(all);
    if (words.isEmpty()) {
      return all.isEmpty() || all.get(all.size() - 1).isLabel() ? Reading.CODE : Reading.PROSE;
    }
    String mnemonic = words.get(0).text();
    List<Word> operands = words.subList(1, words.size());
    List<String> texts = operands.stream().map(Word::text).toList();
    if (operands.stream().anyMatch(Word::isLabel)) {
      return Reading.PROSE;
    } else if ((words.get(0).isDots() && operands.isEmpty())
        || instructionSet.macro(mnemonic).filter(macro -> macro.fits(mnemonic, texts)).isPresent()
        || instructionSet.find(mnemonic).stream()
            .anyMatch(row -> fit(operands, row.row().kinds()))) {
      return Reading.CODE;
    }
    return instructionSet.operandCounts(mnemonic).contains(operands.size())
            || operands.stream().allMatch(word -> fits(word, Opcode.Kind.VALUE))
        ? Reading.ATTEMPT
        : Reading.PROSE;
  }

  private boolean isNearMnemonic(Piece attempt) {
    String word = withoutPrefixes(attempt.words).get(0).text();
    return !instructionSet.operandCounts(word).isEmpty()
        || Spelling.closest(word, instructionSet.mnemonics()).isPresent();
  }

  private static List<Word> withoutPrefixes(List<Word> words) {
    return words.stream().dropWhile(Word::isPrefix).toList();
  }

  private boolean fit(List<Word> operands, List<Opcode.Kind> kinds) {
    return operands.size() == kinds.size()
        && IntStream.range(0, kinds.size()).allMatch(i -> fits(operands.get(i), kinds.get(i)));
  }

  private boolean fits(Word word, Opcode.Kind kind) {
    return switch (kind) {
      case SYMBOL -> true;
      case COUNT, OFFSET -> word.isNumber();
      case TARGET, VALUE ->
          word.isNumber()
              || labels.contains(word.text().toLowerCase(Locale.ROOT))
              || LABEL.matcher(word.text()).matches();
    };
  }
}

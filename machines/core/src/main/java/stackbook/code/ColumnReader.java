package stackbook.code;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stackbook.code.AssemblyScanner.Word;
import stackbook.text.Interrupt;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Span;
import stackbook.text.Typography;

/**
 * Reads a listing that a slide has set in several columns: each from top to bottom, and the left
 * one first. Tabs or at least two blanks must set the columns apart, unless there is only one line.
 */
final class ColumnReader {
  /**
   * An instruction with what stands before it, or labels alone.
   *
   * @param position of its mnemonic, or of its last label: counted in tabs if the line has any
   */
  private record Entry(List<Word> words, int position, boolean hasInstruction) {}

  private final InstructionSet instructionSet;
  private final Source source;
  private final List<List<Entry>> rows = new ArrayList<>();
  private boolean setApart = true;

  /** The first place where no instruction begins, to the end of its line. */
  private @Nullable Span unreadable;

  private ColumnReader(InstructionSet instructionSet, Source source) {
    this.instructionSet = instructionSet;
    this.source = source;
  }

  /** The words of each instruction in the order of reading, if the text is such a table. */
  static Optional<List<List<Word>>> read(InstructionSet instructionSet, Source source) {
    ColumnReader table = new ColumnReader(instructionSet, source);
    try {
      for (List<Word> words : AssemblyScanner.scanTable(instructionSet, source).entries()) {
        if (!words.isEmpty()) {
          table.addRow(words);
        }
      }
    } catch (Problem problem) {
      return Optional.empty(); // Read line by line, the text is either right or explained.
    }
    return table.inOrder();
  }

  private void addRow(List<Word> words) {
    Interrupt.check();
    List<Entry> row = new ArrayList<>();
    for (int start = 0, end; start < words.size(); start = end) {
      int mnemonic = start;
      while (mnemonic < words.size() && words.get(mnemonic).isPrefix()) {
        mnemonic++;
      }
      boolean hasInstruction = mnemonic < words.size();
      end = hasInstruction ? endOfInstruction(words, mnemonic) : mnemonic;
      if (end < 0 || (!hasInstruction && !words.get(end - 1).isLabel())) {
        unreadable =
            unreadable != null
                ? unreadable
                : words.get(start).span().to(words.get(words.size() - 1).span());
        break;
      }
      Word anchor = words.get(Math.min(mnemonic, end - 1));
      setApart &= start == 0 || !hasInstruction || isWideGap(words.get(start - 1), anchor);
      row.add(new Entry(words.subList(start, end), position(anchor), hasInstruction));
    }
    rows.add(row);
  }

  /** The index behind the last operand, or -1 if no instruction begins here. */
  private int endOfInstruction(List<Word> words, int mnemonic) {
    Word word = words.get(mnemonic);
    int end = -1;
    for (int count : word.isDots() ? List.of(0) : instructionSet.operandCounts(word.text())) {
      boolean fits = mnemonic + count < words.size();
      for (int i = mnemonic + 1; fits && i <= mnemonic + count; i++) {
        Word operand = words.get(i);
        fits = !operand.isLabel() && !isWideGap(words.get(i - 1), operand);
      }
      // In `load add`, the second word could be an operand, but hardly is.
      boolean takesMnemonic =
          fits && count > 0 && !instructionSet.find(words.get(mnemonic + count).text()).isEmpty();
      if (fits && !(takesMnemonic && instructionSet.operandCounts(word.text()).size() > 1)) {
        end = Math.max(end, mnemonic + count + 1);
      }
    }
    return end;
  }

  private boolean isWideGap(Word left, Word right) {
    String between = source.text().substring(left.span().end(), right.span().start());
    return between.contains("\t") || Typography.plain(between).contains("  ");
  }

  private int position(Word word) {
    Span line = source.line(word.span().line());
    String before = source.text().substring(line.start(), word.span().start());
    return line.text().contains("\t")
        ? (int) before.chars().filter(c -> c == '\t').count()
        : before.length();
  }

  private Optional<List<List<Word>>> inOrder() {
    List<List<Integer>> filled =
        rows.stream()
            .map(row -> row.stream().filter(Entry::hasInstruction).map(Entry::position).toList())
            .filter(positions -> positions.size() > 1)
            .toList();
    if (rows.size() == 1 && filled.size() == 1 && unreadable == null) {
      return Optional.of(rows.get(0).stream().map(Entry::words).toList());
    } else if (filled.size() < 2 || !setApart) {
      return Optional.empty();
    } else if (unreadable != null) {
      throw Problem.syntax("`" + unreadable.excerpt(30) + "` is no instruction with its operands")
          .at(unreadable)
          .hint("This listing has columns. If it was pasted, compare this place with the slide.");
    }
    List<Integer> anchors = Collections.max(filled, Comparator.comparingInt(List::size));
    Map<Integer, List<List<Word>>> columns = new TreeMap<>();
    for (List<Entry> row : rows) {
      int previous = -1;
      for (Entry entry : row) {
        int column = column(entry, anchors, previous);
        if (column <= previous) {
          return Optional.empty();
        }
        columns.computeIfAbsent(column, key -> new ArrayList<>()).add(entry.words);
        previous = column;
      }
    }
    return Optional.of(columns.values().stream().flatMap(List::stream).toList());
  }

  /** An instruction belongs to the nearest column, and a label to the next one on its right. */
  private static int column(Entry entry, List<Integer> anchors, int previous) {
    IntStream columns = IntStream.range(0, anchors.size());
    return entry.hasInstruction
        ? columns
            .boxed()
            .min(Comparator.comparingInt(i -> Math.abs(anchors.get(i) - entry.position)))
            .orElseThrow()
        : columns
            .filter(i -> i > previous && anchors.get(i) >= entry.position)
            .findFirst()
            .orElse(anchors.size());
  }
}

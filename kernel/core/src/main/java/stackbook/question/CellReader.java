package stackbook.question;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stackbook.snapshot.WholeState;
import stackbook.text.Problem;
import stackbook.text.Regex;
import stackbook.text.Source;
import stackbook.text.Span;
import stackbook.text.Typography;
import stackbook.value.Brackets;
import stackbook.value.Remarks;

/**
 * Reads the cells of a stack or a trail: as a list from the bottom up, or each with its address.
 */
final class CellReader {
  private static final int MAX_DEPTH = 4;
  private static final Pattern BETWEEN = Pattern.compile("[,;|\\n]");
  private static final Pattern OR_BLANKS = Pattern.compile("[,;|\\s]|->|[→⇒]");

  /** What draws frames: lines, the marks of our text form, and headings. */
  private static final Pattern FRAMES =
      Pattern.compile(
          "(?m)\\|_ .*+|^[ \\t]*+[-=_+─]{3,}.*+|\\(empty\\)|^[ \\t]*+(?:frame .*+|\\p{L}[\\w/]*+:[ \\t]*+)$");

  private static final String REGISTERS = "(?:\\b(?:[SFBTE]P|top)\\b[ ,/]*+)++";
  private static final Pattern POINTERS =
      Pattern.compile(
          "(?m)^[ \\t]*+" + REGISTERS + "(?:-+>|→)(?=[ \\t]*+\\S)|(?:<-+|←)[ \\t]*+" + REGISTERS);

  private static final Pattern ADDRESS =
      Pattern.compile(
          "(?:[A-Z]\\[(\\d{1,9})\\]\\s*+[:=]?|(\\d{1,9})(?:\\s*+(?::(?!:)|=)|[.)]\\s))\\s*+(?=\\S)");
  private static final Pattern COLUMN = Pattern.compile("(\\d{1,9})()\\s++(?=\\S)");
  private static final Pattern NAME =
      Pattern.compile(
          "[-*•]\\s++(?=\\S)|[\\p{L}_\"][^\\s=:(]*+(?:\\s*+(?:=|:(?!:)|↦|->|→)|\\t|\\s\\s)\\s*+(?=\\S)");
  private static final Pattern REMARK = Pattern.compile("\\s++\\(\\p{L}[^(),]++\\)$");

  private final Notations notations;

  /** The address of the lowest cell. */
  private final long bottom;

  CellReader(Notations notations, long bottom) {
    this.notations = notations;
    this.bottom = bottom;
  }

  /** The ways to read it, the usual one first. Throws a SyntaxError if there is none. */
  List<List<Entry>> readings(Span written) {
    Span drawn = withoutDrawing(written);
    Span text = Brackets.inside(drawn).orElse(drawn);
    Set<List<Span>> cuts = new LinkedHashSet<>();
    for (int depth = 0; depth <= MAX_DEPTH; depth++) {
      cuts.add(pieces(text, BETWEEN, depth));
    }
    cuts.add(pieces(text, OR_BLANKS, 0));
    List<List<Entry>> readings = new ArrayList<>();
    List<Problem> problems = new ArrayList<>();
    for (List<Span> pieces : cuts) {
      for (Pattern address : List.of(ADDRESS, COLUMN)) {
        try {
          readings.addAll(ordered(pieces, address));
        } catch (Problem unread) {
          unread.passInterrupt();
          problems.add(unread);
        }
      }
    }
    if (readings.isEmpty()) {
      throw problems.get(0);
    }
    return readings;
  }

  private static Span withoutDrawing(Span written) {
    StringBuilder text = new StringBuilder(written.source().text());
    for (Pattern drawing : List.of(FRAMES, POINTERS)) {
      Regex.matches(drawing, Typography.plain(written.text()))
          .forEach(
              it -> Remarks.blank(text, written.start() + it.start(), written.start() + it.end()));
    }
    Source source = written.source();
    return source.part(text.toString(), source.firstLine()).span(written.start(), written.end());
  }

  /** Brackets may enclose a frame or an array, whose cells then count one by one. */
  private static List<Span> pieces(Span text, Pattern between, int depth) {
    List<Span> pieces = new ArrayList<>();
    for (Span piece : Brackets.split(text, between)) {
      Optional<Span> inner = depth == 0 ? Optional.empty() : Brackets.inside(withoutName(piece));
      pieces.addAll(inner.map(it -> pieces(it, between, depth - 1)).orElse(List.of(piece)));
    }
    return pieces;
  }

  /** Addresses tell the order. They may count from 1, or skip the cells that have no content. */
  private List<List<Entry>> ordered(List<Span> pieces, Pattern address) {
    NavigableMap<Long, Entry> cells = new TreeMap<>();
    for (Span piece : pieces) {
      Matcher prefix = address.matcher(Typography.plain(piece.text()));
      if (!prefix.lookingAt()) {
        return address.equals(ADDRESS)
            ? List.of(pieces.stream().map(it -> entry(it, it)).toList())
            : List.of();
      }
      long at = Long.parseLong(prefix.group(1) != null ? prefix.group(1) : prefix.group(2));
      if (cells.put(at, entry(piece, Brackets.from(piece, prefix.end()))) != null) {
        throw Problem.syntax("the address " + at + " comes twice").at(piece);
      }
    }
    long first = cells.isEmpty() ? 0 : cells.firstKey();
    if (cells.isEmpty() || cells.lastKey() - first > WholeState.MAX_CELLS) {
      return List.of(List.copyOf(cells.values()));
    }
    long below = first >= bottom ? first - bottom : first;
    return below == 0 || below > WholeState.MAX_CELLS
        ? List.of(filled(cells, first))
        : List.of(filled(cells, first - below), filled(cells, first));
  }

  private static List<Entry> filled(NavigableMap<Long, Entry> cells, long first) {
    List<Entry> all = new ArrayList<>();
    for (Map.Entry<Long, Entry> cell : cells.entrySet()) {
      while (first + all.size() < cell.getKey()) {
        all.add(Entry.skipped(cell.getValue().span()));
      }
      all.add(cell.getValue());
    }
    return all;
  }

  private Entry entry(Span whole, Span cell) {
    Span content = withoutName(cell);
    Matcher remark = REMARK.matcher(content.text());
    boolean hasRemark = remark.find() && content.text().matches("[-?\\d].*|ret.*");
    return new Entry(
        "",
        notations.content(hasRemark ? Brackets.part(content, 0, remark.start()) : content),
        whole);
  }

  private static Span withoutName(Span cell) {
    Matcher name = NAME.matcher(Typography.plain(cell.text()));
    return name.lookingAt() ? Brackets.from(cell, name.end()) : cell;
  }
}

package stackbook.player;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import stackbook.code.Listing;
import stackbook.machine.Step;
import stackbook.text.Source;
import stackbook.text.Span;
import stackbook.text.Typography;

/**
 * The source and the code that the player shows beside the picture. Of a long text it keeps what
 * the recorded steps touch. The lines of all sources are counted through as one text, so that a
 * span is two offsets.
 */
final class SourcePane {
  /** A source or a listing up to this length is shown whole. */
  private static final int MAX_WHOLE = 600;

  /** The lines or rows shown on each side of one that is needed. */
  private static final int CONTEXT = 2;

  private static final int MAX_LINE = 1000;
  private static final int MAX_ROW = 200;

  /**
   * A line of source. One without a number is a heading, or stands for lines left out.
   *
   * @param start the offset of its first character
   */
  record Line(String number, String text, int start) {
    Json json() {
      return new Json().with("number", number).with("text", text).with("start", start);
    }
  }

  /** A row of the listing. One without an address stands for rows left out. */
  record Row(String address, String sd, String labels, String text, List<Integer> span) {
    Json json() {
      Json place = new Json().with("address", address).with("sd", sd).with("labels", labels);
      return place.with("text", text).with("span", span);
    }
  }

  final List<Line> lines = new ArrayList<>();
  final List<Row> rows = new ArrayList<>();

  private final Map<Source, TreeMap<Integer, Line>> shownLines = new LinkedHashMap<>();
  private final Map<Integer, Integer> shownRows = new TreeMap<>();
  private int length;

  SourcePane(Source cell, List<Listing.Row> listing, List<Step> steps) {
    BitSet wanted = new BitSet();
    wanted.set(0, listing.size() <= MAX_WHOLE ? listing.size() : 0);
    List<Span> spans = new ArrayList<>();
    for (Step step : steps) {
      if (step.row() >= 0) {
        around(step.row(), wanted);
      }
      if (step.span() != null) {
        spans.add(step.span());
      }
    }
    int[] addresses = wanted.stream().filter(address -> address < listing.size()).toArray();
    for (int address : addresses) {
      Span span = listing.get(address).span();
      if (span != null) {
        spans.add(span);
      }
    }
    addSources(cell, spans);
    addRows(listing, addresses);
  }

  private static void around(int index, BitSet wanted) {
    wanted.set(Math.max(0, index - CONTEXT), index + CONTEXT + 1);
  }

  private void addSources(Source cell, List<Span> spans) {
    Map<Source, BitSet> wanted = new LinkedHashMap<>(Map.of(cell, new BitSet()));
    for (Span span : spans) {
      around(span.line(), wanted.computeIfAbsent(span.source(), source -> new BitSet()));
    }
    wanted.forEach(
        (source, numbers) -> {
          if (source != cell) {
            lines.add(new Line("", source.name(), length));
          } else if (source.lastLine() <= MAX_WHOLE) {
            numbers.set(0, source.lastLine() + 1);
          }
          addLines(source, numbers);
        });
  }

  private void addLines(Source source, BitSet numbers) {
    TreeMap<Integer, Line> shown = new TreeMap<>();
    int last = source.lastLine() - (source.text().endsWith("\n") ? 1 : 0);
    for (int number = numbers.nextSetBit(source.firstLine());
        number >= 0 && number <= last;
        number = numbers.nextSetBit(number + 1)) {
      if (!shown.isEmpty() && shown.lastKey() < number - 1) {
        lines.add(new Line("", "⋮", length));
      }
      String text = Typography.shorten(source.line(number).text(), MAX_LINE);
      Line line = new Line(Integer.toString(number), text, length);
      lines.add(line);
      shown.put(number, line);
      length += text.length() + 1;
    }
    shownLines.put(source, shown);
  }

  private void addRows(List<Listing.Row> listing, int[] addresses) {
    for (int address : addresses) {
      if (address > 0 && !shownRows.containsKey(address - 1)) {
        rows.add(new Row("", "", "", "⋮", offsets(null)));
      }
      Listing.Row row = listing.get(address);
      shownRows.put(address, rows.size());
      String label = Typography.shorten(row.labelText(), MAX_ROW);
      String text = Typography.shorten(row.text(), MAX_ROW);
      rows.add(
          new Row(Integer.toString(address), row.distance(), label, text, offsets(row.span())));
    }
  }

  /** A step, with its row among those shown. */
  Json action(Step step) {
    return new Json()
        .with("row", shownRows.getOrDefault(step.row(), Numbering.NONE))
        .with("text", Typography.shorten(step.text(), MAX_ROW))
        .with("meaning", step.meaning())
        .with("span", offsets(step.span()));
  }

  /** The start and the end of a span, or nothing. */
  private List<Integer> offsets(@Nullable Span span) {
    return span == null
        ? List.of()
        : List.of(offset(span.source(), span.start()), offset(span.source(), span.end()));
  }

  /** A character that is left out counts as the end of what is shown before it. */
  private int offset(Source source, int at) {
    Map.Entry<Integer, Line> line =
        shownLines.getOrDefault(source, new TreeMap<>()).floorEntry(source.lineOf(at));
    if (line == null) {
      return 0;
    }
    int column = at - source.line(line.getKey()).start();
    return line.getValue().start + Math.min(column, line.getValue().text.length());
  }

  /** The characters that a pane needs to show its lines, but for the longest few, unbroken. */
  int columns() {
    int[] source = lines.stream().mapToInt(line -> line.text.length()).sorted().toArray();
    int labels = rows.stream().mapToInt(row -> row.labels.length()).max().orElse(0);
    int code = rows.stream().mapToInt(row -> row.text.length()).max().orElse(0);
    return Math.max(source.length == 0 ? 0 : source[source.length * 9 / 10], labels + code + 4);
  }
}

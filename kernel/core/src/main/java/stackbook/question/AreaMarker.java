package stackbook.question;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import stackbook.judge.Alignment;
import stackbook.judge.Marking;
import stackbook.judge.Marking.Mark;
import stackbook.judge.Marking.Row;
import stackbook.snapshot.Cell;
import stackbook.snapshot.Place;
import stackbook.text.Problem;

/** Marks the cells of a stack or a trail. Each that has a content is one share. */
record AreaMarker(Part part, CellMatch match, StateWriter writer) {
  /** Marks the reading that is nearest to the cells, and keeps what its names stand for. */
  Marking mark(List<List<Entry>> readings) {
    Comparator<List<Entry>> byMistakes =
        Comparator.comparingInt(it -> match.bindings.tentatively(() -> markOne(it).mistakes()));
    return markOne(readings.stream().min(byMistakes).orElseThrow());
  }

  private Marking markOne(List<Entry> written) {
    List<Cell> cells = part.cells();
    Alignment.Costs costs =
        (w, c) -> {
          Sketch content = written.get(w).content();
          boolean holds = match.bindings.tentatively(() -> match.holds(content, cells.get(c)));
          return holds ? 0 : Alignment.UNLIKE;
        };
    List<Row> rows = new ArrayList<>();
    Set<Long> shifts = new HashSet<>();
    Problem failure = null;
    for (Alignment.Pair pair : Alignment.of(written.size(), cells.size(), costs)) {
      Entry mine = pair.answer() == Alignment.GAP ? null : written.get(pair.answer());
      Cell cell = pair.model() == Alignment.GAP ? null : cells.get(pair.model());
      Mark mark = mine == null ? Mark.MISSING : Mark.EXTRA;
      if (mine != null && cell != null) {
        shifts.add((long) pair.answer() - pair.model());
        mark = mark(mine.content(), cell, shifts);
      }
      if (failure == null && mark != Mark.RIGHT) {
        failure = told(written, rows.size());
      }
      String remark = mark == Mark.EXCUSED ? "follows from a cell below" : "";
      rows.add(
          new Row(
              mine == null ? "" : mine.shown(),
              cell == null ? "" : writer.withName(cell),
              mark,
              remark));
    }
    int shares = (int) cells.stream().filter(it -> it.role() != Cell.Role.UNUSED).count();
    return Marking.of(rows, Math.max(1, shares), failure);
  }

  /** A cell too many or too few moves the addresses above it, and is one mistake. */
  private Mark mark(Sketch written, Cell cell, Set<Long> shifts) {
    if (match.holds(written, cell)) {
      return Mark.RIGHT;
    }
    Place target = cell.target();
    boolean isAddress = target != null ? !target.inHeap() : cell.name().equals("EPold");
    return isAddress
            && written.isNumber()
            && shifts.contains(Long.parseLong(written.word()) - Long.parseLong(cell.text()))
        ? Mark.EXCUSED
        : Mark.WRONG;
  }

  /** Names neither the content of the cell nor its purpose. */
  private Problem told(List<Entry> written, int index) {
    Problem problem = Problem.wrong(part.title() + " is not as predicted");
    if (index == written.size()) {
      return problem.hint(
          index == 0
              ? "There is more to it."
              : "The prediction is right so far, but there are more cells.");
    }
    Entry entry = written.get(index);
    problem.at(entry.span());
    if (index == part.cells().size()) {
      return problem.hint("It ends before element %s of the prediction.", index + 1);
    }
    problem.hint("They first differ at element %s, counted from the bottom.", index + 1);
    if (entry.content().isUnknown()) {
      problem.hint("That cell has a content.");
    } else if (entry.content().text().matches("(?:old[_ ]?)?[BEFGHT]P[_ ]?(?:old)?")) {
      problem.hint("Write the value of a saved register and not only its name, as in `FPold = 4`.");
    } else if (index == 0
        && written.size() > 1
        && entry.span().line() < written.get(1).span().line()) {
      problem.hint("Lines without addresses begin with the lowest cell.");
    }
    return problem;
  }
}

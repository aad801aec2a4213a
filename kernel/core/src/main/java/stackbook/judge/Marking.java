package stackbook.judge;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stackbook.text.Problem;

/**
 * What a judge makes of an answer. A {@link Verdict} turns it into the cell's result.
 *
 * @param rows the answer beside the model, for the tutor alone; may be empty
 * @param parts how many parts the model has; each is worth the same
 * @param mistakes how many of those shares are lost
 * @param failure what the student is told, which must not give the model away; null if all is right
 */
public record Marking(List<Row> rows, int parts, int mistakes, @Nullable Problem failure) {
  public enum Mark {
    RIGHT,
    /** It differs, but costs nothing: it is as good, or follows from a mistake that has cost. */
    EXCUSED,
    WRONG,
    MISSING,
    EXTRA,
    UNREAD;

    public boolean costs() {
      return this != RIGHT && this != EXCUSED;
    }
  }

  /** A part of the answer beside one of the model. Either may be empty, and so may the remark. */
  public record Row(String answer, String model, Mark mark, String remark) {}

  /** Each row that is wrong, missing, extra or unread costs one of the model's parts. */
  public static Marking of(List<Row> rows, int parts, @Nullable Problem failure) {
    return new Marking(
        rows, parts, (int) rows.stream().filter(row -> row.mark.costs()).count(), failure);
  }

  /** That of an answer with several parts. The first failure is told. */
  public static Marking together(List<Marking> parts) {
    return new Marking(
        parts.stream().flatMap(it -> it.rows.stream()).toList(),
        parts.stream().mapToInt(Marking::shares).sum(),
        parts.stream().mapToInt(it -> it.shares() - it.earned()).sum(),
        parts.stream().map(Marking::failure).filter(Objects::nonNull).findFirst().orElse(null));
  }

  /** All or nothing, by a judge that throws CheckFailed. */
  public static Marking whole(String answer, String model, Runnable judge) {
    try {
      judge.run();
      return of(List.of(new Row(answer, model, Mark.RIGHT, "")), 1, null);
    } catch (Problem problem) {
      if (problem.kind() != Problem.Kind.CHECK_FAILED) {
        throw problem;
      }
      return of(List.of(new Row(answer, model, Mark.WRONG, "")), 1, problem);
    }
  }

  /** The number of shares. A model without parts still has one. */
  int shares() {
    return Math.max(1, parts);
  }

  /** An answer that fails never earns all of them. */
  int earned() {
    return failure == null ? shares() : Math.max(0, shares() - Math.max(1, mistakes));
  }
}

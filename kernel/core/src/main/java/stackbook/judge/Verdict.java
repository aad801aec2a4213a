package stackbook.judge;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import stackbook.language.Option;
import stackbook.language.Options;
import stackbook.text.Problem;

/**
 * How a cell that judges ends, be it a check, a comparison, a prediction or an answer.
 *
 * @param result a sentence, or the points as nbgrader reads them
 * @param givesPoints whether a failure is shown above the result, and does not end the cell
 */
public record Verdict(String result, Marking marking, boolean givesPoints) {
  public static final Option POINTS =
      Option.value("--points", "N", "Give a share of N points for the parts that are right.");

  private static final Pattern NUMBER = Pattern.compile("[0-9]{1,9}(\\.[0-9]{1,9})?");

  /**
   * @param success the result of a right answer, if no points are asked for
   */
  public static Verdict of(Marking marking, String success, Options options) {
    Optional<BigDecimal> points = points(options);

    return new Verdict(
        points.map(all -> share(all, marking.earned(), marking.shares())).orElse(success),
        marking,
        points.isPresent());
  }

  /** That of a released test cell which had only hidden checks. */
  public static Verdict ofHidden(Options options) {
    return of(new Marking(List.of(), 1, 0, null), "this cell's checks are hidden", options);
  }

  private static Optional<BigDecimal> points(Options options) {
    Optional<String> written = options.text(POINTS);
    if (written.isPresent() && !NUMBER.matcher(written.get()).matches()) {
      throw Problem.usage("--points needs a number such as 3 or 1.5, not `" + written.get() + "`");
    }
    return written.map(BigDecimal::new);
  }

  /** Rounded down, since nbgrader refuses more than the cell's points. */
  private static String share(BigDecimal points, int earned, int total) {
    BigDecimal share =
        points
            .multiply(BigDecimal.valueOf(earned))
            .divide(BigDecimal.valueOf(total), Math.max(2, points.scale()), RoundingMode.DOWN)
            .stripTrailingZeros();
    return share.setScale(Math.max(1, share.scale())).toPlainString();
  }
}

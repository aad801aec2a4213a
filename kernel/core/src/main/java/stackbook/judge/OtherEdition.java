package stackbook.judge;

import java.util.function.Function;
import stackbook.language.CourseEdition;
import stackbook.language.Language;
import stackbook.language.Options;
import stackbook.text.Interrupt;
import stackbook.text.Problem;

/** Tells a student whose answer has the frames of the other edition. It changes no mark. */
public final class OtherEdition {
  private OtherEdition() {}

  /** For a cell with these options, in a language whose machine may have editions. */
  public static Marking told(
      Language language, Options options, Function<Options, Marking> marker) {
    CourseEdition asked = CourseEdition.of(options);
    return language.variants().containsKey(CourseEdition.BOOK.option())
        ? told(asked, edition -> marker.apply(edition == asked ? options : edition.in(options)))
        : marker.apply(options);
  }

  /**
   * @param marker marks the answer as it would in an edition
   */
  public static Marking told(CourseEdition asked, Function<CourseEdition, Marking> marker) {
    Marking own = marker.apply(asked);
    Problem failure = own.failure();
    if (failure == null) {
      return own;
    }
    Marking other;
    try {
      other = marker.apply(asked.other());
    } catch (Problem unfit) {
      Interrupt.check();
      return own;
    }
    String year = asked.other().year;
    String wanted = "those of " + asked.year + " are asked for";
    if (other.failure() == null) {
      failure =
          Problem.wrong("the answer is right for the frames of " + year + ", but " + wanted)
              .at(failure.span());
    } else if (other.mistakes() + 1 < own.mistakes()) {
      failure.hint("The answer seems to have the frames of " + year + ", but " + wanted + ".");
    } else {
      return own;
    }
    return new Marking(own.rows(), own.parts(), own.mistakes(), failure.hint(frames(asked)));
  }

  private static String frames(CourseEdition edition) {
    return edition.choose(
        "In the lecture of 2002, the arguments follow `mark`, and lie above FP.",
        "In the book of 2010, the arguments precede `mark`, the last one first, and lie below FP.");
  }
}

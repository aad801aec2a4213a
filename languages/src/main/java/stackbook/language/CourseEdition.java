package stackbook.language;

import java.util.List;
import java.util.Optional;

/** The text that a course follows. It decides on the CMa's frames, and on how we write PuF. */
public enum CourseEdition {
  LECTURE("2002"),
  BOOK("2010");

  public static final Option OPTION =
      Option.oneOf(
          "--edition",
          List.of("2002", "2010"),
          "The frames and the notation of the lecture (2002, the default) or of the book (2010).");

  public final String year;

  CourseEdition(String year) {
    this.year = year;
  }

  /** The edition that these options name, if they do. */
  public static Optional<CourseEdition> named(Options options) {
    return options.text(OPTION).map(CourseEdition::ofYear);
  }

  public static CourseEdition ofYear(String year) {
    return year.equals(BOOK.year) ? BOOK : LECTURE;
  }

  public static CourseEdition of(Options options) {
    return named(options).orElse(LECTURE);
  }

  public CourseEdition other() {
    return choose(BOOK, LECTURE);
  }

  public <T> T choose(T inLecture, T inBook) {
    return this == LECTURE ? inLecture : inBook;
  }

  /** These options, in this edition. */
  public Options in(Options options) {
    return options.with(OPTION, year);
  }

  /** As it stands on a magic line. */
  public String option() {
    return OPTION.name() + " " + year;
  }
}

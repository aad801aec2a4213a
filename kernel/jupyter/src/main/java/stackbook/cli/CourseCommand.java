package stackbook.cli;

import java.io.PrintStream;
import java.nio.file.Path;
import stackbook.cell.Course;
import stackbook.cell.CourseFile;
import stackbook.jvm.Jvm;
import stackbook.text.Problem;

/**
 * For the tools in Python, which read no TOML: checks the {@code stackbook.toml} that holds in a
 * folder, and prints its name and then those of the files that it needs.
 */
final class CourseCommand {
  private CourseCommand() {}

  static int execute(Path folder, PrintStream out, PrintStream err) {
    try {
      new Course(Jvm.host(folder)).file().ifPresent(file -> list(file, out));
      return 0;
    } catch (Problem problem) {
      err.println(problem.explanation());
      return 2;
    }
  }

  private static void list(CourseFile file, PrintStream out) {
    out.println(file.source.name());
    file.extensionFiles().forEach(out::println);
  }
}

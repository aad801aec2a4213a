package stackbook.cli;

import java.io.PrintStream;
import java.nio.file.Path;
import stackbook.cell.Course;
import stackbook.jvm.Jvm;
import stackbook.text.Problem;

/**
 * For the tools in Python, which read no TOML: checks the {@code stackbook.toml} that holds in a
 * folder, and prints the names of its extensions' files.
 */
final class CourseCommand {
  private CourseCommand() {}

  static int execute(Path folder, PrintStream out, PrintStream err) {
    try {
      new Course(Jvm.host(folder))
          .file()
          .ifPresent(file -> file.extensionFiles().forEach(out::println));
      return 0;
    } catch (Problem problem) {
      err.println(problem.explanation());
      return 2;
    }
  }
}

package stackbook.cell;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import stackbook.host.Host;
import stackbook.language.Language;
import stackbook.language.Options;
import stackbook.text.Directory;
import stackbook.text.Source;

/**
 * The standing options of the course to which a notebook belongs: those of the nearest {@link
 * CourseFile}. Each cell that needs them looks again, so a change takes no restart.
 */
public final class Course {
  private static final String FILE = "stackbook.toml";

  private final Host host;
  private @Nullable CourseFile file;
  private boolean isCurrent;

  public Course(Host host) {
    this.host = host;
  }

  public void lookAgain() {
    isCurrent = false;
  }

  /** Throws a Problem if the file has a mistake. */
  public Optional<CourseFile> file() {
    if (!isCurrent) {
      file =
          nearest(host.files().course()).map(source -> new CourseFile(source, host)).orElse(null);
      isCurrent = true;
    }
    return Optional.ofNullable(file);
  }

  private static Optional<Source> nearest(Directory start) {
    for (String up = ""; ; up += "../") {
      if (start.has(up + FILE)) {
        return Optional.of(start.read(up + FILE));
      } else if (start.equals(Directory.NONE)
          || start.identity(up + ".").equals(start.identity(up + ".."))) {
        return Optional.empty();
      }
    }
  }

  /** What holds for all languages. */
  public Options common() {
    return file().map(CourseFile::common).orElse(Options.NONE);
  }

  public Options options(Language language) {
    return file().map(it -> it.common().overriddenBy(it.own(language))).orElse(Options.NONE);
  }

  /** Where this file of an extension is looked for, if it is the course that names it. */
  Optional<Directory> folderOf(String extension) {
    return file()
        .filter(it -> it.extensionFiles().contains(extension))
        .map(it -> it.source.directory());
  }
}

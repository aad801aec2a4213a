package stackbook.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.XmlStreamReader;

/** The one place that says which of the users' files may be read, and reads programs from them. */
public final class SourceFiles {
  private static final int MAX_BYTES = 4 * Source.MAX_LENGTH;
  private static final char UNDECODED = 0xfffd;
  private static final String SAVE_AS = "Save it as plain text in UTF-8.";

  private SourceFiles() {}

  /** Whether there is such a file, and it may be read. Whatever opens a user's file asks here. */
  public static boolean isAvailable(Path directory, String name) {
    try {
      Path path = directory.resolve(name);
      return Files.isRegularFile(path) && !isWithheld(path);
    } catch (InvalidPathException e) {
      return false;
    }
  }

  /**
   * A graded notebook runs in its own folder. Around that lie the model solutions and the work of
   * others, and the notebooks in it hold the hidden tests.
   */
  private static boolean isWithheld(Path path) {
    if (Grading.current() == Grading.NONE) {
      return false;
    }
    Path real = identity(path);
    return !real.startsWith(identity(Path.of("")))
        || real.toString().toLowerCase(Locale.ROOT).endsWith(".ipynb");
  }

  /** Reads the file with this name, which may be relative to a directory. */
  public static Source read(Path directory, String name) {
    Path path;
    try {
      path = directory.resolve(name).toAbsolutePath();
    } catch (InvalidPathException e) {
      throw Problem.usage("`" + name + "` is not a file name here: " + e.getReason());
    }
    if (isWithheld(path)) {
      throw Problem.usage("`" + name + "` cannot be read while the notebook is graded")
          .hint("It may read the files in its own folder, except for notebooks.");
    } else if (!Files.isRegularFile(path)) {
      throw Problem.usage("there is no file `" + name + "`")
          .hint("It was looked for at " + path.normalize() + ".");
    }
    String text;
    try (InputStream file = Files.newInputStream(path)) {
      text = decode(file.readNBytes(MAX_BYTES + 1));
    } catch (IOException e) {
      throw Problem.usage("the file `" + name + "` cannot be read").hint("Check its permissions.");
    }
    if (text.length() > Source.MAX_LENGTH) {
      throw Problem.limit("the file `" + name + "` is larger than 1 MB");
    } else if (text.indexOf('\0') >= 0) {
      throw Problem.usage("`" + name + "` is not a text file in UTF-8").hint(SAVE_AS);
    } else if (text.indexOf(UNDECODED) >= 0) {
      long line = text.substring(0, text.indexOf(UNDECODED) + 1).lines().count();
      throw Problem.usage("line " + line + " of `" + name + "` has a character that is not UTF-8")
          .hint("The file may be in an older encoding, such as Windows-1252. " + SAVE_AS);
    }
    Path parent = path.getParent();
    return new Source(
        name,
        text,
        1,
        parent == null ? directory : parent,
        new Source.Origin(text, path.normalize()));
  }

  /**
   * By XML's rule: UTF-8, unless a byte order mark says otherwise. Libraries that guess further
   * take "Größe" in Windows-1252 for Greek.
   */
  private static String decode(byte[] bytes) throws IOException {
    try (Reader reader = XmlStreamReader.builder().setByteArray(bytes).get()) {
      return IOUtils.toString(reader);
    }
  }

  /** One path for a file, whatever links and detours lead to it. */
  public static Path identity(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException e) {
      return file.toAbsolutePath().normalize();
    }
  }
}

package stackbook.jvm;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.XmlStreamReader;
import stackbook.text.Directory;
import stackbook.text.Grading;
import stackbook.text.Problem;
import stackbook.text.Source;

/** The one place that says which of the files on the disk may be read, and reads them. */
record DiskDirectory(Path path, Grading grading) implements Directory {
  private static final int MAX_BYTES = 4 * Source.MAX_LENGTH;

  @Override
  public boolean has(String name) {
    try {
      Path file = path.resolve(name);
      return Files.isRegularFile(file) && !isWithheld(file);
    } catch (InvalidPathException e) {
      return false;
    }
  }

  /**
   * A graded notebook runs in its own folder. Around that lie the model solutions and the work of
   * others, and the notebooks in it hold the hidden tests.
   */
  private boolean isWithheld(Path file) {
    if (grading == Grading.NONE) {
      return false;
    }
    Path real = real(file);
    return !real.startsWith(real(Path.of("")))
        || real.toString().toLowerCase(Locale.ROOT).endsWith(".ipynb");
  }

  /**
   * A graded notebook lies among a student's files, so the search begins at the lecturer's source.
   * Unless stackbook.grading tells where that is, it is where nbgrader has it by default.
   */
  @Override
  public Directory course() {
    String told = System.getenv("STACKBOOK_SOURCE");
    if (grading == Grading.NONE || (grading == Grading.VALIDATE && told == null)) {
      return this;
    }
    Path source =
        told != null ? Path.of(told) : path.resolve("../../../source/" + real(path).getFileName());
    return Files.isDirectory(source) ? new DiskDirectory(source, Grading.NONE) : Directory.NONE;
  }

  @Override
  public Source read(String name) {
    Path file;
    try {
      file = path.resolve(name).toAbsolutePath();
    } catch (InvalidPathException e) {
      throw Problem.usage("`" + name + "` is not a file name here: " + e.getReason());
    }
    if (isWithheld(file)) {
      throw Problem.usage("`" + name + "` cannot be read while the notebook is graded")
          .hint("It may read the files in its own folder, except for notebooks.");
    } else if (!Files.isRegularFile(file)) {
      throw Directory.missing(name).hint("It was looked for at " + file.normalize() + ".");
    }
    Directory around = new DiskDirectory(Objects.requireNonNull(file.getParent()), grading);
    // By XML's rule: UTF-8, unless a byte order mark says otherwise. Libraries that guess further
    // take "Größe" in Windows-1252 for Greek.
    try (Reader text = XmlStreamReader.builder().setByteArray(head(file, MAX_BYTES + 1)).get()) {
      return Source.ofFile(name, IOUtils.toString(text), file.normalize().toString(), around);
    } catch (IOException e) {
      throw Problem.usage("the file `" + name + "` cannot be read").hint("Check its permissions.");
    }
  }

  @Override
  public Optional<byte[]> bytes(String name, int most) {
    try {
      return has(name) ? Optional.of(head(path.resolve(name), most)) : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  private static byte[] head(Path file, int most) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return in.readNBytes(most);
    }
  }

  @Override
  public String identity(String name) {
    return real(path.resolve(name)).toString();
  }

  private static Path real(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException e) {
      return file.toAbsolutePath().normalize();
    }
  }
}

package stackbook.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** The files that come with Stackbook, such as the libraries of the languages. */
public final class Resources {
  private Resources() {}

  /** The text of a file that lies beside a class. */
  public static String text(Class<?> neighbour, String name) {
    try (InputStream file = Objects.requireNonNull(neighbour.getResourceAsStream(name))) {
      return new String(file.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

package stackbook.text;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import stackbook.release.Internal;

/** The one place that reads users' files, in UTF-8, UTF-16 or Windows-1252. */
public final class SourceFiles {
  private static final int MAX_BYTES = 4 * Source.MAX_LENGTH;

  private SourceFiles() {}

  /** Reads the file with this name, which may be relative to a directory. */
  public static Source read(Path directory, String name) {
    Path path;
    try {
      path = directory.resolve(name).toAbsolutePath();
    } catch (InvalidPathException e) {
      throw Problem.usage("`" + name + "` is not a file name here: " + e.getReason());
    }
    if (!Files.isRegularFile(path)) {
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
    }
    if (text.indexOf('\0') >= 0) {
      throw Problem.usage("`" + name + "` is not a text file")
          .hint("Save it as plain text in UTF-8, UTF-16 or Windows-1252.");
    }
    Path parent = path.getParent();
    return new Source(
        name,
        text,
        1,
        parent == null ? directory : parent,
        new Source.Origin(text, path.normalize()));
  }

  static String decode(byte[] bytes) {
    if (bytes.length >= 2) {
      int mark = (bytes[0] & 0xff) << 8 | (bytes[1] & 0xff);
      if (mark == 0xfeff || mark == 0xfffe) {
        return new String(bytes, UTF_16);
      }
    }
    // Programs are mostly ASCII, so in UTF-16 without a mark every other byte is zero.
    for (int at = 0; at < bytes.length; at++) {
      if (bytes[at] == 0 && bytes.length % 2 == 0) {
        return new String(bytes, at % 2 == 0 ? UTF_16BE : UTF_16LE);
      }
    }
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }

  /** One path for a file, whatever links and detours lead to it. */
  @Internal
  public static Path identity(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException e) {
      return file.toAbsolutePath().normalize();
    }
  }
}

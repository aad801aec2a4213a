package stackbook.text;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A text that a user wrote: the body of a cell, or a file. Its lines end in {@code \n}. */
public final class Source {
  /** The most characters in a cell or a file. */
  public static final int MAX_LENGTH = 1 << 20;

  private static final char UNDECODED = 0xfffd;
  private static final String SAVE_AS = "Save it as plain text in UTF-8.";

  /**
   * The whole text that a source is a part of, as a client knows it.
   *
   * @param file its absolute path, or null for a cell
   */
  public record Origin(String text, @Nullable String file) {}

  private final @Nullable Origin origin;
  private final String name;
  private final String text;
  private final int firstLine;
  private final Directory directory;
  private final int[] lineStarts;

  /**
   * @param firstLine the number of the first line: 2 for a body that stands below its magic
   * @param directory where the files are that this text includes
   */
  private Source(
      String name, String text, int firstLine, Directory directory, @Nullable Origin origin) {
    this.origin = origin;
    this.name = name;
    this.text = Typography.withPlainLineEnds(text);
    this.firstLine = firstLine;
    this.directory = directory;
    this.lineStarts =
        IntStream.rangeClosed(0, this.text.length())
            .filter(at -> at == 0 || this.text.charAt(at - 1) == '\n')
            .toArray();
  }

  public static Source of(String name, String text) {
    return new Source(name, text, 1, Directory.NONE, null);
  }

  /** A cell as the client has sent it. */
  public static Source ofCell(String name, String text, Directory directory) {
    return new Source(name, text, 1, directory, new Origin(text, null));
  }

  /** A file as the host has decoded it, with U+FFFD for the bytes that it could not. */
  public static Source ofFile(String name, String text, String path, Directory directory) {
    if (text.length() > MAX_LENGTH) {
      throw Problem.limit("the file `" + name + "` is larger than 1 MB");
    } else if (text.indexOf('\0') >= 0) {
      throw Problem.usage("`" + name + "` is not a text file in UTF-8").hint(SAVE_AS);
    }
    Source file = new Source(name, text, 1, directory, new Origin(text, path));
    if (text.indexOf(UNDECODED) >= 0) {
      int line = file.lineOf(file.text.indexOf(UNDECODED));
      throw Problem.usage("line " + line + " of `" + name + "` has a character that is not UTF-8")
          .hint("The file may be in an older encoding, such as Windows-1252. " + SAVE_AS);
    }
    return file;
  }

  /** Some lines of this source, or the same lines with some of them blanked. */
  public Source part(String lines, int numberOfFirst) {
    return new Source(name, lines, numberOfFirst, directory, origin);
  }

  /** Null for a text that no user has written, such as a library. */
  public @Nullable Origin origin() {
    return origin;
  }

  public String name() {
    return name;
  }

  public String text() {
    return text;
  }

  public Directory directory() {
    return directory;
  }

  public Span span(int start, int end) {
    return new Span(this, start, end);
  }

  public Span whole() {
    return span(0, text.length());
  }

  /** The number of the line that holds the character at this offset. */
  public int lineOf(int offset) {
    int found = Arrays.binarySearch(lineStarts, offset);
    return firstLine + (found >= 0 ? found : -found - 2);
  }

  /** The line with this number, without its line end. */
  public Span line(int number) {
    int index = number - firstLine;
    boolean last = index + 1 == lineStarts.length;
    return span(lineStarts[index], last ? text.length() : lineStarts[index + 1] - 1);
  }

  public int firstLine() {
    return firstLine;
  }

  public int lastLine() {
    return firstLine + lineStarts.length - 1;
  }
}

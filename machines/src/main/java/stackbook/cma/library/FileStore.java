package stackbook.cma.library;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import stackbook.machine.WrittenFile;
import stackbook.text.Problem;
import stackbook.text.Typography;

/** The files of a run. A file is a row of cells, and nothing is ever written to the disk. */
final class FileStore {
  static final int MAX_CELLS = 4_000_000;
  static final int MAX_FILES = 1000;
  private static final int SHOWN = 2000;

  /** A file. A character is a cell as a {@code char} has it. */
  final class Content {
    long[] cells = new long[0];
    int length;
    boolean isChanged;

    /** Null once it has been removed. */
    @Nullable String name;

    void resize(long newLength) {
      if (used + newLength - length > MAX_CELLS) {
        throw full();
      }
      if (newLength > cells.length) {
        cells = Arrays.copyOf(cells, (int) Math.min(MAX_CELLS, 2 * newLength));
      }
      Arrays.fill(cells, (int) Math.min(length, newLength), length, 0);
      used += newLength - length;
      length = (int) newLength;
    }
  }

  private final Disk disk;
  final List<Content> contents = new ArrayList<>();

  /** The names that no longer stand for the disk's file. */
  private final Set<String> hidden = new TreeSet<>();

  private long used;

  FileStore(Disk disk) {
    this.disk = disk;
  }

  static Problem full() {
    return Problem.limit(
            "the files of a run may hold "
                + Typography.counted(MAX_CELLS, "cell")
                + " in "
                + Typography.counted(MAX_FILES, "file"))
        .hint("Look for a loop that writes without end, or use smaller files.");
  }

  @Nullable Content find(String name) {
    Content own =
        contents.stream().filter(content -> name.equals(content.name)).findAny().orElse(null);
    if (own != null || hidden.contains(name)) {
      return own;
    }
    return disk.read(name)
        .map(
            bytes -> {
              Content copy = create(name);
              copy.resize(bytes.length);
              Arrays.setAll(copy.cells, i -> i < bytes.length ? bytes[i] : 0);
              return copy;
            })
        .orElse(null);
  }

  /** A new file, which replaces any of that name. */
  Content create(@Nullable String name) {
    if (contents.size() == MAX_FILES) {
      throw full();
    }
    Content content = new Content();
    contents.add(content);
    name(content, name);
    return content;
  }

  /** The same, but a file that the run has already is emptied. */
  Content empty(String name) {
    Content content =
        contents.stream()
            .filter(it -> name.equals(it.name))
            .findAny()
            .orElseGet(() -> create(name));
    content.resize(0);
    return content;
  }

  void name(Content content, @Nullable String name) {
    if (name != null) {
      contents.stream()
          .filter(other -> name.equals(other.name))
          .forEach(other -> other.name = null);
      hidden.add(name);
    }
    content.name = name;
  }

  Map<String, WrittenFile> written() {
    Map<String, WrittenFile> files = new TreeMap<>();
    for (Content file : contents) {
      if (file.isChanged && file.name != null) {
        long[] start = Arrays.copyOf(file.cells, Math.min(SHOWN, file.length));
        boolean isText =
            LongStream.of(start)
                .allMatch(c -> c == (byte) c && (c < 0 || c >= ' ' || Ctype.isSpace(c)));
        String content =
            isText
                ? Console.decode(
                    LongStream.of(start)
                        .mapToObj(c -> String.valueOf((char) (c & 0xff)))
                        .collect(Collectors.joining()))
                : LongStream.of(start)
                    .mapToObj(
                        c -> Decimals.looksFloating(c) ? Decimals.text(c, false) : Long.toString(c))
                    .collect(Collectors.joining(" "));
        files.put(
            file.name,
            new WrittenFile(file.length, isText, content + (file.length > SHOWN ? "…" : "")));
      }
    }
    return files;
  }

  void save(LongConsumer out) {
    out.accept(hidden.size());
    hidden.forEach(
        name -> {
          out.accept(name.length());
          name.chars().forEach(out::accept);
        });
    out.accept(contents.size());
    for (Content file : contents) {
      out.accept(file.name == null ? -1 : List.copyOf(hidden).indexOf(file.name));
      out.accept(file.length);
      Arrays.stream(file.cells, 0, file.length).forEach(out);
    }
  }

  void restore(LongSupplier in) {
    hidden.clear();
    contents.clear();
    used = 0;
    for (long count = in.getAsLong(); count > 0; count--) {
      StringBuilder name = new StringBuilder();
      for (long length = in.getAsLong(); length > 0; length--) {
        name.append((char) in.getAsLong());
      }
      hidden.add(name.toString());
    }
    for (long count = in.getAsLong(); count > 0; count--) {
      int name = (int) in.getAsLong();
      Content file = create(name < 0 ? null : List.copyOf(hidden).get(name));
      file.resize(in.getAsLong());
      for (int i = 0; i < file.length; i++) {
        file.cells[i] = in.getAsLong();
      }
    }
  }
}

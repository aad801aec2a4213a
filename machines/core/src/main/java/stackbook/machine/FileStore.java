package stackbook.machine;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.LongConsumer;
import java.util.function.LongFunction;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import stackbook.text.Problem;
import stackbook.text.Typography;

/** The files of a run. A file is a row of cells, and nothing is ever written to the disk. */
public final class FileStore {
  static final int MAX_CELLS = 4_000_000;
  static final int MAX_FILES = 1000;
  private static final int SHOWN = 2000;

  /** A file. A character is a cell as a {@code char} has it. */
  public final class Content {
    public long[] cells = new long[0];
    public int length;
    public boolean isChanged;

    /** Null once it has been removed. */
    @Nullable String name;

    public void resize(long newLength) {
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

    public void append(byte[] bytes) {
      int start = length;
      resize((long) start + bytes.length);
      for (int i = 0; i < bytes.length; i++) {
        cells[start + i] = bytes[i];
      }
    }

    public byte[] bytes(int from, int to) {
      byte[] bytes = new byte[to - from];
      for (int i = 0; i < bytes.length; i++) {
        bytes[i] = (byte) cells[from + i];
      }
      return bytes;
    }
  }

  private final Disk disk;
  public final List<Content> contents = new ArrayList<>();

  /** The names that no longer stand for the disk's file. */
  private final Set<String> hidden = new TreeSet<>();

  private long used;

  public FileStore(Disk disk) {
    this.disk = disk;
  }

  static Problem full() {
    return Problem.limit(
            "the files of a run may hold %s in %s",
            Typography.counted(MAX_CELLS, "cell"), Typography.counted(MAX_FILES, "file"))
        .hint("Look for a loop that writes without end, or use smaller files.");
  }

  public @Nullable Content find(String name) {
    Content own =
        contents.stream().filter(content -> name.equals(content.name)).findAny().orElse(null);
    if (own != null || hidden.contains(name)) {
      return own;
    }
    return disk.read(name)
        .map(
            bytes -> {
              Content copy = create(name);
              copy.append(bytes);
              return copy;
            })
        .orElse(null);
  }

  /** A new file, which replaces any of that name. */
  public Content create(@Nullable String name) {
    if (contents.size() == MAX_FILES) {
      throw full();
    }
    Content content = new Content();
    contents.add(content);
    name(content, name);
    return content;
  }

  /** The same, but a file that the run has already is emptied. */
  public Content empty(String name) {
    Content content =
        contents.stream()
            .filter(it -> name.equals(it.name))
            .findAny()
            .orElseGet(() -> create(name));
    content.resize(0);
    return content;
  }

  public void name(Content content, @Nullable String name) {
    if (name != null) {
      contents.stream()
          .filter(other -> name.equals(other.name))
          .forEach(other -> other.name = null);
      hidden.add(name);
    }
    content.name = name;
  }

  /**
   * @param cellText how a cell is shown in a file that holds no text
   */
  public Map<String, WrittenFile> written(LongFunction<String> cellText) {
    Map<String, WrittenFile> files = new TreeMap<>();
    for (Content file : contents) {
      if (file.isChanged && file.name != null) {
        int shown = Math.min(SHOWN, file.length);
        boolean isText = Arrays.stream(file.cells, 0, shown).allMatch(FileStore::isCharacter);
        String content =
            isText
                ? new String(file.bytes(0, shown), UTF_8)
                : Arrays.stream(file.cells, 0, shown)
                    .mapToObj(cellText)
                    .collect(Collectors.joining(" "));
        files.put(
            file.name,
            new WrittenFile(file.length, isText, content + (file.length > SHOWN ? "…" : "")));
      }
    }
    return files;
  }

  private static boolean isCharacter(long c) {
    return c == (byte) c && (c < 0 || c >= ' ' || (c >= '\t' && c <= '\r'));
  }

  public void save(LongConsumer out) {
    out.accept(hidden.size());
    for (String name : hidden) {
      out.accept(name.length());
      name.chars().forEach(out::accept);
    }
    out.accept(contents.size());
    for (Content file : contents) {
      out.accept(file.name == null ? -1 : List.copyOf(hidden).indexOf(file.name));
      out.accept(file.length);
      Arrays.stream(file.cells, 0, file.length).forEach(out);
    }
  }

  public void restore(LongSupplier in) {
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

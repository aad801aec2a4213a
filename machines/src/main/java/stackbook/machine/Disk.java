package stackbook.machine;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import stackbook.text.SourceFiles;

/**
 * The user's files, as the runs of one program see them: each is read once, so that replays agree.
 */
public final class Disk {
  private final Map<String, Optional<byte[]>> seen = new HashMap<>();
  private long bytes;

  /** Empty if there is no such file to be read. A replay may ask from another core. */
  synchronized Optional<byte[]> read(String name) {
    Optional<byte[]> known = seen.get(name);
    if (known == null) {
      known = load(name);
      known.ifPresent(content -> bytes += content.length);
      if (known.isPresent() || seen.size() < FileStore.MAX_FILES) {
        seen.put(name, known);
      }
    }
    return known;
  }

  private Optional<byte[]> load(String name) {
    if (!SourceFiles.isAvailable(Path.of(""), name)) {
      return Optional.empty();
    }
    try {
      Path path = Path.of(name);
      if (bytes + Files.size(path) > FileStore.MAX_CELLS) {
        throw FileStore.full();
      }
      return Optional.of(Files.readAllBytes(path));
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}

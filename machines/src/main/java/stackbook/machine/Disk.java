package stackbook.machine;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import stackbook.disk.DiskDirectory;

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
    int room = (int) (FileStore.MAX_CELLS - bytes);
    Optional<byte[]> content = DiskDirectory.WORKING.bytes(name, room + 1);
    if (content.isPresent() && content.get().length > room) {
      throw FileStore.full();
    }
    return content;
  }
}

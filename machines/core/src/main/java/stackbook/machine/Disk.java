package stackbook.machine;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import stackbook.text.Directory;

/** The user's files, as a run and its replays see them: each is read once, so that they agree. */
public final class Disk {
  private final Directory directory;

  /** Is replaced and never changed, since a replay may look into it from another core. */
  private volatile Map<String, Optional<byte[]>> seen = Map.of();

  private int room = FileStore.MAX_CELLS;

  public Disk(Directory directory) {
    this.directory = directory;
  }

  /** Empty if there is no such file to be read. */
  Optional<byte[]> read(String name) {
    Optional<byte[]> known = seen.get(name);
    if (known == null) {
      known = directory.bytes(name, room + 1);
      int length = known.map(bytes -> bytes.length).orElse(0);
      if (length > room) {
        throw FileStore.full();
      } else if (known.isPresent() || seen.size() < FileStore.MAX_FILES) {
        room -= length;
        Map<String, Optional<byte[]>> more = new HashMap<>(seen);
        more.put(name, known);
        seen = more;
      }
    }
    return known;
  }
}

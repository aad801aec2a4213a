package stackbook.browser.build;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Stackbook's own classes and resources on the class path, by their names. */
final class Inputs {
  private Inputs() {}

  static List<File> classPath() {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
        .map(File::new)
        .toList();
  }

  static SortedMap<String, byte[]> read() {
    SortedMap<String, byte[]> files = new TreeMap<>();
    try {
      for (File entry : classPath()) {
        try (FileSystem jar = entry.isFile() ? FileSystems.newFileSystem(entry.toPath()) : null) {
          Path root = jar == null ? entry.toPath() : jar.getPath("/");
          if (Files.isDirectory(root.resolve("stackbook"))) {
            read(root, files);
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return files;
  }

  private static void read(Path root, Map<String, byte[]> files) throws IOException {
    try (Stream<Path> paths = Files.walk(root)) {
      for (Path file : paths.filter(Files::isRegularFile).toList()) {
        String name = root.relativize(file).toString().replace('\\', '/');
        if (!name.startsWith("META-INF/")) {
          files.put(name, Files.readAllBytes(file));
        }
      }
    }
  }
}

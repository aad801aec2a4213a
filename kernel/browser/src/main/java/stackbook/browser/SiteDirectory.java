package stackbook.browser;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Base64;
import java.util.Deque;
import java.util.Optional;
import stackbook.text.Directory;
import stackbook.text.Source;

/**
 * The files that the page has for a notebook.
 *
 * @param path leads from the root of those files to this directory
 */
record SiteDirectory(Worker worker, String path) implements Directory {
  @Override
  public Source read(String name) {
    if (!worker.canAsk()) {
      return NONE.read(name);
    }
    String file = identity(name);
    String content = worker.file(file);
    if (content == null) {
      throw Directory.missing(name).hint("It was looked for at /" + file + ".");
    }
    Directory around = new SiteDirectory(worker, identity(name + "/.."));
    return Source.ofFile(name, worker.decoded(content), file, around);
  }

  @Override
  public Optional<byte[]> bytes(String name, int most) {
    return Optional.ofNullable(worker.file(identity(name)))
        .map(Base64.getDecoder()::decode)
        .map(bytes -> Arrays.copyOf(bytes, Math.min(most, bytes.length)));
  }

  @Override
  public boolean has(String name) {
    return worker.file(identity(name)) != null;
  }

  @Override
  public String identity(String name) {
    Deque<String> parts = new ArrayDeque<>();
    for (String part : (name.startsWith("/") ? name : path + "/" + name).split("/")) {
      if (part.equals("..")) {
        parts.pollLast();
      } else if (!part.isEmpty() && !part.equals(".")) {
        parts.add(part);
      }
    }
    return String.join("/", parts);
  }
}

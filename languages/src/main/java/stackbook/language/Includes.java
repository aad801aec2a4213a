package stackbook.language;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import stackbook.text.Directory;
import stackbook.text.Interrupt;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Span;

/** Reads the files that a text includes. The language says when one is not to be read again. */
public final class Includes {
  /**
   * @param identity the same, whatever name leads to the file
   */
  public record File(Source text, String identity) {}

  private final List<File> open = new ArrayList<>();
  private final Set<String> passedOver = new HashSet<>();

  /** Gives the reader a file whose name is relative to the text that has the directive. */
  public void include(String name, Span directive, Consumer<File> reader) {
    Interrupt.check();
    Directory directory = directive.source().directory();
    if (directory.has(name) && passedOver.contains(directory.identity(name))) {
      return;
    }
    try {
      File file = new File(directory.read(name), directory.identity(name));
      open.add(file);
      reader.accept(file);
      open.remove(open.size() - 1);
    } catch (Problem problem) {
      throw problem.at(directive);
    }
  }

  public void neverAgain(String identity) {
    passedOver.add(identity);
  }

  /** The files that are being read, the outermost first. */
  public List<File> open() {
    return open;
  }
}

package stackbook.puf.notebook;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import stackbook.puf.syntax.Scanner;
import stackbook.puf.syntax.Token;
import stackbook.text.Directory;
import stackbook.text.Interrupt;
import stackbook.text.Problem;
import stackbook.text.Source;

/**
 * Carries out {@code #include}. Each file is read once and contributes its definitions, which those
 * of the including text may replace.
 */
final class Includes {
  private final List<Source> files = new ArrayList<>();
  private final Set<String> finished = new HashSet<>();

  /** The files being read, outermost first, with their names as written. */
  private final Map<String, String> open = new LinkedHashMap<>();

  private Includes() {}

  /** The files that a text includes, each behind those that it includes itself. */
  static List<Source> of(Source text) {
    Includes includes = new Includes();
    includes.collect(text);
    return includes.files;
  }

  private void collect(Source text) {
    for (Token directive :
        Scanner.scan(text).stream().filter(it -> it.is(Token.Kind.INCLUDE)).toList()) {
      try {
        include(directive.span().source().directory(), directive.text());
      } catch (Problem problem) {
        throw problem.at(directive.span());
      }
    }
  }

  private void include(Directory directory, String written) {
    Interrupt.check();
    String name = needsExtension(directory, written) ? written + ".puf" : written;
    Source file = directory.read(name);
    String path = directory.identity(name);
    if (open.containsKey(path)) {
      throw Problem.compile("`#include` goes round in a loop: `" + name + "` includes itself")
          .hint("The chain is " + String.join(" → ", open.values()) + " → " + name + ".")
          .hint("Remove one of these lines. Definitions may use each other across files anyway.");
    }
    if (!finished.contains(path)) {
      open.put(path, name);
      collect(file);
      files.add(file);
      open.remove(path);
      finished.add(path);
    }
  }

  private static boolean needsExtension(Directory directory, String name) {
    return !directory.has(name) && directory.has(name + ".puf");
  }
}

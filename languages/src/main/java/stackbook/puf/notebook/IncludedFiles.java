package stackbook.puf.notebook;

import java.util.ArrayList;
import java.util.List;
import stackbook.language.Includes;
import stackbook.puf.syntax.Scanner;
import stackbook.puf.syntax.Token;
import stackbook.text.Problem;
import stackbook.text.Source;

/**
 * Carries out {@code #include}. Each file is read once and contributes its definitions, which those
 * of the including text may replace.
 */
final class IncludedFiles {
  private final List<Source> files = new ArrayList<>();
  private final Includes includes = new Includes();

  private IncludedFiles() {}

  /** The files that a text includes, each behind those that it includes itself. */
  static List<Source> of(Source text) {
    IncludedFiles included = new IncludedFiles();
    included.collect(text);
    return included.files;
  }

  private void collect(Source text) {
    for (Token token : Scanner.scan(text)) {
      if (token.is(Token.Kind.INCLUDE)) {
        String name = token.text();
        boolean lacksEnding = !text.directory().has(name) && text.directory().has(name + ".puf");
        includes.include(lacksEnding ? name + ".puf" : name, token.span(), this::read);
      }
    }
  }

  private void read(Includes.File file) {
    List<Includes.File> open = includes.open();
    if (open.stream().filter(it -> it.identity().equals(file.identity())).count() > 1) {
      List<String> chain = open.stream().map(it -> it.text().name()).toList();
      throw Problem.compile(
              "`#include` goes round in a loop: `" + file.text().name() + "` includes itself")
          .hint("The chain is " + String.join(" → ", chain) + ".")
          .hint("Remove one of these lines. Definitions may use each other across files anyway.");
    }
    collect(file.text());
    files.add(file.text());
    includes.neverAgain(file.identity());
  }
}

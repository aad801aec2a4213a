package stackbook.proll.syntax;

import java.util.List;
import java.util.function.Consumer;
import stackbook.language.Includes;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.wim.term.Names;

/**
 * Finds the files that a text loads. Each is read once, as if it stood in the place of its
 * directive.
 */
final class Loader {
  private static final List<String> DIRECTIVES =
      List.of("consult", "reconsult", "ensure_loaded", "include", "use_module", "reexport");

  private final Includes includes = new Includes();

  /** Whether this goal loads files whose names are written in it. */
  static boolean loads(Term goal) {
    boolean isDirective =
        goal.is(Names.CONS, 2)
            || goal.is("use_module", 2)
            || DIRECTIVES.stream().anyMatch(name -> goal.is(name, 1));
    return isDirective && goal.argument(1).variables().isEmpty();
  }

  boolean isInFile() {
    return !includes.open().isEmpty();
  }

  void load(Term file, Term directive, Consumer<Source> reader) {
    if (file.is("library", 1)) {
      // The library is always there, as far as there is one.
      Unsupported.refuse(file.argument(1).span().text().replace("clp/", ""), directive);
      return;
    }
    String name = path(file);
    if (name.indexOf('\0') >= 0) {
      throw noFile(file);
    }
    includes.include(
        file.span().source().directory().has(name + ".pl") ? name + ".pl" : name,
        file.span(),
        found -> {
          includes.neverAgain(found.identity());
          reader.accept(found.text());
        });
  }

  /** path = atom | string | path "/" path */
  private static String path(Term file) {
    if (file.is("/", 2)) {
      return path(file.argument(1)) + "/" + path(file.argument(2));
    } else if (file.span().text().matches("\".*\"")) {
      return file.span().text().replace("\"", "");
    } else if (file instanceof Term.Struct name && name.arguments().isEmpty()) {
      return name.name();
    }
    throw noFile(file);
  }

  private static Problem noFile(Term file) {
    return Problem.compile("`" + file.span().excerpt(40) + "` is not the name of a file")
        .at(file.span())
        .hint("Write it as in `:- consult(family).` or `:- consult('parts/family.pl').`");
  }
}

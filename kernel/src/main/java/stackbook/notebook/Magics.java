package stackbook.notebook;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import stackbook.language.Language;
import stackbook.magic.CellText;
import stackbook.magic.Magic;
import stackbook.registry.Languages;
import stackbook.text.Problem;
import stackbook.text.Spelling;

/** The names of all magics, and what to say about one that is none of them. */
final class Magics {
  static final String CHECK = "check";
  static final String EXTEND = "extend";

  /** A magic of one line. */
  record LineMagic(String name, String arguments, String help) {}

  static final List<LineMagic> LINE_MAGICS =
      List.of(
          new LineMagic("help", "[TOPIC]", "Explain a language, an instruction or an option."),
          new LineMagic(
              "default", "LANGUAGE [options]", "Set the language of cells without a magic."),
          new LineMagic("more", "", "Find the next solution of the last query."),
          new LineMagic("defs", "[LANGUAGE]", "List the definitions that cells have made."),
          new LineMagic("reset", "", "Forget all definitions, extensions, names and defaults."));

  private Magics() {}

  static Optional<Language> find(String name) {
    String lower = name.replaceFirst("^%+", "").toLowerCase(Locale.ROOT);
    return Languages.ALL.stream().filter(language -> language.name().equals(lower)).findAny();
  }

  static Language language(String name) {
    return find(name)
        .orElseThrow(
            () ->
                Problem.usage("there is no language `" + name + "`")
                    .suggest(name, languageNames())
                    .hint("The languages are " + String.join(", ", languageNames()) + "."));
  }

  static List<String> languageNames() {
    return Languages.ALL.stream().map(Language::name).toList();
  }

  /** All magics, with their percent signs. */
  static List<String> names() {
    List<String> names = new ArrayList<>();
    languageNames().forEach(name -> names.add("%%" + name));
    names.add("%%" + CHECK);
    names.add("%%" + EXTEND);
    LINE_MAGICS.forEach(magic -> names.add("%" + magic.name()));
    return names;
  }

  /** Whether a line is meant as a magic. In Prolog, {@code %like this} is a comment. */
  static boolean isMeant(Magic magic) {
    return magic.forCell()
        || names().contains(magic.written())
        || Spelling.closest(magic.written(), names()).isPresent();
  }

  /** The next magic of a cell. Behind a comment, only a cell magic may be misspelt. */
  static Optional<Magic> next(CellText text) {
    return text.nextMagic(
        Magics::isMeant,
        magic ->
            names().contains(magic.written())
                || (magic.forCell() && Spelling.closest(magic.written(), names()).isPresent()));
  }

  static Problem unknown(Magic magic) {
    return Problem.usage("there is no magic `" + magic.written() + "`")
        .at(magic.line())
        .suggest(magic.written(), names())
        .hint("The magics are " + String.join(", ", names()) + ".");
  }
}

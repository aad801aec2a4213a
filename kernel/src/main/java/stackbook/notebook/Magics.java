package stackbook.notebook;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import stackbook.language.Language;
import stackbook.magic.CellText;
import stackbook.magic.Magic;
import stackbook.registry.Languages;
import stackbook.task.Kind;
import stackbook.text.Problem;
import stackbook.text.Spelling;
import stackbook.text.Typography;

/** The names of all magics, and what to say about one that is none of them. */
final class Magics {
  static final String CHECK = "check";
  static final String EXTEND = "extend";
  static final String TASK = "task";
  static final String ANSWER = "answer";

  /** A magic of one line. */
  record LineMagic(String name, String arguments, String help) {}

  static final List<LineMagic> LINE_MAGICS =
      List.of(
          new LineMagic("help", "[TOPIC]", "Explain a language, an instruction or an option."),
          new LineMagic(
              "default", "LANGUAGE [options]", "Set the language of cells without a magic."),
          new LineMagic("more", "", "Find the next solution of the last query."),
          new LineMagic(TASK, "KIND [options]", "Set a task as in an exam, for %%answer."),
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
    names.add("%%" + ANSWER);
    LINE_MAGICS.forEach(magic -> names.add("%" + magic.name()));
    return names;
  }

  /** Whether a line is meant as a magic. In Prolog, {@code %like this} is a comment. */
  static boolean isMeant(Magic magic) {
    Optional<String> name =
        names().contains(magic.written())
            ? Optional.of(magic.written())
            : Spelling.closest(magic.written(), names());
    return magic.forCell()
        || name.filter(it -> it.equals("%" + TASK) ? asksForTask(magic) : !it.equals("%%" + ANSWER))
            .isPresent();
  }

  private static boolean isKnown(Magic magic) {
    return names().contains(magic.written()) && (!magic.name().equals(TASK) || asksForTask(magic));
  }

  /** Students head their Prolog with comments such as {@code %task 3} or {@code %task one}. */
  private static boolean asksForTask(Magic magic) {
    String rest = Typography.plain(magic.rest().text()).strip().toLowerCase(Locale.ROOT);
    boolean isAlone = magic.line().source().text().strip().equals(magic.line().text().strip());
    return rest.matches("([a-z-]+\\s+)?--?[a-z].*")
        || Kind.words().contains(rest)
        || (isAlone && rest.matches("[a-z -]*"));
  }

  /** The next magic of a cell. Behind a comment, only a cell magic may be misspelt. */
  static Optional<Magic> next(CellText text) {
    return text.nextMagic(
        Magics::isMeant,
        magic ->
            isKnown(magic)
                || (magic.forCell() && Spelling.closest(magic.written(), names()).isPresent()));
  }

  /** Takes the magics off a cell, and gives its cell magic, or else the last line magic. */
  static Optional<Magic> last(CellText text) {
    Optional<Magic> last = Optional.empty();
    for (Optional<Magic> next = next(text); next.isPresent(); next = next(text)) {
      text.take(next.get());
      last = next;
      if (next.get().forCell()) {
        break;
      }
    }
    return last;
  }

  static Problem unknown(Magic magic) {
    return Problem.usage("there is no magic `" + magic.written() + "`")
        .at(magic.line())
        .suggest(magic.written(), names())
        .hint("The magics are " + String.join(", ", names()) + ".");
  }
}

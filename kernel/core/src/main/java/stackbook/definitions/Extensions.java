package stackbook.definitions;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import stackbook.code.InstructionSet;
import stackbook.code.Opcode;
import stackbook.extension.Additions;
import stackbook.extension.Extension;
import stackbook.extension.Scheme;
import stackbook.language.CommonOptions;
import stackbook.language.CourseEdition;
import stackbook.language.Language;
import stackbook.language.MachineCode;
import stackbook.language.Option;
import stackbook.language.Options;
import stackbook.magic.CellText;
import stackbook.magic.Magic;
import stackbook.magic.Markers;
import stackbook.magic.OptionParser;
import stackbook.pseudo.InventedOpcode;
import stackbook.registry.Languages;
import stackbook.text.Directory;
import stackbook.text.Problem;
import stackbook.text.Regex;
import stackbook.text.Source;
import stackbook.text.Span;

/** A notebook's extensions: {@code %%extend} keeps one, and {@code --with} puts it to use. */
public final class Extensions {
  public static final Option WITH =
      Option.someOf(
          "--with", "NAME,…", List.of(), "Use these extensions, from %%extend or from a file.");

  public static final List<String> KEYWORDS =
      List.of(
          ("instruction register object if else while for error new code code_R code_L"
                  + " code_V code_B code_C getvar code_A code_U code_G put ivars where free max maxS specs rho ρ sd")
              .split(" "));

  public static final List<Option> OF_EXTEND = List.of(CommonOptions.GIVEN, CourseEdition.OPTION);

  private static final String COMES_WITH =
      "`%s` comes with the extension `%s`. Add `--with %s` to the magic line.";

  public record Entry(Extension extension, Language language, Additions additions) {
    /**
     * The words that only this extension gives a meaning: mnemonics, and the first of each pattern.
     */
    public List<String> newWords() {
      Stream<String> starters =
          additions.schemes().stream()
              .flatMap(
                  it ->
                      it.ownWords().stream()
                          .filter(word -> !language.notation().keywords().contains(word))
                          .limit(1));
      Stream<Opcode> invented =
          additions.table().opcodes().stream().filter(InventedOpcode.class::isInstance);
      return Stream.concat(invented.map(Opcode::mnemonic), starters).distinct().toList();
    }

    /** Its instructions and patterns, in their order. */
    public List<String> forms() {
      List<String> patterns = new ArrayList<>();
      for (Scheme scheme : additions.schemes()) {
        patterns.add(scheme.name() + " (" + scheme.pattern().span().excerpt(60) + ")");
      }
      Collections.reverse(patterns);
      return Stream.concat(
              additions.table().invented().stream().map(it -> it.row().form()), patterns.stream())
          .toList();
    }

    public boolean fits(Language other) {
      InstructionSet table = other.instructionSet();
      return table != null && table.machine().equals(additions.table().machine());
    }
  }

  private final Map<String, Entry> kept = new LinkedHashMap<>();
  private final Ledger ledger;
  private final Function<Language, Options> course;
  private final Function<String, Optional<Directory>> courseFolder;

  /**
   * @param course the course's options for a language
   * @param courseFolder where a file is, if it is the course that names it
   */
  public Extensions(
      Ledger ledger,
      Function<Language, Options> course,
      Function<String, Optional<Directory>> courseFolder) {
    this.course = course;
    this.courseFolder = courseFolder;
    this.ledger = ledger;
  }

  public static List<String> languages() {
    return Languages.extensible().stream().map(Language::name).toList();
  }

  /** Checks and keeps the cell {@code %%extend words}, and gives its result. */
  public String define(List<String> words, Source body) {
    OptionParser.Parsed line = pick(words);
    Entry entry;
    try {
      entry = examine(line, body);
      if (entry.forms().isEmpty()) {
        throw Problem.syntax("this extension has no instruction and no scheme")
            .hint("Write them below the magic line. `%help extend` shows the notation.");
      }
    } catch (Problem problem) {
      throw UnkeptDefinitions.told(problem, line.others().stream().skip(1).limit(1).toList());
    }
    String name = entry.extension.name();
    Runnable keepAsNewest =
        () -> {
          kept.remove(name);
          kept.put(name, entry);
        };
    ledger.keep(Ledger.EXTENSIONS, name, body, line.options(), keepAsNewest);
    return "--with " + name + ": " + String.join(", ", entry.forms());
  }

  public void clear() {
    kept.clear();
  }

  private static OptionParser.Parsed pick(List<String> words) {
    return new OptionParser("%%extend", OF_EXTEND).pick(words);
  }

  private Entry examine(OptionParser.Parsed line, Source body) {
    List<String> words = line.others();
    if (words.size() != 2 || !words.get(1).matches("[" + Regex.WORD + "][" + Regex.WORD + "-]*")) {
      throw Problem.usage("%%extend needs a language and a name")
          .hint("For example: `%%extend puf references`.");
    }
    Language language = Languages.named(words.get(0));
    return examine(
        language, words.get(1), body, course.apply(language).overriddenBy(line.options()));
  }

  private static Entry examine(Language language, String name, Source body, Options options) {
    Extension extension = new Extension(name, language.name(), body);
    Additions additions = language.examine(extension, options.only(List.of(CourseEdition.OPTION)));
    if (additions == null) {
      throw Problem.usage("`" + language.name() + "` cannot be extended")
          .hint("These can, each with its machine code: " + String.join(", ", languages()) + ".");
    }
    return new Entry(extension, language, additions);
  }

  public Collection<Entry> all() {
    return kept.values();
  }

  /** These options with the extensions that they name. A file is looked for in this folder. */
  public Options resolved(Language language, Options options, Directory folder) {
    List<Extension> chosen = new ArrayList<>();
    for (String name : options.list(WITH)) {
      Entry entry = kept.containsKey(name) ? kept.get(name) : fromFile(name, language, folder);
      if (!entry.fits(language)) {
        throw Problem.usage(
            "`" + name + "` extends " + entry.language.name() + ", and not " + language.name());
      }
      chosen.add(entry.extension);
    }
    return options.using(chosen);
  }

  /** The name of a file has an ending or a folder, and that of an extension has neither. */
  public static boolean isFileName(String name) {
    return name.contains(".") || name.contains("/");
  }

  /** A file holds what the cell would, with its first line or without. */
  private Entry fromFile(String name, Language user, Directory folder) {
    if (!isFileName(name)) {
      String command = "%%extend LANGUAGE " + name;
      throw Problem.usage("there is no extension `" + name + "`")
          .suggest(
              name,
              all().stream().filter(it -> it.fits(user)).map(it -> it.extension.name()).toList())
          .hint("Run its cell `" + command + "` first. The name of a file has an ending.");
    }
    CellText text =
        new CellText(Markers.remove(courseFolder.apply(name).orElse(folder).read(name)));
    Optional<Magic> magic = text.nextMagic(Extensions::isHead, Extensions::isHead);
    magic.ifPresent(text::take);
    if (magic.isPresent()) {
      return examine(pick(magic.get().words()), text.body());
    }
    Language language = user instanceof MachineCode ? compiledTo(user) : user;
    return examine(language, name, text.body(), Options.NONE);
  }

  private static Language compiledTo(Language machine) {
    return Languages.extensible().stream()
        .filter(it -> Objects.equals(it.instructionSet(), machine.instructionSet()))
        .findFirst()
        .orElseThrow();
  }

  private static boolean isHead(Magic magic) {
    return magic.name().equals("extend");
  }

  /** Names each extension that is not in use, and has a word that stands in the faulty text. */
  public Problem explain(Problem problem, Language language, Options options) {
    Span place = problem.span();
    if (place == null
        || !List.of(Problem.Kind.SYNTAX, Problem.Kind.NAME, Problem.Kind.COMPILE)
            .contains(problem.kind())) {
      return problem;
    }
    for (Entry entry : all()) {
      String name = entry.extension.name();
      if (entry.fits(language) && !options.list(WITH).contains(name)) {
        List<String> written = Regex.words(place.source().text());
        entry.newWords().stream()
            .filter(written::contains)
            .findFirst()
            .ifPresent(word -> problem.hint(COMES_WITH.formatted(word, name, name)));
      }
    }
    return problem;
  }
}

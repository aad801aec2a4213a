package stackbook.cell;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;
import stackbook.definitions.Extensions;
import stackbook.host.Host;
import stackbook.language.CourseEdition;
import stackbook.language.Language;
import stackbook.language.Option;
import stackbook.language.Options;
import stackbook.magic.OptionParser;
import stackbook.magic.RunOptions;
import stackbook.registry.Languages;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Typography;

/**
 * A {@code stackbook.toml}. A key is an option without its dashes. Those at the top hold for all
 * languages, and those of a table for the language that it is named after.
 */
public final class CourseFile {
  private static final List<Option> OF_ALL =
      CellOptions.join(List.of(CourseEdition.OPTION), CellOptions.VIEWING, RunOptions.ALL);

  private static final String FORM =
      "A line is `[c]`, or a setting such as `edition = 2010`, `strict = true` or `show = \"code\"`.";

  private static final String TYPESET =
      "It has typeset characters. Retype it with straight quotes, and plain blanks and dashes.";

  public final Source source;
  private final Host host;
  private final Map<String, Options> byLanguage = new HashMap<>();
  private Options common = Options.NONE;
  private Optional<String> site = Optional.empty();

  /** Throws a Problem for the first mistake. */
  CourseFile(Source source, Host host) {
    this.source = source;
    this.host = host;
    TomlParseResult toml = Toml.parse(source.text());
    if (toml.hasErrors()) {
      TomlParseError first = toml.errors().get(0);
      Problem problem =
          at(first.position().line(), Problem.usage("this is not TOML. " + first.getMessage()));
      String line = Objects.requireNonNull(problem.span()).text();
      throw problem.hint(line.equals(Typography.plain(line)) ? FORM : TYPESET);
    }
    each(toml, this::readTopLevel);
  }

  /** What is set for all languages. */
  public Options common() {
    return common;
  }

  /** The address of the course's site, to which links lead. */
  public Optional<String> site() {
    return site;
  }

  /** What is set for this language alone. */
  public Options own(Language language) {
    return byLanguage.getOrDefault(language.name(), Options.NONE);
  }

  /** The files of extensions that it names, from its own folder. */
  public List<String> extensionFiles() {
    List<String> files = new ArrayList<>();
    Languages.ALL.forEach(language -> files.addAll(own(language).list(Extensions.WITH)));
    return files.stream().filter(Extensions::isFileName).distinct().toList();
  }

  private interface Reader {
    void read(String key, Object value);
  }

  private void each(TomlTable table, Reader reader) {
    for (String key : table.keySet()) {
      try {
        reader.read(key, Objects.requireNonNull(table.get(List.of(key))));
      } catch (Problem problem) {
        int line = Objects.requireNonNull(table.inputPositionOf(List.of(key))).line();
        throw problem.span() == null ? at(line, problem) : problem;
      }
    }
  }

  private Problem at(int line, Problem cause) {
    int number = Math.min(line, source.lastLine());
    Problem problem =
        Problem.usage("line " + number + " of `" + source.name() + "`: " + cause.message());
    cause.hints().forEach(problem::hint);
    return problem.at(source.line(number));
  }

  private void readTopLevel(String key, Object value) {
    if (value instanceof TomlTable table) {
      Language language = Languages.named(key);
      each(table, (name, setting) -> read(language, name, setting));
      return;
    } else if (key.equalsIgnoreCase("site")) {
      site = Optional.of(address(value));
      return;
    }
    Option option = find(key, OF_ALL).orElseThrow(() -> notCommon(key));
    common = common.overriddenBy(setting(option, key, value));
  }

  private static String address(Object value) {
    if (value instanceof String text && text.strip().matches("(?i)https?://[^/?#\\s]+(/.*)?")) {
      return text.strip();
    }
    throw Problem.usage("`site` needs the address of the course's site, in quotes")
        .hint("For example: `site = \"https://example.org/machines/\"`.");
  }

  private static Problem notCommon(String key) {
    Problem problem = Problem.usage("`" + key + "` is not an option of all languages");
    return Languages.ALL.stream()
        .filter(language -> find(key, CellOptions.ofCourse(language)).isPresent())
        .findFirst()
        .map(language -> problem.hint("Put it below a line such as `[" + language.name() + "]`."))
        .orElseGet(() -> problem.suggest(key, keys(OF_ALL)).hint(FORM));
  }

  private void read(Language language, String key, Object value) {
    List<Option> table = CellOptions.ofCourse(language);
    Option option =
        find(key, table)
            .orElseThrow(
                () ->
                    Problem.usage("`" + key + "` is no standing option of " + language.name())
                        .suggest(key, keys(table))
                        .hint("It has " + String.join(", ", keys(table)) + "."));
    Options setting = setting(option, key, value);
    for (String name : setting.list(Extensions.WITH)) {
      if (Extensions.isFileName(name) && !source.directory().has(name)) {
        throw Problem.usage("there is no file `" + name + "`")
            .hint("It is looked for from the folder of `" + source.name() + "`.");
      }
    }
    byLanguage.put(language.name(), own(language).overriddenBy(setting));
  }

  private static Optional<Option> find(String key, List<Option> table) {
    String wanted = bare(key).replace('_', '-');
    return table.stream().filter(it -> bare(it.name()).equalsIgnoreCase(wanted)).findFirst();
  }

  private static List<String> keys(List<Option> table) {
    return table.stream().map(option -> bare(option.name())).toList();
  }

  private static String bare(String name) {
    return name.replaceFirst("^-+", "");
  }

  private Options setting(Option option, String key, Object value) {
    if (option.isFlag()) {
      if (value instanceof Boolean isOn) {
        return isOn ? Options.NONE.with(option) : Options.NONE;
      }
      throw Problem.usage("`" + key + "` is either `true` or `false`, without quotes");
    }
    List<Object> items =
        option.isList() && value instanceof TomlArray array ? array.toList() : List.of(value);
    List<String> words = new ArrayList<>();
    items.forEach(item -> words.add(option.name() + "=" + text(option, key, item)));
    Options setting = new OptionParser(source.name(), List.of(option)).parse(words);
    RunOptions.limits(setting, host);
    if (option.parameter().equals("N")) {
      setting.number(option, 0, Long.MAX_VALUE);
    }
    return setting;
  }

  private static String text(Option option, String key, Object value) {
    if (value instanceof String || value instanceof Long) {
      return value.toString();
    } else if (value instanceof Double number && number == number.longValue()) {
      return Long.toString(number.longValue()); // To TOML, 1e6 is no integer.
    }
    throw Problem.usage("`" + key + "` needs a whole number, or a text in quotes")
        .hint("It stands for `" + option.name() + " " + option.parameter() + "`.");
  }
}

package stackbook.magic;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stackbook.language.Option;
import stackbook.language.Options;
import stackbook.text.Problem;

/**
 * Reads the options of a magic or of the command line from a table of options.
 *
 * @param command whose options these are, as messages name it
 */
public record OptionParser(String command, List<Option> table) {
  /** The options that were found, and the words that are none of them. */
  public record Parsed(Options options, List<String> others) {}

  /** No word behind this one is an option. */
  private static final String END = "--";

  /** Reads words that must all be options. */
  public Options parse(List<String> words) {
    Parsed parsed = pick(words);
    if (parsed.others().isEmpty()) {
      return parsed.options();
    }
    String word = parsed.others().get(0);
    List<String> names = table.stream().map(Option::name).toList();
    String help = "`%help " + command.replaceAll("^%+| .*", "") + "` lists the options.";
    if (word.startsWith("-")) {
      throw Problem.usage(command + " has no option `" + word + "`")
          .suggest(word.split("=", 2)[0], names)
          .hint(help);
    }
    throw Problem.usage("`" + word + "` is not an option of " + command)
        .hint(
            names.contains("--" + word)
                ? "Did you mean `--" + word + "`?"
                : "The program starts on the line below. A value with blanks needs quotes.")
        .hint(help);
  }

  /** Picks this table's options out of the words. */
  public Parsed pick(List<String> words) {
    Map<Option, List<String>> written = new LinkedHashMap<>();
    List<String> others = new ArrayList<>();
    for (Iterator<String> rest = words.iterator(); rest.hasNext(); ) {
      String word = rest.next();
      String[] parts = word.split("=", 2);
      Option option =
          table.stream().filter(it -> it.name().equals(parts[0])).findAny().orElse(null);
      if (word.equals(END)) {
        rest.forEachRemaining(others::add);
      } else if (option == null) {
        others.add(word);
      } else {
        // An option stands where it was written last.
        List<String> values = Objects.requireNonNullElse(written.remove(option), new ArrayList<>());
        values.add(argument(option, parts.length == 2 ? parts[1] : null, rest));
        written.put(option, values);
      }
    }
    Options options = Options.NONE;
    for (Map.Entry<Option, List<String>> each : written.entrySet()) {
      options = options.with(each.getKey(), value(each.getKey(), each.getValue()));
    }
    return new Parsed(options, others);
  }

  /** What stands behind the option's {@code =}, or else the next word. A flag has none. */
  private static String argument(Option option, @Nullable String attached, Iterator<String> rest) {
    if (option.isFlag()) {
      if (attached != null) {
        throw Problem.usage(
            "option '%s' should be specified without '%s' parameter", option.name(), attached);
      }
      return "";
    }
    String argument = attached == null && rest.hasNext() ? rest.next() : attached;
    if (argument == null || argument.equals(END)) {
      throw Problem.usage(option.name() + " needs a value")
          .hint("Write `" + option.name() + " " + option.parameter() + "`.");
    }
    return argument;
  }

  private static String value(Option option, List<String> written) {
    String last = written.get(written.size() - 1);
    if (option.choices().isEmpty()) {
      return option.isList() ? String.join(",", written) : last;
    } else if (!option.isList()) {
      return choice(option, last);
    }
    List<String> items = new ArrayList<>();
    for (String item : String.join(",", written).split(",")) {
      items.add(choice(option, item.strip()));
    }
    return String.join(",", items.stream().distinct().toList());
  }

  private static String choice(Option option, String written) {
    for (String choice : option.choices()) {
      if (written.equalsIgnoreCase(choice)) {
        return choice;
      }
    }
    throw Problem.usage(option.name() + " does not know `" + written + "`")
        .suggest(written.toLowerCase(Locale.ROOT), option.choices())
        .hint("It takes " + String.join(", ", option.choices()) + ".");
  }
}

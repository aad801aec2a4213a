package stackbook.magic;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import stackbook.language.Option;
import stackbook.language.Options;
import stackbook.text.Problem;

/** Reads the options of a magic or of the command line with picocli, from a table of options. */
public final class OptionParser {
  /** The options that were found, and the words that are none of them. */
  public record Parsed(Options options, List<String> others) {}

  private final String command;
  private final List<Option> table;

  /**
   * @param command whose options these are, as messages name it
   */
  public OptionParser(String command, List<Option> table) {
    this.command = command;
    this.table = table;
  }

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
    if (words.isEmpty()) {
      return new Parsed(Options.NONE, List.of());
    }
    ParseResult result;
    try {
      result = new CommandLine(specification(words)).parseArgs(words.toArray(String[]::new));
    } catch (MissingParameterException e) {
      Option option = row((OptionSpec) e.getMissing().get(0));
      throw Problem.usage(option.name() + " needs a value")
          .hint("Write `" + option.name() + " " + option.parameter() + "`.");
    } catch (ParameterException e) {
      throw Problem.usage(String.valueOf(e.getMessage()));
    }
    Options options = Options.NONE;
    for (OptionSpec match : result.matchedOptions()) {
      Option option = row(match);
      options = options.with(option, option.isFlag() ? "" : value(option, match.stringValues()));
    }
    return new Parsed(options, result.unmatched());
  }

  /** Describes only the options that the words mention, which is several times quicker. */
  private CommandSpec specification(List<String> words) {
    CommandSpec specification = CommandSpec.create();
    specification
        .parser()
        .unmatchedArgumentsAllowed(true)
        .overwrittenOptionsAllowed(true)
        .allowOptionsAsOptionParameters(true)
        .posixClusteredShortOptionsAllowed(false)
        .expandAtFiles(false);
    specification.interpolateVariables(false);
    for (Option option : table) {
      if (words.stream().anyMatch(word -> word.startsWith(option.name()))) {
        OptionSpec.Builder builder = OptionSpec.builder(option.name());
        specification.addOption(
            (option.isFlag() ? builder.arity("0") : builder.arity("1").type(String.class)).build());
      }
    }
    return specification;
  }

  private Option row(OptionSpec match) {
    return table.stream().filter(row -> row.name().equals(match.longestName())).findAny().get();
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
    return option.choices().stream()
        .filter(written::equalsIgnoreCase)
        .findFirst()
        .orElseThrow(
            () ->
                Problem.usage(option.name() + " does not know `" + written + "`")
                    .suggest(written.toLowerCase(Locale.ROOT), option.choices())
                    .hint("It takes " + String.join(", ", option.choices()) + "."));
  }
}

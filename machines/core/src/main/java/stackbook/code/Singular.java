package stackbook.code;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An instruction's help speaks of {@code {k} cells}. This rewords it for a k that is 1. */
final class Singular {
  private static final String NOUN = "(cell|value|variable|component|reference|argument|bit)s";

  private Singular() {}

  static String of(String help, String parameter) {
    String count = "{" + parameter + "}";
    Matcher counted =
        Pattern.compile(Pattern.quote(count) + " (top |topmost )?" + NOUN).matcher(help);
    if (!counted.find()) {
      return help;
    }
    String before = help.substring(0, counted.start());
    String after = help.substring(counted.end());
    // The pronouns stand for what is counted first.
    if (!before.contains("cell")) {
      after =
          after
              .replace("They stay", "It stays")
              .replace("below them", "below it")
              .replace("that begin ", "that begins ");
    }
    boolean isDefinite = before.matches(".*(the|the top|its|'s) ");
    String phrase = counted.group().substring(isDefinite ? count.length() + 1 : 0);
    return before + phrase.substring(0, phrase.length() - 1) + after;
  }
}

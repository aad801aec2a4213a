package stackbook.task;

import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Helps a generator to state ρ. */
final class Environments {
  private Environments() {}

  static boolean occurs(String text, String name) {
    return Pattern.compile("\\b" + name + "\\b").matcher(text).find();
  }

  static String join(Map<String, ?> addresses, String arrow, String comma) {
    return addresses.entrySet().stream()
        .map(entry -> entry.getKey() + arrow + entry.getValue())
        .collect(Collectors.joining(comma));
  }
}

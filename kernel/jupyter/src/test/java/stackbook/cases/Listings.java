package stackbook.cases;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Compares listings as text, where local labels' names, comments and spacing are free. */
final class Listings {
  private static final Pattern LINE =
      Pattern.compile("\\s*(-?\\d+(?=\\s|$))?\\s*((?:[^\\s:]+:(?:\\s+|$))*)(.*)");

  private Listings() {}

  static Optional<String> firstDifference(String expected, String actual) {
    List<String> wanted = canonical(expected);
    List<String> got = canonical(actual);
    for (int i = 0; i < Math.max(wanted.size(), got.size()); i++) {
      String left = i < wanted.size() ? wanted.get(i) : "(end)";
      String right = i < got.size() ? got.get(i) : "(end)";
      if (!left.equals(right)) {
        return Optional.of(
            "instruction " + i + ": expected `" + left + "`, got `" + right + "` in\n" + actual);
      }
    }
    return Optional.empty();
  }

  /** The instructions with addresses for their local labels, and then the other labels. */
  private static List<String> canonical(String listing) {
    List<String> rows = new ArrayList<>();
    Map<String, String> local = new HashMap<>();
    List<String> entries = new ArrayList<>();
    for (String line : listing.split("\n")) {
      Matcher parts = LINE.matcher(line.replaceFirst("//.*", "").stripTrailing());
      if (!parts.matches()) {
        throw new AssertionError("not a line of a listing: " + line);
      }
      for (String label : parts.group(2).split(":\\s*")) {
        if (label.matches("[A-Z]\\w*")) {
          local.put(label, "@" + rows.size());
        } else if (!label.isEmpty()) {
          entries.add(label + "=@" + rows.size());
        }
      }
      if (!parts.group(3).isEmpty()) {
        rows.add((parts.group(1) == null ? "" : parts.group(1) + " ") + parts.group(3));
      }
    }
    Stream<String> code =
        rows.stream()
            .map(row -> Stream.of(row.split("\\s+")).map(word -> local.getOrDefault(word, word)))
            .map(words -> words.collect(Collectors.joining(" ")));
    return Stream.concat(code, entries.stream().sorted()).toList();
  }
}

package stackbook.language;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import stackbook.text.Resources;
import stackbook.text.Texts;

/**
 * What a library's names mean, from the file {@code glossary.txt} beside it. An entry has a line
 * for each form of call, and below those an indented text. Blank lines stand between entries.
 */
public final class Glossary {
  private Glossary() {}

  public static Optional<String> entry(Class<?> library, String name) {
    Pattern form = Pattern.compile("([^\\s(][^(]*[ *])?" + Pattern.quote(name) + "(\\(.*)?");
    return Stream.of(Resources.text(library, "glossary.txt").split("\r?\n\r?\n"))
        .filter(entry -> forms(entry).stream().anyMatch(it -> form.matcher(it).matches()))
        .findFirst()
        .map(String::strip);
  }

  private static List<String> forms(String entry) {
    return Texts.lines(entry).filter(line -> !line.startsWith(" ")).toList();
  }
}

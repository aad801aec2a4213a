package stackbook.player;

import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A thousand drawings are a few dozen forms, with other numbers and words in their blanks. */
final class Forms {
  /** A number that is an attribute, or the text of an element. */
  private static final Pattern ENTRY = Pattern.compile("(?<==')-?[0-9]+(?=')|(?<=>)[^<]+");

  private static final String BLANK = "#";

  /** No entry has it, since it would begin a tag. */
  private static final String SEPARATOR = "<";

  private Forms() {}

  static Json of(List<String> drawings) {
    Numbering<String> forms = new Numbering<>();
    Table filled = new Table();
    for (String markup : drawings) {
      StringJoiner entries = new StringJoiner(SEPARATOR);
      Matcher entry = ENTRY.matcher(markup);
      while (entry.find()) {
        entries.add(entry.group());
      }
      filled
          .with("form", forms.number(entry.replaceAll(BLANK)))
          .with("entries", entries.toString());
    }
    return filled.json().with("forms", forms.values());
  }
}

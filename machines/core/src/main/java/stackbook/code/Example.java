package stackbook.code;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import stackbook.text.Resources;
import stackbook.text.Source;
import stackbook.text.Texts;

/**
 * A small run that shows what one instruction does. machines/core/EXAMPLES.md has the form of the
 * tables.
 *
 * @param code instructions with {@code ;} between them, and {@code *} before the one in question
 * @param readings what holds once that has been executed
 * @param title which of its cases this is, or empty
 */
public record Example(String code, String readings, String title) {
  public static List<Example> read(String... tables) {
    return Stream.of(tables).flatMap(table -> rows(table).stream()).toList();
  }

  private static List<Example> rows(String table) {
    List<Example> examples = new ArrayList<>();
    String frame = "@";
    for (String line :
        Texts.lines(Resources.text(Example.class, "examples/" + table + ".txt")).toList()) {
      if (line.startsWith("frame: ")) {
        frame = line.substring("frame: ".length());
      } else if (!line.isBlank() && !line.startsWith("#")) {
        String[] parts = line.split(" => |  # ");
        examples.add(
            new Example(frame.replace("@", parts[0]), parts[1], parts.length > 2 ? parts[2] : ""));
      }
    }
    return examples;
  }

  public Source source() {
    return Source.of("example", code.replace("*", "").replace(';', '\n'));
  }

  /** The address of the instruction in question. */
  public int address() {
    return (int) code.substring(0, code.indexOf('*')).chars().filter(c -> c == ';').count();
  }
}

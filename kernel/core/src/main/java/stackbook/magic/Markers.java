package stackbook.magic;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Span;
import stackbook.text.Texts;
import stackbook.text.Typography;

/** The lines that nbgrader leaves in a cell. They mean the same in every language. */
public final class Markers {
  public static final String STUB = "<<< YOUR CODE HERE >>>";

  /** stackbook.grading leaves this in a released test cell that has only hidden checks. */
  private static final String ALL_HIDDEN = "### THE CHECKS ARE HIDDEN";

  private static final Pattern MARKER =
      Pattern.compile(
          "^[ \\t#/%;*(=-]*+(?:BEGIN|END) (?:SOLUTION|HIDDEN TESTS|MARK SCHEME)[ \\t#/*)=-]*+$",
          Pattern.MULTILINE);

  private Markers() {}

  /** Whether this is what is left of a test cell whose checks are all hidden. */
  public static boolean hidesAll(Source body) {
    return Texts.lines(body.text()).anyMatch(ALL_HIDDEN::equals);
  }

  /** The first line that is only the stub. */
  public static Optional<Span> stub(Source source) {
    String plain = Typography.plain(source.text());
    int stub = plain.indexOf(STUB);
    for (; stub >= 0; stub = plain.indexOf(STUB, source.line(source.lineOf(stub)).end())) {
      if (Typography.plain(source.line(source.lineOf(stub)).text()).strip().equals(STUB)) {
        return Optional.of(source.span(stub, stub + STUB.length()));
      }
    }
    return Optional.empty();
  }

  /** The source with its marker lines blanked. Refuses one that still holds the stub. */
  public static Source remove(Source source) {
    Optional<Span> stub = stub(source);
    if (stub.isPresent()) {
      throw new Problem(Problem.Kind.NOT_IMPLEMENTED, "this exercise has no answer yet")
          .at(stub.get())
          .hint("Replace this line with your code.");
    }
    String plain = Typography.plain(source.text());
    if (!plain.contains("BEGIN ") && !plain.contains("END ")) {
      return source;
    }
    StringBuilder text = new StringBuilder();
    int done = 0;
    for (Matcher marker = MARKER.matcher(plain); marker.find(); done = marker.end()) {
      text.append(source.text(), done, marker.start());
    }
    text.append(source.text(), done, plain.length());
    return source.part(text.toString(), source.firstLine());
  }
}

package stackbook.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Whatever ends a cell with an error. The message names the cause, the span shows the place, and
 * the hints say what to do:
 *
 * <pre>throw Problem.name("`%s` is not defined", name).at(span).suggest(name, names);</pre>
 *
 * A text with values behind it is a format. Any other stands as it is.
 */
public final class Problem extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The kinds of error, under the names that notebooks and graders see. */
  public enum Kind {
    SYNTAX("SyntaxError"),
    NAME("NameError"),
    COMPILE("CompileError"),
    MACHINE("MachineError"),
    LIMIT("LimitError"),
    CHECK_FAILED("CheckFailed"),
    NOT_IMPLEMENTED("NotImplemented"),
    USAGE("UsageError"),
    INTERRUPT("KeyboardInterrupt");

    private final String errorName;

    Kind(String errorName) {
      this.errorName = errorName;
    }

    public String errorName() {
      return errorName;
    }
  }

  private final Kind kind;
  private final transient List<String> hints = new ArrayList<>();
  private transient @Nullable Span span;

  public Problem(Kind kind, String message) {
    super(message, null, false, false);
    this.kind = kind;
  }

  public static Problem syntax(String message, Object... values) {
    return new Problem(Kind.SYNTAX, filled(message, values));
  }

  public static Problem name(String message, Object... values) {
    return new Problem(Kind.NAME, filled(message, values));
  }

  public static Problem compile(String message, Object... values) {
    return new Problem(Kind.COMPILE, filled(message, values));
  }

  public static Problem machine(String message, Object... values) {
    return new Problem(Kind.MACHINE, filled(message, values));
  }

  /** A limit was reached. If an option sets it, the message names that option. */
  public static Problem limit(String message, Object... values) {
    return new Problem(Kind.LIMIT, filled(message, values));
  }

  public static Problem usage(String message, Object... values) {
    return new Problem(Kind.USAGE, filled(message, values));
  }

  /** An answer is wrong. */
  public static Problem wrong(String message, Object... values) {
    return new Problem(Kind.CHECK_FAILED, filled(message, values));
  }

  private static String filled(String text, Object[] values) {
    return values.length == 0 ? text : text.formatted(values);
  }

  /** Sets the place, unless one is known already: the innermost place is the most precise. */
  public Problem at(@Nullable Span place) {
    if (span == null) {
      span = place;
    }
    return this;
  }

  /** Adds a line to show below the source. */
  public Problem hint(String sentence, Object... values) {
    hints.add(filled(sentence, values));
    return this;
  }

  /** Adds a hint if one of the known names is close to the written one. */
  public Problem suggest(String written, Collection<String> known) {
    Spelling.closest(written, known).ifPresent(name -> hint("Did you mean `" + name + "`?"));
    return this;
  }

  /** For whoever catches problems: an interrupt is none of the program's, and must go on. */
  public void passInterrupt() {
    if (kind == Kind.INTERRUPT) {
      throw this;
    }
  }

  public Kind kind() {
    return kind;
  }

  public String message() {
    return String.valueOf(getMessage());
  }

  public @Nullable Span span() {
    return span;
  }

  public List<String> hints() {
    return List.copyOf(hints);
  }

  /** The message and the hints: Jupyter's {@code evalue}. */
  public String explanation() {
    return hints.isEmpty() ? message() : message() + "\n" + String.join("\n", hints);
  }
}

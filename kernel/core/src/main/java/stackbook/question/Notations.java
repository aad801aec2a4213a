package stackbook.question;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import stackbook.language.Options;
import stackbook.registry.Languages;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Span;
import stackbook.text.Typography;
import stackbook.value.Role;
import stackbook.value.Value;
import stackbook.value.ValueReader;

/**
 * Reads the content of a cell: as the machine has it, as a number, or as a value of the language.
 */
final class Notations {
  private final ValueReader language;
  private final ValueReader numbers = Languages.named("c").reader(Source.of("", ""), Options.NONE);
  private final Map<String, Optional<Value>> knownNumbers = new HashMap<>();
  private final Map<String, Optional<Value>> knownValues = new HashMap<>();

  /** False for a state of nothing but numbers, in which a word is a slip and no wrong answer. */
  private final boolean takesWords;

  Notations(ValueReader language, boolean takesWords) {
    this.language = language;
    this.takesWords = takesWords;
  }

  /** Throws a SyntaxError if no notation fits. */
  Sketch content(Span place) {
    String text = Typography.plain(place.text());
    if (text.matches("\\.{2,}|…")) {
      Role.STUDENT.dots(place);
    }
    Optional<Sketch> sketch =
        Sketch.of(text).filter(it -> takesWords ? !text.matches("\\d+\\+\\d+") : isNumeric(it));
    if (sketch.isPresent()) {
      return sketch.get();
    } else if (number(text).isEmpty() && !(takesWords && value(text).isPresent())) {
      throw Problem.syntax("`" + place.excerpt(40) + "` cannot be read here").at(place);
    }
    return Sketch.word(text);
  }

  private boolean isNumeric(Sketch sketch) {
    return sketch.isUnknown() || number(sketch.text()).isPresent();
  }

  /** As C writes it: also {@code 'a'}, {@code NULL} or {@code 2.5}. */
  Optional<Value> number(String text) {
    return knownNumbers.computeIfAbsent(text, key -> read(numbers, key));
  }

  Optional<Value> value(String text) {
    return knownValues.computeIfAbsent(text, key -> read(language, key));
  }

  private static Optional<Value> read(ValueReader reader, String text) {
    try {
      return Optional.of(reader.inState("", Source.of("", text), Role.STUDENT));
    } catch (Problem unread) {
      unread.passInterrupt();
      return Optional.empty();
    }
  }
}

package stackbook.question;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stackbook.code.Label;
import stackbook.code.Program;

/** Judges what is written for a place in the code. */
final class CodeAddresses {
  /** These say only that a cell holds a code address. */
  private static final Pattern ANY =
      Pattern.compile(
          "(?i)ret(?:urn)?(?:[_ ]?addr(?:ess)?)?|ra|pc[_ ]?(?:old)?|old[_ ]?pc|(?:pos|neg)Cont|cp|code");

  private final Map<String, Long> addresses = new HashMap<>();

  /** The labels that one knows without the listing, such as {@code _main}. */
  private final Set<String> known = new HashSet<>();

  private final boolean isCompiled;

  /**
   * @param isCompiled whether a compiler has chosen the other labels, so that any names will do
   */
  CodeAddresses(@Nullable Program program, boolean isCompiled) {
    this.isCompiled = isCompiled;
    for (int at = 0; program != null && at <= program.instructions().size(); at++) {
      for (Label label : program.marks(at)) {
        addresses.put(program.name(label), (long) at);
        if (label.name() != null) {
          known.add(label.name());
        }
      }
    }
  }

  /** The address that a number or a label of the listing stands for. */
  Optional<Long> of(String word) {
    return Sketch.word(word).isNumber()
        ? Optional.of(Long.parseLong(word))
        : Optional.ofNullable(addresses.get(word));
  }

  boolean hasLabels() {
    return !addresses.isEmpty();
  }

  /** For a cell that holds a code address. */
  boolean holds(Sketch written, String content, Bindings bindings) {
    Optional<Long> address = of(content);
    String word = written.name();
    if (address.isPresent() && isCompiled && !written.isWord()) {
      return ANY.matcher(written.text()).matches();
    } else if (address.isEmpty()
        || !isCompiled
        || known.contains(word)
        || !word.matches("[\\p{L}_]\\S*")) {
      return address.isPresent() && of(word).equals(address);
    }
    return !written.isUnknown()
        && (ANY.matcher(word).matches() || bindings.bindLabel(word, address.get()));
  }
}

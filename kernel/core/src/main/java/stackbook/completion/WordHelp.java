package stackbook.completion;

import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import stackbook.help.ExtensionHelp;
import stackbook.help.Help;
import stackbook.language.Language;
import stackbook.language.MachineCode;
import stackbook.text.Span;
import stackbook.text.Typography;

/**
 * Explains the word at the cursor: an option, a definition, a name of a library or an instruction.
 */
public record WordHelp(Draft draft) {
  private static final int MAX_PARTS = 200;
  private static final int MAX_DEFINITION = 4000;

  public Optional<String> inspect(int cursor) {
    int end = cursor;
    boolean magicLine = draft.onMagicLine(cursor);
    while (end < draft.cell.length() && Draft.isWordPart(draft.cell.charAt(end), magicLine)) {
      end++;
    }
    String word = draft.cell.substring(draft.wordStart(cursor), end);
    if (magicLine) {
      return Help.option(word, draft.options())
          .or(() -> ofExtensions(word))
          .or(() -> help().find(word));
    }
    // Anywhere in a line of machine code, the question is about that line's instruction.
    Stream<String> words =
        draft.language().orElse(null) instanceof MachineCode
            ? Stream.concat(Stream.of(word), Stream.of(draft.lineAt(cursor).split("\\s+")))
            : Stream.of(word);
    return name(word)
        .or(() -> words.flatMap(each -> instruction(each).stream()).findFirst())
        .or(() -> callee(cursor).flatMap(this::name));
  }

  private Optional<String> name(String word) {
    Optional<Language> language = draft.language().filter(it -> !draft.isHeadedBy("extend"));
    return definition(word).or(() -> language.flatMap(it -> it.describe(word)));
  }

  /** The name before the bracket that is open at the cursor, as in {@code printf("%d", }. */
  private Optional<String> callee(int cursor) {
    int depth = 0;
    for (int at = cursor - 1; at >= draft.lineStart(cursor); at--) {
      depth += draft.cell.charAt(at) == ')' ? 1 : draft.cell.charAt(at) == '(' ? -1 : 0;
      if (depth < 0) {
        return Optional.of(draft.cell.substring(draft.wordStart(at), at));
      }
    }
    return Optional.empty();
  }

  private Optional<String> definition(String word) {
    String text =
        draft.definitions().stream()
            .filter(definition -> Draft.bare(definition).equals(word))
            .flatMap(definition -> definition.spans().stream())
            .limit(MAX_PARTS)
            .map(Span::text)
            .collect(Collectors.joining("\n"));
    return Optional.of(Typography.shorten(text, MAX_DEFINITION)).filter(found -> !found.isEmpty());
  }

  private Optional<String> instruction(String word) {
    return ofExtensions(word)
        .or(() -> help().instructions().text(word, draft.language().stream().toList()));
  }

  private Help help() {
    return Help.inCourse(draft.magics, draft.state.course, draft.language());
  }

  private Optional<String> ofExtensions(String word) {
    return word.isEmpty() ? Optional.empty() : new ExtensionHelp(draft.state.extensions).text(word);
  }
}

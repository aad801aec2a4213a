package stackbook.completion;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import stackbook.cell.CellOptions;
import stackbook.comparison.NamedCode;
import stackbook.definitions.Extensions;
import stackbook.host.Interpreter.Completions;
import stackbook.language.Language;
import stackbook.language.Option;
import stackbook.language.Workspace.Definition;
import stackbook.text.Typography;

/** Completes the word at the cursor. */
public record Completer(Draft draft) {
  private static final int MAX_MATCHES = 200;

  public Completions complete(int cursor) {
    int start = draft.wordStart(cursor);
    String prefix = draft.cell.substring(start, cursor);
    Stream<String> candidates = draft.onMagicLine(cursor) ? magicWords(start) : programWords(start);
    List<String> fitting =
        candidates
            .filter(word -> word.regionMatches(true, 0, prefix, 0, prefix.length()))
            .distinct()
            .sorted()
            .toList();
    // Letter case counts if any word has it: `pri` means `printf`, and not `PRId64`.
    List<String> exact = fitting.stream().filter(word -> word.startsWith(prefix)).toList();
    List<String> matches = exact.isEmpty() ? fitting : exact;
    return new Completions(matches.stream().limit(MAX_MATCHES).toList(), start, cursor);
  }

  private Stream<String> magicWords(int start) {
    List<String> before =
        List.of(draft.cell.substring(draft.lineStart(start), start).strip().split("\\s+"));
    String last = before.get(before.size() - 1);
    if (last.isEmpty()) {
      return draft.magics.names().stream();
    }
    String magic = last.toLowerCase(Locale.ROOT);
    List<String> first =
        draft.magics.written(magic).map(it -> it.firstWords().get()).orElse(List.of());
    if (!first.isEmpty()) {
      return first.stream();
    }
    boolean inList = last.endsWith(",") && before.size() > 1;
    String name = inList ? before.get(before.size() - 2) : last;
    if (name.equals(CellOptions.COMPARE.name())) {
      return draft.state.named.all().stream().map(NamedCode.Entry::name);
    } else if (name.equals(Extensions.WITH.name())) {
      return draft.extensions().stream().map(entry -> entry.extension().name());
    }
    return draft.options().stream()
        .filter(option -> option.name().equals(name) && !option.isFlag())
        .findAny()
        .map(option -> option.choices().stream())
        .orElseGet(() -> draft.options().stream().map(Option::name));
  }

  /** The language's own words, the notebook's definitions and the other words of this cell. */
  private Stream<String> programWords(int start) {
    List<String> words = new ArrayList<>();
    draft.language().ifPresent(language -> words.addAll(language.words()));
    for (Definition definition : draft.definitions()) {
      words.add(Draft.bare(definition));
      if (definition
          .name()
          .matches("(class|struct) .*")) { // Its members are among the words of its text.
        definition.spans().forEach(it -> words.addAll(wordsIn(it.text(), 0, -1)));
      }
    }
    draft.extensions().forEach(entry -> words.addAll(entry.newWords()));
    if (draft.isHeadedBy("extend")) {
      words.addAll(Extensions.KEYWORDS);
      draft
          .language()
          .map(Language::instructionSet)
          .ifPresent(table -> words.addAll(table.mnemonics()));
    }
    words.addAll(
        wordsIn(draft.cell, draft.cell.length() - draft.text.body().text().length(), start));
    return words.stream();
  }

  /** The names from one place of a text on, but for the one that begins at another. */
  private static List<String> wordsIn(String text, int from, int except) {
    List<String> words = new ArrayList<>();
    StringBuilder word = new StringBuilder();
    for (int at = from; at <= text.length(); at++) {
      if (at < text.length() && Typography.isNamePart(text.charAt(at))) {
        word.append(text.charAt(at));
      } else {
        if (word.length() > 1
            && !Character.isDigit(word.charAt(0))
            && at - word.length() != except) {
          words.add(word.toString());
        }
        word.setLength(0);
      }
    }
    return words;
  }
}

package stackbook.completion;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import stackbook.cell.MagicTable;
import stackbook.cell.NotebookState;
import stackbook.definitions.Extensions;
import stackbook.language.Language;
import stackbook.language.Option;
import stackbook.language.Workspace.Definition;
import stackbook.magic.CellText;
import stackbook.magic.Magic;
import stackbook.registry.Languages;
import stackbook.text.Source;
import stackbook.text.Texts;
import stackbook.text.Typography;

/** A cell while it is being typed: its language, its options, and the words in it. */
public final class Draft {
  final MagicTable magics;
  final NotebookState state;
  final String cell;
  public final CellText text;

  /** The magic that names the cell's language, or else the last of its line magics. */
  final Optional<Magic> magic;

  public Draft(MagicTable magics, NotebookState state, Source source) {
    this.magics = magics;
    this.state = state;
    this.cell = Objects.requireNonNull(source.origin()).text();
    this.text = new CellText(source);
    this.magic = magics.last(text);
  }

  List<Definition> definitions() {
    return language().map(language -> state.workspace(language).definitions()).orElse(List.of());
  }

  boolean isHeadedBy(String name) {
    return magic.filter(it -> it.name().equals(name)).isPresent();
  }

  /** Those of its cell magic. */
  public List<String> words() {
    return magic.filter(Magic::forCell).map(Magic::words).orElse(List.of());
  }

  /** The extensions that this cell could use. */
  List<Extensions.Entry> extensions() {
    return state.extensions.all().stream()
        .filter(entry -> language().filter(entry::fits).isPresent())
        .toList();
  }

  /** A name without the arity that a predicate's has. */
  static String bare(Definition definition) {
    return definition
        .name()
        .replaceAll("/[0-9]+$|^(class|struct|union) |^\\w[\\w:]*::|(?<=\\w)\\(.*\\)$", "");
  }

  public Optional<Language> language() {
    boolean isArgument = entry().filter(it -> it.form().contains(" LANGUAGE")).isPresent();
    Optional<Language> language =
        magic
            .map(it -> isArgument ? it.rest().text().strip().split("\\s")[0] : it.name())
            .flatMap(Languages::find);
    return magic.filter(Magic::forCell).isPresent()
        ? language
        : language.or(() -> Optional.ofNullable(state.defaultLanguage()));
  }

  List<Option> options() {
    return entry().map(it -> it.options().apply(language())).orElse(List.of());
  }

  private Optional<MagicTable.Entry> entry() {
    return magic.flatMap(it -> magics.named(it.name()));
  }

  /** Whether only comments and line magics stand above, and this line starts like a magic. */
  boolean onMagicLine(int cursor) {
    return cell.isBlank()
        || (lineAt(cursor).stripLeading().startsWith("%")
            && Texts.lines(cell.substring(0, lineStart(cursor)))
                .allMatch(
                    line -> line.isBlank() || line.strip().matches("(%[^%]|#|//|;|--|[/(]\\*).*")));
  }

  int wordStart(int cursor) {
    int start = cursor;
    boolean magicLine = onMagicLine(cursor);
    while (start > 0 && isWordPart(cell.charAt(start - 1), magicLine)) {
      start--;
    }
    return start;
  }

  static boolean isWordPart(char c, boolean magicLine) {
    return Typography.isNamePart(c)
        || Character.isSurrogate(c)
        || (magicLine && (c == '%' || c == '-'));
  }

  int lineStart(int offset) {
    return cell.lastIndexOf('\n', offset - 1) + 1;
  }

  String lineAt(int offset) {
    int end = cell.indexOf('\n', offset);
    return cell.substring(lineStart(offset), end < 0 ? cell.length() : end);
  }
}

package stackbook.notebook;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import stackbook.check.NamedCode;
import stackbook.language.Language;
import stackbook.language.MachineCode;
import stackbook.language.Option;
import stackbook.language.Options;
import stackbook.language.Workspace.Definition;
import stackbook.magic.CellText;
import stackbook.magic.Magic;
import stackbook.magic.OptionParser;
import stackbook.protocol.Interpreter.Completeness;
import stackbook.protocol.Interpreter.Completions;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Span;
import stackbook.text.Typography;

/** Helps with a cell while it is being typed: completes and explains the word at the cursor. */
final class Assistant {
  private static final int MAX_MATCHES = 200;
  private static final int MAX_DEFINITION = 4000;

  private final Memory memory;
  private final String cell;
  private final CellText text;

  /** The magic that names the cell's language, or else the last of its line magics. */
  private Optional<Magic> magic = Optional.empty();

  Assistant(Memory memory, String cell) {
    this.memory = memory;
    this.cell = cell;
    this.text = new CellText(Source.of("", cell));
    while (magic.filter(Magic::forCell).isEmpty()) {
      Optional<Magic> next = Magics.next(text);
      if (next.isEmpty()) {
        break;
      }
      text.take(next.get());
      magic = next;
    }
  }

  Completions complete(int cursor) {
    int start = wordStart(cursor);
    String prefix = cell.substring(start, cursor);
    Stream<String> candidates = onMagicLine(cursor) ? magicWords(start) : programWords(start);
    List<String> matches =
        candidates
            .filter(word -> word.regionMatches(true, 0, prefix, 0, prefix.length()))
            .distinct()
            .sorted()
            .limit(MAX_MATCHES)
            .toList();
    return new Completions(matches, start, cursor);
  }

  Optional<String> inspect(int cursor) {
    int end = cursor;
    boolean magicLine = onMagicLine(cursor);
    while (end < cell.length() && isWordPart(cell.charAt(end), magicLine)) {
      end++;
    }
    String word = cell.substring(wordStart(cursor), end);
    if (magicLine) {
      return Help.option(word, options()).or(() -> Help.find(word));
    }
    // Anywhere in a line of machine code, the question is about that line's instruction.
    Stream<String> words =
        language().orElse(null) instanceof MachineCode
            ? Stream.concat(Stream.of(word), Stream.of(lineAt(cursor).split("\\s+")))
            : Stream.of(word);
    return definition(word).or(() -> words.flatMap(each -> instruction(each).stream()).findFirst());
  }

  /** A console runs a cell once it has a program to run, or else at an empty line. */
  Completeness completeness() {
    Optional<Language> language = language();
    boolean check = magic.filter(found -> found.name().equals(Magics.CHECK)).isPresent();
    Source body = text.body();
    if (body.text().isBlank() && magic.filter(Magic::forCell).isEmpty()) {
      return Completeness.COMPLETE;
    } else if (language.isEmpty()) {
      return Completeness.INVALID;
    } else if (cell.contains("\n") && lineAt(cell.length()).isBlank()) {
      return Completeness.COMPLETE;
    } else if (check || body.text().isBlank() || language.get() instanceof MachineCode) {
      return Completeness.INCOMPLETE;
    }
    try {
      List<String> words = magic.filter(Magic::forCell).map(Magic::words).orElse(List.of());
      Options options = new OptionParser("", CellOptions.ofCell(language.get())).parse(words);
      boolean runs = memory.workspace(language.get()).translate(body, options).launcher() != null;
      return runs ? Completeness.COMPLETE : Completeness.INCOMPLETE;
    } catch (Problem problem) {
      if (problem.kind() != Problem.Kind.SYNTAX) {
        return Completeness.COMPLETE;
      }
      return couldGoOn(problem, body) ? Completeness.INCOMPLETE : Completeness.INVALID;
    }
  }

  /** Whether a syntax error is only that the text ends too soon. */
  private static boolean couldGoOn(Problem problem, Source body) {
    Span span = problem.span();
    return span == null
        || span.end() >= body.text().stripTrailing().length()
        || problem.message().matches("(?s).*(not|never) closed.*");
  }

  private Stream<String> magicWords(int start) {
    List<String> before = List.of(cell.substring(lineStart(start), start).strip().split("\\s+"));
    String last = before.get(before.size() - 1);
    if (last.isEmpty()) {
      return Magics.names().stream();
    } else if (last.equalsIgnoreCase("%help")) {
      return Help.topics().stream();
    } else if (List.of("%default", "%defs", "%%check").contains(last)) {
      return Magics.languageNames().stream();
    }
    boolean inList = last.endsWith(",") && before.size() > 1;
    String name = inList ? before.get(before.size() - 2) : last;
    if (name.equals(CellOptions.COMPARE.name())) {
      return memory.named().all().stream().map(NamedCode.Entry::name);
    }
    return options().stream()
        .filter(option -> option.name().equals(name) && !option.isFlag())
        .findAny()
        .map(option -> option.choices().stream())
        .orElseGet(() -> options().stream().map(Option::name));
  }

  /** The language's own words, the notebook's definitions and the other words of this cell. */
  private Stream<String> programWords(int start) {
    List<String> words = new ArrayList<>();
    language().ifPresent(language -> words.addAll(language.words()));
    definitions().forEach(definition -> words.add(bare(definition)));
    StringBuilder word = new StringBuilder();
    for (int at = cell.length() - text.body().text().length(); at <= cell.length(); at++) {
      if (at < cell.length() && Typography.isNamePart(cell.charAt(at))) {
        word.append(cell.charAt(at));
      } else {
        if (word.length() > 1
            && !Character.isDigit(word.charAt(0))
            && at - word.length() != start) {
          words.add(word.toString());
        }
        word.setLength(0);
      }
    }
    return words.stream();
  }

  private Optional<String> definition(String word) {
    String text =
        definitions().stream()
            .filter(definition -> bare(definition).equals(word))
            .flatMap(definition -> definition.spans().stream())
            .limit(MAX_MATCHES)
            .map(Span::text)
            .collect(Collectors.joining("\n"));
    return Optional.of(Typography.shorten(text, MAX_DEFINITION)).filter(found -> !found.isEmpty());
  }

  private Optional<String> instruction(String word) {
    return Help.instruction(word, language().stream().toList());
  }

  private List<Definition> definitions() {
    return language().map(language -> memory.workspace(language).definitions()).orElse(List.of());
  }

  /** A name without the arity that a predicate's has. */
  private static String bare(Definition definition) {
    return definition.name().replaceFirst("/[0-9]+$", "");
  }

  private Optional<Language> language() {
    Optional<String> named =
        magic.map(
            found ->
                List.of(Magics.CHECK, "default").contains(found.name())
                    ? found.rest().text().strip().split("\\s")[0]
                    : found.name());
    Optional<Language> language = named.flatMap(Magics::find);
    return magic.filter(Magic::forCell).isPresent()
        ? language
        : language.or(() -> Optional.ofNullable(memory.defaultLanguage()));
  }

  private List<Option> options() {
    return switch (magic.map(Magic::name).orElse("")) {
      case "more" -> CellOptions.VIEWING;
      case "default" -> language().map(CellOptions::ofDefault).orElse(List.of());
      case Magics.CHECK -> language().map(CellOptions::ofCheck).orElse(List.of());
      default -> language().map(CellOptions::ofCell).orElse(List.of());
    };
  }

  /** Whether only comments and line magics stand above, and this line starts like a magic. */
  private boolean onMagicLine(int cursor) {
    return cell.isBlank()
        || (lineAt(cursor).stripLeading().startsWith("%")
            && cell.substring(0, lineStart(cursor))
                .lines()
                .allMatch(
                    line -> line.isBlank() || line.strip().matches("(%[^%]|#|//|;|--|[/(]\\*).*")));
  }

  private int wordStart(int cursor) {
    int start = cursor;
    boolean magicLine = onMagicLine(cursor);
    while (start > 0 && isWordPart(cell.charAt(start - 1), magicLine)) {
      start--;
    }
    return start;
  }

  private static boolean isWordPart(char c, boolean magicLine) {
    return Typography.isNamePart(c)
        || Character.isSurrogate(c)
        || (magicLine && (c == '%' || c == '-'));
  }

  private int lineStart(int offset) {
    return cell.lastIndexOf('\n', offset - 1) + 1;
  }

  private String lineAt(int offset) {
    int end = cell.indexOf('\n', offset);
    return cell.substring(lineStart(offset), end < 0 ? cell.length() : end);
  }
}

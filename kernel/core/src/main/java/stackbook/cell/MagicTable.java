package stackbook.cell;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import stackbook.language.Language;
import stackbook.language.Option;
import stackbook.magic.CellText;
import stackbook.magic.Magic;
import stackbook.output.Screen;
import stackbook.text.Problem;
import stackbook.text.Spelling;

/** The magics, for dispatch, help and completion, and how they are found at the top of a cell. */
public record MagicTable(List<Entry> entries) {
  /** One use of a magic, with the text that follows it in the cell. */
  public record Call(Magic magic, List<String> words, CellText text, Screen screen) {}

  /**
   * All about one magic.
   *
   * @param form its name with the percent signs, and its arguments
   * @param summary its line in {@code %help}
   * @param manual what {@code %help NAME} says
   * @param firstWords what completion offers behind its name; if nothing, then its options
   * @param options by the language of its cell, if that is known
   * @param isMeant whether a line with this name is the magic, and not a comment of Prolog
   */
  public record Entry(
      String form,
      String summary,
      Consumer<Call> action,
      Supplier<String> manual,
      Supplier<List<String>> firstWords,
      Function<Optional<Language>, List<Option>> options,
      Predicate<Magic> isMeant) {
    public Entry(String form, String summary, Consumer<Call> action) {
      this(
          form,
          summary,
          action,
          () -> form + "\n  " + summary,
          List::of,
          any -> List.of(),
          any -> true);
    }

    public Entry explainedBy(Supplier<String> text) {
      return new Entry(form, summary, action, text, firstWords, options, isMeant);
    }

    public Entry followedBy(Supplier<List<String>> words) {
      return new Entry(form, summary, action, manual, words, options, isMeant);
    }

    public Entry taking(Function<Optional<Language>, List<Option>> table) {
      return new Entry(form, summary, action, manual, firstWords, table, isMeant);
    }

    public Entry meantIf(Predicate<Magic> test) {
      return new Entry(form, summary, action, manual, firstWords, options, test);
    }

    String written() {
      return form.split(" ")[0];
    }

    public String name() {
      return written().replace("%", "");
    }
  }

  /** The magic with this name, whatever its percent signs. */
  public Optional<Entry> named(String name) {
    return entries.stream().filter(entry -> entry.name().equals(name)).findAny();
  }

  public Optional<Entry> written(String written) {
    return entries.stream().filter(entry -> entry.written().equals(written)).findAny();
  }

  /** All magics, with their percent signs. */
  public List<String> names() {
    return entries.stream().map(Entry::written).toList();
  }

  /** The next magic of a cell. Behind a comment, only a cell magic may be misspelt. */
  public Optional<Magic> next(CellText text) {
    return text.nextMagic(
        line -> line.forCell() || isMeant(line, closest(line)),
        line ->
            line.forCell() ? closest(line).isPresent() : isMeant(line, written(line.written())));
  }

  private static boolean isMeant(Magic line, Optional<Entry> entry) {
    return entry.filter(it -> it.isMeant.test(line)).isPresent();
  }

  private Optional<Entry> closest(Magic line) {
    return written(line.written())
        .or(() -> Spelling.closest(line.written(), names()).flatMap(this::written));
  }

  /** Takes the magics off a cell, and gives its cell magic, or else the last line magic. */
  public Optional<Magic> last(CellText text) {
    Optional<Magic> last = Optional.empty();
    for (Optional<Magic> next = next(text); next.isPresent(); next = next(text)) {
      text.take(next.get());
      last = next;
      if (next.get().forCell()) {
        break;
      }
    }
    return last;
  }

  public Problem unknown(Magic magic) {
    return Problem.usage("there is no magic `" + magic.written() + "`")
        .at(magic.line())
        .suggest(magic.written(), names())
        .hint("The magics are " + String.join(", ", names()) + ".");
  }
}

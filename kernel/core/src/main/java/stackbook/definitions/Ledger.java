package stackbook.definitions;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import stackbook.language.Author;
import stackbook.language.CommonOptions;
import stackbook.language.Contribution;
import stackbook.language.Language;
import stackbook.language.Options;
import stackbook.language.Workspace.Definition;
import stackbook.registry.Languages;
import stackbook.text.Grading;
import stackbook.text.Problem;
import stackbook.text.Source;

/**
 * Which cell has defined what. All that a notebook knows by name follows from the entries here,
 * applied in their order. So to take a cell's definitions back, the others are applied again.
 *
 * <p>A cell runs between {@link #begin} and {@link #end}, without what it defined before. Unless it
 * gets as far as {@link #commit}, all is afterwards as it was.
 */
public final class Ledger {
  // The name spaces beside those of the languages, which have their magics' names.
  public static final String CODE = "named code";
  static final String EXTENSIONS = "extensions";
  public static final String REPLIES = "replies";
  public static final String DEFAULTS = "defaults";

  /** The names of an {@link Entry}. */
  public record Names(String cell, String space, List<String> names) {}

  /** What one run of a cell has left in one name space. */
  public static final class Entry {
    private final String cell;
    final String title;
    final String space;
    final boolean isGiven;
    public final List<String> notes = new ArrayList<>();

    private final Set<String> passedOver = new HashSet<>();
    private Contribution written;
    private Contribution ofRun = Contribution.NONE;
    private Contribution lasting = Contribution.NONE;
    private boolean isWithdrawn;

    private Entry(String cell, String title, String space, boolean isGiven, Contribution written) {
      this.cell = cell;
      this.title = title;
      this.space = space;
      this.isGiven = isGiven;
      this.written = written;
    }

    /** Those of its text that count. */
    Stream<Definition> definitions() {
      return written.definitions().stream().filter(it -> !passedOver.contains(it.name()));
    }

    private Stream<String> names() {
      return Stream.of(written, ofRun)
          .flatMap(part -> part.definitions().stream())
          .map(Definition::name);
    }

    private Stream<Contribution> parts() {
      return isWithdrawn ? Stream.of(lasting) : Stream.of(written, ofRun, lasting);
    }

    private void apply(Contribution part) {
      part.effect().accept(name -> !passedOver.contains(name));
    }
  }

  /** A client without cell ids never takes a cell back, so hidden entries would pile up. */
  private static final int MAX_ENTRIES = 1000;

  private final Runnable clear;
  private final Grading grading;
  private final List<Entry> entries = new ArrayList<>();
  private final Map<String, Integer> ranks = new HashMap<>();
  private final WithdrawnNames withdrawnNames = new WithdrawnNames();

  // The cell that runs: what it had defined, and what it has defined so far.
  private String cell = "";
  private String title = "";
  private final List<Entry> earlier = new ArrayList<>();
  private final List<Entry> pending = new ArrayList<>();

  /**
   * @param clear makes the notebook forget all that entries have defined
   */
  public Ledger(Runnable clear, Grading grading) {
    this.grading = grading;
    this.clear = clear;
  }

  /**
   * @param identity the same each time that this cell runs
   * @param name what messages call this run, such as {@code In [3]}
   */
  public void begin(String identity, String name) {
    cell = identity;
    title = name;
    earlier.addAll(
        withdraw(
            entries.stream().filter(entry -> entry.cell.equals(identity)),
            "That cell has run again as " + name + ", and no longer defines it."));
  }

  public Author author(String space, boolean isGiven) {
    return new Author(
        ranks.computeIfAbsent(cell, first -> ranks.size()),
        isGiven,
        earlier.stream()
            .filter(entry -> entry.space.equals(space))
            .flatMap(Entry::definitions)
            .map(Definition::name)
            .collect(Collectors.toSet()));
  }

  /** Puts definitions of the running cell into force, as far as they leave alone what is given. */
  public Entry keep(String space, Contribution contribution, boolean isGiven) {
    Entry entry = new Entry(cell, title, space, isGiven, contribution);
    GivenDefinitions givens = givens(space);
    if (isGiven) {
      givens.noteOnReplacing(contribution, author(space, true)).ifPresent(entry.notes::add);
    } else {
      entry.passedOver.addAll(givens.passedOver(contribution));
    }
    if (!contribution.isEmpty()) {
      entries.add(entry);
      pending.add(entry);
      entry.apply(contribution);
    }
    return entry;
  }

  /** Keeps a text under a name, for as long as the running cell has it. */
  public void keep(String space, String name, Source text, Options options, Runnable effect) {
    keep(
        space,
        Contribution.of(new Definition(name, List.of(text.whole())), effect),
        options.has(CommonOptions.GIVEN));
  }

  /** Keeps what a run has changed. After {@code %more}, that takes the place of what it had. */
  public void settle(Entry entry, Contribution.OfRun changes) {
    if (!entry.isGiven) {
      GivenDefinitions givens = givens(entry.space);
      entry.passedOver.addAll(givens.passedOverInRun(changes.ofCell()));
      entry.passedOver.addAll(givens.passedOverInRun(changes.lasting()));
    }
    boolean isFirst = entry.ofRun.isEmpty() && entry.lasting.isEmpty();
    entry.ofRun = changes.ofCell();
    entry.lasting = changes.lasting();
    if (isFirst && entry.ofRun.isEmpty() && entry.lasting.isEmpty()) {
      return;
    } else if (!entries.contains(entry)) {
      entries.add(entry);
    }
    if (isFirst && !entry.isWithdrawn && entries.get(entries.size() - 1).equals(entry)) {
      entry.apply(entry.ofRun);
      entry.apply(entry.lasting);
    } else {
      replay();
    }
  }

  private GivenDefinitions givens(String space) {
    return new GivenDefinitions(
        grading,
        entries.stream().filter(it -> it.isGiven && !it.isWithdrawn && it.space.equals(space)));
  }

  /** The running cell has compiled, so what it defined before is gone for good. */
  public void commit() {
    discard(earlier);
    if (entries.size() > MAX_ENTRIES) {
      pending.forEach(this::dropOldestHiddenBy);
    }
    earlier.clear();
    pending.clear();
  }

  /** Where cells may add to each other, none of them is known to be hidden. */
  private void dropOldestHiddenBy(Entry newer) {
    boolean adds = Languages.find(newer.space).filter(Language::addsToDefinitions).isPresent();
    Set<String> names = newer.definitions().map(Definition::name).collect(Collectors.toSet());
    entries.stream()
        .filter(old -> old.space.equals(newer.space) && !adds)
        .filter(old -> !old.isGiven && !old.equals(newer) && old.names().allMatch(names::contains))
        .findFirst()
        .ifPresent(entries::remove);
  }

  public void end() {
    if (!earlier.isEmpty() || !pending.isEmpty()) {
      entries.removeAll(pending);
      earlier.forEach(entry -> entry.isWithdrawn = false);
      earlier.clear();
      pending.clear();
      replay();
    }
  }

  public void delete(List<String> cells) {
    discard(
        withdraw(
            entries.stream().filter(entry -> cells.contains(entry.cell)),
            "That cell, or a part of it, has been deleted or cleared. Run again what you still need."));
  }

  private List<Entry> withdraw(Stream<Entry> chosen, String reason) {
    List<Entry> withdrawn = chosen.filter(entry -> !entry.isWithdrawn).toList();
    for (Entry entry : withdrawn) {
      entry.names().forEach(name -> withdrawnNames.add(entry.space, name, entry.title, reason));
      entry.isWithdrawn = true;
    }
    if (withdrawn.stream().anyMatch(it -> !it.written.isEmpty() || !it.ofRun.isEmpty())) {
      replay();
    }
    return withdrawn;
  }

  private void discard(List<Entry> withdrawn) {
    for (Entry entry : withdrawn) {
      entry.written = Contribution.NONE;
      entry.ofRun = Contribution.NONE;
      if (entry.lasting.isEmpty()) {
        entries.remove(entry);
      }
    }
  }

  private void replay() {
    clear.run();
    entries.forEach(entry -> entry.parts().forEach(entry::apply));
  }

  /** Tells why a name that a problem in this language misses has gone, if it was there. */
  public Problem explain(Problem problem, String language) {
    for (String space : List.of(language, CODE, EXTENSIONS, REPLIES, DEFAULTS)) {
      withdrawnNames.explain(problem, space, name -> !isDefined(space, name));
    }
    return problem;
  }

  /** A note, if a free variable of a term had a definition that has gone. */
  public Stream<String> notesOnFree(String language, String name) {
    return withdrawnNames
        .reason(language, name)
        .filter(reason -> !isDefined(language, name))
        .map(reason -> "`" + name + "` is a free variable here. " + reason);
  }

  /** Who has defined what, in the order of the runs. */
  public List<Names> names() {
    List<Names> all = new ArrayList<>();
    for (Entry entry : entries) {
      List<String> names = new ArrayList<>();
      for (Contribution part : List.of(entry.written, entry.ofRun, entry.lasting)) {
        for (Definition definition : part.definitions()) {
          names.add(definition.name());
        }
      }
      all.add(new Names(entry.cell, entry.space, names));
    }
    return all;
  }

  public String runningCell() {
    return cell;
  }

  private boolean isDefined(String space, String name) {
    return entries.stream()
        .filter(entry -> !entry.isWithdrawn && entry.space.equals(space))
        .flatMap(Entry::names)
        .anyMatch(name::equals);
  }
}

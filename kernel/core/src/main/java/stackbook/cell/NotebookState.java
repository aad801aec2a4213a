package stackbook.cell;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stackbook.comparison.Links;
import stackbook.comparison.NamedCode;
import stackbook.definitions.Extensions;
import stackbook.definitions.Ledger;
import stackbook.exercise.Exercises;
import stackbook.exercise.TaskMagics;
import stackbook.host.Host;
import stackbook.language.CommonOptions;
import stackbook.language.Contribution;
import stackbook.language.Language;
import stackbook.language.Options;
import stackbook.language.Workspace;
import stackbook.language.Workspace.Definition;
import stackbook.text.Grading;
import stackbook.text.Source;

/** All that a notebook remembers from cell to cell. {@code %reset} starts a new one. */
public final class NotebookState {

  public final Host host;
  public final Course course;
  public final Ledger ledger;
  private final Map<String, Workspace> workspaces = new HashMap<>();
  private final Map<String, Options> standing = new HashMap<>();
  public final NamedCode named = new NamedCode();
  public final Links links = new Links(named, this::workspace);
  public final Extensions extensions;
  public final TaskMagics tasks;
  public final Exercises exercises = new Exercises();
  private @Nullable Language defaultLanguage;

  /** The query that {@code %more} would resume. */
  public @Nullable ProgramCell paused;

  public NotebookState(Host host) {
    this.host = host;
    this.course = new Course(host);
    this.ledger = new Ledger(this::clear, host.grading());
    this.extensions = new Extensions(ledger, course::options, course::folderOf);
    this.tasks = new TaskMagics(ledger, course::options);
  }

  public Workspace workspace(Language language) {
    return workspaces.computeIfAbsent(language.name(), name -> language.newWorkspace());
  }

  public @Nullable Language defaultLanguage() {
    return defaultLanguage;
  }

  public Options standingOptions(Language language) {
    return standing.getOrDefault(language.name(), Options.NONE);
  }

  /** A cell's own options over those of %default, which a student may set, and the course's. */
  Options withStanding(Language language, Options own) {
    Options usual = standingOptions(language);
    if (own.has(CommonOptions.GIVEN) && host.grading() == Grading.AUTOGRADE) {
      usual = usual.only(CellOptions.harmless(language));
    }
    return course.options(language).overriddenBy(usual).overriddenBy(own);
  }

  /** The options of a cell that judges. They rest on the course's, and never on %default. */
  public Options forJudging(Language language, Options own, Source cell) {
    Options standing = course.options(language).only(CellOptions.ofVersus(language));
    return extensions.resolved(language, standing.overriddenBy(own), cell.directory());
  }

  public void setDefault(Language language, Options options) {
    Runnable set =
        () -> {
          defaultLanguage = language;
          standing.put(language.name(), options);
        };
    ledger.keep(
        Ledger.DEFAULTS, Contribution.of(new Definition("%default", List.of()), set), false);
  }

  /** These cells take along their definitions, their query and their tasks. */
  public void delete(List<String> cells) {
    ledger.delete(cells);
    tasks.forgetTasks(cells);
    if (paused != null && cells.contains(paused.identity)) {
      paused = null;
    }
  }

  private void clear() {
    workspaces.values().forEach(Workspace::clear);
    standing.clear();
    defaultLanguage = null;
    named.clear();
    extensions.clear();
    tasks.forgetReplies();
  }
}

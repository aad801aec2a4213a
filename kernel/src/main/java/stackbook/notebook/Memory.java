package stackbook.notebook;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stackbook.check.NamedCode;
import stackbook.language.Language;
import stackbook.language.Options;
import stackbook.language.Workspace;

/** All that a notebook remembers from cell to cell. {@code %reset} starts a new one. */
final class Memory {
  private final Map<String, Workspace> workspaces = new HashMap<>();
  private final Map<String, Options> standing = new HashMap<>();
  private final NamedCode named = new NamedCode();
  final Extensions extensions = new Extensions();
  final Practice practice = new Practice();
  final Exercises exercises = new Exercises();
  private @Nullable Language defaultLanguage;

  /** The query that {@code %more} would resume. */
  @Nullable ProgramCell paused;

  Workspace workspace(Language language) {
    return workspaces.computeIfAbsent(language.name(), name -> language.newWorkspace());
  }

  NamedCode named() {
    return named;
  }

  @Nullable Language defaultLanguage() {
    return defaultLanguage;
  }

  Options standingOptions(Language language) {
    return standing.getOrDefault(language.name(), Options.NONE);
  }

  void setDefault(Language language, Options options) {
    defaultLanguage = language;
    standing.put(language.name(), options);
  }
}

package stackbook.notebook;

import java.util.List;
import java.util.stream.Stream;
import stackbook.cell.CellOptions;
import stackbook.code.Program;
import stackbook.completion.Draft;
import stackbook.language.Language;
import stackbook.language.Options;
import stackbook.language.Workspace;
import stackbook.magic.Markers;
import stackbook.registry.Languages;
import stackbook.text.Source;

/** What the debugger asks of a notebook. Nothing is run, and nothing kept. */
public record DebuggedCells(Dispatcher notebook) {
  /** All the code of a cell or a file. Throws if that does not compile. */
  public List<Program> code(Source source) {
    Source.Origin origin = source.origin();
    if (origin != null && origin.file() != null) {
      String ending = origin.file().replaceFirst(".*\\.", "");
      return Languages.ALL.stream()
          .filter(language -> language.extensions().contains(ending))
          .flatMap(language -> code(language, List.of(), source).stream())
          .toList();
    }
    Draft draft = notebook.draft(Markers.remove(source));

    draft.text.skipLinesOfTools();
    return draft
        .language()
        .map(language -> code(language, draft.words(), draft.text.body()))
        .orElse(List.of());
  }

  private List<Program> code(Language language, List<String> words, Source body) {
    Options options =
        notebook.state().standingOptions(language).overriddenBy(CellOptions.parse(language, words));
    Workspace workspace = notebook.state().workspace(language);
    return Stream.of(
            workspace.compile(body, options).code(), workspace.codeOfDefinitions(body, options))
        .filter(Program.class::isInstance)
        .map(Program.class::cast)
        .toList();
  }

  public List<Workspace.Definition> definitions() {
    return Languages.ALL.stream()
        .flatMap(language -> notebook.state().workspace(language).definitions().stream())
        .toList();
  }
}

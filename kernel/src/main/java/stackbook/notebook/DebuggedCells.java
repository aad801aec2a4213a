package stackbook.notebook;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import stackbook.code.Program;
import stackbook.debug.RunDebugger;
import stackbook.language.Language;
import stackbook.language.Options;
import stackbook.language.Workspace;
import stackbook.magic.Magic;
import stackbook.magic.Markers;
import stackbook.registry.Languages;
import stackbook.text.Source;

/** What the debugger asks of a notebook. Nothing is run, and nothing kept. */
record DebuggedCells(Supplier<Memory> memory) implements RunDebugger.Cells {
  @Override
  public List<Program> code(Source source) {
    Source.Origin origin = source.origin();
    if (origin != null && origin.file() != null) {
      String ending = origin.file().replaceFirst(".*\\.", "");
      return Languages.ALL.stream()
          .filter(language -> language.extensions().contains(ending))
          .flatMap(language -> code(language, List.of(), source).stream())
          .toList();
    }
    Draft draft = new Draft(memory.get(), Markers.remove(source));
    List<String> words = draft.magic.filter(Magic::forCell).map(Magic::words).orElse(List.of());
    draft.text.skipLinesOfTools();
    return draft
        .language()
        .map(language -> code(language, words, draft.text.body()))
        .orElse(List.of());
  }

  private List<Program> code(Language language, List<String> words, Source body) {
    Options options =
        memory.get().standingOptions(language).overriddenBy(Dispatcher.options(language, words));
    Workspace workspace = memory.get().workspace(language);
    return Stream.of(
            workspace.compile(body, options).code(), workspace.codeOfDefinitions(body, options))
        .filter(Program.class::isInstance)
        .map(Program.class::cast)
        .toList();
  }

  @Override
  public List<Workspace.Definition> definitions() {
    return Languages.ALL.stream()
        .flatMap(language -> memory.get().workspace(language).definitions().stream())
        .toList();
  }
}

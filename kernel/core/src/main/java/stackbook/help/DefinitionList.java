package stackbook.help;

import java.util.ArrayList;
import java.util.List;
import stackbook.cell.CourseFile;
import stackbook.cell.NotebookState;
import stackbook.comparison.NamedCode;
import stackbook.definitions.Extensions;
import stackbook.html.Table;
import stackbook.language.Language;
import stackbook.language.Workspace.Definition;
import stackbook.registry.Languages;
import stackbook.text.Source;
import stackbook.text.Span;
import stackbook.text.Typography;

/** {@code %defs}: what a notebook remembers, and from which cells. */
public final class DefinitionList {
  private static final int MAX_ROWS = 500;
  private static final int EXCERPT = 60;

  private DefinitionList() {}

  public static String of(NotebookState state, List<String> names) {
    List<String> lines = new ArrayList<>();
    List<Language> languages =
        names.isEmpty() ? Languages.ALL : names.stream().map(Languages::named).toList();
    state.course.file().ifPresent(file -> lines.add(course(file, languages)));
    for (Language language : languages) {
      List<List<String>> rows = rows(state, language);
      String standing = state.standingOptions(language).toString();
      boolean isDefault = language.equals(state.defaultLanguage());
      if (!rows.isEmpty() || !standing.isEmpty() || isDefault) {
        String title = ("%%" + language.name() + " " + standing).strip();
        lines.add(isDefault ? title + "  (the default)" : title);
        lines.add(Table.columns(rows.subList(0, Math.min(rows.size(), MAX_ROWS))));
      }
      if (rows.size() > MAX_ROWS) {
        lines.add("  and " + Typography.grouped(rows.size() - MAX_ROWS) + " more");
      }
    }
    lines.removeIf(String::isEmpty);
    return lines.isEmpty() ? "Nothing is defined." : String.join("\n", lines);
  }

  private static String course(CourseFile file, List<Language> languages) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("all languages", file.common().toString()));
    languages.forEach(it -> rows.add(List.of("%%" + it.name(), file.own(it).toString())));
    rows.removeIf(row -> row.get(1).isEmpty());
    return file.source.name()
        + (rows.isEmpty() ? " sets nothing" : " sets\n" + Table.columns(rows));
  }

  private static List<List<String>> rows(NotebookState state, Language language) {
    List<List<String>> rows = new ArrayList<>();
    for (Definition definition : state.workspace(language).definitions()) {
      if (definition.spans().isEmpty()) {
        rows.add(List.of(definition.name(), "", ""));
      } else {
        Span first = definition.spans().get(0);
        String text = first.excerpt(EXCERPT) + (definition.spans().size() > 1 ? " …" : "");
        rows.add(List.of(definition.name(), first.source().name(), text));
      }
    }
    for (Extensions.Entry entry : state.extensions.all()) {
      if (entry.language().equals(language)) {
        String forms = Typography.shorten(String.join(", ", entry.forms()), EXCERPT);
        rows.add(
            List.of(
                "--with " + entry.extension().name(), entry.extension().source().name(), forms));
      }
    }
    for (NamedCode.Text text : state.named.sources()) {
      if (text.language().equals(language)) {
        Source source = text.source();
        rows.add(List.of("--name " + text.name(), source.name(), source.whole().excerpt(EXCERPT)));
      }
    }
    for (NamedCode.Entry entry : state.named.all()) {
      if (entry.language().equals(language)) {
        String size = Typography.counted(entry.program().instructions().size(), "instruction");
        rows.add(List.of(entry.name(), entry.source().name(), size));
      }
    }
    return rows;
  }
}

package stackbook.notebook;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import stackbook.cell.CellOptions;
import stackbook.cell.MagicTable;
import stackbook.cell.MagicTable.Entry;
import stackbook.definitions.Extensions;
import stackbook.exercise.TaskMagics;
import stackbook.help.ExtensionHelp;
import stackbook.help.Help;
import stackbook.language.Language;
import stackbook.language.Option;
import stackbook.magic.Magic;
import stackbook.registry.Languages;

/** The table of magics. A new one is an entry here, and a method that does its work. */
final class Magics {
  private Magics() {}

  static MagicTable of(Dispatcher does) {
    List<Entry> all = new ArrayList<>();
    for (Language language : Languages.ALL) {
      all.add(
          new Entry(
                  "%%" + language.name(),
                  language.summary(),
                  it -> does.program(language, it.words(), it.text(), it.screen()))
              .taking(byLanguage(CellOptions::ofCell)));
    }
    Collections.addAll(
        all,
        new Entry("%%check LANGUAGE", "Tests for assignments.", does::check)
            .explainedBy(Help::checks)
            .followedBy(Languages::names)
            .taking(byLanguage(CellOptions::ofCheck)),
        new Entry("%%extend LANGUAGE NAME", "Instructions and schemes of your own.", does::extend)
            .explainedBy(ExtensionHelp::notation)
            .followedBy(Extensions::languages)
            .taking(any -> Extensions.OF_EXTEND),
        new Entry("%%answer", "Your reply to a %task.", does::answer)
            .explainedBy(Help::tasks)
            .followedBy(() -> TaskMagics.firstWords(TaskMagics.OF_ANSWER))
            .taking(any -> TaskMagics.OF_ANSWER)
            .meantIf(Magic::forCell),
        new Entry("%help [TOPIC]", "Explain a language, an instruction or an option.", does::help)
            .followedBy(() -> new Help(does.magics).topics()),
        new Entry(
                "%default LANGUAGE [options]",
                "Set the language of cells without a magic.", does::setDefault)
            .followedBy(Languages::names)
            .taking(byLanguage(CellOptions::ofDefault)),
        new Entry("%more", "Find the next solution of the last query.", does::more)
            .taking(any -> CellOptions.VIEWING),
        new Entry("%task KIND [options]", "Set a task as in an exam, for %%answer.", does::task)
            .explainedBy(Help::tasks)
            .followedBy(() -> TaskMagics.firstWords(TaskMagics.OF_TASK))
            .taking(any -> TaskMagics.OF_TASK)
            .meantIf(TaskMagics::isAskedFor),
        new Entry("%defs [LANGUAGE]", "List the definitions that cells have made.", does::defs)
            .followedBy(Languages::names),
        new Entry(
            "%reset", "Forget all definitions, extensions, names and defaults.", does::reset));
    return new MagicTable(all);
  }

  private static Function<Optional<Language>, List<Option>> byLanguage(
      Function<Language, List<Option>> table) {
    return language -> language.map(table).orElse(List.of());
  }
}

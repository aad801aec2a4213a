package stackbook.notebook;

import java.util.List;
import java.util.stream.Stream;
import stackbook.cell.CellOptions;
import stackbook.cell.MagicTable;
import stackbook.cell.MagicTable.Entry;
import stackbook.definitions.Extensions;
import stackbook.exercise.TaskMagics;
import stackbook.help.ExtensionHelp;
import stackbook.help.Help;
import stackbook.language.CommonOptions;
import stackbook.language.Language;
import stackbook.magic.Magic;
import stackbook.registry.Languages;

/** The table of magics. A new one is an entry here, and a method that does its work. */
final class Magics {
  private Magics() {}

  static MagicTable of(Dispatcher does) {
    Stream<Entry> others =
        Stream.of(
            Entry.of("%%check", "LANGUAGE", "Tests for assignments.", does::check)
                .explainedBy(Help::checks)
                .followedBy(Languages::names)
                .taking(CellOptions::ofCheck),
            Entry.of(
                    "%%extend",
                    "LANGUAGE NAME", "Instructions and schemes of your own.", does::extend)
                .explainedBy(ExtensionHelp::notation)
                .followedBy(Extensions::languages)
                .taking(List.of(CommonOptions.GIVEN)),
            Entry.of("%%answer", "", "Your reply to a %task.", does::answer)
                .explainedBy(Help::tasks)
                .followedBy(() -> TaskMagics.firstWords(TaskMagics.OF_ANSWER))
                .taking(TaskMagics.OF_ANSWER)
                .meantIf(Magic::forCell),
            Entry.of(
                    "%help",
                    "[TOPIC]", "Explain a language, an instruction or an option.", does::help)
                .followedBy(() -> new Help(does.magics).topics()),
            Entry.of(
                    "%default",
                    "LANGUAGE [options]",
                    "Set the language of cells without a magic.",
                    does::setDefault)
                .followedBy(Languages::names)
                .taking(CellOptions::ofDefault),
            Entry.of("%more", "", "Find the next solution of the last query.", does::more)
                .taking(CellOptions.VIEWING),
            Entry.of(
                    "%task",
                    "KIND [options]", "Set a task as in an exam, for %%answer.", does::task)
                .explainedBy(Help::tasks)
                .followedBy(() -> TaskMagics.firstWords(TaskMagics.OF_TASK))
                .taking(TaskMagics.OF_TASK)
                .meantIf(TaskMagics::isAskedFor),
            Entry.of(
                    "%defs",
                    "[LANGUAGE]", "List the definitions that cells have made.", does::definitions)
                .followedBy(Languages::names),
            Entry.of(
                "%reset",
                "", "Forget all definitions, extensions, names and defaults.", does::reset));
    return new MagicTable(
        Stream.concat(Languages.ALL.stream().map(it -> entry(it, does)), others).toList());
  }

  private static Entry entry(Language language, Dispatcher does) {
    return Entry.of(
            "%%" + language.name(),
            "",
            language.summary(),
            call -> does.program(language, call.words(), call.text(), call.screen()))
        .explainedBy(() -> Help.language(language))
        .taking(CellOptions::ofCell);
  }
}

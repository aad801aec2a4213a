package stackbook.help;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import stackbook.code.InstructionSet;
import stackbook.code.Opcode;
import stackbook.html.Table;
import stackbook.language.CourseEdition;
import stackbook.language.Language;
import stackbook.language.MachineCode;

/** The help on the built-in instructions of one edition, or of both if none is named. */
public record InstructionHelp(Optional<CourseEdition> edition) {
  private static final String OF_BOOK = CourseEdition.BOOK.option();

  /** Under each option that selects a table, the rows that no table before it has. */
  public Map<String, InstructionSet> tables(Language language) {
    Map<String, InstructionSet> whole = new TreeMap<>(language.variants());
    Optional.ofNullable(language.instructionSet()).ifPresent(plain -> whole.put("", plain));
    if (edition.isPresent() && whole.containsKey(OF_BOOK)) {
      boolean isBook = edition.get() == CourseEdition.BOOK;
      whole.keySet().removeIf(option -> option.contains(OF_BOOK) != isBook);
    }
    Map<String, InstructionSet> tables = new LinkedHashMap<>();
    List<InstructionSet> before = new ArrayList<>();
    whole.forEach(
        (option, set) -> {
          tables.put(option, before.stream().reduce(set, InstructionSet::beyond));
          before.add(set);
        });
    return tables;
  }

  String list(Language language) {
    StringBuilder text = new StringBuilder();
    for (Map.Entry<String, InstructionSet> table : tables(language).entrySet()) {
      Stream<Opcode.Row> rows = table.getValue().opcodes().stream().map(Opcode::row);
      text.append(
          table.getKey().isEmpty() ? "\n\nInstructions:\n" : "\n\nWith " + table.getKey() + ":\n");
      text.append(
          Table.columns(rows.map(it -> List.of(it.form(), it.meaning(it.parameters()))).toList()));
    }
    return text.toString();
  }

  /** The instructions with this mnemonic on the machines of these languages. */
  public Optional<String> text(String mnemonic, List<Language> languages) {
    // Only machine code has options that tell all tables of its machine apart.
    return entries(mnemonic, languages.stream().filter(MachineCode.class::isInstance).toList())
        .or(() -> entries(mnemonic, languages));
  }

  private Optional<String> entries(String mnemonic, List<Language> languages) {
    Map<Object, String> entries = new LinkedHashMap<>();
    for (Language language : languages) {
      tables(language)
          .forEach(
              (option, set) -> {
                String machine = (set.machine() + " " + option).strip();
                set.find(mnemonic)
                    .forEach(row -> entries.putIfAbsent(row, entry(row.row(), machine)));
                set.macro(mnemonic)
                    .ifPresent(
                        macro ->
                            entries.putIfAbsent(
                                macro,
                                "%s  (%s, a macro)\n  %s"
                                    .formatted(macro.form(), machine, macro.body())));
              });
    }
    return Help.joined(entries.values().stream());
  }

  private static String entry(Opcode.Row row, String machine) {
    String origin = machine + (row.beyondLecture() ? ", beyond the lecture" : "");
    String head = "%s  (%s)\n  %s".formatted(row.form(), origin, row.meaning(row.parameters()));
    return row.beyondLecture()
        ? head + "\n  " + row.effect()
        : head.replaceAll("(?m)^", "// ") + "\n" + row.definition();
  }

  /** An instruction that both editions have is drawn once, in the frames of the one asked for. */
  List<InstructionFigure> figures(String mnemonic, List<Language> languages) {
    List<Opcode> known =
        languages.stream()
            .flatMap(language -> tables(language).values().stream())
            .flatMap(set -> set.opcodes().stream())
            .toList();
    CourseEdition wanted = edition.orElse(CourseEdition.LECTURE);
    List<InstructionFigure> all =
        InstructionFigure.of(mnemonic).stream().filter(it -> known.contains(it.opcode())).toList();
    Function<InstructionFigure, List<Object>> subject =
        it -> List.of(it.opcode(), it.example().title());
    List<List<Object>> drawn =
        all.stream().filter(it -> it.edition() == wanted).map(subject).toList();
    return all.stream()
        .filter(it -> it.edition() == wanted || !drawn.contains(subject.apply(it)))
        .toList();
  }
}

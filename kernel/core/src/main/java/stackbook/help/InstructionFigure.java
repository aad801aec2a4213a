package stackbook.help;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import stackbook.cell.CellOptions;
import stackbook.code.Example;
import stackbook.code.Instruction;
import stackbook.code.InstructionSet;
import stackbook.code.Opcode;
import stackbook.code.Program;
import stackbook.definitions.Extensions;
import stackbook.html.Display;
import stackbook.inspection.Inspectors;
import stackbook.language.CourseEdition;
import stackbook.language.Language;
import stackbook.language.MachineCode;
import stackbook.language.Options;
import stackbook.machine.Limits;
import stackbook.machine.Machine;
import stackbook.machine.Step;
import stackbook.machine.Terminal;
import stackbook.magic.Magic;
import stackbook.picture.StateDisplay;
import stackbook.registry.Languages;
import stackbook.snapshot.Area;
import stackbook.snapshot.Cell;
import stackbook.snapshot.Detail;
import stackbook.snapshot.Snapshot;
import stackbook.text.Interrupt;
import stackbook.text.Problem;

/** An instruction of the lecture in one of its cases, as a picture before and after it. */
public record InstructionFigure(
    MachineCode language, Options options, Example example, Program program) {
  private static final int MAX_PRELUDES = 10;
  private static final Limits SMALL = new Limits(10_000, null, null, null);

  private InstructionFigure(MachineCode language, Options options, Example example) {
    this(
        language,
        options,
        example,
        language.assemble(example.source(), options, /* isAnswer= */ false));
  }

  /** For each instruction its named cases, or else its first example. */
  public static List<InstructionFigure> all() {
    Map<List<Object>, List<InstructionFigure>> figures = new LinkedHashMap<>();
    for (Language each : Languages.ALL) {
      if (each instanceof MachineCode language) {
        for (var group : language.examples().entrySet()) {
          for (Example example : group.getValue()) {
            InstructionFigure figure = new InstructionFigure(language, group.getKey(), example);
            figures
                .computeIfAbsent(
                    List.of(each, group.getKey(), figure.row()), key -> new ArrayList<>())
                .add(figure);
          }
        }
      }
    }
    return figures.values().stream()
        .flatMap(InstructionFigure::chosen)
        .filter(figure -> !figure.row().beyondLecture())
        .toList();
  }

  private static Stream<InstructionFigure> chosen(List<InstructionFigure> figures) {
    List<InstructionFigure> cases =
        figures.stream().filter(it -> !it.example.title().isEmpty()).toList();
    return cases.isEmpty() ? figures.stream().limit(1) : cases.stream();
  }

  /** The figures for a mnemonic in any of its spellings. */
  static List<InstructionFigure> of(String mnemonic) {
    return all().stream()
        .filter(
            it -> it.program.instructionSet().find(mnemonic).contains(it.instruction().opcode()))
        .toList();
  }

  CourseEdition edition() {
    return CourseEdition.of(options);
  }

  Opcode opcode() {
    return instruction().opcode();
  }

  /** An invented instruction on the first of some small states in which it has no fault. */
  static Optional<InstructionFigure> ofInvention(Extensions.Entry entry, Opcode invention) {
    MachineCode language = Languages.machineCode(entry.language());
    InstructionSet table = entry.additions().table();
    List<Opcode> builtIn =
        table.opcodes().stream().filter(it -> !table.invented().contains(it)).toList();
    List<String> variant =
        language.variants().entrySet().stream()
            .filter(it -> it.getValue().opcodes().equals(builtIn))
            .flatMap(it -> Magic.split(it.getKey()).stream())
            .toList();
    Options options = CellOptions.parse(language, variant).using(List.of(entry.extension()));
    List<String> preludes =
        Stream.concat(
                Stream.of(""),
                entry.additions().table().invented().stream().map(it -> sample(it) + ";"))
            .limit(MAX_PRELUDES)
            .toList();
    for (String prelude : preludes) {
      for (String trial : language.trials()) {
        Example example = new Example(trial.formatted(prelude + "*" + sample(invention)), "", "");
        try {
          InstructionFigure figure = new InstructionFigure(language, options, example);
          figure.draw();
          return Optional.of(figure);
        } catch (Problem unfit) {
          Interrupt.check();
        }
      }
    }
    return Optional.empty();
  }

  private static String sample(Opcode opcode) {
    List<String> words = new ArrayList<>(List.of(opcode.mnemonic()));
    for (int i = 0; i < opcode.row().kinds().size(); i++) {
      words.add(
          switch (opcode.row().kinds().get(i)) {
            case TARGET -> "Z";
            case SYMBOL -> opcode.row().parameters().get(i).contains("/") ? "f/2" : "a";
            default -> Integer.toString(i + 1);
          });
    }
    return String.join(" ", words);
  }

  private Instruction instruction() {
    return program.instructions().get(example.address());
  }

  Opcode.Row row() {
    return instruction().opcode().row();
  }

  /** Such as {@code CMa --threads}. */
  String machine() {
    return (program.instructionSet().machine() + " " + options).strip();
  }

  Display draw() {
    Machine machine =
        Objects.requireNonNull(language.compile(program, options, "").launcher())
            .start(SMALL, Terminal.NONE);
    for (Step next = machine.next();
        next == null || next.row() != example.address();
        next = machine.next()) {
      if (next == null) {
        throw Problem.machine("the example ends before its instruction");
      }
      machine.step();
    }
    Snapshot before = Inspectors.of(machine).snapshot(Detail.LIVE);
    machine.step();
    Snapshot after = Inspectors.of(machine).snapshot(Detail.LIVE);
    String title = example.title().isEmpty() ? "" : ": " + example.title();
    String heading = program.text(instruction()) + " on the " + machine() + title + ".";
    return StateDisplay.ofChange(heading, cropped(before, after), cropped(after, before));
  }

  /** Without what takes no part: an area that stays empty, and the query's organizational cells. */
  private static Snapshot cropped(Snapshot state, Snapshot other) {
    List<Area> areas = new ArrayList<>();
    for (Area area : state.areas()) {
      List<Cell> others =
          other.areas().stream()
              .filter(it -> it.name().equals(area.name()))
              .flatMap(it -> it.cells().stream())
              .toList();
      List<Cell> cells = area.cells();
      Predicate<Cell> isIdle = cell -> cell.role() != Cell.Role.DATA && !cell.name().isEmpty();
      int idle = (int) cells.stream().takeWhile(isIdle).count();
      boolean staysInQuery =
          Stream.of(state, other)
              .map(it -> it.areas().get(0).frames())
              .allMatch(frames -> frames.size() == 1 && frames.get(0).title().equals("query"));
      if (staysInQuery
          && idle > 1
          && others.size() >= idle
          && cells.subList(0, idle).equals(others.subList(0, idle))) {
        // The topmost stays, since FP points to it.
        cells = cells.subList(idle - 1, cells.size());
      }
      if (area.name().equals(Area.STACK) || !cells.isEmpty() || !others.isEmpty()) {
        areas.add(new Area(area.name(), cells, area.frames()));
      }
    }
    return new Snapshot(state.registers(), areas, state.objects(), state.omissions());
  }
}

package stackbook.notebook;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import stackbook.cases.Programs;
import stackbook.cases.Session;
import stackbook.cma.Edition;
import stackbook.code.Instruction;
import stackbook.code.InstructionSet;
import stackbook.code.Opcode;
import stackbook.code.Program;
import stackbook.extension.Extension;
import stackbook.help.InstructionFigure;
import stackbook.inspection.Inspectors;
import stackbook.language.Compilation;
import stackbook.language.CourseEdition;
import stackbook.language.Language;
import stackbook.language.MachineCode;
import stackbook.language.Options;
import stackbook.machine.CodeMachine;
import stackbook.machine.Limits;
import stackbook.machine.Machine;
import stackbook.machine.Terminal;
import stackbook.registry.Languages;
import stackbook.snapshot.Detail;
import stackbook.snapshot.HeapObject;
import stackbook.snapshot.Place;
import stackbook.snapshot.Snapshot;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.translator.JvmTranslator;

/**
 * The pseudo-code that the help shows is what the Java methods do. Each program runs on two
 * machines in step: one has the methods, and the other has the pseudo-code for some or all
 * instructions.
 */
class PseudoCodeTest {
  private static final long SEED = 20;
  private static final int MOST_STEPS = 400;
  private static final Limits LIMITS = new Limits(100_000, null, null, new JvmTranslator());

  private final Random random = new Random(SEED);
  private final Set<List<Object>> compared = new HashSet<>();
  private final List<String> differences = new ArrayList<>();

  @Test
  void eachInstructionOfTheLectureDoesWhatItsPseudoCodeSays() {
    Session.onCellThread(
        () -> {
          for (InstructionFigure figure : InstructionFigure.all()) {
            compare(
                figure.example().code(),
                figure.language(),
                figure.options(),
                figure.example().source(),
                1);
          }
          for (Programs.Sample sample : Programs.all()) {
            compare(
                sample.name(),
                sample.language(),
                sample.options(),
                sample.body(),
                random.nextBoolean() ? 1 : 0.5);
          }
          return null;
        });
    assertThat(differences).isEmpty();
    List<InstructionSet> tables =
        Languages.ALL.stream()
            .filter(MachineCode.class::isInstance)
            .flatMap(
                it ->
                    Stream.concat(Stream.of(it.instructionSet()), it.variants().values().stream()))
            .toList();
    assertThat(
            tables.stream()
                .flatMap(
                    table -> lectureRows(table).map(row -> List.<Object>of(table.machine(), row))))
        .hasSizeGreaterThan(200)
        .filteredOn(row -> !compared.contains(row))
        .as("instructions that no run has compared")
        .isEmpty();
  }

  private static Stream<Opcode.Row> lectureRows(InstructionSet table) {
    return table.opcodes().stream().map(Opcode::row).filter(row -> !row.beyondLecture());
  }

  /**
   * @param share of the instructions that run by their pseudo-code
   */
  private void compare(String name, Language language, Options options, Source text, double share) {
    if (options
        .toString()
        .matches(".*(--(explore|strict|preempt|schedule|seed|stacks|free)|--with).*")) {
      return; // These count steps, or choose among what the pseudo-code leaves open.
    }
    Compilation plain = language.newWorkspace().compile(text, options);
    if (plain.launcher() == null || !(plain.code() instanceof Program program)) {
      return;
    }
    if (program.instructions().stream()
        .anyMatch(it -> program.text(it).matches("(uatom -?(\\d+\\.|\\d{10})|mark \\d{9}).*"))) {
      return; // The method makes a number of two cells to compare with, and cuts a wild address.
    }
    List<String> mnemonics =
        program.instructions().stream().map(it -> it.opcode().mnemonic()).toList();
    if (mnemonics.contains("initThread") && !mnemonics.contains("term")) {
      return; // The method of `return` then ends a thread by itself, which the slides do not know.
    }
    if (text.text().contains("union {")) {
      return; // Only the watch tells a picture the member last written, and bodies are not watched.
    }
    InstructionSet table = program.instructionSet();
    List<Opcode.Row> rows = lectureRows(table).filter(row -> random.nextDouble() < share).toList();
    Source definitions =
        Source.of(
            "help", rows.stream().map(Opcode.Row::definition).collect(Collectors.joining("\n")));
    Options extended = options.using(List.of(new Extension("help", language.name(), definitions)));
    if (language.name().equals("cma")) {
      extended =
          extended.with(CourseEdition.OPTION, Edition.of(program).isBook() ? "2010" : "2002");
    }
    Machine methods;
    try {
      methods = plain.launcher().start(LIMITS, Terminal.NONE);
    } catch (Problem refused) {
      return;
    }
    Machine bodies =
        language.newWorkspace().compile(text, extended).launcher().start(LIMITS, Terminal.NONE);
    if (random.nextBoolean() && bodies instanceof CodeMachine translating) {
      translating.translateAfter(0);
    }
    for (int step = 0; step < MOST_STEPS && methods.next() != null; step++) {
      Instruction instruction = program.instructions().get(methods.next().row());
      try {
        methods.step();
      } catch (Problem fault) {
        return; // The slides say nothing of faults.
      }
      String found;
      try {
        bodies.step();
        found = state(bodies);
      } catch (Problem fault) {
        found = fault.explanation();
      }
      if (!found.equals(state(methods))) {
        differences.add(
            name + ", `" + program.text(instruction) + "`:\n" + state(methods) + "\n" + found);
        return;
      } else if (rows.contains(instruction.opcode().row())) {
        compared.add(List.of(table.machine(), instruction.opcode().row()));
      }
    }
  }

  /** All that a picture shows, with the objects numbered in the order in which they are met. */
  private static String state(Machine machine) {
    Snapshot snapshot = Inspectors.of(machine).snapshot(Detail.LIVE);
    List<Long> met = new ArrayList<>();
    StringJoiner text = new StringJoiner(" ", machine.halted() + " ", "");
    snapshot
        .registers()
        .forEach(it -> text.add(it.name() + "=" + content(it.value(), it.target(), met)));
    snapshot
        .areas()
        .forEach(
            area ->
                area.cells()
                    .forEach(
                        it -> text.add(it.name() + ":" + content(it.text(), it.target(), met))));
    for (int i = 0; i < met.size(); i++) {
      for (HeapObject object : snapshot.objects()) {
        if (object.address() == met.get(i)) {
          text.add(object.tag());
          // Only the watch knows that a new block is to hold pointers.
          object
              .fields()
              .forEach(it -> text.add(content(it.text().replace("NULL", "0"), it.target(), met)));
        }
      }
    }
    return text.toString();
  }

  private static String content(String text, Place target, List<Long> met) {
    if (target == null || !target.inHeap()) {
      return text;
    } else if (!met.contains(target.address())) {
      met.add(target.address());
    }
    return "#" + met.indexOf(target.address());
  }
}

package stackbook.language;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import stackbook.code.Assembler;
import stackbook.code.Example;
import stackbook.code.InstructionSet;
import stackbook.code.Program;
import stackbook.machine.Limits;
import stackbook.machine.Machine;
import stackbook.machine.Terminal;
import stackbook.text.Source;

/** Hand-written code for one machine, as a language of cells. */
public abstract class MachineCode extends Language {
  protected MachineCode(String name, String summary, String extension) {
    super(name, summary, extension);
  }

  @Override
  public abstract InstructionSet instructionSet();

  /**
   * Reads a cell. A machine with several instruction tables chooses one here.
   *
   * @param isAnswer as for {@link Assembler#assemble}
   */
  public abstract Program assemble(Source cell, Options options, boolean isAnswer);

  /**
   * A new machine at the start of the program.
   *
   * @param start empty for a cell; in a check, the values to put on the stack first, as written
   *     there with commas between them, the topmost last
   */
  protected abstract Machine load(
      Program program, Options options, String start, Limits limits, Terminal terminal);

  /**
   * The true stack distance at each address, as far as it is known.
   *
   * @param start that of the first instruction
   */
  public IntFunction<Optional<Long>> stackDistances(Program program, long start) {
    return address -> Optional.empty();
  }

  /** The languages whose functions this code can call, and which can call its own. */
  public List<String> linksWith() {
    return List.of();
  }

  /**
   * Prepares code to run together with the compiled functions that it calls, if it calls any.
   *
   * @param workspaces that of each language
   */
  public Optional<Compilation> link(
      Program program, Options options, String start, Function<String, Workspace> workspaces) {
    return Optional.empty();
  }

  /** Small runs of the instructions, under the options that they need. */
  public abstract Map<Options, List<Example>> examples();

  /** Small programs in which to show an invented instruction, which goes in place of {@code %s}. */
  public abstract List<String> trials();

  /** Prepares code to run from given start values. */
  public final Compilation compile(Program program, Options options, String start) {
    return Compilation.of(program)
        .running(
            (limits, terminal) -> {
              Assembler.requireLabels(program);
              return load(program, options, start, limits, terminal);
            });
  }

  @Override
  public final Workspace newWorkspace() {
    return (cell, options, author) -> {
      Program program = assemble(cell, options, options.has(CommonOptions.NAME));
      List<String> notes = new ArrayList<>(program.notes());
      DistanceNote.on(program, this, !options.has(CommonOptions.NO_RUN)).ifPresent(notes::add);
      boolean isEmpty = program.instructions().isEmpty();
      return (isEmpty ? Compilation.of(program) : compile(program, options, "")).noting(notes);
    };
  }

  @Override
  public final List<String> words() {
    return Stream.concat(Stream.of(instructionSet()), variants().values().stream())
        .flatMap(set -> set.mnemonics().stream())
        .distinct()
        .toList();
  }

  @Override
  public final Notation notation() {
    Set<String> words = new TreeSet<>(words());
    for (InstructionSet set :
        Stream.concat(Stream.of(instructionSet()), variants().values().stream()).toList()) {
      words.addAll(set.aliases().keySet());
      set.abbreviations().forEach(macro -> words.add(macro.mnemonic()));
    }
    return new Notation(
        Notation.Family.MACHINE_CODE,
        List.copyOf(words),
        List.of(),
        List.of("//", ";", "#", "%", "--"),
        List.of(
            BlockComment.AS_IN_C,
            new BlockComment("(*", "*)", false),
            new BlockComment("{-", "-}", false)));
  }
}

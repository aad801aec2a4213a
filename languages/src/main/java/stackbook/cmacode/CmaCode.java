package stackbook.cmacode;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import stackbook.cma.CmaOp;
import stackbook.cma.Edition;
import stackbook.cma.Image;
import stackbook.cma.LocalStack;
import stackbook.code.Assembler;
import stackbook.code.Example;
import stackbook.code.Flows;
import stackbook.code.Instruction;
import stackbook.code.InstructionSet;
import stackbook.code.Label;
import stackbook.code.Program;
import stackbook.language.Compilation;
import stackbook.language.CourseEdition;
import stackbook.language.MachineCode;
import stackbook.language.Option;
import stackbook.language.Options;
import stackbook.language.Workspace;
import stackbook.machine.Launcher;
import stackbook.machine.Limits;
import stackbook.machine.Machine;
import stackbook.machine.Terminal;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Typography;
import stackbook.value.ValueReader;

/** {@code %%cma}: code for any edition of the CMa, written by hand or pasted from a listing. */
public final class CmaCode extends MachineCode {
  static final Option THREADS = Option.flag("--threads", "Run on the threaded CMa.");

  public CmaCode() {
    super("cma", "code for the CMa, the machine of C and ThreadedC", "cma");
  }

  @Override
  public String help() {
    return """
    One instruction a line, with a label in front if you like. A `call` without an operand
    selects the frames of the 2010 edition. The result is the stack from the bottom.

        %%cma
        loadc 1
        loadc 7
        add
        loadc 3
        mul\
    """;
  }

  @Override
  public List<Option> options() {
    return Stream.of(CmaOptions.SEQUENTIAL, List.of(THREADS), CmaOptions.THREADED)
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  @Override
  public InstructionSet instructionSet() {
    return Edition.LECTURE.instructionSet();
  }

  @Override
  public Map<String, InstructionSet> variants() {
    Map<String, InstructionSet> variants = new TreeMap<>();
    variants.put("--edition 2010", Edition.BOOK.instructionSet());
    variants.put(THREADS.name(), Edition.THREADED.instructionSet());
    variants.put("--threads --edition 2010", Edition.THREADED_BOOK.instructionSet());
    return variants;
  }

  @Override
  public Program assemble(Source cell, Options options, boolean isAnswer) {
    boolean threads = options.has(THREADS);

    for (Option option : CmaOptions.THREADED) {
      if (!threads && options.has(option) && !CmaOptions.SEQUENTIAL.contains(option)) {
        throw Problem.usage(option.name() + " is an option of the threaded CMa")
            .hint("Add `--threads` to the magic line.");
      }
    }
    return Editions.assemble(cell, options, isAnswer);
  }

  @Override
  public IntFunction<Optional<Long>> stackDistances(Program program, long start) {
    // The lecture writes no stack distances for the CMa, and other courses number the lines.
    if (program.hasLineNumbers()) {
      return super.stackDistances(program, start);
    }
    Flows<LocalStack> stacks = LocalStack.of(program, start);
    return address -> stacks.at(address).map(LocalStack::distance);
  }

  @Override
  protected Machine load(
      Program program, Options options, String start, Limits limits, Terminal terminal) {
    Launcher launcher = CmaOptions.launcher(Image.handWritten(program, values(start)), options);
    return launcher.start(limits, terminal);
  }

  @Override
  public List<String> linksWith() {
    return List.of("c", "threadedc");
  }

  @Override
  public Optional<Compilation> link(
      Program program, Options options, String start, Function<String, Workspace> workspaces) {
    if (Splice.mentioned(program).stream().allMatch(label -> program.address(label) >= 0)) {
      return Optional.empty();
    }
    Edition edition = Edition.of(program);
    Options framed = (edition.isBook() ? CourseEdition.BOOK : CourseEdition.LECTURE).in(options);
    return workspaces
        .apply(edition.hasThreads() ? "threadedc" : "c")
        .functionsFor(program, framed)
        .map(functions -> linked(program, functions, values(start), options));
  }

  /** Only functions that have globals need their beginning. The code then starts above those. */
  private static Compilation linked(
      Program own, Workspace.Functions functions, List<Long> start, Options options) {
    Program compiled = functions.code();
    int halt =
        compiled.instructions().stream().map(Instruction::opcode).toList().indexOf(CmaOp.HALT);
    UnaryOperator<Label> apart =
        label -> label.name() != null ? label : Label.named(compiled.name(label) + "_c");
    int globals = functions.globalCells();
    Splice splice =
        new Splice(own.instructionSet()).add(compiled, 0, globals > 0 ? halt : 0, apart);
    start.forEach(value -> splice.add(CmaOp.LOADC, value));
    splice.add(own, functions.labels()).add(compiled, halt, compiled.instructions().size(), apart);
    Program whole = splice.build();
    Assembler.requireLabels(whole);
    int below = globals == 0 || Edition.of(own).hasThreads() ? 0 : globals + 1;
    String note =
        "The compiled functions have globals at the addresses 1 to %d. This code and its result begin above them.";
    return Compilation.of(whole)
        .running(CmaOptions.launcher(Image.handWritten(whole, List.of(), below), options))
        .noting(below == 0 ? List.of() : List.of(note.formatted(globals)));
  }

  private static List<Long> values(String start) {
    List<Long> values = new ArrayList<>();
    for (String value : start.isBlank() ? new String[0] : start.split(",", -1)) {
      try {
        values.add(Long.parseLong(value.strip()));
      } catch (NumberFormatException e) {
        throw Problem.usage("`" + Typography.shorten(value.strip(), 40) + "` is no start value")
            .hint("The CMa starts on whole numbers, as in `name(3, -4)`. The last is on top.");
      }
    }
    return values;
  }

  @Override
  public Map<Options, List<Example>> examples() {
    Map<Options, List<Example>> examples = new LinkedHashMap<>();
    examples.put(Options.NONE, Example.read("operators", "cma"));
    examples.put(CourseEdition.BOOK.in(Options.NONE), Example.read("book"));
    examples.put(Options.NONE.with(THREADS), Example.read("threaded"));
    examples.put(CourseEdition.BOOK.in(Options.NONE.with(THREADS)), Example.read("threaded_book"));
    return examples;
  }

  @Override
  public ValueReader reader(Source program, Options options) {
    return CmaValues.ofStack(options);
  }

  @Override
  public Optional<Idle> idleBeside(Options options) {
    return Optional.of(CmaOptions.idleBeside(options));
  }

  @Override
  public List<String> trials() {
    return List.of("loadc 7;loadc 3;loadc 2;%s;halt;Z:halt");
  }
}

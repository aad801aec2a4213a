package stackbook.machine;

import java.util.List;
import stackbook.cma.Edition;
import stackbook.cma.Image;
import stackbook.cma.SequentialCma;
import stackbook.cma.threads.Schedule;
import stackbook.cma.threads.Setup;
import stackbook.cma.threads.Stacks;
import stackbook.cma.threads.ThreadedCma;
import stackbook.code.Assembler;
import stackbook.code.InstructionSet;
import stackbook.code.Program;
import stackbook.mama.MaMa;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.wim.RunSettings;
import stackbook.wim.Wim;

/** The machines with a code store, started on hand-written code. */
public enum Machines {
  CMA,
  BOOK,
  THREADED,
  THREADED_BOOK,
  MAMA,
  WIM;

  public InstructionSet table() {
    return switch (this) {
      case CMA -> Edition.LECTURE.instructionSet();
      case BOOK -> Edition.BOOK.instructionSet();
      case THREADED -> Edition.THREADED.instructionSet();
      case THREADED_BOOK -> Edition.THREADED_BOOK.instructionSet();
      case MAMA -> stackbook.mama.Op.TABLE;
      case WIM -> stackbook.wim.Op.TABLE;
    };
  }

  /** Assembles instructions that have {@code ;} between them. */
  public Program assemble(String code) {
    return Assembler.assemble(table(), Source.of("test", code.replace(';', '\n')), false);
  }

  public CodeMachine start(Program program, Limits limits, Terminal terminal) {
    Image image = Image.handWritten(program, List.of());
    return switch (this) {
      case CMA, BOOK -> new SequentialCma(image, true, limits, terminal);
      case THREADED, THREADED_BOOK ->
          new ThreadedCma(
              image, new Setup(Stacks.FIXED, false, null, 0, Schedule.NONE), limits, terminal);
      case MAMA -> new MaMa(program, true, limits, terminal);
      case WIM -> new Wim(program, true, withoutLanguage(), limits, terminal);
    };
  }

  private static RunSettings withoutLanguage() {
    return new RunSettings(
        true,
        1,
        List.of(),
        (text, operators, heap) -> {
          throw Problem.syntax("there is no parser");
        },
        predicate -> Problem.name(predicate + " is unknown"),
        RunSettings.DYNAMIC,
        List.of());
  }
}

package stackbook.task;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import stackbook.code.Derivation;
import stackbook.code.Instruction;
import stackbook.code.Program;
import stackbook.comparison.Comparison;
import stackbook.comparison.WrittenCode;
import stackbook.judge.Marking;
import stackbook.judge.OtherEdition;
import stackbook.language.Compilation;
import stackbook.language.CourseEdition;
import stackbook.language.MachineCode;
import stackbook.language.Options;
import stackbook.registry.Languages;
import stackbook.text.Source;
import stackbook.text.Typography;

/** A fragment to translate by hand. Its solution is what the compiler makes of it. */
final class CodeTask {

  private final MachineCode machine;
  private final Compilation compilation;
  private final Program code;

  private CodeTask(Cell cell) {
    this.machine = Languages.machineCode(cell.language());
    this.compilation = cell.compile();
    this.code = (Program) Objects.requireNonNull(compilation.code());
  }

  static Task of(String request, Cell cell) {
    return of(code -> request, cell);
  }

  /** A task that must state addresses which the compiler chooses. */
  static Task of(Function<Program, String> request, Cell cell) {
    CodeTask task = new CodeTask(cell);
    return task.asking(request.apply(task.code), cell, task::mark);
  }

  /** A task whose code depends on the frames of the CMa. */
  static Task of(String request, Cell cell, CourseEdition edition) {
    CodeTask task = new CodeTask(cell.in(edition));
    Function<CourseEdition, CodeTask> in = it -> it == edition ? task : new CodeTask(cell.in(it));
    return task.asking(
        request,
        cell.in(edition),
        reply -> OtherEdition.told(edition, it -> in.apply(it).mark(reply)));
  }

  private Task asking(String request, Cell cell, Function<Source, Marking> marker) {
    String form =
        hasDistances()
            ? "Write one instruction a line, with the stack distance before it, as in `2 pushloc 1`."
            : "Write one instruction a line. Labels may have any names.";
    return new Task(
        request, cell.text(), form, code.listing().text(), cell.showing("derivation"), marker);
  }

  private boolean hasDistances() {
    return code.instructions().get(0).sd() != Instruction.NO_DISTANCE;
  }

  private Marking mark(Source reply) {
    WrittenCode written = WrittenCode.read(machine, reply, Options.NONE);
    return Comparison.of("the answer", written, code, hasDistances(), this::schemeAt);
  }

  private String schemeAt(int address) {
    List<String> schemes = new ArrayList<>();
    compilation.derivations().forEach(derivation -> collect(derivation, "", schemes));
    return schemes.get(address);
  }

  /** Adds for each instruction of a derivation a sentence on the scheme that makes it. */
  private static void collect(Derivation scheme, String within, List<String> schemes) {
    String subject = "`" + Typography.shorten(scheme.subject().get(), 60) + "`";
    for (Derivation.Part part : scheme.parts()) {
      if (part instanceof Derivation.Nested nested) {
        boolean isSame = nested.derivation().subject().get().equals(scheme.subject().get());
        collect(nested.derivation(), isSame ? within : ", within " + subject, schemes);
      } else if (part instanceof Instruction) {
        String found = scheme.scheme() + " for " + subject + within;
        schemes.add("The scheme that applies there is " + found + ".");
      }
    }
  }
}

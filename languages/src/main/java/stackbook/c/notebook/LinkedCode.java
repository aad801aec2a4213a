package stackbook.c.notebook;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import stackbook.c.resolving.ForeignFunctions;
import stackbook.c.syntax.Cell;
import stackbook.cma.Cma;
import stackbook.cma.CmaOp;
import stackbook.cma.Image;
import stackbook.cmacode.Splice;
import stackbook.code.Assembler;
import stackbook.code.Label;
import stackbook.code.Program;
import stackbook.text.Problem;

/**
 * The hand-written code that {@code --link} names, and its way into a compiled program.
 *
 * @param programs by their names
 * @param demanded the functions of which a check has a prototype
 */
record LinkedCode(Map<String, Program> programs, Set<String> demanded) {
  static final LinkedCode NONE = new LinkedCode(Map.of(), Set.of());

  /** What a check declares must be written by hand. A function in C must not stand in for it. */
  LinkedCode forCheck(Cell definitions) {
    Set<String> prototypes = new HashSet<>();
    definitions.names.forEach(
        (name, entry) -> {
          if (entry instanceof Cell.Declared it && it.isFunction() && !it.defines()) {
            prototypes.add(name);
          }
        });
    return programs.isEmpty() ? this : new LinkedCode(programs, prototypes);
  }

  ForeignFunctions functions() {
    Set<String> defined = new HashSet<>();
    for (Program program : programs.values()) {
      ForeignFunctions.definedIn(program)
          .forEach(
              (name, span) -> {
                if (!defined.add(name)) {
                  throw Problem.name("the label `_" + name + "` is defined twice").at(span);
                }
              });
    }
    for (String name : demanded) {
      if (!defined.contains(name)) {
        throw Problem.name("the code " + names() + " has no label `_" + name + "`");
      }
    }
    return new ForeignFunctions(List.copyOf(programs.values()), demanded);
  }

  private String names() {
    return "`" + String.join("`, `", programs.keySet()) + "`";
  }

  /**
   * The image with this code behind its own. It is not watched: the code tells nothing of its
   * intent.
   *
   * @param mustCall whether it is a mistake if the program calls none of the code
   */
  Image behind(Image compiled, ForeignFunctions functions, boolean mustCall) {
    if (compiled.intents().strict()) {
      throw Problem.usage("--strict cannot follow what hand-written code does")
          .hint("Leave it out.");
    }
    Program own = compiled.program();
    if (mustCall && Splice.mentioned(own).stream().allMatch(label -> own.address(label) >= 0)) {
      throw Problem.wrong("this line calls no function of the code " + names());
    }
    Splice splice = new Splice(own.instructionSet()).add(own, label -> label);
    programs.forEach(
        (name, code) -> {
          UnaryOperator<Label> apart =
              label -> code.address(label) < 0 ? label : Label.named(code.name(label) + "_" + name);
          splice
              .add(code, label -> functions.meaning(label).orElse(apart.apply(label)))
              .add(CmaOp.HALT);
        });
    Program whole = splice.build();
    Assembler.requireLabels(whole);
    return compiled.mixed(whole, machine -> compiled.result().apply(returned(machine)));
  }

  /** What lies on top of the stack of a function that has stopped is no result. */
  private static Cma returned(Cma machine) {
    if (machine.calls > 0 && machine.exitStatus.isEmpty()) {
      throw Problem.machine("the run ends within a function")
          .hint("Hand-written code must leave it with `return`.");
    }
    return machine;
  }
}

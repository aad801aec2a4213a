package stackbook.c.resolving;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import stackbook.c.syntax.Cell;
import stackbook.c.typed.Function;
import stackbook.c.types.Type;
import stackbook.code.Instruction;
import stackbook.code.Label;
import stackbook.code.Operand;
import stackbook.code.Program;
import stackbook.text.Span;

/**
 * Connects the functions of a unit with code that is written by hand, where the label {@code _f}
 * stands for the function f. Such a label takes the place of a definition in an earlier cell. The
 * library's, a given one or a check's own yields only to a prototype.
 */
public final class ForeignFunctions {
  private final List<Program> code;
  private final Set<String> demanded;

  /** The labels of that code which mean a function of the unit, each with that function. */
  private final Map<Label, Function> connected = new HashMap<>();

  private boolean callsCompiled;

  /**
   * @param demanded the functions of which a check has a prototype
   */
  public ForeignFunctions(List<Program> code, Set<String> demanded) {
    this.code = code;
    this.demanded = demanded;
  }

  /** The functions that a program has code for, each with its place. */
  public static Map<String, Span> definedIn(Program program) {
    Map<String, Span> functions = new LinkedHashMap<>();
    for (int at = 0; at < program.instructions().size(); at++) {
      Span span = Objects.requireNonNull(program.instructions().get(at).span());
      program.labelsAt(at).stream()
          .filter(label -> label.startsWith("_"))
          .forEach(label -> functions.putIfAbsent(label.substring(1), span));
    }
    return functions;
  }

  /** What a label of that code means in the unit, if anything. */
  public Optional<Label> meaning(Label label) {
    return Optional.ofNullable(connected.get(label)).map(Function::label);
  }

  public boolean callsCompiled() {
    return callsCompiled;
  }

  /** Before a cell is resolved, and again behind it for the prototypes that it has. */
  void provide(Linker linker, Cell cell, Definitions earlier) {
    for (Program program : code) {
      definedIn(program).forEach((name, span) -> provide(name, span, linker, cell, earlier));
    }
  }

  private void provide(String name, Span span, Linker linker, Cell cell, Definitions earlier) {
    Definitions.Kept owner = earlier.owner(name);
    boolean isDeclared = cell.names.containsKey(name);
    if (owner == null && !isDeclared) {
      linker.file.symbols.putIfAbsent(name, new Function(name, Type.Signature.IMPLICIT, span));
    }
    boolean yields =
        isDeclared
            || demanded.contains(name)
            || owner == null
            || owner.origin() == Origin.EARLIER_CELL;
    if (!cell.defines(name)
        && linker.find(name, Origin.OWN) instanceof Function function
        && (yields || !function.isDefined)) {
      function.isDefined = true;
      function.isPrimitive = false;
      function.resolution = null;
      connected.put(Label.named("_" + name), function);
    }
  }

  /** Has the functions compiled that the code calls and does not define. */
  void supply(Linker linker) {
    for (Program program : code) {
      for (Instruction instruction : program.instructions()) {
        for (Operand operand : instruction.operands()) {
          if (operand instanceof Label label && program.address(label) < 0) {
            supply(label, program.name(label), Objects.requireNonNull(instruction.span()), linker);
          }
        }
      }
    }
  }

  private void supply(Label label, String name, Span span, Linker linker) {
    if (name.startsWith("_")
        && !connected.containsKey(label)
        && linker.find(name.substring(1), Origin.EARLIER_CELL) instanceof Function function
        && function.isDefined) {
      linker.unit.use(function, span);
      connected.put(label, function);
      callsCompiled = true;
    }
  }
}

package stackbook.mama;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import stackbook.code.Derivation;
import stackbook.code.Instruction;
import stackbook.code.Scope;

/**
 * What things are called at an instruction of a compiled program.
 *
 * @param title the function, or the closure's expression, that the instruction belongs to
 * @param locals the innermost local variable, which leads to the others
 * @param globals the entries of the global vector
 */
public record Names(Supplier<String> title, @Nullable Local locals, List<String> globals)
    implements Scope {
  /** What the cell is called that holds a global vector for several closures. */
  public static final String SHARED = "globals";

  /** The variable with the address (L, address). */
  public record Local(String name, int address, @Nullable Local outer) {}

  public Names with(String name, int address) {
    return new Names(title, new Local(name, address, locals), globals);
  }

  @Override
  public Optional<Derivation.Address> lookUp(String name) {
    for (Local local = locals; local != null; local = local.outer) {
      if (local.name.equals(name)) {
        return Optional.of(new Derivation.Address("L", local.address));
      }
    }
    return Optional.of(
            new Derivation.Address("G", globals.indexOf(name), !title.get().equals("main")))
        .filter(it -> it.number() >= 0);
  }

  @Override
  public String entered(Instruction instruction) {
    return instruction.opcode() == Op.TARG ? title.get() : "";
  }
}

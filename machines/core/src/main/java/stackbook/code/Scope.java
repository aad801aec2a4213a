package stackbook.code;

import java.util.Optional;

/**
 * What a compiler knows at an instruction and a picture needs, such as the names of the cells in
 * the frame. Each machine defines its own kind.
 */
public interface Scope {
  /** The function whose calls begin at this instruction, where no label tells. Otherwise empty. */
  default String entered(Instruction instruction) {
    return "";
  }

  /** ρ, as far as it is not that of the whole program. */
  default Optional<Derivation.Address> lookUp(String name) {
    return Optional.empty();
  }
}

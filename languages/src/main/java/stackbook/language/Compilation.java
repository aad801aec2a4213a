package stackbook.language;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import stackbook.code.Code;
import stackbook.code.Derivation;
import stackbook.machine.Launcher;
import stackbook.machine.Machine;
import stackbook.snapshot.Tree;

/**
 * A compiled cell.
 *
 * @param code what runs; for a cell that only defines, the code of its definitions, or null
 * @param launcher null if there is nothing to run, as for definitions and fragments
 * @param tree the syntax tree, or null for machine code
 * @param keep the cell's definitions, for the notebook to keep
 * @param notes warnings and remarks, a sentence each
 * @param changes what a run has changed for later cells
 */
public record Compilation(
    @Nullable Code code,
    @Nullable Launcher launcher,
    @Nullable Supplier<Tree> tree,
    List<Derivation> derivations,
    Contribution keep,
    List<String> notes,
    Function<Machine, Contribution.OfRun> changes) {

  public static Compilation of(@Nullable Code code) {
    return new Compilation(
        code,
        null,
        null,
        List.of(),
        Contribution.NONE,
        List.of(),
        machine -> Contribution.OfRun.NOTHING);
  }

  public Compilation running(Launcher newLauncher) {
    return running(code, newLauncher);
  }

  public Compilation running(@Nullable Code newCode, Launcher newLauncher) {
    return new Compilation(newCode, newLauncher, tree, derivations, keep, notes, changes);
  }

  public Compilation derived(Supplier<Tree> newTree, List<Derivation> newDerivations) {
    return new Compilation(code, launcher, newTree, newDerivations, keep, notes, changes);
  }

  public Compilation keeping(Contribution newKeep) {
    return new Compilation(code, launcher, tree, derivations, newKeep, notes, changes);
  }

  public Compilation noting(List<String> newNotes) {
    return new Compilation(code, launcher, tree, derivations, keep, newNotes, changes);
  }

  public Compilation settling(Function<Machine, Contribution.OfRun> newChanges) {
    return new Compilation(code, launcher, tree, derivations, keep, notes, newChanges);
  }
}

package stackbook.language;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import stackbook.code.Code;
import stackbook.code.Derivation;
import stackbook.machine.Launcher;
import stackbook.machine.Machine;
import stackbook.release.Internal;
import stackbook.snapshot.Tree;

/**
 * A compiled cell.
 *
 * @param code what runs; for a cell that only defines, the code of its definitions, or null
 * @param launcher null if there is nothing to run, as for definitions and fragments
 * @param tree the syntax tree, or null for machine code
 * @param keep makes the cell's definitions those of the workspace
 * @param notes warnings and remarks, a sentence each
 * @param settle keeps what a run has changed for later cells, and gives notes on what it does not
 */
public record Translation(
    @Nullable Code code,
    @Nullable Launcher launcher,
    @Nullable Supplier<Tree> tree,
    List<Derivation> derivations,
    Runnable keep,
    List<String> notes,
    @Internal Function<Machine, List<String>> settle) {

  public Translation(
      @Nullable Code code,
      @Nullable Launcher launcher,
      @Nullable Supplier<Tree> tree,
      List<Derivation> derivations,
      Runnable keep,
      List<String> notes) {
    this(code, launcher, tree, derivations, keep, notes, machine -> List.of());
  }

  public static Translation of(@Nullable Code code) {
    return new Translation(code, null, null, List.of(), () -> {}, List.of());
  }

  public Translation running(Launcher newLauncher) {
    return new Translation(code, newLauncher, tree, derivations, keep, notes, settle);
  }

  public Translation derived(Supplier<Tree> newTree, List<Derivation> newDerivations) {
    return new Translation(code, launcher, newTree, newDerivations, keep, notes, settle);
  }

  public Translation keeping(Runnable newKeep) {
    return new Translation(code, launcher, tree, derivations, newKeep, notes, settle);
  }

  public Translation noting(List<String> newNotes) {
    return new Translation(code, launcher, tree, derivations, keep, newNotes, settle);
  }

  @Internal
  public Translation settling(Function<Machine, List<String>> newSettle) {
    return new Translation(code, launcher, tree, derivations, keep, notes, newSettle);
  }
}

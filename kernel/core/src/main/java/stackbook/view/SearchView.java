package stackbook.view;

import java.util.Objects;
import java.util.function.Supplier;
import stackbook.execution.Replay;
import stackbook.execution.Run;
import stackbook.html.Display;
import stackbook.inspection.Inspectors;
import stackbook.machine.SearchRecording;
import stackbook.snapshot.Tree;

/** {@code --show search}: the tree that a backtracking machine has searched. */
final class SearchView {

  private SearchView() {}

  static Display render(Run run, Run.Ending ending) {
    Replay replay = ending.replay();
    if (!(Inspectors.of(replay.machine()) instanceof SearchRecording recording)) {
      return Display.plain("This machine does not backtrack. The `search` view is for %%proll.");
    }
    Supplier<Tree> tree = recording.recordTree(TreePicture.MAX_NODES);
    replay.runTo(Objects.requireNonNullElse(run.at(), ending.steps()));
    return TreePicture.draw(
        "Search tree: ✓ solution, ✗ failure, ✂ removed by a cut, dashed not tried", tree.get());
  }
}

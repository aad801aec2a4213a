package stackbook.view;

import java.util.Objects;
import stackbook.execution.Replay;
import stackbook.execution.Run;
import stackbook.html.Display;
import stackbook.machine.Searching;

/** {@code --show search}: the tree that a backtracking machine has searched. */
final class SearchView {

  private SearchView() {}

  static Display render(Run run, Run.Ending ending) {
    Replay replay = ending.replay();
    if (!(replay.machine() instanceof Searching machine)) {
      return Display.plain("This machine does not backtrack. The `search` view is for %%proll.");
    }
    machine.recordSearch(TreePicture.MAX_NODES);
    replay.runTo(Objects.requireNonNullElse(run.at(), ending.steps()));
    return TreePicture.draw(
        "Search tree: ✓ solution, ✗ failure, ✂ removed by a cut, dashed not tried",
        machine.searchTree());
  }
}

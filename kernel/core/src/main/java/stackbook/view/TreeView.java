package stackbook.view;

import java.util.function.Supplier;
import stackbook.execution.Run;
import stackbook.html.Display;
import stackbook.snapshot.Tree;

/** {@code --show tree}: the cell's syntax tree. */
final class TreeView {

  private TreeView() {}

  static Display render(Run run) {
    Supplier<Tree> tree = run.compilation().tree();
    return tree == null
        ? Display.plain("Machine code has no syntax tree. The `tree` view is for source languages.")
        : TreePicture.draw("Syntax tree", tree.get());
  }
}

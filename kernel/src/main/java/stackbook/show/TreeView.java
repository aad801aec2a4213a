package stackbook.show;

import java.util.function.Supplier;
import stackbook.snapshot.Tree;
import stackbook.view.Display;
import stackbook.view.Run;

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

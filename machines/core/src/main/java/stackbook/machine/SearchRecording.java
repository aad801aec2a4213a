package stackbook.machine;

import java.util.List;
import java.util.function.Supplier;
import stackbook.snapshot.Tree;

/** An inspector that can follow a machine's search. A recording starts before the first step. */
public interface SearchRecording {
  /** Gives the tree as far as it has been searched. Nodes beyond the bound are left out. */
  Supplier<Tree> recordTree(int maxNodes);

  /**
   * @param name Call, Exit, Redo or Fail
   */
  record Port(long step, String name, int depth, String goal) {}

  /** Gives the list that the run then fills. */
  List<Port> recordPorts(int most);
}

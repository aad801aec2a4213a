package stackbook.show;

import java.util.List;
import stackbook.view.Display;
import stackbook.view.View;

/** The views that {@code --show} knows. A new one is a class in this package, and a line here. */
public final class Views {
  public static final List<View> ALL =
      List.of(
          new CodeView(),
          new StateView(),
          new StepsView(),
          new ChangeView(),
          new TraceView(),
          new DerivationView(),
          new TreeView(),
          new SearchView(),
          new PortsView(),
          new ReductionsView(),
          new GcView(),
          new ThreadsView(),
          new FilesView(),
          new StatsView());

  private Views() {}

  /** What a view of the machine says about a cell that has not run. */
  public static Display nothingRan(String view) {
    return Display.plain(
        "The `"
            + view
            + "` view shows a run, and this cell ran nothing: it needs something to"
            + " evaluate, and neither --scheme nor --no-run.");
  }
}

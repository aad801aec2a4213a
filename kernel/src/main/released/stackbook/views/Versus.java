package stackbook.views;

import stackbook.release.Moved;
import stackbook.view.Display;
import stackbook.view.Run;

/** The released name of {@link stackbook.show.Versus}. */
@Moved
public final class Versus {
  private Versus() {}

  public static Display render(Run first, Run second) {
    return stackbook.show.Versus.render(first, second);
  }
}

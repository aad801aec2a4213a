package stackbook.views;

import stackbook.release.Moved;

/** The released name of {@link stackbook.show.CodeView}. */
@Moved
public final class CodeView extends Forwarding {
  public CodeView() {
    super(new stackbook.show.CodeView());
  }
}

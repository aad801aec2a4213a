package stackbook.show;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import stackbook.language.Options;
import stackbook.language.Translation;
import stackbook.puf.Puf;
import stackbook.text.Source;
import stackbook.view.Run;
import stackbook.view.View;

/** The views still answer under the names that they were released with. */
class ReleasedNamesTest {
  @Test
  void eachOldClassIsItsView() {
    List<View> old =
        List.of(
            new stackbook.views.CodeView(),
            new stackbook.picture.StateView(),
            new stackbook.player.StepsView(),
            new stackbook.views.TraceView(),
            new stackbook.views.DerivationView(),
            new stackbook.views.TreeView(),
            new stackbook.views.SearchView(),
            new stackbook.picture.GcView(),
            new stackbook.views.ThreadsView(),
            new stackbook.views.StatsView());
    Source source = Source.of("cell", "1 + 2");
    Translation translation = new Puf().newWorkspace().translate(source, Options.NONE);
    Run run = new Run("%%puf", source, translation, null, null, null, null, null);
    for (View view : old) {
      View moved =
          Views.ALL.stream().filter(it -> it.name().equals(view.name())).findAny().orElseThrow();
      assertThat(view.getClass().getSimpleName()).isEqualTo(moved.getClass().getSimpleName());
      assertThat(List.of(view.name(), view.help(), view.render(run)))
          .isEqualTo(List.of(moved.name(), moved.help(), moved.render(run)));
    }
  }
}

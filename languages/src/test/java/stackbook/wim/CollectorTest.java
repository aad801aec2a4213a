package stackbook.wim;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.junit.jupiter.api.Test;
import stackbook.language.Cells;

class CollectorTest {
  @Test
  void halvesThatABuiltInHasOverdrawnServeAgain() {
    String program =
        """
        spell(0) :- !.
        spell(N) :- atom_codes(a_word_that_needs_more_cells_than_the_rest_of_the_loop, _),
                    M is N - 1, spell(M).
        ?- spell(40000).
        """;
    Wim machine = (Wim) Cells.start("proll -O", program, Cells.LIMITS);
    Set<long[]> halves = Collections.newSetFromMap(new IdentityHashMap<>());
    while (!machine.halted()) {
      machine.runTo(machine.steps() + 1000);
      if (machine.collector.collections > 2) {
        halves.add(machine.heap.cells);
      }
    }

    assertThat(machine.collector.collections).isGreaterThan(20);
    assertThat(halves.size()).isBetween(2, 4);
  }
}

package stackbook.mama;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import stackbook.language.Cells;

class IndirectionTest {
  /** Otherwise the instruction behind each such {@code eval} would take its slow path. */
  @Test
  void aValueThatIsLargerThanItsClosureArrivesWithoutAnIndirection() {
    MaMa machine = (MaMa) Cells.start("puf", "let t = (1, 2, 3) in t", Cells.LIMITS);
    machine.run();

    assertThat(machine.heap.tag(machine.stack[machine.sp])).isEqualTo(Heap.VECTOR);
  }
}

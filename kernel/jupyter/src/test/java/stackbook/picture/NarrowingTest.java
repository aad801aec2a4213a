package stackbook.picture;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import stackbook.snapshot.Cell;
import stackbook.snapshot.HeapObject;
import stackbook.snapshot.Snapshot;

class NarrowingTest {
  @Test
  void anAttributeKeepsItsClass() {
    List<Cell> fields =
        List.of(
            Cell.value(1, "7").named("Shape::id"),
            Cell.value(2, "8").named("Rectangle::circumference"));
    List<HeapObject> objects = List.of(new HeapObject(1, "", fields, ""));
    Snapshot state = new Snapshot(List.of(), List.of(), objects, List.of(), true);
    assertThat(Narrowing.of(state, 1).state().objects().get(0).fields())
        .extracting(Cell::name)
        .containsExactly("Shape::id", "Rectangle::ci…");
  }
}

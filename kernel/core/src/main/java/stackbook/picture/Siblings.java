package stackbook.picture;

import java.util.ArrayList;
import java.util.List;
import stackbook.snapshot.Cell;
import stackbook.snapshot.HeapObject;

/** Two branches of a node in a tree. Trees that share parts still keep each pair in its order. */
record Siblings(HeapObject left, HeapObject right) {
  static List<Siblings> in(Contents contents) {
    return contents.state.objects().stream().flatMap(it -> of(it, contents).stream()).toList();
  }

  static List<Siblings> of(HeapObject parent, Contents contents) {
    List<Siblings> pairs = new ArrayList<>();
    HeapObject left = null;
    for (Cell field : parent.next() < 0 ? parent.fields() : List.<Cell>of()) {
      HeapObject child = contents.objectAt(field.arrow());
      if (child != null && child.tag().equals(parent.tag())) {
        if (left != null) {
          pairs.add(new Siblings(left, child));
        }
        left = child;
      }
    }
    return pairs;
  }
}

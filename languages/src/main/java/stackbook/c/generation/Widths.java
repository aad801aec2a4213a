package stackbook.c.generation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stackbook.c.types.Basic;
import stackbook.c.types.Struct;
import stackbook.c.types.Type;
import stackbook.cma.watch.Member;
import stackbook.cma.watch.Width;

/** Tells the watch how wide gcc makes the values in the cells of a type. */
final class Widths {
  /** The cells of a larger struct are not told apart. */
  private static final int MAX_CELLS = 1000;

  private Widths() {}

  static Width of(Type scalar) {
    Basic type = Basic.of(scalar);
    if (type == Basic.FLOAT) {
      return Width.FLOAT;
    }
    return switch (type.bits) {
      case Short.SIZE -> Width.SHORT;
      case Integer.SIZE -> Width.INT;
      case Long.SIZE -> Width.LONG;
      default -> Width.CHAR;
    };
  }

  /** A float that shares its bits lies in its cell as an integer. */
  static Width of(Struct union, Struct.Field field) {
    return field.type() == Basic.FLOAT && union.sharesBits(field) ? Width.INT : of(field.type());
  }

  /** The widths of a variable, or of one element if it is an array. Null stands in a union. */
  static List<@Nullable Width> ofVariable(Type type) {
    Type element = type.element();
    if (element != null) {
      return ofVariable(element);
    }
    List<@Nullable Width> widths = new ArrayList<>();
    if (type.size() <= MAX_CELLS) {
      add(type, widths, false);
    }
    return widths.size() == type.size() ? widths : List.of();
  }

  static Member member(Struct union, Struct.Field field) {
    List<@Nullable Width> widths = new ArrayList<>();
    if (field.type().isScalar()) {
      widths.add(field.bits() > 0 ? Width.PIECE : of(union, field));
    } else {
      add(field.type(), widths, true);
    }
    return new Member(field.name(), widths, union.size(), union.sharesBits(field));
  }

  /**
   * @param asBytes whether the layout in bytes is meant, in which a bit field is like nothing else
   */
  private static void add(Type type, List<@Nullable Width> widths, boolean asBytes) {
    if (type instanceof Type.Array array) {
      for (int i = 0; i < Math.min(array.length(), MAX_CELLS) && widths.size() < MAX_CELLS; i++) {
        add(array.element(), widths, asBytes);
      }
    } else if (type instanceof Struct struct && struct.isUnion()) {
      widths.addAll(Collections.nCopies(Math.min(struct.size(), MAX_CELLS), null));
    } else if (type instanceof Struct struct) {
      for (Struct.Field field : struct.fields()) {
        if (asBytes && field.bits() > 0) {
          widths.add(Width.PIECE);
        } else if (widths.size() < MAX_CELLS) {
          add(field.type(), widths, asBytes);
        }
      }
    } else {
      widths.add(of(type));
    }
  }
}

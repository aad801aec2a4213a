package stackbook.c.generation;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import stackbook.c.typed.Variable;
import stackbook.c.types.Basic;
import stackbook.c.types.Struct;
import stackbook.c.types.Type;
import stackbook.c.types.Types;
import stackbook.cma.Shape;
import stackbook.text.UnknownNode;

/** Tells the machine as much about types as it needs to name the cells in a picture. */
final class CellLayouts {
  private final IdentityHashMap<Struct, Shape> structs = new IdentityHashMap<>();

  stackbook.cma.Variable of(Variable variable) {
    return new stackbook.cma.Variable(variable.name, variable.address, of(variable.type));
  }

  private Shape of(Type type) {
    if (type instanceof Type.Pointer pointer
        && pointer.target() instanceof Struct struct
        && struct.name().equals("FILE")
        && !struct.isResolved()) {
      return Shape.Scalar.SIGNED;
    } else if (type.isFloating()) {
      return type == Basic.FLOAT ? Shape.Scalar.FLOAT : Shape.Scalar.DOUBLE;
    } else if (type instanceof Type.Pointer pointer) {
      return pointer.target() instanceof Type.Signature
          ? Shape.Scalar.CODE
          : new Shape.Pointer(() -> of(pointer.target()));
    } else if (type instanceof Type.Array array) {
      return new Shape.Array(of(array.element()), Math.max(0, array.length()));
    } else if (type instanceof Type.VariableArray array) {
      return of(array.element());
    } else if (type instanceof Struct struct) {
      return struct.isResolved() ? struct(struct) : Shape.Scalar.SIGNED;
    } else if (Types.isCharacter(type)) {
      return type == Basic.CHAR ? Shape.Scalar.CHARACTER : Shape.Scalar.SIGNED;
    } else if (type instanceof Basic || type instanceof Type.Signature) {
      return type.isInteger() && !Basic.of(type).isSigned()
          ? Shape.Scalar.UNSIGNED
          : Shape.Scalar.SIGNED;
    }
    throw new UnknownNode(type);
  }

  private Shape struct(Struct struct) {
    Shape shape = structs.get(struct);
    if (shape == null) {
      List<stackbook.cma.Variable> fields = new ArrayList<>();
      addFields(struct, 0, fields);
      shape = new Shape.Struct(struct.name(), fields, struct.size());
      structs.put(struct, shape);
    }
    return shape;
  }

  private Shape of(Struct struct, Struct.Field field) {
    Shape shape = of(field.type());
    return shape instanceof Shape.Scalar scalar
            && struct.sharesBits(field)
            && field.width() < Long.SIZE
        ? new Shape.Low(scalar, field.width(), Basic.of(field.type()).isSigned())
        : shape;
  }

  private void addFields(Struct struct, int offset, List<stackbook.cma.Variable> fields) {
    for (Struct.Field field : struct.fields()) {
      if (field.name().isEmpty()) {
        addFields((Struct) field.type(), offset + field.offset(), fields);
      } else {
        fields.add(
            new stackbook.cma.Variable(field.name(), offset + field.offset(), of(struct, field)));
      }
    }
  }
}

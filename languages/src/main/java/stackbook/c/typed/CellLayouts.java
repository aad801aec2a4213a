package stackbook.c.typed;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import stackbook.c.types.Basic;
import stackbook.c.types.Struct;
import stackbook.c.types.Type;
import stackbook.c.types.Types;
import stackbook.cma.Shape;
import stackbook.text.UnknownNode;

/** Tells the machine as much about types as it needs to name the cells in a picture. */
public final class CellLayouts {
  private final IdentityHashMap<Struct, Shape> structs = new IdentityHashMap<>();

  public stackbook.cma.Variable of(Variable variable) {
    Shape shape = variable.tableOf == null ? of(variable.type) : table(variable, variable.tableOf);
    return new stackbook.cma.Variable(variable.name, variable.address, shape);
  }

  /**
   * A block of so many cells that {@code new} has made for an array.
   *
   * @param isCounted whether its first cell holds the length
   */
  public Shape ofArray(Type type, int cells, boolean isCounted) {
    Shape element = of(type);
    Shape array = new Shape.Array(element, (cells - (isCounted ? 1 : 0)) / type.size());
    List<stackbook.cma.Variable> parts =
        List.of(
            new stackbook.cma.Variable("(length)", 0, Shape.Scalar.SIGNED),
            new stackbook.cma.Variable("", 1, array));
    return isCounted ? new Shape.Struct(((Struct) type).name() + "[]", parts, cells, true) : array;
  }

  private Shape table(Variable variable, ClassDefinition owner) {
    List<String> methods = new ArrayList<>();
    for (var entry : owner.tables.get(owner.tableVariables.indexOf(variable)).entries()) {
      methods.add(entry.method().name + (Method.of(entry.method()).isPure() ? " = 0" : ""));
    }
    return new Shape.Table(variable.name, methods, () -> of(owner.struct));
  }

  public Shape of(Type type) {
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
      addFields(struct, 0, struct.bases.isEmpty() ? "" : struct.name() + "::", fields);
      shape = new Shape.Struct(struct.name(), fields, struct.size(), struct.isClass);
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

  /** In an object of several parts, each name has its class in front, as in {@code Shape::id}. */
  private void addFields(
      Struct struct, int offset, String owner, List<stackbook.cma.Variable> fields) {
    if (struct.fields().isEmpty() && !owner.isEmpty()) {
      fields.add(new stackbook.cma.Variable(owner + "(empty)", offset, Shape.Scalar.SIGNED));
    }
    for (Struct.Field field : struct.fields()) {
      int at = offset + field.offset();
      if (struct.bases.contains(field)) {
        addFields((Struct) field.type(), at, field.name() + "::", fields);
      } else if (field.name().isEmpty()) {
        addFields((Struct) field.type(), at, owner, fields);
      } else {
        fields.add(new stackbook.cma.Variable(owner + field.name(), at, of(struct, field)));
      }
    }
  }
}

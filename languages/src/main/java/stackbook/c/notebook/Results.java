package stackbook.c.notebook;

import java.io.ByteArrayOutputStream;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stackbook.c.typed.ClassDefinition;
import stackbook.c.typed.Entity;
import stackbook.c.typed.Term;
import stackbook.c.typed.Unit;
import stackbook.c.typed.Variable;
import stackbook.c.types.Basic;
import stackbook.c.types.Struct;
import stackbook.c.types.Type;
import stackbook.cma.Cma;
import stackbook.cma.Edition;
import stackbook.cma.Quoting;
import stackbook.cma.Shape;
import stackbook.cma.library.Decimals;

/** Reads a cell's result out of the halted machine, and writes values as C's initializers do. */
final class Results {
  /** The most elements of an array, and the most values in all. */
  private static final int ELEMENTS = 100;

  private static final int VALUES = 1000;

  private final Cma machine;
  private final int room;
  private int shown;

  private Results(Cma machine) {
    this.machine = machine;
    this.room = machine.room();
  }

  /**
   * @param mayExit whether {@code exit} counts as a return from {@code main}
   */
  static @Nullable String of(Unit unit, Edition edition, Cma machine, boolean mayExit) {
    Term result = unit.result;
    boolean isProgram = unit.kind == Unit.Kind.PROGRAM;
    if (machine.exitStatus.isPresent()) {
      return (isProgram && mayExit ? "main returned " : "exit status ")
          + (int) machine.exitStatus.getAsLong();
    } else if (result == null) {
      return new Results(machine).variables(unit);
    } else if (result.type() == Basic.VOID) {
      return isProgram ? "main returned 0" : null;
    } else if (isProgram) {
      // The lecture's program pops the result before it halts.
      long address = machine.top() + (edition == Edition.LECTURE ? 1 : 0);
      return "main returned " + new Results(machine).value(result.type(), address);
    }
    return new Results(machine).expression(result);
  }

  /** The cell's own variables, and those of earlier cells that its statements name. */
  private @Nullable String variables(Unit unit) {
    Set<Variable> variables = new LinkedHashSet<>(unit.globals);
    unit.mentioned.stream()
        .filter(it -> it.linkage != Entity.Linkage.NONE && it.isDefined)
        .filter(it -> !(it.type instanceof Struct type && type.name().equals("istream")))
        .forEach(variables::add);
    StringJoiner text = new StringJoiner(", ");
    for (Variable variable : variables) {
      if (shown >= VALUES + room) {
        return text + ", ...";
      }
      text.add(variable.name + " = " + value(variable.type, variable.address));
    }
    return variables.isEmpty() ? null : text.toString();
  }

  /** An array has left its address on the stack, and shows its elements. */
  private String expression(Term term) {
    if (term instanceof Term.Address address
        && address.span().equals(address.place().span())
        && address.place().type() instanceof Type.Array array) {
      return value(array, machine.cell(machine.top()));
    }
    return value(term.type(), machine.top() - term.type().size() + 1);
  }

  private String value(Type type, long address) {
    shown++;
    if (type instanceof Type.Array array) {
      return array.element() == Basic.CHAR
          ? characters(address, array.length())
          : elements(array, address);
    } else if (type instanceof Struct struct) {
      return fields(struct, address);
    }
    return scalar(type, machine.cell(address));
  }

  private String scalar(Type type, long cell) {
    long value = Basic.of(type).wrap(cell);
    if (type.isFloating()) {
      // A judge allows a float a greater error, and knows it by its suffix.
      String digits = Decimals.text(value, type == Basic.FLOAT);
      return room > 0 && type == Basic.FLOAT ? digits.replaceFirst("(?<=\\d)$", "f") : digits;
    } else if (type instanceof Type.Pointer pointer
        && pointer.target() == Basic.CHAR
        && value != 0) {
      return text(value, length(value, VALUES + room + 1));
    }
    return Basic.of(type).isSigned() ? Long.toString(value) : Long.toUnsignedString(value);
  }

  private String elements(Type.Array array, long address) {
    StringJoiner text = new StringJoiner(", ", "{", "}");
    for (int i = 0; i < array.length(); i++) {
      if (i == ELEMENTS + room || shown >= VALUES + room) {
        return text.add("...").toString();
      }
      text.add(value(array.element(), address + (long) i * array.element().size()));
    }
    return text.toString();
  }

  private String fields(Struct struct, long address) {
    StringJoiner text = new StringJoiner(", ", "{", "}");
    for (Struct.Field field : struct.isUnion() ? lastWritten(struct, address) : struct.fields()) {
      if (field.name().equals(ClassDefinition.TABLE)) {
        continue;
      } else if (shown >= VALUES + room) {
        return text.add("...").toString();
      }
      String designator = field.name().isEmpty() ? "" : "." + field.name() + " = ";
      text.add(designator + field(struct, field, address + field.offset()));
    }
    return text.toString();
  }

  /** The member of a union that was last written, or else its first. */
  private List<Struct.Field> lastWritten(Struct union, long address) {
    String name = machine.supervisor.memberAt(address);
    return Stream.concat(
            union.fields().stream().filter(it -> it.name().equals(name)), union.fields().stream())
        .limit(1)
        .toList();
  }

  private String field(Struct struct, Struct.Field field, long address) {
    if (!struct.sharesBits(field) || field.width() == Long.SIZE) {
      return value(field.type(), address);
    }
    shown++;
    Shape.Scalar kind = field.type() == Basic.FLOAT ? Shape.Scalar.FLOAT : Shape.Scalar.SIGNED;
    Shape.Low low = new Shape.Low(kind, field.width(), Basic.of(field.type()).isSigned());
    return scalar(field.type(), low.of(machine.cell(address)));
  }

  /** A judge also gets what lies behind the first 0, since an array need not hold a string. */
  private String characters(long address, int cells) {
    int length = length(address, cells);
    int end = room == 0 ? 0 : Math.min(cells, VALUES + room);
    while (end > length && machine.cell(address + end - 1) == 0) {
      end--;
    }
    return text(address, Math.max(length, end));
  }

  private int length(long address, int cells) {
    int length = 0;
    while (length < cells && machine.cell(address + length) != 0) {
      length++;
    }
    return length;
  }

  private String text(long address, int cells) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (int i = 0; i < cells; i++) {
      if (i == VALUES + room) {
        return Quoting.quote(bytes.toByteArray()) + "...";
      }
      bytes.write((int) machine.cell(address + i));
    }
    return Quoting.quote(bytes.toByteArray());
  }
}

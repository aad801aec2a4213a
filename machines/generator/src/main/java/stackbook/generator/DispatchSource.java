package stackbook.generator;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import javax.lang.model.element.TypeElement;

/**
 * The text of a dispatch class. The interpreter calls its {@code execute}, which has a switch for
 * each table. The translator takes the static method that is named as the row.
 */
record DispatchSource(MachineClass machine) {
  String text() {
    List<TypeElement> tables = machine.tables();
    return """
    package %1$s;

    /** Leads from a row to its method. Generated from the {@code @Executes} of {@link %2$s}. */
    public final class %2$sDispatch {
      private %2$sDispatch() {}

      public static void execute(%2$s machine, stackbook.code.Opcode opcode, long[] a) {
    %3$s    %4$s;
      }
    %5$s}
    """
        .formatted(
            machine.packageName(),
            machine.type().getSimpleName(),
            tables.stream().map(this::choice).collect(joining()),
            machine
                .parent()
                .map(parent -> parent + "Dispatch.execute(machine, opcode, a)")
                .orElse("throw new stackbook.text.UnknownNode(opcode)"),
            tables.stream()
                .flatMap(table -> MachineClass.rows(table).stream())
                .distinct()
                .map(this::entry)
                .collect(joining()));
  }

  private String choice(TypeElement table) {
    return """
        if (opcode instanceof %s row) {
          switch (row) {
    %s      }
          return;
        }
    """
        .formatted(table, MachineClass.rows(table).stream().map(this::arm).collect(joining()));
  }

  private String arm(String row) {
    MachineClass.Target target = machine.target(row);
    String operands = each(target, i -> "(" + target.parameters().get(i) + ") a[" + i + "]");
    return "        case %s -> machine.%s(%s);\n".formatted(row, target.path(), operands);
  }

  private String entry(String row) {
    MachineClass.Target target = machine.target(row);
    String declared = each(target, i -> target.parameters().get(i) + " a" + i);
    return """

      public static void %s(%s machine%s) {
        machine.%s(%s);
      }
    """
        .formatted(
            row,
            machine.type().getSimpleName(),
            declared.isEmpty() ? "" : ", " + declared,
            target.path(),
            each(target, i -> "a" + i));
  }

  private static String each(MachineClass.Target target, IntFunction<String> parameter) {
    return IntStream.range(0, target.parameters().size())
        .mapToObj(parameter)
        .collect(joining(", "));
  }
}

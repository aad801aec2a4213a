package stackbook.translator;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.objectweb.asm.Type;
import stackbook.code.Flow;
import stackbook.machine.CodeMachine;
import stackbook.machine.Executes;

/** Finds the static method that a machine's dispatch has for each row; see {@link Executes}. */
final class InstructionMethods {
  private final CodeMachine machine;
  private final Map<String, Method> byRow = new HashMap<>();

  InstructionMethods(CodeMachine machine) {
    this.machine = machine;
    for (Class<?> type = machine.getClass(); type != null; type = type.getSuperclass()) {
      if (type.isAnnotationPresent(Executes.class)) {
        for (Method method :
            Members.type(Type.getInternalName(type) + "Dispatch").getDeclaredMethods()) {
          byRow.putIfAbsent(method.getName(), method);
        }
      }
    }
  }

  /** The method for the instruction at an address, unless only the interpreter can run it. */
  Optional<Method> at(int address) {
    return machine.flowAt(address) == Flow.STOP
        ? Optional.empty()
        : Optional.ofNullable(byRow.get(machine.opcodeAt(address).name()));
  }

  /** What such a method takes behind the machine. */
  static List<Symbolic> arguments(Method method, long[] operands) {
    List<Symbolic> arguments = new ArrayList<>();
    for (int i = 1; i < method.getParameterCount(); i++) {
      long operand = operands[i - 1];
      boolean isLong = method.getParameterTypes()[i] == long.class;
      arguments.add(isLong ? Symbolic.of(operand) : Symbolic.of((int) operand));
    }
    return arguments;
  }
}

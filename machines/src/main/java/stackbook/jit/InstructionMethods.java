package stackbook.jit;

import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import stackbook.code.Flow;
import stackbook.code.Opcode;

/** Finds the method that a machine has for each row of its instruction table. */
final class InstructionMethods {
  private final Translatable machine;
  private final Map<Opcode, Optional<Method>> methods = new HashMap<>();

  InstructionMethods(Translatable machine) {
    this.machine = machine;
  }

  /** The method for the instruction at an address, unless only the interpreter can run it. */
  Optional<Method> at(int address) {
    if (machine.flowAt(address) == Flow.STOP) {
      return Optional.empty();
    }
    return methods.computeIfAbsent(
        machine.opcodeAt(address), opcode -> find(opcode, machine.argumentsAt(address).length));
  }

  private Optional<Method> find(Opcode opcode, int arguments) {
    String name = opcode.method();
    for (Class<?> type = machine.getClass(); type != null; type = type.getSuperclass()) {
      for (Method method : type.getDeclaredMethods()) {
        if (method.getName().equals(name) && takesNumbers(method, arguments)) {
          return Optional.of(method).filter(found -> Members.isVisible(found, machine));
        }
      }
    }
    return Optional.empty();
  }

  private static boolean takesNumbers(Method method, int count) {
    for (Class<?> parameter : method.getParameterTypes()) {
      if (parameter != int.class && parameter != long.class) {
        return false;
      }
    }
    return method.getParameterCount() == count && method.getReturnType() == void.class;
  }
}

package stackbook.cma;

import java.util.List;
import stackbook.machine.Debuggee;

/** The calls of a CMa with their variables. Hand-written code has cells in their place. */
final class CmaDebuggee implements Debuggee {
  private final Cma machine;

  CmaDebuggee(Cma machine) {
    this.machine = machine;
  }

  @Override
  public List<Call> calls(int thread, int atMost) {
    List<Activation> open = machine.activations(thread, atMost);
    Data data = new Data(machine, open);
    return open.stream()
        .map(
            call ->
                new Call(
                    call.hasFrame() ? call.function() : "top level",
                    (int) call.at(),
                    () -> machine.image.compiled() ? data.variables(call) : data.cells(call)))
        .toList();
  }

  @Override
  public int level() {
    return machine.calls;
  }

  @Override
  public boolean isBehindCall() {
    int before = machine.pc - 1;
    return machine.image.compiled()
        && before >= 0
        && machine.opcodeAt(before).mnemonic().equals("call");
  }

  @Override
  public int thread() {
    return machine.currentThread();
  }
}

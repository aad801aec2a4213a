package stackbook.cma.inspection;

import java.util.List;
import stackbook.cma.Activation;
import stackbook.cma.Cma;
import stackbook.cma.threads.ThreadedCma;
import stackbook.machine.Debuggee;

/** The calls of a CMa with their variables. Hand-written code has cells in their place. */
record CmaDebuggee(Cma machine) implements Debuggee {
  @Override
  public List<Call> calls(int thread, int atMost) {
    boolean hasEnded = machine instanceof ThreadedCma it && it.threads.entries.get(thread).ended;
    List<Activation> open = hasEnded ? List.of() : machine.activations(thread, atMost);
    VariableReader data = new VariableReader(machine, open);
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

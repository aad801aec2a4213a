package stackbook.mama.inspection;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import stackbook.code.Instruction;
import stackbook.machine.Datum;
import stackbook.machine.Debuggee;
import stackbook.mama.Calls;
import stackbook.mama.Heap;
import stackbook.mama.MaMa;
import stackbook.mama.Names;
import stackbook.mama.Op;

/** The calls of a MaMa with their variables. Hand-written code has cells in their place. */
final class MamaDebuggee implements Debuggee {
  /** Few frames have more cells than this. */
  private static final int LARGE_FRAME = 50;

  private final MaMa machine;
  private final Calls calls;
  private final VariableReader data;

  MamaDebuggee(MaMa machine) {
    this.machine = machine;
    this.calls = machine.calls();
    this.data = new VariableReader(machine);
  }

  @Override
  public List<Call> calls(int thread, int atMost) {
    return calls.above(Math.max(-1, machine.sp - atMost * LARGE_FRAME)).stream()
        .limit(atMost)
        .map(
            call ->
                new Call(
                    call.fp() < 0 ? "main" : calls.title(calls.current(call)),
                    calls.current(call),
                    () -> variables(call)))
        .toList();
  }

  private List<Datum> variables(Calls.Call call) {
    Names names = calls.names(call);
    if (names == null) {
      return Datum.elements(call.fp() + 1, call.top() + 1, i -> cell("S[" + i + "]", i));
    }
    Set<String> hidden = new HashSet<>(Set.of("_"));
    List<Datum> variables = new ArrayList<>();
    for (Map.Entry<Integer, String> local : calls.locals(call).entrySet()) {
      if (!isSharedVector(local.getValue(), local.getKey()) && hidden.add(local.getValue())) {
        variables.add(0, cell(local.getValue(), local.getKey()));
      }
    }
    data.globals(call.gp(), names).stream()
        .filter(global -> hidden.add(global.name()))
        .forEach(variables::add);
    return variables;
  }

  private boolean isSharedVector(String name, int i) {
    return name.equals(Names.SHARED)
        && machine.stack[i] >= 0
        && machine.heap.tag(machine.stack[i]) == Heap.VECTOR;
  }

  private Datum cell(String name, int i) {
    int content = machine.stack[i];
    return content >= 0
        ? data.datum(name, content)
        : Datum.plain(
            name, Long.toString(content == MaMa.NUMBER ? machine.numbers[i] : MaMa.saved(content)));
  }

  @Override
  public int level() {
    return calls.entered();
  }

  @Override
  public boolean isBehindCall() {
    Instruction before = machine.instructionAt(machine.pc - 1);
    return before != null
        && before.scope() != null
        && (before.opcode() == Op.APPLY || before.opcode() == Op.EVAL);
  }
}

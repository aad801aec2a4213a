package stackbook.mama;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stackbook.code.Instruction;
import stackbook.code.Opcode;
import stackbook.code.Program;
import stackbook.pseudo.InventedOpcode;

/**
 * Reads the stack as a chain of calls, for those who watch. {@code mark} begins a frame long before
 * {@code apply} enters it, and the machine does not record which frames have been entered. The code
 * tells, however: at each address, a fixed number of marks is still waiting for its {@code apply}.
 */
public final class Calls {
  /**
   * A function or closure that is running, or the main program.
   *
   * @param fp its frame, or -1 for the main program
   * @param top its topmost cell
   * @param address where it stands, or will go on
   * @param gp its global vector
   * @param marked the frames above its own that it has begun and not yet entered, topmost first
   */
  public record Call(int fp, int top, int address, int gp, List<Integer> marked) {}

  private record Visit(int address, int entry, int marks) {}

  private final MaMa machine;
  private final Program program;

  /** For each address, where the code of its function or closure begins; or -1. */
  private final int[] entries;

  private final int[] openMarks;

  Calls(MaMa machine) {
    this.machine = machine;
    this.program = machine.program;
    this.entries = new int[program.instructions().size()];
    this.openMarks = new int[entries.length];
    Arrays.fill(entries, -1);
    Deque<Visit> waiting = new ArrayDeque<>(List.of(new Visit(0, 0, 0)));
    while (!waiting.isEmpty()) {
      Visit visit = waiting.pop();
      if (inCode(visit.address) && entries[visit.address] < 0) {
        entries[visit.address] = visit.entry;
        openMarks[visit.address] = visit.marks;
        successors(visit).forEach(waiting::push);
      }
    }
  }

  private List<Visit> successors(Visit visit) {
    Instruction instruction = program.instructions().get(visit.address);
    int index = instruction.opcode().row().kinds().indexOf(Opcode.Kind.TARGET);
    int target = index < 0 ? -1 : (int) program.value(instruction, index);
    Visit next = new Visit(visit.address + 1, visit.entry, visit.marks);
    Visit jump = new Visit(target, visit.entry, visit.marks);
    if (instruction.opcode() instanceof InventedOpcode) {
      return program.exits(instruction).stream()
          .map(
              exit ->
                  new Visit((int) exit.target(program, visit.address), visit.entry, visit.marks))
          .toList();
    }
    return switch ((Op) instruction.opcode()) {
      case APPLY, APPLY0, RETURN, POPENV, UPDATE, HALT, NOMATCH -> List.of();
      case JUMP -> List.of(jump);
      case JUMPZ, TLIST, TDATA -> List.of(jump, next);
      case MARK -> List.of(jump, new Visit(next.address, visit.entry, visit.marks + 1));
      case MKFUNVAL, MKCLOS -> List.of(new Visit(target, target, 0), next);
      default -> List.of(next);
    };
  }

  /** The name of the function or closure that this address belongs to. */
  public String title(int address) {
    Names names = program.scopeAt(address, Names.class);
    if (names != null) {
      return names.title().get();
    }
    return inCode(address) && entries[address] >= 0 ? program.describe(entries[address]) : "?";
  }

  /** The calls that own a cell from this address up, innermost first. */
  public List<Call> above(int lowest) {
    List<Call> calls = new ArrayList<>();
    int frame = intact(machine.fp, machine.sp);
    int top = machine.sp;
    int address = machine.position();
    int gp = machine.gp;
    while (true) {
      List<Integer> marked = new ArrayList<>();
      for (int i = marksAt(address); i > 0 && frame >= 0; i--) {
        marked.add(frame);
        frame = below(frame);
      }
      calls.add(new Call(frame, top, address, gp, marked));
      top = frame - MaMa.FRAME_CELLS;
      if (frame < 0 || top < lowest) {
        return calls;
      }
      address = MaMa.saved(machine.stack[frame]);
      gp = machine.stack[frame - 2];
      frame = below(frame);
    }
  }

  /** A call that waits stands behind its {@code eval}, or behind an {@code apply}. */
  public int current(Call call) {
    return call.top() < machine.sp ? call.address() - 1 : call.address();
  }

  public @Nullable Names names(Call call) {
    return program.scopeAt(current(call), Names.class);
  }

  /**
   * The names of a call's cells, the innermost first. (L, i) lies at sp0 + i, where sp0 = SP - sd
   * (§14).
   */
  public Map<Integer, String> locals(Call call) {
    Map<Integer, String> cells = new LinkedHashMap<>();
    Instruction next = machine.instructionAt(call.address());
    Instruction current = machine.instructionAt(current(call));
    Names names = names(call);
    if (next == null || current == null || names == null) {
      return cells;
    }
    boolean awaitsResult = current(call) < call.address() && current.opcode() == Op.APPLY;
    int sd = awaitsResult ? next.sd() - 1 : current.sd();
    for (Names.Local local = names.locals(); local != null; local = local.outer()) {
      int i = call.top() - sd + local.address();
      if (i > call.fp() && i <= call.top()) {
        cells.putIfAbsent(i, local.name());
      }
    }
    return cells;
  }

  /** The frame that was entered last, or -1. */
  public int entered() {
    int frame = intact(machine.fp, machine.sp);
    for (int i = marksAt(machine.position()); i > 0 && frame >= 0; i--) {
      frame = below(frame);
    }
    return frame;
  }

  /** How many frames have been entered. */
  public int depth() {
    int depth = 0;
    int marks = marksAt(machine.position());
    for (int frame = intact(machine.fp, machine.sp); frame >= 0; frame = below(frame)) {
      if (marks > 0) {
        marks--;
      } else {
        depth++;
        marks = marksAt(MaMa.saved(machine.stack[frame]));
      }
    }
    return depth;
  }

  private int below(int frame) {
    return intact(MaMa.saved(machine.stack[frame - 1]), frame - MaMa.FRAME_CELLS);
  }

  /** The frame, or -1 if hand-written code has popped or overwritten its organizational cells. */
  private int intact(int frame, int top) {
    return frame >= 2 && frame <= top && isSaved(frame) && isSaved(frame - 1) ? frame : -1;
  }

  private boolean isSaved(int i) {
    return machine.stack[i] < 0 && machine.stack[i] != MaMa.NUMBER;
  }

  private int marksAt(int address) {
    return inCode(address) ? openMarks[address] : 0;
  }

  private boolean inCode(int address) {
    return address >= 0 && address < entries.length;
  }
}

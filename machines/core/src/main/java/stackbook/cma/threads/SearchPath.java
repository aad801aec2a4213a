package stackbook.cma.threads;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import stackbook.code.Instruction;
import stackbook.code.Program;
import stackbook.text.Span;

/**
 * A way through the states of a search, as a schedule and in words.
 *
 * @param leadsIntoTrap whether the program can never end from where it leads
 */
record SearchPath(List<Move> moves, boolean leadsIntoTrap) {
  private static final int MAX_TURNS = 30;
  private static final int MAX_EVENTS = 4;

  /** A thread makes some steps, the first of them at this address. */
  record Move(int tid, int address, long steps) {}

  /** The moves, with those of one thread in a row taken together. */
  private List<List<Move>> turns() {
    List<List<Move>> turns = new ArrayList<>();
    for (int i = 0; i < moves.size(); i++) {
      if (i == 0 || moves.get(i - 1).tid != moves.get(i).tid) {
        turns.add(new ArrayList<>());
      }
      turns.get(turns.size() - 1).add(moves.get(i));
    }
    return turns;
  }

  long steps() {
    return moves.stream().mapToLong(Move::steps).sum();
  }

  Schedule schedule() {
    List<Schedule.Turn> turns = new ArrayList<>();
    for (List<Move> turn : turns()) {
      // Running off the end of the code is no step, but needs its turn.
      long steps = Math.max(1, turn.stream().mapToLong(Move::steps).sum());
      turns.add(new Schedule.Turn(turn.get(0).tid, steps));
    }
    return new Schedule(turns);
  }

  /** A line for each turn, with the last things in it that other threads could notice. */
  List<String> lines(Program program) {
    List<String> lines = new ArrayList<>();
    Set<Integer> started = new HashSet<>();
    for (List<Move> turn : turns()) {
      if (lines.size() == MAX_TURNS) {
        lines.add("  …");
        break;
      }
      List<String> events = new ArrayList<>();
      for (Move move : turn) {
        String event = started.add(move.tid) ? "starts" : event(program, move.address);
        if (events.isEmpty() || !events.get(events.size() - 1).equals(event)) {
          events.add(event);
        }
      }
      if (events.size() > MAX_EVENTS) {
        events.subList(0, events.size() - MAX_EVENTS).clear();
        events.set(0, "…");
      }
      lines.add("  thread " + turn.get(0).tid + ": " + String.join("; ", events));
    }
    return lines;
  }

  private static String event(Program program, int address) {
    if (address < 0 || address >= program.instructions().size()) {
      return "leaves the code";
    }
    Instruction instruction = program.instructions().get(address);
    Span span = instruction.span();
    if (span == null || span.start() == span.end()) {
      return program.text(instruction);
    }
    String mnemonic = instruction.opcode().mnemonic();
    String verb =
        mnemonic.startsWith("load") ? "reads " : mnemonic.startsWith("store") ? "writes " : "";
    return verb + "`" + span.excerpt(30) + "` (line " + span.line() + ")";
  }
}

package stackbook.wim;

import static stackbook.wim.Wim.BP_OLD;
import static stackbook.wim.Wim.FP_OLD;
import static stackbook.wim.Wim.FRAME_CELLS;
import static stackbook.wim.Wim.NEG_CONT;
import static stackbook.wim.Wim.POS_CONT;
import static stackbook.wim.Wim.QUERY_FRAME;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import stackbook.code.Instruction;
import stackbook.wim.LiveCells.Kind;
import stackbook.wim.LiveCells.Pushed;

/**
 * Finds what is live on the stack: the current frame with its callers, each backtrack point with
 * its callers, and what has been pushed on top. A frame can be met more than once, since each
 * backtrack point above it may return to it at another place.
 */
public final class LiveStack {
  public interface Visitor {
    /** The frame will go on at this code address, where these cells of it are live. */
    default void frame(int fp, int address, LiveCells live) {}

    /** A cell that belongs to no frame yet; for a mark, the topmost of its six. */
    default void pushed(int cell, Kind kind) {}
  }

  /** The cells that hold references into the heap. */
  public final BitSet references = new BitSet();

  public final BitSet backtrackPoints = new BitSet();

  /** The frames, by the cell that FP points at in them. */
  public final BitSet frames = new BitSet();

  private final Wim machine;
  private final Visitor visitor;

  /** Looks at the stack as it is before the instruction at this address. */
  public LiveStack(Wim machine, int address) {
    this(machine, address, new Visitor() {});
  }

  public LiveStack(Wim machine, int address, Visitor visitor) {
    this.machine = machine;
    this.visitor = visitor;
    pushed(machine.liveness.at(address));
    callers(machine.fp, address);
    for (int point = machine.bp; isFrame(point); point = machine.linked(point, BP_OLD)) {
      backtrackPoints.set(point);
      callers(point, machine.saved(point, NEG_CONT));
    }
  }

  private void pushed(@Nullable LiveCells live) {
    int cell = Math.min(machine.sp, machine.stack.length - 1);
    for (Pushed top = live == null ? null : live.top();
        top != null && cell > QUERY_FRAME;
        top = top.below()) {
      if (top.kind() == Kind.LASTMARK && machine.fp > machine.bp) {
        continue;
      }
      visitor.pushed(cell, top.kind());
      references.set(cell, top.kind() == Kind.TERM);
      cell -= top.kind() == Kind.MARK || top.kind() == Kind.LASTMARK ? FRAME_CELLS : 1;
    }
  }

  private void callers(int first, int firstAddress) {
    int address = firstAddress;
    int frame = first;
    Instruction next = machine.instructionAt(address);
    if (isFrame(frame) && next != null && next.opcode() == Op.DELCHOICE) {
      frames.set(frame);
      frame = machine.linked(frame, FP_OLD);
    }
    while (isFrame(frame)) {
      machine.heap.tick();
      variables(frame, address);
      if (frames.get(frame)) {
        return;
      }
      frames.set(frame);
      address = machine.saved(frame, POS_CONT);
      frame = machine.linked(frame, FP_OLD);
    }
  }

  private void variables(int frame, int address) {
    LiveCells live = machine.liveness.at(address);
    if (live == null) {
      return;
    }
    visitor.frame(frame, address, live);
    BitSet terms = live.terms();
    int room = machine.stack.length - frame;
    for (int i = terms.nextSetBit(1); i >= 0 && i < room; i = terms.nextSetBit(i + 1)) {
      references.set(frame + i);
    }
  }

  private boolean isFrame(int address) {
    return address >= QUERY_FRAME && address < machine.stack.length;
  }
}

package stackbook.wim;

import static stackbook.wim.Wim.BP_OLD;
import static stackbook.wim.Wim.FP_OLD;
import static stackbook.wim.Wim.FRAME_CELLS;
import static stackbook.wim.Wim.HP_OLD;
import static stackbook.wim.Wim.NEG_CONT;
import static stackbook.wim.Wim.TP_OLD;

/**
 * The instructions for control within a clause, which are beyond the lecture. A choice is a frame
 * without variables that FP never stays at.
 */
final class Alternatives {
  final Wim wim;

  Alternatives(Wim wim) {
    this.wim = wim;
  }

  void choice(int a) {
    wim.mark(-1);
    wim.stack[wim.sp - HP_OLD] = wim.heap.hp;
    wim.stack[wim.sp - TP_OLD] = wim.tp;
    wim.stack[wim.sp - BP_OLD] = wim.bp;
    wim.stack[wim.sp - NEG_CONT] = a;
    wim.bp = wim.sp;
  }

  void delchoice() {
    wim.bp = wim.saved(wim.fp, BP_OLD);
    wim.sp = wim.fp - FRAME_CELLS;
    wim.fp = wim.saved(wim.fp, FP_OLD);
  }

  void savebp(int i) {
    wim.stack[wim.fp + i] = wim.bp;
  }

  void commit(int i) {
    int b = (int) wim.stack[wim.fp + i];
    wim.bp = wim.saved(b, BP_OLD);
    wim.sp = b - FRAME_CELLS;
  }

  void cutto(int i) {
    wim.sp = wim.bp = (int) wim.stack[wim.fp + i];
  }

  void redirect(int i, int a) {
    wim.stack[(int) wim.stack[wim.fp + i] - NEG_CONT] = a;
  }

  void jumpz(int a) {
    if (wim.stack[wim.sp--] == 0) {
      wim.pc = a;
    }
  }

  void failz() {
    if (wim.stack[wim.sp--] == 0) {
      wim.backtrack();
    }
  }
}

package stackbook.cma.watch;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import stackbook.cma.Cma;
import stackbook.cma.CmaDispatch;
import stackbook.cma.CmaOp;
import stackbook.cma.FrameOp;
import stackbook.cma.SequentialCma;
import stackbook.cma.watch.Phrase.Form;
import stackbook.cma.watch.Phrase.Operand;
import stackbook.cma.watch.Tag.Bounds;
import stackbook.machine.Outgrown;
import stackbook.text.Problem;

/**
 * Makes the steps in which the {@link Watch} would find nothing, a {@link Phrase} at a time. The
 * operands within a phrase need no tags, and SP and PC need not follow them.
 *
 * <p>A phrase checks first and writes last. Its method gives the next phrase, or null if it has met
 * anything unusual. Then the interpreter makes that step, and shows it to the watch. So each
 * finding and each fault comes from there.
 */
public final class Shortcut {
  private final Cma machine;
  private final Watch watch;
  private final Shadow shadow;
  private final PhraseReader reader;

  // The frame: its address, and its places in the arrays of the cells and of their tags.
  private long frame;
  private long[] s = {};
  private int fp;
  private @Nullable Tag[] tags = {};
  private int origin;

  // The offsets from FP at which one of the two arrays ends.
  private int floor;
  private int ceiling;

  public Shortcut(Cma machine, Watch watch) {
    this.machine = machine;
    this.watch = watch;
    this.shadow = watch.shadow;
    this.reader = new PhraseReader(machine, watch);
  }

  /** Goes on as far as it can, but leaves at least the last step before the bound. */
  public void run(long bound) {
    watch.runs(machine.currentThread());
    long left = bound - machine.steps();
    Phrase phrase = here();
    try {
      while (phrase.steps < left && phrase.lowest >= floor && phrase.highest < ceiling) {
        if (phrase.narrows) {
          watch.narrow(watch.sites[phrase.address], frame + phrase.top);
        }
        Phrase next = make(phrase);
        if (next != null) {
          left -= phrase.steps;
          phrase = next;
        } else if (phrase.form == Form.UNREAD) {
          reader.read(phrase);
        } else {
          break;
        }
      }
    } catch (Problem | Outgrown | IndexOutOfBoundsException fault) {
      // The interpreter will meet it again, at the right step.
    }
    machine.pc = phrase.address;
    machine.sp = fp + phrase.top;
    machine.catchUp(machine.last, bound - left);
  }

  /** Finds the frame's cells and tags, and the phrase at PC. */
  private Phrase here() {
    int top = machine.sp - machine.fp;
    s = machine.s;
    fp = machine.fp;
    frame = machine.stackBase() + fp;
    tags = shadow.around(frame + top);
    origin = Shadow.index(frame + top) - top;
    floor = -Math.min(fp, origin);
    ceiling = Math.min(s.length - fp, tags.length - origin);
    return reader.find(machine.pc, top);
  }

  /** A switch would jump through a table, which takes longer than these tests. */
  private @Nullable Phrase make(Phrase phrase) {
    Form form = phrase.form;
    if (form == Form.COMPUTE) {
      return compute(phrase);
    } else if (form == Form.POINT) {
      return point(phrase);
    } else if (form == Form.MOVE) {
      return move(phrase);
    } else if (form == Form.FRAME) {
      return frame(phrase);
    }
    return form == Form.SINGLE ? single(phrase) : null;
  }

  private @Nullable Phrase move(Phrase phrase) {
    Tag tag = tag(phrase.left);
    return isSound(tag) ? finish(phrase, value(phrase.left), tag) : null;
  }

  private @Nullable Phrase compute(Phrase phrase) {
    Operand right = phrase.right;
    Tag tag = tag(phrase.left);
    Tag other = right == null ? null : tag(right);
    long a = value(phrase.left);
    long b = right == null ? a : value(right);
    if (!isSound(tag)
        || !isSound(other)
        || !Ranges.isDefined(phrase.operator, phrase.type, right == null ? 0 : a, b)) {
      return null;
    }
    s[fp + phrase.highest] = b;
    if (phrase.operator == CmaOp.ADD || phrase.operator == CmaOp.SUB) {
      return finish(
          phrase, phrase.operator == CmaOp.ADD ? a + b : a - b, other == null ? tag : null);
    }
    s[fp + phrase.slot] = a;
    machine.sp = fp + phrase.highest;
    CmaDispatch.execute(machine, phrase.operator, phrase.arguments);
    return finish(phrase, s[fp + phrase.slot], null);
  }

  private @Nullable Phrase point(Phrase phrase) {
    Tag tag = tag(phrase.left);
    long value = value(phrase.left);
    long offset = 0;
    if (phrase.right != null) {
      offset = value(phrase.right);
      if (tag(phrase.right) != null || (value == 0 && phrase.operator == CmaOp.ADD_TO_POINTER)) {
        return null;
      } else if (phrase.factor != 0) {
        if (!Ranges.isDefined(CmaOp.MUL, phrase.factorType, offset, phrase.factor)) {
          return null;
        }
        offset *= phrase.factor;
        s[fp + phrase.highest] = phrase.factor;
      }
      if (!Ranges.isDefined(CmaOp.ADD, phrase.type, value, offset)) {
        return null;
      }
      value += offset;
    }
    if (phrase.access != null) {
      boolean writes = phrase.access == CmaOp.STORE;
      watch.standsAt(phrase.accessAt);
      if (!(tag instanceof Bounds bounds && bounds.allow(value, 1, writes))) {
        return null;
      }
      tag = writes ? tags[origin + phrase.result] : watch.loaded(value);
    }
    if (!isSound(tag)) {
      return null;
    }
    machine.sp = fp + phrase.slot;
    if (phrase.access == CmaOp.LOAD) {
      value = machine.read(value);
    } else if (phrase.access == CmaOp.STORE) {
      machine.write(value, s[fp + phrase.result]);
      setTag(value, tag, phrase);
      s[fp + phrase.slot] = value;
      value = s[fp + phrase.result];
    }
    if (phrase.right != null) {
      s[fp + phrase.slot + 1] = offset;
    }
    return finish(phrase, value, tag);
  }

  private Phrase finish(Phrase phrase, long value, @Nullable Tag tag) {
    s[fp + phrase.result] = value;
    s[fp + phrase.home] = value;
    if (tags[origin + phrase.home] != tag) {
      tags[origin + phrase.home] = tag;
    }
    return phrase.ifZero != null && value == 0 ? phrase.ifZero : phrase.next;
  }

  private @Nullable Phrase frame(Phrase phrase) {
    SequentialCma cma = (SequentialCma) at(phrase);
    Site site = watch.sites[cma.last];
    if (phrase.operator == FrameOp.MARK) {
      cma.mark();
      Arrays.fill(tags, origin + phrase.top + 1, origin + phrase.highest + 1, null);
      return phrase.next;
    } else if (phrase.operator == FrameOp.ENTER) {
      cma.enter((int) phrase.arguments[0]);
      if (site.opcode() == CmaOp.ALLOC) {
        cma.alloc((int) site.leaves());
        watch.allocate(site.leaves(), site, frame + phrase.top, frame);
      }
      return s == cma.s && tags == shadow.around(frame + phrase.top) ? phrase.next : here();
    } else if (phrase.operator == FrameOp.CALL && tag(phrase.left) == null) {
      cma.sp = fp + phrase.highest;
      s[cma.sp] = value(phrase.left);
      cma.call((int) phrase.arguments[0]);
      watch.standsAt(cma.last);
      return here();
    } else if (phrase.operator == FrameOp.RETURN && cma.calls > 1) {
      cma.return_();
      watch.leave(site);
      return here();
    }
    return null;
  }

  private @Nullable Phrase single(Phrase phrase) {
    int operand = (int) phrase.arguments[0];
    Tag tag = tags[origin + phrase.top];
    if (phrase.operator == CmaOp.LOADA) {
      at(phrase).loada(operand);
      tags[origin + phrase.highest] = watch.loaded(operand);
    } else if (phrase.operator == CmaOp.LOADRC) {
      at(phrase).loadrc(operand);
      tags[origin + phrase.highest] = watch.pushed(watch.sites[phrase.address], frame);
    } else if (phrase.operator == CmaOp.STOREA && isSound(tag)) {
      at(phrase).storea(operand);
      setTag(operand, tag, phrase);
    } else if (phrase.operator == CmaOp.JUMPI && isSound(tag)) {
      at(phrase).jumpi(operand);
      return reader.find(machine.pc, phrase.top - 1);
    } else if (phrase.operator != CmaOp.JUMP) {
      return null;
    }
    return phrase.next;
  }

  /** The machine, with SP in front of the phrase and PC behind it. */
  private Cma at(Phrase phrase) {
    machine.sp = fp + phrase.top;
    machine.pc = phrase.address + phrase.steps;
    machine.last = machine.pc - 1;
    return machine;
  }

  private void setTag(long address, @Nullable Tag tag, Phrase phrase) {
    shadow.set(address, tag);
    if (tags != shadow.around(frame + phrase.highest)) {
      tags = shadow.around(frame + phrase.highest);
    }
  }

  private long value(Operand operand) {
    return operand.isConstant() ? operand.constant() : s[fp + operand.cell()];
  }

  private @Nullable Tag tag(Operand operand) {
    Tag tag = operand.isConstant() ? operand.tag() : tags[origin + operand.cell()];
    return tag instanceof Bounds bounds && operand.isVariable() ? bounds.lasting() : tag;
  }

  /** A plain number or a pointer, with which anything may be done. */
  private static boolean isSound(@Nullable Tag tag) {
    return tag == null || tag instanceof Bounds;
  }
}

package stackbook.cma.watch;

import stackbook.cma.watch.Tag.Bounds;
import stackbook.cma.watch.Tag.Unset;

/**
 * The two things that are asked of a tag: that a value is set, and that a pointer may be followed.
 */
final class Checks {
  private final Shadow shadow;
  private final Findings findings;

  Checks(Shadow shadow, Findings findings) {
    this.shadow = shadow;
    this.findings = findings;
  }

  void use(long cell, String how) {
    Tag tag = shadow.get(cell);
    if (tag instanceof Unset unset) {
      findings.unset(unset, how, cell);
    } else if (tag instanceof Tag.Foreign foreign && foreign.width() != null) {
      throw ByteWatch.refusal(foreign.width(), foreign.takenFor());
    }
  }

  void access(
      long holder, Bounds bounds, long address, long cells, boolean writes, boolean isText) {
    if (!bounds.allow(address, cells, writes)) {
      findings.wrong(new Findings.Access(holder, bounds, address, cells, writes, isText));
    }
  }
}

package org.teavm.classlib.java.util.regex;

import java.util.ArrayList;

/**
 * {@code (?<!…)}, in place of TeaVM's class of this name, whose neighbours are not public. That one
 * searches back to the start of the text, so a check with a long list would take minutes.
 */
final class TNegativeLookBehind extends TAtomicJointSet {
  /** The core's patterns look back by one character. */
  private static final int REACH = 16;

  @SuppressWarnings("NonApiType") // TeaVM calls it so.
  TNegativeLookBehind(ArrayList<TAbstractSet> alternatives, TFSet end) {
    super(alternatives, end);
  }

  @Override
  public int matches(int at, CharSequence text, TMatchResultImpl match) {
    match.setConsumed(groupIndex, at);
    for (TAbstractSet alternative : children) {
      if (alternative.findBack(Math.max(0, at - REACH), at, text, match) >= 0) {
        return -1;
      }
    }
    return next.matches(at, text, match);
  }

  @Override
  public boolean hasConsumed(TMatchResultImpl match) {
    return false;
  }
}

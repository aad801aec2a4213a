package stackbook.cma;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import stackbook.text.Span;
import stackbook.text.Typography;

/** The open calls as a sentence, with recursion folded. They are added from the innermost on. */
final class CallChain {
  /** So many callers are named at the inner end, and so many at the outer end. */
  private static final int INNER = 6;

  private static final int OUTER = 2;

  private static final class Caller {
    final Activation call;
    int times = 1;

    Caller(Activation call) {
      this.call = call;
    }
  }

  private @Nullable Activation innermost;
  private final List<Caller> callers = new ArrayList<>();
  private boolean hasGap;

  void add(Activation call) {
    Caller last = callers.isEmpty() ? null : callers.get(callers.size() - 1);
    if (last != null && last.call.at() == call.at()) {
      last.times++;
    } else if (call.isInLibrary()) {
      return;
    } else if (innermost == null) {
      innermost = call;
    } else if (call.hasFrame() || (call.span() != null && !innermost.isCompiled())) {
      callers.add(new Caller(call));
    }
    if (callers.size() > INNER + OUTER) {
      callers.remove(INNER);
      hasGap = true;
    }
  }

  /** Empty outside all functions. */
  Optional<String> text() {
    if (innermost == null || !innermost.hasFrame()) {
      return Optional.empty();
    }
    Span here = innermost.span();
    StringBuilder chain = new StringBuilder("In " + innermost.place(here));
    for (int i = 0; i < callers.size(); i++) {
      Caller caller = callers.get(i);
      chain
          .append(hasGap && i == INNER ? "\n  …" : "")
          .append("\n  called from ")
          .append(caller.call.place(here));
      chain.append(caller.times > 1 ? " (" + Typography.counted(caller.times, "time") + ")" : "");
    }
    return Optional.of(chain.toString());
  }
}

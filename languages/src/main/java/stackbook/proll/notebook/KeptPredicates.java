package stackbook.proll.notebook;

import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import stackbook.proll.resolving.Declaration;
import stackbook.wim.term.Functor;

/** A notebook's predicates, as its cells see them and as its checks do. */
final class KeptPredicates {
  final NavigableMap<Functor, Declaration> all = new TreeMap<>();

  /** Without what queries have asserted and retracted: trying an answer out costs no points. */
  final NavigableMap<Functor, Declaration> forChecks = new TreeMap<>();

  private long serial;

  long nextSerial() {
    return serial++;
  }

  void change(boolean alsoForChecks, Consumer<NavigableMap<Functor, Declaration>> change) {
    change.accept(all);
    if (alsoForChecks) {
      change.accept(forChecks);
    }
  }
}

package stackbook.language;

import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import stackbook.language.Workspace.Definition;
import stackbook.text.Span;

/**
 * What a cell leaves for later cells. When a cell goes, the notebook clears its workspaces and
 * applies the contributions of the other cells again, in their order.
 *
 * @param definitions what it defines or changes. A {@code main} is not among them, since every
 *     program has its own.
 * @param effect puts into force the definitions whose names pass the test
 */
public record Contribution(List<Definition> definitions, Consumer<Predicate<String>> effect) {
  public static final Contribution NONE = new Contribution(List.of(), counts -> {});

  /** What a run has changed: a part that goes with its cell, and a part that outlasts it. */
  public record OfRun(Contribution ofCell, Contribution lasting, List<String> notes) {
    static final OfRun NOTHING = new OfRun(NONE, NONE, List.of());
  }

  /** Of things that each define one name, and take effect one by one. */
  public static <T> Contribution of(
      Collection<T> all, Function<T, Definition> definition, Consumer<T> effect) {
    Function<T, String> name = it -> definition.apply(it).name();
    Consumer<Predicate<String>> keep =
        counts -> all.stream().filter(it -> counts.test(name.apply(it))).forEach(effect);
    return all.isEmpty() ? NONE : new Contribution(all.stream().map(definition).toList(), keep);
  }

  public static Contribution of(Definition definition, Runnable effect) {
    return of(List.of(definition), it -> it, it -> effect.run());
  }

  @SuppressWarnings("ReferenceEquality") // A record's first `equals` delays the launch by 17 ms.
  public boolean isEmpty() {
    return this == NONE;
  }

  /** The note for a cell that may have meant to add to the clauses or equations of another. */
  public static String noteOnReplacing(String parts, String name, Span replaced) {
    return "This cell replaces the %s of `%s` from %s; running that again brings them back."
        .formatted(parts, name, replaced.source().name());
  }
}

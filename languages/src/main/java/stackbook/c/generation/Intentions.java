package stackbook.c.generation;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stackbook.c.typed.Variable;
import stackbook.c.types.Struct;
import stackbook.c.types.Type;
import stackbook.cma.watch.Declared;
import stackbook.cma.watch.Intent;
import stackbook.cma.watch.Intents;
import stackbook.cma.watch.Member;
import stackbook.text.Problem;
import stackbook.text.Span;

/**
 * Collects what the instructions are meant for, so that a run can be watched for undefined
 * behaviour.
 */
final class Intentions {
  private final Map<Integer, Intent> meant = new HashMap<>();
  private final Map<Integer, Intents.Inner> parts = new HashMap<>();
  private final IdentityHashMap<Variable, Declared> variables = new IdentityHashMap<>();
  private final IdentityHashMap<Struct.Field, Member> members = new IdentityHashMap<>();
  private int address;

  /** The pattern of a scheme whose code makes addresses or frames without saying so. */
  private @Nullable Span unexplained;

  /** The address of the next instruction. */
  int address() {
    return address;
  }

  void count() {
    address++;
  }

  void mean(Intent intent) {
    meant.put(address - 1, intent);
  }

  /** Says the same of all instructions from an address on. */
  void meanFrom(int first, Intent intent) {
    for (int at = first; at < address; at++) {
      meant.put(at, intent);
    }
  }

  void narrow(Intents.Inner part) {
    parts.put(address, part);
  }

  /** Where two ways join, the value on top may be the other's. */
  void passLabel() {
    parts.remove(address);
  }

  Declared of(Variable variable) {
    Type element = variable.type.element();
    return variables.computeIfAbsent(
        variable,
        it ->
            new Declared(
                it.name,
                it.isGlobal,
                it.address,
                it.type.size(),
                element == null ? 0 : element.size(),
                it.name.startsWith("(") ? List.of() : Widths.ofVariable(it.type)));
  }

  Member of(Struct union, Struct.Field field) {
    return members.computeIfAbsent(field, it -> Widths.member(union, it));
  }

  void giveUp(Span pattern) {
    unexplained = pattern;
  }

  Intents all(boolean strict, boolean reinterprets) {
    if (unexplained != null && strict) {
      throw Problem.usage(
              "--strict cannot follow the addresses and frames of the scheme for `%s`",
              unexplained.excerpt(40))
          .hint("Leave it out.");
    }
    return unexplained != null ? Intents.NONE : new Intents(meant, parts, strict, reinterprets);
  }
}

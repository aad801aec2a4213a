package stackbook.c.resolving;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stackbook.c.typed.Command;
import stackbook.c.typed.Term;
import stackbook.text.UnknownNode;

/**
 * Notes an expression that changes a place and uses it elsewhere, with no sequence point between.
 * Two places count as one if they are written alike.
 */
final class Sequencing {
  /** Deeper places are not compared. */
  private static final int MAX_DEPTH = 12;

  /** What the evaluation of a term does, by the keys of the places. */
  private static final class Effects {
    final Set<Object> used = new HashSet<>();
    final Map<Object, Term> changed = new HashMap<>();

    /** The changes that may come after the term has its value. */
    final Set<Object> pending = new HashSet<>();

    Effects settled() {
      pending.clear();
      return this;
    }

    Effects and(Effects other) {
      if (other.used.size() > used.size()) {
        return other.and(this);
      }
      used.addAll(other.used);
      changed.putAll(other.changed);
      pending.addAll(other.pending);
      return this;
    }
  }

  /** The first place in the text that is changed out of sequence. */
  private @Nullable Term culprit;

  private Sequencing() {}

  static void check(Term expression, Resolver resolver) {
    Sequencing sequencing = new Sequencing();
    sequencing.value(expression);
    if (sequencing.culprit != null) {
      String note =
          "unsequenced side effects: %s changes %s and uses it elsewhere, in an order that C leaves undefined. Give the change a statement of its own";
      resolver.note(
          expression.span(), note.formatted(expression.quoted(), sequencing.culprit.quoted()));
    }
  }

  private Effects value(Term term) {
    if (term instanceof Term.Named
        || term instanceof Term.Dereference
        || term instanceof Term.Member) {
      Effects effects = address(term);
      Object key = key(term, 0);
      if (key != null) {
        effects.used.add(key);
      }
      return effects;
    } else if (term instanceof Term.Address address) {
      return address(address.place());
    } else if (term instanceof Term.Unary unary) {
      return value(unary.operand());
    } else if (term instanceof Term.Convert conversion) {
      return value(conversion.operand());
    } else if (term instanceof Term.Binary binary) {
      Effects left = value(binary.left());
      Effects right = value(binary.right());
      return binary.operator().isLogical() ? left.settled().and(right) : unordered(left, right);
    } else if (term instanceof Term.Conditional choice) {
      return value(choice.condition())
          .settled()
          .and(value(choice.then()))
          .and(value(choice.otherwise()));
    } else if (term instanceof Term.Assign assign) {
      return change(assign.target(), unordered(address(assign.target()), value(assign.value())));
    } else if (term instanceof Term.Update update) {
      return change(update.target(), unordered(value(update.target()), value(update.step())));
    } else if (term instanceof Term.Call call) {
      return unordered(value(call.callee()), all(call.arguments())).settled();
    } else if (term instanceof Term.Primitive call) {
      return all(call.arguments()).settled();
    } else if (term instanceof Term.Sequence sequence) {
      Effects effects = new Effects();
      for (Command command : sequence.before()) {
        effects =
            command instanceof Command.Evaluate step ? effects.and(value(step.term())) : effects;
      }
      return effects.settled().and(value(sequence.value()));
    } else if (term instanceof Term.Constant
        || term instanceof Term.Old
        || term instanceof Term.ByScheme
        || term instanceof Term.OfObjects
        || term instanceof Term.Virtual) {
      return new Effects();
    }
    throw new UnknownNode(term);
  }

  private Effects address(Term place) {
    if (place instanceof Term.Member member) {
      return address(member.owner());
    } else if (place instanceof Term.Dereference target) {
      return value(target.pointer());
    }
    return place instanceof Term.Named ? new Effects() : value(place);
  }

  private Effects all(List<Term> arguments) {
    Effects effects = new Effects();
    for (Term argument : arguments) {
      effects = unordered(effects, value(argument));
    }
    return effects;
  }

  private Effects unordered(Effects a, Effects b) {
    Effects larger = a.used.size() > b.used.size() ? a : b;
    Effects smaller = larger == a ? b : a;
    for (Object key : smaller.used) {
      if (larger.used.contains(key)) {
        blame(smaller.changed.getOrDefault(key, larger.changed.get(key)));
      }
    }
    return a.and(b);
  }

  private Effects change(Term place, Effects operands) {
    Object key = key(place, 0);
    if (key != null) {
      if (!operands.pending.add(key)) {
        blame(place);
      }
      operands.used.add(key);
      operands.changed.put(key, place);
    }
    return operands;
  }

  private void blame(@Nullable Term place) {
    if (place != null && (culprit == null || place.span().start() < culprit.span().start())) {
      culprit = place;
    }
  }

  /** What is equal for terms that are written alike, or null if their values may differ. */
  private static @Nullable Object key(Term term, int depth) {
    if (depth > MAX_DEPTH) {
      return null;
    } else if (term instanceof Term.Named named) {
      return List.of(named.entity(), named.offset());
    } else if (term instanceof Term.Constant constant) {
      return constant.value();
    } else if (term instanceof Term.Convert conversion) {
      return key(conversion.operand(), depth + 1);
    } else if (term instanceof Term.Member member) {
      return key(member.field().name() + member.field().offset(), depth, member.owner());
    } else if (term instanceof Term.Dereference target) {
      return key("*", depth, target.pointer());
    } else if (term instanceof Term.Address address) {
      return key("&", depth, address.place());
    }
    return term instanceof Term.Binary binary
        ? key(binary.operator(), depth, binary.left(), binary.right())
        : null;
  }

  private static @Nullable Object key(Object operator, int depth, Term... operands) {
    List<@Nullable Object> parts = new ArrayList<>(List.of(operator));
    for (Term operand : operands) {
      parts.add(key(operand, depth + 1));
    }
    return parts.contains(null) ? null : parts;
  }
}

package stackbook.c.generation;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import stackbook.c.typed.Reinterpretations;
import stackbook.c.typed.Term;
import stackbook.c.types.Basic;
import stackbook.c.types.Struct;
import stackbook.c.types.Type;
import stackbook.cma.CmaOp;
import stackbook.cma.watch.Intent;
import stackbook.cma.watch.Member;
import stackbook.cma.watch.Width;

/**
 * Loads and stores through the address on top. They are the lecture's, unless a union or a
 * converted pointer lets the program see one cell as several types.
 */
record Accesses(Emitter out, Reinterpretations reinterpretations) {
  void load(Term place) {
    Type type = place.type();
    out.load(type);
    out.mean(type.isScalar() ? intent(place) : null);
    if (place instanceof Term.Member member && member.union().isPresent()) {
      Struct union = member.union().orElseThrow();
      if (type == Basic.FLOAT && union.sharesBits(member.field())) {
        out.emit(0, CmaOp.BITSTOF);
      } else if (type.isInteger() && union.overlays(member.field())) {
        cut(type, member.field().width());
      }
    } else if (place instanceof Term.Dereference && type.isInteger()) {
      // The library stores characters with a sign. One that may stand for a wider value stays
      // whole.
      boolean mayExceed = reinterpretations.mayExceed(type);
      if (Basic.of(type).bits > Byte.SIZE ? mayExceed : type == Basic.UCHAR && !mayExceed) {
        cut(type, Basic.of(type).bits);
      }
    }
  }

  /** A character that was copied whole gets its range when it is converted for its use. */
  void beforeConversion(Type from) {
    if (reinterpretations.mayExceed(from) && Basic.of(from).bits == Byte.SIZE) {
      cut(from, Byte.SIZE);
    }
  }

  private void cut(Type type, int bits) {
    if (bits < Long.SIZE) {
      out.emit(0, Basic.of(type).isSigned() ? CmaOp.SEXT : CmaOp.ZEXT, bits);
    }
  }

  /**
   * Stores the value on top.
   *
   * @param address brings the address of the place above it
   */
  void store(Term place, Runnable address) {
    int bits =
        place instanceof Term.Member member
                && member.union().filter(union -> union.sharesBits(member.field())).isPresent()
            ? member.field().width()
            : Long.SIZE;
    boolean asBits = bits < Long.SIZE && place.type() == Basic.FLOAT;
    if (asBits) {
      out.emit(0, CmaOp.FTOBITS);
    }
    address.run();
    if (bits < Long.SIZE) {
      out.emit(-1, CmaOp.STOREBITS, bits);
    } else {
      out.store(place.type().size());
    }
    out.mean(place.type().isScalar() || place.type().size() > 1 ? intent(place) : null);
    if (asBits) {
      out.emit(0, CmaOp.BITSTOF);
    }
  }

  /** What is meant by the offset of this field. */
  @Nullable Intent selection(Term.Member member) {
    return asMember(member).map(Intent.Selects::new).orElse(null);
  }

  private @Nullable Intent intent(Term place) {
    if (!reinterpretations.any()) {
      return null;
    }
    Width width =
        place instanceof Term.Member member && member.union().isPresent()
            ? Widths.of(member.union().orElseThrow(), member.field())
            : Widths.of(place.type());
    boolean isIndexed =
        place instanceof Term.Dereference target
            && (target.pointer() instanceof Term.Binary || target.pointer() instanceof Term.Update);
    return new Intent.Accesses(width, isIndexed, innermostMember(place));
  }

  private @Nullable Member innermostMember(Term place) {
    if (place instanceof Term.Member member) {
      Optional<Member> own = asMember(member);
      return own.isPresent() ? own.orElseThrow() : innermostMember(member.owner());
    }
    return place instanceof Term.Dereference element
            && element.pointer() instanceof Term.Binary sum
            && sum.left() instanceof Term.Address array
        ? innermostMember(array.place())
        : null;
  }

  private Optional<Member> asMember(Term.Member member) {
    return member.union().map(union -> out.intentions.of(union, member.field()));
  }
}

package stackbook.puf.notebook;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import stackbook.text.Regex;
import stackbook.text.Source;
import stackbook.text.Typography;
import stackbook.value.DataReader;
import stackbook.value.Role;
import stackbook.value.Value;
import stackbook.value.ValueReader;
import stackbook.value.Written;

/** Reads the values of the MaMa, in the notations of the lecture, of Haskell and of OCaml. */
public final class MamaValues implements ValueReader {
  /** As in {@code result = 3}, or OCaml's {@code - : int = 3}. */
  private static final Pattern LEAD = Pattern.compile("(?:- ?:[^=\\n]*+|\\p{L}\\w*+\\s*+)=");

  private static final Pattern CONS = Pattern.compile("::?");
  private static final Pattern CONSTRUCTOR =
      Pattern.compile("(\\p{Lu}[\\p{M}" + Regex.WORD + "']*+)");
  private static final Pattern OPAQUE = Pattern.compile("(<[^<>\\s]++>)");
  private static final Pattern ARGUMENT =
      Pattern.compile("[(\\[<\\d_\\p{Lu}…]|\\.\\.|true\\b|false\\b|-\\d");

  @Override
  public List<List<Written>> readings(Source text, Role role) {
    return List.of(List.of(new Reading(text, role).whole()));
  }

  @Override
  public String form() {
    return "Write one value, such as `7`, `[1, 2]`, `(1, [2])` or `Some 3`.";
  }

  private static final class Reading extends DataReader {
    Reading(Source text, Role role) {
      super(text, role);
    }

    Written whole() {
      pieces.take(LEAD);
      int start = pieces.offset();
      Value value = value();
      if (pieces.sees(DOTS)) {
        scalar();
      } else if (!isOver()) {
        throw pieces.unexpected();
      }
      return written(value, start);
    }

    /** value = applied {(":" | "::") applied} */
    @Override
    protected Value own() {
      List<Value> heads = new ArrayList<>();
      Value last = applied();
      while (pieces.take(CONS)) {
        heads.add(last);
        last = applied();
      }
      return Value.list(heads, last);
    }

    /** applied = CONSTRUCTOR {atom} | atom. {@code Node (a, b)} is {@code Node a b}. */
    private Value applied() {
      if (seesTruth() || !pieces.take(CONSTRUCTOR)) {
        return atom();
      }
      String name = Typography.name(pieces.group(1));
      List<Value> fields = new ArrayList<>();
      while (pieces.sees(ARGUMENT)) {
        fields.add(atom());
      }
      return fields.size() == 1
              && fields.get(0) instanceof Value.Compound tuple
              && tuple.is(Value.TUPLE)
              && !tuple.parts().isEmpty()
          ? Value.of(name, tuple.parts())
          : Value.of(name, fields);
    }

    /** atom = "[" row "]" | "(" row ")" | CONSTRUCTOR | "&lt;fun&gt;" | scalar */
    private Value atom() {
      if (pieces.take("[")) {
        return Value.list(row("]"));
      } else if (pieces.take("(")) {
        List<Value> components = row(")");
        return components.size() == 1 ? components.get(0) : Value.of(Value.TUPLE, components);
      } else if (!seesTruth() && (pieces.take(CONSTRUCTOR) || pieces.take(OPAQUE))) {
        return Value.of(Typography.name(pieces.group(1)));
      }
      return scalar();
    }
  }
}

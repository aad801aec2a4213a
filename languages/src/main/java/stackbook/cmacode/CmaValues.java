package stackbook.cmacode;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import stackbook.cma.Quoting;
import stackbook.language.Options;
import stackbook.text.Problem;
import stackbook.text.Regex;
import stackbook.text.Source;
import stackbook.text.Span;
import stackbook.value.DataReader;
import stackbook.value.Role;
import stackbook.value.Value;
import stackbook.value.ValueReader;
import stackbook.value.Written;

/** Reads the results of the CMa: the values of C, or the stack of hand-written code. */
public final class CmaValues implements ValueReader {
  private static final String QUOTED = "\"((?:[^\"\\\\\\n]++|\\\\.)*+)\"";
  private static final Pattern STRING = Pattern.compile(QUOTED);
  private static final Pattern CHARACTER = Pattern.compile("'([^'\\\\\\n]|\\\\[0-7]{1,3}|\\\\.)'");
  private static final Pattern NULL = Pattern.compile("NULL\\b");
  private static final Pattern FIELD =
      Pattern.compile("\\.?([\\p{L}_][" + Regex.WORD + "]*+)\\s*+[=:]");
  private static final Pattern NEXT_FIELD = Pattern.compile("[,;]?\\s*+" + FIELD);
  private static final Pattern RETURNED =
      Pattern.compile("(?i)(?:main(?:\\(\\))?\\s++)?return(?:ed|s)?\\b(?!\\s*+=):?");
  private static final Pattern EXITED = Pattern.compile("(?i)exit (?:status|code)\\b:?");
  private static final Pattern PHRASE =
      Pattern.compile("(ended|no schedule ends)(?:, and none fails)?\\b");
  private static final Pattern PRINTED = Pattern.compile(",?\\s*+(?:and\\s++)?print(?:ed|s)\\b");
  private static final Pattern OR = Pattern.compile("[,;.]?\\s*+(?:or|and)\\b|[,;|]|\\.(?![.\\d])");
  private static final Pattern BETWEEN_CELLS = Pattern.compile("[,;|]|->|[→⇒]");
  private static final Pattern OPEN = Pattern.compile("([\\[{(])");

  private final boolean isStack;
  private final boolean explores;

  private CmaValues(boolean isStack, Options options) {
    this.isStack = isStack;
    this.explores = CmaOptions.explores(options);
  }

  public static ValueReader ofC(Options options) {
    return new CmaValues(false, options);
  }

  static ValueReader ofStack(Options options) {
    return new CmaValues(true, options);
  }

  /** Students put braces around a set of outcomes, and leave out those of an array. */
  @Override
  public List<List<Written>> readings(Source text, Role role) {
    List<Written> read = new Reading(text, role).outcomes();
    Written first = read.get(0);
    if (!explores && read.size() > 1) {
      if (role != Role.STUDENT || isStack) {
        throw Problem.syntax("only one result may stand here").at(read.get(1).span());
      }
      if (read.size() == 2 && first.span().to(read.get(1).span()).text().matches("-?\\d+,\\d+")) {
        throw Problem.syntax("this may be a number or a pair")
            .at(first.span().to(read.get(1).span()))
            .hint("A number has a decimal point, and an array has braces.");
      }
      Value array = Value.list(read.stream().map(Written::value).toList());
      Span all = first.span().to(read.get(read.size() - 1).span());
      return List.of(List.of(new Written(array, all, first.spans())));
    } else if (explores && read.size() == 1 && first.value().is(Value.CONS) && !isStack) {
      return List.of(read, first.value().elements().stream().map(first::part).toList());
    }
    return List.of(read);
  }

  @Override
  public String form() {
    return (isStack
            ? "Write the cells from address 0 upwards, as in `[4, 0, 17]`."
            : "Write a value such as `19`, `2.5`, `\"ab\"` or `{1, 2}`, or the variables as in `x = 1, y = 2`.")
        + (explores ? " Give each outcome a line, or put `;` between them." : "");
  }

  @Override
  public Shape shape() {
    return explores ? Shape.OUTCOMES : Shape.VALUE;
  }

  private final class Reading extends DataReader {
    Reading(Source text, Role role) {
      super(text, role);
    }

    /** outcomes = outcome {(";" | "," | "or" | NEWLINE) outcome} */
    List<Written> outcomes() {
      List<Written> outcomes = new ArrayList<>();
      do {
        int start = pieces.offset();
        outcomes.add(written(outcome(), start));
        if (!isOver() && !pieces.take(OR) && !pieces.startsLine() && !pieces.sees(DOTS)) {
          throw pieces.unexpected();
        }
      } while (!isOver());
      return outcomes;
    }

    /** outcome = ending [["," ] "printed" STRING] */
    private Value outcome() {
      Value ending = ending();
      return pieces.take(PRINTED)
          ? new Value.Compound(
              "printed", List.of(ending, value()), List.of("the result", "the output"))
          : ending;
    }

    private Value ending() {
      if (!pieces.sees(FIELD) && pieces.take(PHRASE)) {
        return Value.of(pieces.group(1));
      } else if (isStack) {
        return stack();
      } else if (pieces.take(EXITED)) {
        return new Value.Compound(Value.EXIT, List.of(value()), List.of("the exit status"));
      }
      return pieces.take(RETURNED) || !pieces.sees(FIELD) ? value() : variables();
    }

    /** The variables of one outcome end where one of them comes again. */
    private Value variables() {
      Map<String, Value> variables = new LinkedHashMap<>();
      while (pieces.sees(NEXT_FIELD) && !variables.containsKey(pieces.group(1))) {
        pieces.take(NEXT_FIELD);
        variables.put(pieces.group(1), value());
      }
      if (role == Role.MACHINE && pieces.take(", ...")) {
        variables.put("...", new Value.Unknown());
      }
      return new Value.Fields(variables);
    }

    /** stack = [NAME "="] ("[" cells "]" | cells). Blanks are enough between cells. */
    private Value stack() {
      pieces.take(FIELD);
      String close = pieces.take(OPEN) ? closing(pieces.group(1)) : "";
      List<Value> cells = new ArrayList<>();
      while (close.isEmpty() ? cells.isEmpty() || !isOver() : !pieces.take(close)) {
        int start = pieces.offset();
        cells.add(placed(scalar(), start));
        pieces.take(BETWEEN_CELLS);
      }
      boolean isAny = close.isEmpty() && cells.equals(List.of(new Value.Wildcard()));
      return isAny ? new Value.Wildcard() : Value.list(cells);
    }

    /** value = "{" {["." NAME "="] value} "}" | STRING | CHARACTER | "NULL" | scalar */
    @Override
    protected Value own() {
      if (pieces.take(OPEN)) {
        return aggregate(closing(pieces.group(1)));
      } else if (pieces.take(STRING)) {
        List<Value> codes = codes(pieces.group(1));
        return pieces.sees(DOTS) ? scalar() : new Value.Text(codes);
      } else if (pieces.take(CHARACTER)) {
        return codes(pieces.group(1)).get(0);
      }
      return pieces.take(NULL) ? Value.whole(0) : scalar();
    }

    private Value aggregate(String close) {
      Map<String, Value> parts = new LinkedHashMap<>();
      boolean hasNames = false;
      while (!pieces.take(close)) {
        if (pieces.sees(FIELD) && parts.containsKey(pieces.group(1))) {
          throw pieces.unexpected();
        }
        boolean isNamed = pieces.take(FIELD);
        hasNames |= isNamed;
        parts.put(isNamed ? pieces.group(1) : "part " + (parts.size() + 1), value());
        separator(close);
      }
      return hasNames ? new Value.Fields(parts) : Value.list(List.copyOf(parts.values()));
    }
  }

  private static String closing(String open) {
    return open.equals("[") ? "]" : open.equals("{") ? "}" : ")";
  }

  private static List<Value> codes(String content) {
    List<Value> codes = new ArrayList<>();
    for (byte code : Quoting.unquote('"' + content + '"')) {
      codes.add(Value.whole(code));
    }
    return codes;
  }
}

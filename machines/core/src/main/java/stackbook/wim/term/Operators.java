package stackbook.wim.term;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The operator table, by which terms are read and written. It starts as that of SWI-Prolog. */
public final class Operators {
  public static final int MAX_PRIORITY = 1200;

  /** The greatest priority of an argument or a list element. */
  public static final int ARGUMENT = 999;

  /** The greatest priority of a side of {@code =}. */
  public static final int SIDE = 699;

  public static final List<String> TYPES = List.of("xfx", "xfy", "yfx", "fy", "fx", "xf", "yf");

  /** In a type, f is the operator, x an operand of lower priority, y one of at most the same. */
  public record Operator(int priority, String type, String name) {
    public int left() {
      return type.startsWith("y") ? priority : priority - 1;
    }

    public int right() {
      return type.endsWith("y") ? priority : priority - 1;
    }

    private String key() {
      return type.replace('y', 'x') + " " + name;
    }
  }

  private static final Map<String, Operator> STANDARD =
      table(
          "1200 xfx :- --> =>",
          "1200 fx :- ?-",
          "1150 fx dynamic discontiguous initialization meta_predicate multifile public table",
          "1105 xfy |",
          "1100 xfy ;",
          "1050 xfy -> *->",
          "1000 xfy ,",
          "900 fy \\+",
          "800 xfx :=",
          "700 xfx = \\= == \\== @< @> @=< @>= =.. is =:= =\\= < > =< >= =@= \\=@= as",
          "600 xfy :",
          "500 yfx + - /\\ \\/",
          "400 yfx * / // mod rem div rdiv << >> xor",
          "200 xfx **",
          "200 xfy ^",
          "200 fy - + \\",
          "1 fx $");

  private final Map<String, Operator> declared = new LinkedHashMap<>();

  public Operators copy() {
    Operators copy = new Operators();
    copy.declared.putAll(declared);
    return copy;
  }

  /** Adds or changes an operator. The priority 0 removes it. */
  public void declare(Operator operator) {
    declared.put(operator.key(), operator);
  }

  public @Nullable Operator prefix(String name) {
    return find("fx " + name);
  }

  public @Nullable Operator infix(String name) {
    return find("xfx " + name);
  }

  public @Nullable Operator postfix(String name) {
    return find("xf " + name);
  }

  public boolean isOperator(String name) {
    return infix(name) != null || prefix(name) != null || postfix(name) != null;
  }

  /** What has been declared, removals included. */
  public List<Operator> declarations() {
    return List.copyOf(declared.values());
  }

  public List<Operator> all() {
    Map<String, Operator> merged = new LinkedHashMap<>(STANDARD);
    merged.putAll(declared);
    List<Operator> all = new ArrayList<>(merged.values());
    all.removeIf(operator -> operator.priority == 0);
    return all;
  }

  private @Nullable Operator find(String key) {
    Operator operator = declared.getOrDefault(key, STANDARD.get(key));
    return operator == null || operator.priority == 0 ? null : operator;
  }

  private static Map<String, Operator> table(String... rows) {
    Map<String, Operator> table = new LinkedHashMap<>();
    for (String row : rows) {
      String[] words = row.split(" ");
      for (int i = 2; i < words.length; i++) {
        Operator operator = new Operator(Integer.parseInt(words[0]), words[1], words[i]);
        table.put(operator.key(), operator);
      }
    }
    return table;
  }
}

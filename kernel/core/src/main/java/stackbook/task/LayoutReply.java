package stackbook.task;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stackbook.judge.Replies;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Span;

/**
 * What a reply says about sizes, offsets and tables, in any order. In a {@link Hierarchy} a class
 * is one capital, an attribute one small letter, and a method a word.
 */
final class LayoutReply {
  static final String FORM =
      "Write lines such as `|Z| = 5`, `x -> 1` and `table of Z: Y::f, Z::g`.";

  /**
   * A size, or an offset.
   *
   * @param type the class that it is about; empty if the reply does not say
   * @param attribute empty for a size
   */
  record Count(String type, String attribute, int value, Span span) {}

  /**
   * @param method such as {@code C::get}; empty for the entry of a pure method
   */
  record Entry(String method, int index, Span span) {}

  /** The table for a part of a class. For its own table, the part is the class. */
  record Heading(String part, String type) {}

  private static final String CLASS = "([A-Z])(?![A-Za-z\\d])";
  private static final String ARROW = "(?:[↦→⟼⟶⇒]|\\|?-++>|=>)";
  private static final String TO = "[ \\t|)]*+(?:" + ARROW + "|[:=@]|is\\b|has\\b|at\\b)?[ \\t]*+";
  private static final String NUMBER = "(\\d{1,6})(?!\\d)";
  private static final String OWNER = "[&_]*+[A-Z](?:::?|[._])[a-z]{2}";
  private static final String PURE = "(?:0|(?i:null(?:ptr)?|pure))\\b";
  private static final String TABLE = "(?i:v?-?(?:table|tbl|tab|ptr)|vmt|vft)(?![a-z])";

  /** Group 1 is the whole item. The groups of its kinds follow, as the constants below say. */
  private static final Pattern ITEM =
      Pattern.compile(
          "("
              + String.join(
                  "|",
                  // 2: D::get    get -> D::get    _D_get    D::get -> 2    0: null
                  "(?:"
                      + NUMBER
                      + "\\]?[ \\t]*+(?:"
                      + ARROW
                      + "|[:.)=])?[ \\t]*+|[a-z]{3,4}[ \\t]*+"
                      + ARROW
                      + "[ \\t]*+)?"
                      + "(?:[&_]*+([A-Z])(?:::?|[._])([a-z]{2,})(?:_from_[A-Z])?(?:\\(\\))?(?: *+= *+0| *+"
                      + ARROW
                      + " *+(?:\\(V, *+)?"
                      + NUMBER
                      + ")?"
                      + "|"
                      + PURE
                      + "(?![ \\t]*+(?:[:.)=\\]]|"
                      + ARROW
                      + ")?[ \\t]*+(?:"
                      + OWNER
                      + "|"
                      + PURE
                      + ")))",
                  // table -> 0, which says where its address lies
                  TABLE
                      + "(?: pointer| address)?[ \\t)]*+(?:"
                      + ARROW
                      + "|[=@]|at)[ \\t]*+"
                      + NUMBER
                      + "(?=[ \\t]*+(?:$|[\\n;}]|, *+[a-z]\\b))",
                  // table of D in E    vtable(E)    table
                  TABLE
                      + "(?:[ \\t_(]*+(?:(?:of|for) ++)?(?:class ++)?(?!"
                      + OWNER
                      + ")"
                      + CLASS
                      + "(?:[ -]++(?:part ++)?(?:with)?in[ -]++"
                      + CLASS
                      + ")?)?",
                  // size of D: 5    |D| = 5    size 5
                  "(?:(?i:size(?: ?of)?)[ (]*+(?:class ++)?(?:"
                      + CLASS
                      + ")?|"
                      + CLASS
                      + ")"
                      + TO
                      + NUMBER
                      + "(?![ \\t:.)\\]]*+"
                      + ARROW
                      + "?[ \\t]*+"
                      + OWNER
                      + ")",
                  // x -> 1    C::x = (A, 1)    x[3]: 2-4
                  "(?:[A-Z](?:::|\\.))?([a-z])(?:\\[\\d*+\\])?(?![A-Za-z\\d])"
                      + TO
                      + "(?:\\(? *+A *+, *+|\\()?\\+?"
                      + NUMBER
                      + "(?: *+(?:-|\\.\\.++|…) *+\\d++(?![ \\t]*+[:.)]? *+[A-Z]))?",
                  // class D    D in E
                  CLASS + "(?:'s|[ -]++in[ -]++" + CLASS + ")?")
              + ")");

  private static final int INDEX = 2;
  private static final int POINTER = 6;
  private static final int HEADING = 7;
  private static final int SIZE = 9;
  private static final int OFFSET = 12;
  private static final int SECTION = 14;

  private static final String FILLER =
      "[:=ρ]|(?i:rho|class|object|layout|sizes|offsets?|attributes|tables|cells?|of|in|and|none|no table|no)\\b";

  final List<Count> counts = new ArrayList<>();

  /** Where the reply puts the addresses of tables. That is not asked for. */
  final List<Count> pointers = new ArrayList<>();

  final Map<Heading, List<Entry>> tables = new LinkedHashMap<>();

  /** The class that has last stood alone, as a heading. */
  private String section = "";

  private @Nullable Heading heading;

  LayoutReply(Source reply) {
    Replies.items(reply, ITEM, FILLER, FORM).forEach(this::read);
    tables.values().forEach(entries -> entries.sort(Comparator.comparingInt(Entry::index)));
  }

  private void read(Replies.Item item) {
    if (item.group(POINTER) != null) {
      pointers.add(new Count(section, "", number(item, POINTER), item.span()));
    } else if (item.group(SIZE + 2) != null) {
      String type = either(item, SIZE, either(item, SIZE + 1, section));
      counts.add(new Count(type, "", number(item, SIZE + 2), item.span()));
    } else if (item.group(OFFSET) != null) {
      counts.add(new Count(section, item.group(OFFSET), number(item, OFFSET + 1), item.span()));
    } else if (item.group(SECTION) != null) {
      section = either(item, SECTION + 1, item.group(SECTION));
      heading = new Heading(item.group(SECTION), section);
    } else if (item.group(INDEX + 1) == null && item.group(1).matches("(?s)" + TABLE + ".*")) {
      String part = either(item, HEADING, section);
      heading = part.isEmpty() ? null : new Heading(part, either(item, HEADING + 1, part));
    } else {
      addEntry(item);
    }
  }

  /** An entry without a number follows the one before it. */
  private void addEntry(Replies.Item item) {
    if (heading == null) {
      throw Problem.syntax("to which table does `" + item.span().excerpt(40) + "` belong?")
          .at(item.span())
          .hint(FORM);
    }
    List<Entry> entries = tables.computeIfAbsent(heading, key -> new ArrayList<>());
    int next = entries.isEmpty() ? 0 : entries.get(entries.size() - 1).index + 1;
    String index = either(item, INDEX, either(item, INDEX + 3, Integer.toString(next)));
    String owner = item.group(INDEX + 1);
    String method = owner == null ? "" : owner + "::" + item.group(INDEX + 2);
    entries.add(new Entry(method, Integer.parseInt(index), item.span()));
  }

  private static String either(Replies.Item item, int group, String otherwise) {
    return Objects.requireNonNullElse(item.group(group), otherwise);
  }

  private static int number(Replies.Item item, int group) {
    return Integer.parseInt(item.group(group));
  }
}

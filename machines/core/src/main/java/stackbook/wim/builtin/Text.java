package stackbook.wim.builtin;

import java.util.BitSet;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stackbook.machine.IntStack;
import stackbook.text.Problem;
import stackbook.text.Reals;
import stackbook.text.Texts;
import stackbook.text.Typography;
import stackbook.wim.term.Constants;
import stackbook.wim.term.Heap;
import stackbook.wim.term.LargeIntegers;
import stackbook.wim.term.Writer;

/** The built-ins that convert between atoms, numbers and lists of characters. */
final class Text {
  private static final Pattern INTEGER =
      Pattern.compile("([-+]?)(?:([0-9]+)|0x(\\p{XDigit}+)|0o([0-7]+)|0b([01]+)|0'(.))");
  private static final Pattern FLOAT =
      Pattern.compile("[-+]?[0-9]+(\\.[0-9]+([eE][-+]?[0-9]+)?|[eE][-+]?[0-9]+)");

  /** The bases of the groups 2 to 5 of {@link #INTEGER}. */
  private static final int[] BASES = {10, 16, 8, 2};

  private Text() {}

  static void define(Builtins table) {
    table.predicate(
        "atom_codes", 2, e -> spell(e, false) || (e.isUnbound(1) && makeAtom(e, false)));
    table.predicate("atom_chars", 2, e -> spell(e, true) || (e.isUnbound(1) && makeAtom(e, true)));
    table.predicate("number_codes", 2, e -> numberText(e, false));
    table.predicate("number_chars", 2, e -> numberText(e, true));
    table.predicate("name", 2, Text::name);
    table.predicate("char_code", 2, Text::charCode);
    table.predicate("atom_length", 2, Text::atomLength);
    table.predicate("atom_number", 2, Text::atomNumber);
    table.predicate(
        "upcase_atom", 2, e -> e.unifyAtom(2, of(e, e.arg(1)).toUpperCase(Locale.ROOT)));
    table.predicate(
        "downcase_atom", 2, e -> e.unifyAtom(2, of(e, e.arg(1)).toLowerCase(Locale.ROOT)));
    table.predicate("atomic_list_concat", 2, e -> isText(e, 2, joined(e, "")));
    table.predicate("atomic_list_concat", 3, Text::joinOrSplit);
    table.predicate("$string", 2, e -> e.unify(2, e.heap.newConstant(ofList(e, e.arg(1)))));
    table.predicate("$split", 4, Text::split);
    table.predicate("$sub_atom", 4, Text::subAtom);
    table.predicate("$occurrences", 3, Text::occurrences);
  }

  /** The text of an atom, a number, or a list of codes or characters that is not empty. */
  static String of(Engine e, int term) {
    Heap heap = e.heap;
    if (heap.isNumber(e.bound(term))) {
      return Constants.text(heap.number(term), false);
    } else if (heap.isCons(term)) {
      return ofList(e, term);
    } else if (heap.isStructure(term)) {
      throw e.errors.type("atom", term);
    }
    String text = heap.name(term);
    heap.tick(text.length());
    return text;
  }

  /** The same, but {@code []} is the empty text. */
  static String ofList(Engine e, int term) {
    if (!e.heap.isCons(term) && !e.heap.isNil(term)) {
      return of(e, term);
    }
    StringBuilder text = new StringBuilder();
    for (int element : e.list(term)) {
      text.appendCodePoint(character(e, element));
    }
    return text.toString();
  }

  /** The code of a character that is given as an atom or as its code. */
  static int character(Engine e, int term) {
    if (e.heap.isInteger(e.bound(term))) {
      long code = e.heap.integer(term);
      if (code < 0 || code > Character.MAX_CODE_POINT) {
        throw e.errors.other("representation_error", "character_code");
      }
      return (int) code;
    } else if (!e.heap.isAtom(term) || length(e.heap.name(term)) != 1) {
      throw e.errors.type("character", term);
    }
    return e.heap.name(term).codePointAt(0);
  }

  static int list(Heap heap, String text, boolean chars) {
    int[] elements = new int[length(text)];
    for (int i = 0, at = 0; i < elements.length; i++) {
      int c = text.codePointAt(at);
      elements[i] = chars ? heap.newAtom(Texts.of(c)) : heap.newInteger(c);
      at += Character.charCount(c);
    }
    return heap.newList(elements);
  }

  /** Refuses a text that grows beyond all use. */
  static void limit(long length) {
    if (length > Writer.MAX_LENGTH) {
      throw Problem.limit(
              "a text is longer than " + Typography.counted(Writer.MAX_LENGTH, "character"))
          .hint("Look for a loop that makes it longer without end.");
    }
  }

  private static int length(String text) {
    return text.codePointCount(0, text.length());
  }

  /** Unifies the second argument with the characters of the first, if that is bound. */
  private static boolean spell(Engine e, boolean chars) {
    return !e.isUnbound(1) && e.unify(2, list(e.heap, of(e, e.arg(1)), chars));
  }

  private static boolean makeAtom(Engine e, boolean chars) {
    if (chars && !e.heap.isString(e.arg(2))) {
      e.list(e.arg(2));
    }
    return e.unifyAtom(1, ofList(e, e.arg(2)));
  }

  private static boolean numberText(Engine e, boolean chars) {
    if (!e.isUnbound(1) && !e.walk.isGround(e.arg(2))) {
      return spell(e, chars);
    }
    Number number = number(ofList(e, e.arg(2)).stripLeading());
    for (int element :
        number == null && chars && e.heap.isCons(e.arg(2)) ? e.list(e.arg(2)) : new int[0]) {
      if (!e.heap.isAtom(element)) {
        throw e.errors.type("character", element);
      }
    }
    if (number == null) {
      throw e.errors.other("syntax_error", "illegal_number");
    }
    return e.unify(1, e.heap.newConstant(number));
  }

  private static boolean name(Engine e) {
    if (!e.isUnbound(1)) {
      return spell(e, false);
    }
    Number number = number(ofList(e, e.arg(2)));
    return number == null
        ? e.unifyAtom(1, ofList(e, e.arg(2)))
        : e.unify(1, e.heap.newConstant(number));
  }

  private static boolean charCode(Engine e) {
    if (!e.isUnbound(1) && !e.isUnbound(2)) {
      e.whole(e.arg(2));
    }
    return e.isUnbound(1)
        ? e.unifyAtom(1, Texts.of(character(e, e.arg(2))))
        : e.unifyInteger(2, character(e, e.arg(1)));
  }

  private static boolean atomLength(Engine e) {
    int length = length(of(e, e.arg(1)));
    return e.isUnbound(2) ? e.unifyInteger(2, length) : e.natural(e.arg(2)) == length;
  }

  private static boolean atomNumber(Engine e) {
    if (e.isUnbound(1)) {
      return e.unifyAtom(
          1,
          Constants.text(
              e.heap.isNumber(e.arg(2)) ? e.heap.number(e.arg(2)) : e.whole(e.arg(2)), false));
    } else if (e.heap.isNumber(e.arg(1))) {
      throw e.errors.type("atom", e.arg(1));
    }
    Number number = number(of(e, e.arg(1)));
    return number != null && e.unify(2, e.heap.newConstant(number));
  }

  /** The number that a text spells, or null. */
  private static @Nullable Number number(String text) {
    Matcher match = INTEGER.matcher(text);
    if (!match.matches()) {
      return FLOAT.matcher(text).matches() ? (Number) Reals.parse(text) : null;
    }
    int group = 2;
    while (match.group(group) == null) {
      group++;
    }
    String digits = match.group(group);
    if (group - 2 == BASES.length) {
      return (long) digits.codePointAt(0) * (match.group(1).equals("-") ? -1 : 1);
    }
    return Constants.normal(LargeIntegers.read(match.group(1) + digits, BASES[group - 2]));
  }

  /** Makes the argument an atom with this text, or compares its text. */
  private static boolean isText(Engine e, int i, String text) {
    return e.isUnbound(i) ? e.unifyAtom(i, text) : of(e, e.arg(i)).equals(text);
  }

  private static String joined(Engine e, String separator) {
    StringJoiner text = new StringJoiner(separator);
    for (int element : e.list(e.arg(1))) {
      limit(text.add(of(e, element)).length());
    }
    return text.toString();
  }

  private static boolean joinOrSplit(Engine e) {
    String separator = of(e, e.arg(2));
    if (e.walk.isGround(e.arg(1))) {
      return isText(e, 3, joined(e, separator));
    }
    String whole = of(e, e.arg(3));
    if (separator.isEmpty()) {
      throw e.errors.domain("non_empty_atom", e.arg(2));
    }
    IntStack parts = new IntStack();
    int start = 0;
    for (int at = 0; at < whole.length(); at = Math.max(at + 1, start)) {
      if (occursAt(e, whole, separator, at)) {
        parts.push(e.heap.newAtom(whole.substring(start, at)));
        start = at + separator.length();
      }
    }
    parts.push(e.heap.newAtom(whole.substring(start)));
    return e.unify(1, e.heap.newList(parts.toArray()));
  }

  private static boolean occursAt(Engine e, String text, String part, int at) {
    e.heap.tick(part.length());
    return text.startsWith(part, at);
  }

  private static BitSet characters(Engine e, int argument) {
    BitSet set = new BitSet();
    ofList(e, e.arg(argument)).chars().forEach(set::set);
    return set;
  }

  /**
   * '$split'(Text, Separators, Pad, Strings). Pad is first stripped from the whole, and then from
   * each piece.
   */
  private static boolean split(Engine e) {
    String text = ofList(e, e.arg(1));
    BitSet separators = characters(e, 2);
    BitSet pad = characters(e, 3);
    int last = text.length();
    while (last > 0 && pad.get(text.charAt(last - 1))) {
      last--;
    }
    IntStack pieces = new IntStack();
    for (int start = 0; start <= last; ) {
      while (start < last && pad.get(text.charAt(start))) {
        start++;
      }
      int stop = start;
      while (stop < last && !separators.get(text.charAt(stop))) {
        stop++;
      }
      int end = stop;
      while (end > start && pad.get(text.charAt(end - 1))) {
        end--;
      }
      pieces.push(e.heap.newConstant(text.substring(start, end)));
      start = stop + 1;
    }
    return e.unify(4, e.heap.newList(pieces.toArray()));
  }

  /** '$sub_atom'(Atom, Before, Length, Sub) */
  private static boolean subAtom(Engine e) {
    String text = of(e, e.arg(1));
    long before = e.integer(e.arg(2));
    long count = e.integer(e.arg(3));
    if (before < 0 || count < 0 || count > length(text) - before) {
      return false;
    }
    int start = offset(text, 0, (int) before);
    return isText(e, 4, text.substring(start, offset(text, start, (int) count)));
  }

  private static int offset(String text, int from, int characters) {
    return length(text) == text.length()
        ? from + characters
        : text.offsetByCodePoints(from, characters);
  }

  /** '$occurrences'(Atom, Sub, Positions) */
  private static boolean occurrences(Engine e) {
    String text = of(e, e.arg(1));
    String sub = of(e, e.arg(2));
    IntStack positions = new IntStack();
    int position = 0;
    for (int at = 0; at <= text.length(); position++) {
      if (occursAt(e, text, sub, at)) {
        positions.push(e.heap.newInteger(position));
      }
      at = at == text.length() ? at + 1 : text.offsetByCodePoints(at, 1);
    }
    return e.unify(3, e.heap.newList(positions.toArray()));
  }
}

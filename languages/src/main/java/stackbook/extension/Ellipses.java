package stackbook.extension;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stackbook.pseudo.Word;
import stackbook.pseudo.Words;
import stackbook.text.Interrupt;
import stackbook.text.Problem;
import stackbook.text.Span;

/**
 * Writes out each {@code …} of a scheme. What stands before it and what stands behind it differ
 * only in indices and numbers, and these go from the one to the other in equal steps.
 *
 * @param counts the value of each letter, such as the n of {@code e1, …, en}
 */
record Ellipses(Map<String, Long> counts) {
  static final String DOTS = "…";

  /** A part, a label or an environment with an index. */
  static final Pattern INDEXED = Pattern.compile("((?:[esxyzqtaA-Z]|rho)_?)([0-9]{1,6}|[g-nr])");

  /** The most items in what is repeated. */
  private static final int MAX_GROUP = 5_000;

  /**
   * A word, a name with its index, or a sum.
   *
   * @param shape the word, the name without its index, or the empty text for a sum
   * @param number the words of the index or of the sum
   */
  private record Item(String shape, List<Word> words, List<Word> number) {
    Word first() {
      return words.get(0);
    }

    Span span() {
      return first().span().to(words.get(words.size() - 1).span());
    }
  }

  static int nesting(Word word) {
    return word.is("(") || word.is("[") || word.is("{")
        ? 1
        : word.is(")") || word.is("]") || word.is("}") ? -1 : 0;
  }

  static Word changed(Word word, String text) {
    return new Word(text, word.span(), false, "");
  }

  /** The letter in the first index behind this {@code …} that has one, or null. */
  static @Nullable String letterBehind(List<Word> words, int dots) {
    for (Word word : words.subList(dots, words.size())) {
      Matcher name = INDEXED.matcher(word.text());
      if (name.matches() && Character.isLetter(name.group(2).charAt(0))) {
        return name.group(2);
      }
    }
    return null;
  }

  List<Word> writtenOut(List<Word> words) {
    if (counts.isEmpty()) {
      return words;
    }
    List<Item> items = items(words);
    for (int dots = innermost(items); dots >= 0; dots = innermost(items)) {
      Interrupt.check();
      expand(items, dots);
    }
    List<Word> result = new ArrayList<>();
    for (Item item : items) {
      if (item.shape.isEmpty() || item.number.isEmpty()) {
        item.words.forEach(it -> result.add(withoutLetter(it)));
      } else {
        result.add(new Word(item.shape + value(item, 0, 0), item.span(), false, ""));
      }
    }
    return result;
  }

  private Word withoutLetter(Word word) {
    return counts.containsKey(word.text()) ? changed(word, "" + counts.get(word.text())) : word;
  }

  private List<Item> items(List<Word> words) {
    List<Item> items = new ArrayList<>();
    for (int at = 0; at < words.size(); at += items.get(items.size() - 1).words.size()) {
      Word word = words.get(at);
      Matcher name = INDEXED.matcher(word.text());
      int end = endOfSum(words, at);
      if (end > at) {
        items.add(new Item("", words.subList(at, end), words.subList(at, end)));
      } else if (name.matches() && isNumber(changed(word, name.group(2)))) {
        boolean isShifted =
            counts.containsKey(name.group(2))
                && at + 2 < words.size()
                && (words.get(at + 1).is("-") || words.get(at + 1).is("+"))
                && words.get(at + 2).isNumber()
                && Phrase.touches(word, words.get(at + 1));
        List<Word> all = words.subList(at, at + (isShifted ? 3 : 1));
        List<Word> index = new ArrayList<>(all);
        index.set(0, changed(word, name.group(2)));
        items.add(new Item(name.group(1), all, index));
      } else {
        items.add(new Item(word.text(), List.of(word), List.of()));
      }
    }
    return items;
  }

  private boolean isNumber(Word word) {
    return word.text().matches("[0-9]{1,9}") || word.is(Sum.SD) || counts.containsKey(word.text());
  }

  /** Where a sum ends that begins here; or this place, if none does. */
  private int endOfSum(List<Word> words, int start) {
    int end = endOfTerm(words, start);
    while (end > start
        && end < words.size()
        && List.of("+", "-", "*").contains(words.get(end).text())
        && endOfTerm(words, end + 1) > end + 1) {
      end = endOfTerm(words, end + 1);
    }
    return end;
  }

  private int endOfTerm(List<Word> words, int at) {
    if (at >= words.size()) {
      return at;
    } else if (words.get(at).is("(")) {
      int end = endOfSum(words, at + 1);
      return end > at + 1 && end < words.size() && words.get(end).is(")") ? end + 1 : at;
    } else if (words.get(at).is("-") && at > 0 && words.get(at - 1).text().matches("[(,]")) {
      int end = endOfTerm(words, at + 1);
      return end > at + 1 ? end : at;
    }
    return isNumber(words.get(at)) ? at + 1 : at;
  }

  private static int innermost(List<Item> items) {
    int found = -1;
    for (int at = 0, depth = 0, deepest = Integer.MIN_VALUE; at < items.size(); at++) {
      depth += items.get(at).shape.isEmpty() ? 0 : nesting(items.get(at).first());
      if (items.get(at).shape.equals(DOTS) && depth > deepest) {
        deepest = depth;
        found = at;
      }
    }
    return found;
  }

  private void expand(List<Item> items, int dots) {
    Item before = items.get(Math.max(0, dots - 1));
    Item behind = items.get(Math.min(dots + 1, items.size() - 1));
    boolean isOperator = before.shape.equals(behind.shape) && before.shape.matches("[-+*&|:]+|and");
    boolean hasBefore = (isOperator && !before.shape.equals("|")) || before.shape.matches("[;,]");
    boolean hasBehind = (isOperator && hasBefore) || behind.shape.matches("[;,]");
    List<Item> separator = hasBefore ? List.of(before) : hasBehind ? List.of(behind) : List.of();
    int end = hasBefore ? dots - 1 : dots;
    int start = hasBehind ? dots + 2 : dots + 1;
    for (int size = 1; size <= Math.min(MAX_GROUP, Math.min(end, items.size() - start)); size++) {
      List<Item> first = items.subList(end - size, end);
      List<Item> last = items.subList(start, start + size);
      int guide = guide(first, last);
      if (guide >= 0) {
        List<Item> all = repeated(first, last, guide, separator);
        replace(items, end - size, start + size, all, separator);
        return;
      }
    }
    throw Problem.syntax("what stands before this `…` does not match what stands behind it")
        .at(items.get(dots).span())
        .hint(
            "Write the first and the last alike, so that only indices and numbers differ, as in `e1, …, en`.");
  }

  /** An empty sum is 0, and an empty list takes one separator with it. */
  private static void replace(
      List<Item> items, int from, int to, List<Item> all, List<Item> separator) {
    String sign = separator.isEmpty() ? DOTS : separator.get(0).shape;
    if (all.isEmpty() && sign.equals("+")) {
      all.add(constant(items.get(from), 0));
    }
    boolean takesLeft = all.isEmpty() && from > 0 && items.get(from - 1).shape.equals(sign);
    boolean takesRight =
        all.isEmpty() && !takesLeft && to < items.size() && items.get(to).shape.equals(sign);
    List<Item> place = items.subList(takesLeft ? from - 1 : from, takesRight ? to + 1 : to);
    place.clear();
    place.addAll(all);
  }

  /** The item that counts the repetitions, an index if possible. -1 if the groups do not match. */
  private int guide(List<Item> first, List<Item> last) {
    int guide = -1;
    for (int i = 0; i < first.size(); i++) {
      Item a = first.get(i);
      if (!a.shape.equals(last.get(i).shape)
          || a.number.isEmpty() != last.get(i).number.isEmpty()) {
        return -1;
      }
      boolean isBetter = guide < 0 || (first.get(guide).shape.isEmpty() && !a.shape.isEmpty());
      if (!a.number.isEmpty() && isBetter && Math.abs(slope(a, last.get(i))) == 1) {
        guide = i;
      }
    }
    return guide;
  }

  private List<Item> repeated(List<Item> first, List<Item> last, int guide, List<Item> separator) {
    long steps = slope(first.get(guide), last.get(guide)) * rise(first.get(guide), last.get(guide));
    if (steps < -1) {
      throw Problem.compile("there are too few parts for this `…`").at(first.get(guide).span());
    }
    long[] slopes = new long[first.size()];
    for (int i = 0; i < slopes.length; i++) {
      Item a = first.get(i);
      Item b = last.get(i);
      slopes[i] = a.number.isEmpty() ? 0 : slope(a, b);
      if (!a.number.isEmpty() && rise(a, b) != slopes[i] * steps) {
        throw uneven(a, b, first.get(guide), last.get(guide));
      }
    }
    List<Item> all = new ArrayList<>();
    for (long j = 0; j <= steps; j++) {
      all.addAll(j == 0 ? List.of() : separator);
      for (int i = 0; i < slopes.length; i++) {
        all.add(slopes[i] == 0 ? first.get(i) : shifted(first.get(i), j * slopes[i]));
      }
    }
    return all;
  }

  private static Problem uneven(Item a, Item b, Item firstGuide, Item lastGuide) {
    return Problem.compile(
            "`%s` does not get to `%s` in equal steps while `%s` gets to `%s`",
            a.span().text(), b.span().text(), firstGuide.span().text(), lastGuide.span().text())
        .at(b.span())
        .hint("Try it with a single part: then the first and the last are the same.");
  }

  private Item shifted(Item item, long by) {
    if (item.number.stream().noneMatch(it -> it.is(Sum.SD))) {
      return constant(item, value(item, 0, 0) + by);
    }
    List<Word> sum = new ArrayList<>(List.of(changed(item.first(), "(")));
    sum.addAll(item.words);
    for (String text : List.of("+", Long.toString(by), ")")) {
      sum.addAll(spelt(item.words.get(item.words.size() - 1), text));
    }
    return new Item("", sum, sum);
  }

  private static Item constant(Item like, long value) {
    Word place = new Word("", like.span(), false, "");
    List<Word> number = spelt(place, Long.toString(value));
    boolean isName = !like.shape.isEmpty() && !like.number.isEmpty();
    return isName ? new Item(like.shape, List.of(place), number) : new Item("", number, number);
  }

  private static List<Word> spelt(Word place, String text) {
    return text.startsWith("-")
        ? List.of("(", "-", text.substring(1), ")").stream().map(it -> changed(place, it)).toList()
        : List.of(changed(place, text));
  }

  private long rise(Item a, Item b) {
    return value(b, 0, 1000) - value(a, 0, 1000);
  }

  /** By how much the two move apart if there is one more part. */
  private long slope(Item a, Item b) {
    return value(b, 1, 0) - value(a, 1, 0) - (value(b, 0, 0) - value(a, 0, 0));
  }

  private long value(Item item, long more, long sd) {
    Map<String, Long> numbers = new HashMap<>(Map.of(Sum.SD, sd));
    counts.forEach((letter, count) -> numbers.put(letter, count + more));
    Words words = new Words(item.number, item.span());
    return new SumReader(words, it -> it.next().text()).sum().value(numbers);
  }
}

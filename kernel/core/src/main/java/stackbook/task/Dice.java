package stackbook.task;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import stackbook.text.Regex;

/**
 * The choices of a generator. The JDK specifies the sequence of {@link Random#nextInt(int)} and
 * {@link String#hashCode}, so a seed gives the same choices on every Java.
 */
final class Dice {
  private static final Pattern HOLE = Pattern.compile("<([a-z]+)>");

  private final Random random;

  Dice(String kind, int seed, int level) {
    // Neighbouring seeds begin alike, unless they are spread first.
    long all = kind.hashCode() * 4L + level + ((long) seed << 34);
    random = new Random((all * 0x9E3779B97F4A7C15L) >>> 16);
  }

  /** Both ends are included. */
  int between(int low, int high) {
    return low + random.nextInt(high - low + 1);
  }

  boolean oneIn(int count) {
    return random.nextInt(count) == 0;
  }

  <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  String pick(String... choices) {
    return pick(List.of(choices));
  }

  /** One of the words of a text. */
  String word(String words) {
    return pick(words.split(" "));
  }

  /** So many different words of a text, in any order. */
  List<String> words(int count, String words) {
    return shuffled(List.of(words.split(" "))).subList(0, count);
  }

  <T> List<T> shuffled(List<T> items) {
    List<T> left = new ArrayList<>(items);
    List<T> drawn = new ArrayList<>();
    while (!left.isEmpty()) {
      drawn.add(left.remove(random.nextInt(left.size())));
    }
    return drawn;
  }

  /** One of the forms, with each {@code <name>} in it replaced, from left to right. */
  String form(UnaryOperator<String> parts, String... forms) {
    return Regex.replace(HOLE, pick(forms), hole -> parts.apply(hole.group(1)));
  }
}

package stackbook.wim.term;

import org.jspecify.annotations.Nullable;

/** The name and the arity of a constructor or a predicate, such as {@code app/3}. */
public record Functor(String name, int arity) implements Comparable<Functor> {
  /** Reads {@link #operand} back. Null if the word has another form. */
  public static @Nullable Functor parse(String word) {
    int slash = word.lastIndexOf('/');
    int digits = word.length() - slash - 1;
    if (slash < 1 || digits < 1 || digits > 8) {
      return null;
    }
    for (int at = slash + 1; at < word.length(); at++) {
      if (word.charAt(at) < '0' || word.charAt(at) > '9') {
        return null;
      }
    }
    int arity = Integer.parseInt(word.substring(slash + 1));
    return new Functor(Names.unquoted(word.substring(0, slash)), arity);
  }

  /** As it stands in a listing. */
  public String operand() {
    return Names.operand(name) + "/" + arity;
  }

  /** As it stands in a message. */
  @Override
  public String toString() {
    return Names.quotedIfNeeded(name) + "/" + arity;
  }

  /** The end of the range of all functors with this name. */
  public Functor withMostArguments() {
    return new Functor(name, Integer.MAX_VALUE);
  }

  @Override
  public int compareTo(Functor other) {
    return name.equals(other.name)
        ? Integer.compare(arity, other.arity)
        : name.compareTo(other.name);
  }
}

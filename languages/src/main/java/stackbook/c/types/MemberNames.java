package stackbook.c.types;

import stackbook.text.Regex;

/**
 * Takes the names of C++ apart. {@code List::Node::next} and {@code operator+} are single names.
 * Where a cell declares an operator or a member outside its class, the name ends in the types of
 * the parameters, as in {@code A::f(int)}, so that a later cell replaces just that one.
 */
public final class MemberNames {
  public static final String SEPARATOR = "::";

  private MemberNames() {}

  /** The name without the types of parameters. */
  public static String plain(String name) {
    int types =
        name.indexOf('(', name.indexOf("operator()") + (name.contains("operator()") ? 10 : 0));
    return types < 0 ? name : name.substring(0, types);
  }

  public static boolean isQualified(String name) {
    return name.contains(SEPARATOR);
  }

  /** {@code List::Node} for {@code List::Node::next}. */
  public static String scope(String name) {
    return name.substring(0, Math.max(0, name.lastIndexOf(SEPARATOR)));
  }

  /** {@code next} for {@code List::Node::next}. */
  public static String last(String name) {
    return plain(isQualified(name) ? name.substring(name.lastIndexOf(SEPARATOR) + 2) : name);
  }

  public static boolean isConstructor(String name) {
    return isQualified(name) && last(scope(name)).equals(last(name));
  }

  public static boolean isDestructor(String name) {
    return last(name).startsWith("~");
  }

  public static boolean isOperator(String name) {
    return last(name).matches("operator(?![" + Regex.WORD + "]).+");
  }

  /** Such as {@code operator int}. */
  public static boolean isConversion(String name) {
    return last(name).startsWith("operator ");
  }
}

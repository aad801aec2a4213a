package stackbook.wim.builtin;

/** The classes of characters, for char_type/2 and code_type/2. */
final class Characters {
  private Characters() {}

  static void define(Builtins table) {
    table.predicate("$char_code", 2, e -> e.unifyInteger(2, Text.character(e, e.arg(1))));
    table.predicate("$char_class", 2, Characters::isOfClass);
    table.predicate("$upper", 2, e -> e.unifyInteger(2, Character.toUpperCase(code(e))));
    table.predicate("$lower", 2, e -> e.unifyInteger(2, Character.toLowerCase(code(e))));
  }

  private static int code(Engine e) {
    return Text.character(e, e.arg(1));
  }

  private static boolean isOfClass(Engine e) {
    int c = code(e);
    boolean space = Character.isWhitespace(c);
    boolean graph = !space && !Character.isISOControl(c);
    return switch (e.atom(e.arg(2))) {
      case "alnum" -> Character.isLetterOrDigit(c);
      case "alpha" -> Character.isLetter(c) || c == '_';
      case "csym" -> Character.isLetterOrDigit(c) || c == '_';
      case "csymf" -> Character.isLetter(c) || c == '_';
      case "ascii" -> c < 0x80;
      case "digit" -> c >= '0' && c <= '9';
      case "space" -> space;
      case "white" -> c == ' ' || c == '\t';
      case "cntrl" -> Character.isISOControl(c);
      case "graph" -> graph;
      case "print" -> graph || c == ' ';
      case "punct" -> graph && !Character.isLetterOrDigit(c);
      case "upper" -> Character.isUpperCase(c);
      case "lower" -> Character.isLowerCase(c);
      case "end_of_line" -> c == '\n' || c == '\r';
      case "newline" -> c == '\n';
      case "period" -> ".!?".indexOf(c) >= 0;
      case "quote" -> "'\"`".indexOf(c) >= 0;
      case "paren" -> "()[]{}".indexOf(c) >= 0;
      default -> throw e.errors.domain("char_type", e.arg(2));
    };
  }
}

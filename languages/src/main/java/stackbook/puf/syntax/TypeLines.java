package stackbook.puf.syntax;

import java.util.List;

/** Finds by the layout alone where a line about types begins and ends. */
final class TypeLines {
  private TypeLines() {}

  static boolean beginsAt(List<Token> all, int i) {
    return startsLine(all, i) || all.get(i - 1).is(Token.Kind.SEMICOLON);
  }

  static boolean startsLine(List<Token> all, int i) {
    return i == 0 || all.get(i - 1).span().line() < all.get(i).span().line();
  }

  /** The index behind it. It goes on in lines that are indented, or that cannot begin anything. */
  static int end(List<Token> all, int first) {
    int margin = startsLine(all, first) ? all.get(first).column() : 0;
    for (int i = first + 1; ; i++) {
      Token token = all.get(i);
      boolean ends =
          switch (token.kind()) {
            case END, SEMICOLON, LET, LETREC, IN, INCLUDE -> true;
            case BAR, EQUALS, AND, ARROW -> false;
            default -> startsLine(all, i) && token.column() <= margin && !token.is("deriving");
          };
      if (ends) {
        return i;
      }
    }
  }
}
